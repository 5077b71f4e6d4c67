// Annex 8: what a cancelled plan returns to the customers, as a negative charge.
import type { Calculated } from '../../shared/cases.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { sum, type DecimalText } from '../../shared/decimal.ts';
import { monthsBetween, monthsFrom, type LocalDate, type Month } from '../../shared/time.ts';
import { chargedMonths, periodOf } from './periods.ts';
import { termsOf, type Plan, type PlanFile, type Refund } from './plan.ts';
import { settlementDay } from './settlements.ts';

export const refundMonths = (plan: Plan): Month[] =>
  plan.cancellation?.refunds.flatMap(({ from, months }) => monthsFrom(from, months)) ?? [];

export const refundOf = (plan: Plan, month: Month): Refund | undefined =>
  plan.cancellation?.refunds.find(({ from, months }) => month >= from && monthsBetween(from, month) < months);

/** The t of Annex 8.1.1: the months in breach whose income reached the operator, directly or from a released trust. */
function monthsInBreach(file: PlanFile): Month[] {
  const plan = file.state;
  const isWithheld = (month: Month): boolean =>
    plan.suspension !== undefined && (plan.settlements[month]?.on ?? settlementDay(file, month)) >= plan.suspension.on;
  const wasPaid = (month: Month): boolean => plan.settlements[month]?.payee === 'operator' || !isWithheld(month);
  return chargedMonths(plan).filter(
    (month) => plan.cancellation?.periods.includes(periodOf(termsOf(plan).startsOn, month)) && wasPaid(month),
  );
}

function bankRateAtCancellation({ bankRates, cancellation }: Plan): DecimalText | undefined {
  const inForce = Object.keys(bankRates).filter((from) => from <= (cancellation?.on ?? ''));
  return bankRates[inForce.sort().at(-1) ?? ''];
}

export function missingForRefund(file: PlanFile, refund: Refund, dueOn: LocalDate): 'bank-rate' | 'income' | undefined {
  const plan = file.state;
  if (refund.source === 'trust') return undefined;
  if (bankRateAtCancellation(plan) === undefined) return 'bank-rate';
  const isUnknown = (paid: Month): boolean => !plan.settlements[paid] && settlementDay(file, paid) < dueOn;
  return monthsInBreach(file).some(isUnknown) ? 'income' : undefined;
}

/** ITD and ITF are taken "at the date of calculation", so they follow the settlements that trail a cancellation. */
export async function refundCharge(
  file: PlanFile,
  refund: Refund,
  salesKwh: DecimalText,
): Promise<Calculated<{ charge: DecimalText }>> {
  const plan = file.state;
  const { on = '', trustBalance, monthsSuspended = 0 } = plan.cancellation ?? {};
  const clause = creg172(refund.source === 'trust' ? 'anexo 8.2' : 'anexo 8.1');
  const note = (total: DecimalText, data: object, workings?: Calculated['steps']): void => {
    if (refund.total !== total)
      file.step('refund.calculated', clause, { source: refund.source, total, ...data }, workings);
    refund.total = total;
  };
  if (refund.source === 'trust') {
    // Until the trustee reports its balance, the deposits stand for it. Those made after the cancellation add to it.
    const deposits = plan.deposits.filter((deposit) => trustBalance === undefined || deposit.on > on);
    const total = sum([trustBalance ?? '0', ...deposits.map(({ amount }) => amount)]).toFixed();
    const charge = await file.calculate('co.loss-plan.refund-charge', clause, { trustBalance: total, salesKwh });
    note(total, { reported: trustBalance !== undefined });
    return charge;
  }
  const months = monthsInBreach(file);
  const basis = {
    received: sum(months.map((month) => plan.settlements[month]?.amount ?? '0')).toFixed(),
    monthsInBreach: months.length,
    monthsSuspended,
    bankRate: bankRateAtCancellation(plan) as DecimalText,
  };
  const { result, steps } = await file.calculate('co.loss-plan.refund', clause, { ...basis, salesKwh });
  note(result.total, basis, steps);
  return { result: { charge: result.refundCharge as DecimalText }, steps };
}
