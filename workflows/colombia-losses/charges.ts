// Annex 3.1: publishing a month's CPROG, on a year of sales.
import { calculationRules as rules } from '../../shared/colombia-losses/calculation-rules.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { sum, type DecimalText } from '../../shared/decimal.ts';
import { monthOf, monthsFrom, shiftMonth, type LocalDate, type Month } from '../../shared/time.ts';
import { termsOf, type Plan, type PlanFile } from './plan.ts';
import { refundCharge, missingForRefund, refundOf } from './refunds.ts';

export type MissingInput = 'sales' | 'price-index' | 'bank-rate' | 'income';

/** IPP₀, and the month in whose pesos a plan is costed. */
export const BASE_MONTH = '2010-12';

/** The m of the formulas is the month of publication: the index of the month before it is the last that exists. */
const publishedIn = (plan: Plan, month: Month): Month => (refundOf(plan, month) ? month : shiftMonth(month, -1));

/** The twelve months m−14 to m−3, and the six before them from which a gap is filled. */
function salesMonths(file: PlanFile, m: Month): Month[] {
  const back = file.rule(rules.salesFrom) + file.rule(rules.averagedMonths);
  return monthsFrom(shiftMonth(m, -back), back - file.rule(rules.salesUntil) + 1);
}

/** A retailer that first reports after the others did has joined the market: its earlier months are not missing. */
function newcomers({ sales }: Plan): { retailerId: string; from: Month }[] {
  const months = Object.keys(sales).sort();
  const firsts = new Map<string, Month>();
  for (const month of months) {
    for (const { retailerId } of sales[month] ?? []) if (!firsts.has(retailerId)) firsts.set(retailerId, month);
  }
  return [...firsts].flatMap(([retailerId, from]) => (from === months[0] ? [] : [{ retailerId, from }]));
}

export function missingForCharge(file: PlanFile, month: Month, dueOn: LocalDate): MissingInput | undefined {
  const plan = file.state;
  const m = publishedIn(plan, month);
  // Missing months take the six-month average, but not when the reports have stopped for longer than that.
  const recent = salesMonths(file, m).slice(-file.rule(rules.averagedMonths));
  if (!recent.some((month) => plan.sales[month])) return 'sales';
  const refund = refundOf(plan, month);
  if (refund) return missingForRefund(file, refund, dueOn);
  return plan.priceIndices[shiftMonth(m, -1)] && plan.priceIndices[BASE_MONTH] ? undefined : 'price-index';
}

export async function publishCharge(file: PlanFile, month: Month): Promise<void> {
  const plan = file.state;
  const m = publishedIn(plan, month);
  const reports = salesMonths(file, m).flatMap((month) =>
    (plan.sales[month] ?? []).map(({ retailerId, kwh, groupedKwh = '0' }) => ({
      retailerId,
      month,
      kwh: sum([kwh, groupedKwh]).toFixed(),
    })),
  );
  const sales = await file.calculate('co.loss-plan.sales', creg172('anexo 3.1'), {
    month: m,
    sales: reports,
    stays: newcomers(plan),
  });
  const { salesKwh, estimated } = sales.result;

  const refund = refundOf(plan, month);
  const clause = creg172(refund ? 'anexo 8' : 'anexo 3.1');
  const { result, steps } = refund
    ? await refundCharge(file, refund, salesKwh)
    : await file.calculate('co.loss-plan.charge', clause, {
        annualCost: termsOf(plan).annualCost,
        salesKwh,
        priceIndex: plan.priceIndices[shiftMonth(m, -1)] as DecimalText,
        basePriceIndex: plan.priceIndices[BASE_MONTH] as DecimalText,
      });
  const { charge } = result;
  plan.charges[month] = charge;
  const basis = estimated.length ? 'estimated-sales' : 'reported-sales';
  const data = { month, charge, salesKwh, estimated, basis, ...(refund && { source: refund.source }) };
  file.step('charge.published', clause, data, [...sales.steps, ...steps]);
  // A month that is over can no longer be billed at it.
  if (month >= monthOf(file.dateOf(file.past.leavesAt('tariff', { month }))))
    file.orders.issue('tariff', clause, { month, charge });
}
