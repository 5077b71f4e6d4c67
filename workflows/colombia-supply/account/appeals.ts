// Appeals against a suspension or a cut, which block harm until they are ruled on (27.1.13).
import { claimRules } from '../../../shared/colombia-supply/claim-rules.ts';
import { contract } from '../../../shared/colombia-supply/rules.ts';
import type { Instant } from '../../../shared/time.ts';
import { reject } from '../../kit/reject.ts';
import { showRepeated, type AccountFile, type Appeal, type Recorders } from './account.ts';
import { wasForgotten } from './forget.ts';

export const appeals: Recorders<`co.appeal.${'filed' | 'decided' | 'notified'}`> = {
  // Even an appeal that looks late or pointless blocks harm until it is ruled on: that ruling is not ours (27.1.13).
  'co.appeal.filed'(file, { time, data: { appealId, against, subsidiaryAppeal } }) {
    if (file.state.appeals.some(({ id }) => id === appealId) || wasForgotten(file, 'appeals', appealId, time))
      return showRepeated(file, appealId);
    file.state.appeals.push({ id: appealId, against, subsidiary: subsidiaryAppeal, from: time });
    file.step('appeal.filed', contract('27.1.3, 27.1.4'), { appealId, against, subsidiaryAppeal });
  },

  async 'co.appeal.decided'(file, { time, data: { appealId, outcome, by } }) {
    const appeal = pendingAppeal(file, appealId);
    const inDoubt = outcome === 'denied' && by === 'company' && time >= (await silenceFrom(file, appeal));
    const last = outcome === 'granted' || by === 'superintendencia' || !appeal.subsidiary;
    if (time >= (appeal.decision?.at ?? 0)) {
      appeal.decision = { at: time, outcome, last };
      appeal.inDoubt = inDoubt;
    }
    closeIfNotified(appeal);
    file.step('appeal.decided', contract('27.1.4'), { appealId, outcome, by });
  },

  'co.appeal.notified'(file, { time, data: { appealId } }) {
    const appeal = pendingAppeal(file, appealId);
    if (!appeal.decision) reject(`El recurso ${appealId} no se ha decidido`, `Appeal ${appealId} has not been decided`);
    appeal.lastNoticeAt = Math.max(appeal.lastNoticeAt ?? 0, time);
    closeIfNotified(appeal);
    file.step('appeal.notified', contract('27.1.13'), { appealId });
  },
};

async function silenceFrom(file: AccountFile, appeal: Appeal): Promise<Instant> {
  const from = file.dateOf(appeal.from);
  const term = {
    country: 'CO',
    from,
    businessDays: file.rule(claimRules.answerDays, from),
    firstDayCounts: true,
  } as const;
  return Date.parse((await file.calculate('term', claimRules.answerDays.clause, term)).result.endsAt);
}

/** Only taking evidence extends the term, which the appeal's own case follows, so a person says whether it did. */
function settleDoubt(file: AccountFile, appeal: Appeal): void {
  const { id: key } = appeal;
  const question = {
    key,
    clause: claimRules.answerDays.clause,
    data: { appealId: key },
    choices: ['granted', 'denied'],
  } as const;
  const outcome = appeal.inDoubt ? file.tasks.ask('late-denial', question) : undefined;
  if (outcome === 'granted') {
    appeal.decision = { at: file.now, outcome, last: true };
    appeal.lastNoticeAt = file.now;
  }
  if (outcome) {
    appeal.inDoubt = false;
    closeIfNotified(appeal);
  }
  if (!appeal.inDoubt) file.tasks.drop('late-denial', key);
}

function closeIfNotified(appeal: Appeal): void {
  const { decision, lastNoticeAt = 0 } = appeal;
  if (decision?.last && !appeal.inDoubt && lastNoticeAt >= decision.at) appeal.to = lastNoticeAt;
}

function pendingAppeal(file: AccountFile, appealId: string): Appeal {
  const appeal = file.state.appeals.find(({ id, to }) => id === appealId && to === undefined);
  return appeal ?? reject(`No hay un recurso pendiente ${appealId}`, `There is no pending appeal ${appealId}`);
}

export function followAppeals(file: AccountFile): void {
  for (const appeal of file.state.appeals) {
    settleDoubt(file, appeal);
    const { id: key, decision, to, appliedAt } = appeal;
    if (decision) file.tasks.drop('late-appeal', key);
    if (decision?.outcome !== 'granted' || to === undefined || appliedAt !== undefined) continue;
    if (
      file.tasks.ask('appeal-granted', { key, clause: contract('27.1.3'), data: { appealId: key }, choices: ['done'] })
    ) {
      appeal.appliedAt = file.now;
      file.tasks.drop('appeal-granted', key);
    }
  }
}
