// A low power factor and a harmful excess of demand: their notices, the term to correct, and the surcharge.
import { EXCESS_DEMAND, POWER_FACTOR } from '../../../shared/buenos-aires/account/rules.ts';
import { powerFactorRules } from '../../../shared/buenos-aires/tariff-rules.ts';
import { decimal } from '../../../shared/decimal.ts';
import { latest, type Instant } from '../../../shared/time.ts';
import { reject } from '../../kit/reject.ts';
import { FAULTS, insertByTime, type Account, type AccountFile, type Recorders } from './account.ts';
import { faultAt } from './grounds.ts';

export const faults: Recorders<'power-factor' | 'harmful-excess' | 'notice'> = {
  'ar.power-factor.measured'(file, { time: at, data: { tariff, powerFactor } }) {
    const rules = powerFactorRules[tariff];
    const measuredOn = file.dateOf(at);
    const limit = file.rule(rules.limit, measuredOn);
    const floor = file.rule(rules.floor, measuredOn);
    const { clause } = rules.limit;
    const details = { measuredOn, powerFactor, limit, floor, days: file.rule(rules.noticeDays, measuredOn), clause };
    const factor = decimal(powerFactor);
    insertByTime(file.state.observations, { at, fault: 'low-power-factor', present: factor.lt(limit), details });
    insertByTime(file.state.observations, { at, fault: 'very-low-power-factor', present: factor.lt(floor), details });
    file.step('power-factor.measured', clause, { tariff, powerFactor, limit, floor });
  },

  'ar.power-factor.corrected'(file, { time: at }) {
    insertByTime(file.state.observations, { at, fault: 'low-power-factor', present: false });
    insertByTime(file.state.observations, { at, fault: 'very-low-power-factor', present: false });
    file.step('power-factor.corrected', POWER_FACTOR);
  },

  'ar.harmful-excess.found'(file, { time: at }) {
    const details = { foundOn: file.dateOf(at), clause: EXCESS_DEMAND };
    insertByTime(file.state.observations, { at, fault: 'excess-demand', present: true, details });
    file.step('harmful-excess.found', EXCESS_DEMAND);
  },

  'ar.harmful-excess.ended'(file, { time: at }) {
    insertByTime(file.state.observations, { at, fault: 'excess-demand', present: false });
    file.step('harmful-excess.ended', EXCESS_DEMAND);
  },

  'ar.notice.delivered'(file, { time: at, data: { kind } }) {
    const day = file.dateOf(at);
    const found = file.state.observations.findLast(
      (one) => one.fault === kind && one.present && file.dateOf(one.at) <= day,
    );
    if (!found?.details) reject('No consta la anomalía que se notificó', 'The fault that was notified is not on file');
    insertByTime(file.state.notices, { at, fault: kind });
    file.step('notice.delivered', found.details.clause, { notice: kind });
  },
};

export function followNotices(file: AccountFile): void {
  for (const notice of FAULTS) {
    const fault = faultAt(file.state, notice, file.now);
    const order = file.orders.find('notice', (data) => data.notice === notice);
    const details = fault?.latest.details;
    if (!fault || !details) file.orders.withdraw(order, 'cause-gone');
    else if (fault.noticeAt !== undefined) file.orders.close(order, 'executed', fault.noticeAt);
    else if (!order) file.orders.place('notice', details.clause, { notice, ...details });
  }
}

function correctedAt({ observations }: Account, noticeAt: Instant): Instant | undefined {
  return observations.find(({ fault, present, at }) => fault === 'low-power-factor' && !present && at >= noticeAt)?.at;
}

/** The term runs from the notice. If it ends uncorrected, excess reactive energy is billed until the correction. */
export async function followCorrection(file: AccountFile): Promise<void> {
  const { state: account, deadlines } = file;
  const { noticeAt, first } = faultAt(account, 'low-power-factor', file.now) ?? {};
  const { clause = POWER_FACTOR, days } = first?.details ?? {};
  if (account.correctionFrom !== noticeAt) {
    const doneAt = account.correctionFrom === undefined ? undefined : correctedAt(account, account.correctionFrom);
    if (doneAt === undefined) deadlines.drop('correction');
    else deadlines.meet('correction', doneAt);
    account.correctionFrom = noticeAt;
    if (noticeAt !== undefined && days !== undefined)
      await deadlines.count('correction', { owedBy: 'customer', clause }, { from: file.dateOf(noticeAt), days });
  }

  const { surcharge } = account;
  if (surcharge && surcharge.noticeAt !== noticeAt) {
    // Ending on the day that it began cancels it: late news showed that it was never owed from that day.
    const doneOn = file.dateOf(correctedAt(account, surcharge.noticeAt) ?? 0);
    file.orders.issue('surcharge-end', clause, { from: surcharge.from, to: latest(surcharge.from, doneOn) });
    account.surcharge = undefined;
  }
  const term = deadlines.get('correction');
  if (term?.status === 'missed' && noticeAt !== undefined && !account.surcharge && file.isPresent) {
    account.surcharge = { from: file.dateOf(term.endsAt), noticeAt };
    file.orders.issue('surcharge', clause, { from: account.surcharge.from });
  }
}
