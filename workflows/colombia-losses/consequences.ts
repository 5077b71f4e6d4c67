// Arts. 11 to 16: suspending the plan's income, resuming it, and cancelling the plan.
import { calculationRules } from '../../shared/colombia-losses/calculation-rules.ts';
import {
  CANCELLATION_CLAUSES,
  REQUESTS,
  SUSPENSION_CLAUSES,
  type CancellationCause,
  type SuspensionCause,
} from '../../shared/colombia-losses/causes.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { latest, monthOf, monthsBetween, shiftMonth, type LocalDate } from '../../shared/time.ts';
import { periodsInBreach, type Consequence } from './conduct.ts';
import { chargedMonths, dayOf, periodOf } from './periods.ts';
import { dayOfNews, termsOf, type PlanFile, type Refund } from './plan.ts';
import { requireTrust, releaseTrust } from './trust.ts';

export const isRequest = (cause: string): boolean => REQUESTS.some((request) => request === cause);

export async function applyConsequence(
  file: PlanFile,
  consequence: Consequence,
  on: LocalDate,
  period: number,
): Promise<void> {
  if (consequence.act === 'suspend') await suspend(file, consequence.cause, on, period);
  else if (consequence.act === 'cancel') cancel(file, consequence.cause);
  else if (consequence.act === 'resume') resume(file);
}

async function suspend(file: PlanFile, cause: SuspensionCause, on: LocalDate, period: number): Promise<void> {
  const plan = file.state;
  plan.pastCauses.push(cause);
  if (plan.suspension) return void plan.suspension.causes.push(cause);
  plan.suspension = { on, period, causes: [cause] };
  plan.suspensions.push({ from: on });
  plan.stage = 'suspended';
  file.step('remuneration.suspended', creg172(SUSPENSION_CLAUSES[cause]), { cause });
  await requireTrust(file, on, { announced: true });
}

/** Art. 14 lets the operator close the trust, so a later suspension needs one anew. */
export function resume(file: PlanFile): void {
  const plan = file.state;
  const last = plan.suspensions.at(-1);
  if (last) last.until = file.today;
  plan.suspension = undefined;
  plan.openFindings = [];
  plan.stage = 'running';
  file.deadlines.drop('trust');
  file.step('remuneration.resumed', creg172('art. 14, anexo 6.1.6'));
  releaseTrust(file, 'resumed');
}

/** A refund cannot be billed in the past, so a cancellation takes effect on the day that the case learns its cause. */
export function cancel(file: PlanFile, cause: CancellationCause, restated: number[] = []): void {
  const plan = file.state;
  const { startsOn, goals } = termsOf(plan);
  const on = latest(dayOfNews(file), file.past.concludedOn('plan.cancelled') ?? file.today);
  const month = monthOf(on);
  const clause = creg172(CANCELLATION_CLAUSES[cause]);
  const breached = periodsInBreach(plan, cause, goals.length, periodOf(startsOn, month));
  const periods = [...new Set([...breached, ...restated])].sort((a, b) => a - b);
  // Annex 8.1.1: Ps is zero when the operator itself cancels.
  const monthsSuspended = plan.suspension && !isRequest(cause) ? monthsBetween(monthOf(plan.suspension.on), month) : 0;

  const refunds: Refund[] = [];
  const schedule = (source: Refund['source'], months: number): void => {
    const from = shiftMonth(month, 1 + (refunds[0]?.months ?? 0));
    refunds.push({ source, from, months });
    const article = creg172(source === 'operator' ? 'art. 15' : 'art. 16');
    file.step('refund.scheduled', article, { source, from, to: shiftMonth(from, months - 1) });
  };
  plan.cancellation = { on, cause, periods, monthsSuspended, refunds };
  file.step('plan.cancelled', clause, { cause, periods });
  if (periods.length) schedule('operator', file.rule(calculationRules.refundMonths));
  // What was withheld from the operator goes back to the customers even if no trust was ever constituted.
  if (plan.suspension) schedule('trust', file.rule(calculationRules.trustRefundMonths));
  if (plan.hasTrust) file.tasks.raise('missing-trust-balance', { clause: creg172('art. 14') });

  // Art. 13 stops the charge at once. Otherwise the month runs out at its charge, and the refund starts with the next.
  const from = isRequest(cause) ? on : dayOf(shiftMonth(month, 1), 1);
  const isChargedStill = chargedMonths(plan).includes(month);
  if (isChargedStill && month >= monthOf(plan.followedFrom ?? on)) {
    file.orders.issue('charge-stop', clause, { from });
  }
  delete plan.charges[shiftMonth(month, 1)];

  for (const { name, key } of file.deadlines.all) {
    if (name === 'settlement' || (name === 'trust' && cause === 'no-trust')) continue;
    file.deadlines.drop(name as 'trust', key);
  }
  file.tasks.drop('missing-index');
  file.tasks.drop('missing-correction-date');
  plan.stage = refunds.length ? 'refunding' : 'cancelled';
  plan.news += 1;
}
