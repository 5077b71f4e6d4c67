// CPROG: the charge of Annex 3.1 and the negative one of Annex 8.
import type { Calculated } from '../../shared/cases.ts';
import { calculationRules as rules, creg172 } from '../../shared/colombia-losses/calculation-rules.ts';
import { sum, type DecimalText } from '../../shared/decimal.ts';
import { monthOf, monthsBetween, monthsFrom, shiftMonth, type LocalDate, type Month } from '../../shared/time.ts';
import { chargedMonths, periodOf, termsOf, type Plan, type PlanFile, type Refund } from './plan.ts';
import { settlementDay } from './settlements.ts';

export type Lack = 'sales' | 'price-index' | 'bank-rate' | 'income';

/** IPP₀, and the month in whose pesos a plan is costed. */
export const BASE_MONTH = '2010-12';

export const refundMonths = (plan: Plan): Month[] =>
  plan.cancellation?.refunds.flatMap(({ from, months }) => monthsFrom(from, months)) ?? [];

export const refundOf = (plan: Plan, month: Month): Refund | undefined =>
  plan.cancellation?.refunds.find(({ from, months }) => month >= from && monthsBetween(from, month) < months);

/** The m of the formulas is the month of publication: the index of the month before it is the last that exists. */
const publishedIn = (plan: Plan, month: Month): Month => (refundOf(plan, month) ? month : shiftMonth(month, -1));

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

export function chargeLacks(file: PlanFile, month: Month, dueOn: LocalDate): Lack | undefined {
  const plan = file.state;
  const m = publishedIn(plan, month);
  // Missing months take the six-month average, but not when the reports have stopped for longer than that.
  const recent = salesMonths(file, m).slice(-file.rule(rules.averagedMonths));
  if (!recent.some((month) => plan.sales[month])) return 'sales';
  const refund = refundOf(plan, month);
  if (!refund) return plan.priceIndices[shiftMonth(m, -1)] && plan.priceIndices[BASE_MONTH] ? undefined : 'price-index';
  if (refund.source === 'trust') return undefined;
  if (bankRateAtCancellation(plan) === undefined) return 'bank-rate';
  const isUnknown = (paid: Month): boolean => !plan.settlements[paid] && settlementDay(file, paid) < dueOn;
  return monthsInBreach(file).some(isUnknown) ? 'income' : undefined;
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
  if (month >= monthOf(file.dateOf(file.present))) file.orders.issue('tariff', clause, { month, charge });
}

/** ITD and ITF are taken "at the date of calculation", so they follow the settlements that trail a cancellation. */
async function refundCharge(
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
