// Suspension is a power: a cause makes the supply eligible, and a person or a setting decides.
import { accountRules, ARREARS, EXCESS_DEMAND, POWER_FACTOR } from '../../../shared/buenos-aires/account/rules.ts';
import { sum } from '../../../shared/decimal.ts';
import { DISTRIBUTORS_POLICY } from '../../../shared/rules.ts';
import { endOfDay } from '../../../shared/time.ts';
import { crewsMayGo } from '../../accounts/crews.ts';
import { endProtection, grantProtection, liftHold, placeHold, takeExpired } from '../../accounts/holds.ts';
import type { AccountFile, Bar, Cause, Recorders } from './account.ts';
import { showRepeated } from './billing.ts';
import { barAt, causesAt, currentOutage, faultAt, suspendableBills } from './grounds.ts';
import type { Statement } from './ledger.ts';

const CLAUSES: Record<Cause, string> = {
  arrears: ARREARS,
  'very-low-power-factor': POWER_FACTOR,
  'excess-demand': EXCESS_DEMAND,
};
export const CHOICES = ['proceed', 'decline'] as const;

export const bars: Recorders<'hold' | 'protection'> = {
  'ar.hold.placed'(file, { time, data: { holdId, until } }) {
    const to = until === undefined ? undefined : endOfDay('AR', until);
    if (!placeHold(file.state.holds, holdId, time, to)) return showRepeated(file, holdId);
    file.step('hold.placed', DISTRIBUTORS_POLICY, { holdId, until });
  },

  'ar.hold.lifted'(file, { time, data: { holdId } }) {
    if (!liftHold(file.state.holds, holdId, time)) return showRepeated(file, holdId);
    file.step('hold.lifted', DISTRIBUTORS_POLICY, { holdId });
  },

  'ar.protection.granted'(file, { time }) {
    grantProtection(file.state.protections, time);
    file.step('protection.granted', DISTRIBUTORS_POLICY);
  },

  'ar.protection.ended'(file, { time }) {
    endProtection(file.state.protections, time);
    file.step('protection.ended', DISTRIBUTORS_POLICY);
  },
};

export function followHolds(file: AccountFile): void {
  for (const { id } of takeExpired(file.state.holds, file.now))
    file.step('hold.expired', DISTRIBUTORS_POLICY, { holdId: id });
}

/** Keeps an order open exactly while a decided cause stands and nothing bars it. */
export async function considerSuspension(file: AccountFile, statement: Statement): Promise<void> {
  const { state: account, now } = file;
  const standing = currentOutage(account) ? [] : causesAt(account, statement, now);
  const causes = (Object.keys(CLAUSES) as Cause[]).filter((cause) => {
    followEligibility(file, cause, standing.includes(cause) ? basisOf(file, cause, statement) : undefined);
    return standing.includes(cause) && isDecided(file, cause);
  });
  const bar = barNow(file, causes);
  if (bar && bar !== account.shown.bar) file.step('suspension.held', DISTRIBUTORS_POLICY, { bar, causes });
  account.shown.bar = bar;

  const order = file.orders.find('suspension');
  const clause = causes.map((cause) => CLAUSES[cause]).join('; ');
  if (bar || !causes.length) return file.orders.withdraw(order, bar ?? (standing.length ? 'undecided' : 'cause-gone'));
  // The record left at the premises must not name a cause that is gone.
  if (order && (order.data.causes as Cause[]).every((cause) => causes.includes(cause))) return;
  file.orders.withdraw(order, 'cause-gone');
  if (!(await crewsMayGo(file, clause))) return;
  const bills = suspendableBills(statement, now);
  const overdue = sum(bills.map(({ outstanding }) => outstanding)).toFixed(2);
  await file.orderHarm('suspension', clause, { causes, overdue, billIds: bills.map(({ bill }) => bill.id) });
}

/** What a decision was about: the newest bill that allows it, or the notice. */
function basisOf(file: AccountFile, cause: Cause, statement: Statement): string | undefined {
  if (cause === 'arrears') return suspendableBills(statement, file.now).at(-1)?.bill.id;
  return String(faultAt(file.state, cause, file.now)?.noticeAt);
}

/** A decision goes with its cause. One to decline is asked again when there is a new basis. */
function followEligibility(file: AccountFile, cause: Cause, basis: string | undefined): void {
  const { eligible } = file.state.shown;
  if (basis === eligible[cause]) return;
  if (eligible[cause] === undefined) file.step('suspension.eligible', CLAUSES[cause], { cause });
  if (basis === undefined || file.tasks.get('suspension-decision', cause)?.decision === 'decline')
    file.tasks.drop('suspension-decision', cause);
  eligible[cause] = basis;
}

function isDecided(file: AccountFile, cause: Cause): boolean {
  const declined = file.tasks.get('suspension-decision', cause)?.decision === 'decline';
  if (cause === 'arrears' && !declined && file.rule(accountRules.suspendsAutomatically)) {
    file.tasks.drop('suspension-decision', cause);
    return true;
  }
  const question = { key: cause, clause: CLAUSES[cause], data: { cause }, choices: CHOICES };
  return file.tasks.ask('suspension-decision', question) === 'proceed';
}

function barNow(file: AccountFile, causes: Cause[]): Bar | undefined {
  const { state: account, now, tasks } = file;
  const bar = causes.length ? barAt(account, now) : undefined;
  if (bar !== 'protection') tasks.drop('protected-customer');
  const question = { clause: DISTRIBUTORS_POLICY, data: { causes }, choices: CHOICES };
  const approved = bar === 'protection' && tasks.ask('protected-customer', question) === 'proceed';

  const approval = account.approvals.find(({ to }) => to === undefined);
  if (approved && !approval) account.approvals.push({ from: now });
  // It still covers the work that ends it, which may be reported in this very instant.
  if (!approved && approval) approval.to = now + 1;
  return approved ? undefined : bar;
}
