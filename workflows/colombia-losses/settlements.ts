// LCPROG: Annexes 3.2 and 8.3. An amount is what retailers pay, so a refund is negative.
import type { Working } from '../../shared/cases.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { planRules } from '../../shared/colombia-losses/rules.ts';
import { decimal, figure, sum, type DecimalText } from '../../shared/decimal.ts';
import { daysBetween, monthOf, shiftMonth, type LocalDate, type Month } from '../../shared/time.ts';
import { reject } from '../kit/reject.ts';
import { isRequest } from './consequences.ts';
import { chargedMonths, dayOf } from './periods.ts';
import { dayOfNews, type Fact, type Payee, type Plan, type PlanFile, type Settlement } from './plan.ts';

export function settlementDay(file: PlanFile, month: Month): LocalDate {
  return dayOf(shiftMonth(month, file.rule(planRules.settlementLag)), file.rule(planRules.settlementDay));
}

/** Art. 14 redirects what is collected during a suspension, so the day of settlement decides, not the month of sales. */
function payeeOn(plan: Plan, month: Month, day: LocalDate): Payee {
  if (plan.cancellation && month > monthOf(plan.cancellation.on)) return 'customers';
  return plan.suspensions.some(({ from, until }) => from <= day && (!until || day < until)) ? 'trust' : 'operator';
}

/** Sales come by the month, so when art. 13 stops the charge within one, it is settled for the days before that. */
function chargeOf({ charges, cancellation }: Plan, month: Month): DecimalText {
  const charge = charges[month] as DecimalText;
  if (!cancellation || !isRequest(cancellation.cause) || monthOf(cancellation.on) !== month) return charge;
  const first = dayOf(month, 1);
  const share = decimal(daysBetween(first, cancellation.on)).div(daysBetween(first, dayOf(shiftMonth(month, 1), 1)));
  return figure(share.times(charge));
}

/** Unknown while a month that has fallen due is not settled. */
export function receivedSoFar(file: PlanFile): DecimalText | undefined {
  const due = chargedMonths(file.state).filter((month) => settlementDay(file, month) <= file.today);
  const amounts = due.flatMap((month) => file.state.settlements[month]?.amount ?? []);
  return amounts.length < due.length ? undefined : sum(amounts).toFixed();
}

export function reportSales(file: PlanFile, { month, ...sales }: Fact<'sales-reported'>): void {
  const plan = file.state;
  const reports = plan.sales[month] ?? [];
  if (reports.some((known) => JSON.stringify(known) === JSON.stringify(sales))) return;
  plan.sales[month] = [...reports.filter(({ retailerId }) => retailerId !== sales.retailerId), sales];
  const settled = plan.settlements[month];
  if (!settled?.retailers) return;
  const day = file.rule(planRules.settlementDay);
  const today = dayOfNews(file);
  const thisMonth = dayOf(monthOf(today), day);
  settled.resettleOn ??= thisMonth >= today ? thisMonth : dayOf(shiftMonth(monthOf(today), 1), day);
}

export function reportIncome(file: PlanFile, { month, amount }: Fact<'income-reported'>): void {
  const plan = file.state;
  if (!plan.started) reject('El plan no ha iniciado', 'The plan has not started');
  const known = plan.settlements[month];
  if (known && decimal(known.amount).eq(amount)) return;
  if (known) reject(`El mes ${month} ya está liquidado`, `${month} is already settled`);
  const on = settlementDay(file, month);
  const payee = payeeOn(plan, month, on);
  if (payee === 'customers') reject(`El mes ${month} es de devolución`, `${month} is a month of refund`);
  plan.settlements[month] = { payee, amount, on };
  deposit(plan, payee, on, amount);
  file.deadlines.drop('settlement', month);
  file.deadlines.drop('charge', month);
  file.step('month.settled', creg172('anexo 3.2'), { month, payee, amount, reported: true });
}

export async function settle(file: PlanFile, month: Month, dueOn: LocalDate): Promise<void> {
  const plan = file.state;
  const settlement: Settlement = { payee: payeeOn(plan, month, dueOn), amount: '0', on: dueOn };
  const charge = chargeOf(plan, month);
  const retailers = (plan.sales[month] ?? []).map(({ rebilledKwh, ...sales }) => ({
    ...sales,
    ...(rebilledKwh && { adjustments: [{ month, charge, settledKwh: '0', adjustedKwh: '0', rebilledKwh }] }),
  }));
  const { result, steps } = await file.calculate('co.loss-plan.settlement', creg172('anexo 3.2'), {
    charge,
    retailers,
  });
  settlement.retailers = asSettled(plan, month, result.retailers);
  plan.settlements[month] = settlement;
  post(file, 'month.settled', month, dueOn, { charge, ...result }, steps);
}

/**
 * Annex 3.2: a report that changes after its settlement is adjusted (AL) at that month's own charge, with the next
 * settlements. It stays a line of its own, since its payee may not be theirs.
 */
export async function resettle(file: PlanFile, month: Month): Promise<void> {
  const plan = file.state;
  const settlement = plan.settlements[month] as Settlement;
  const charge = chargeOf(plan, month);
  const clause = creg172('anexo 3.2');
  const reports = (plan.sales[month] ?? []).map(({ retailerId, kwh, groupedKwh, lossFactor }) => ({
    retailerId,
    kwh,
    groupedKwh,
    lossFactor,
  }));
  const anew = await file.calculate('co.loss-plan.settlement', clause, { charge, retailers: reports });
  const adjusted = asSettled(plan, month, anew.result.retailers);
  const retailers = adjusted.map(({ retailerId, salesKwh, rebilledKwh }) => {
    const before = settlement.retailers?.find((settled) => settled.retailerId === retailerId);
    const rebilled = decimal(rebilledKwh).minus(before?.rebilledKwh ?? 0);
    const adjustment = { month, charge, settledKwh: before?.salesKwh ?? '0', adjustedKwh: salesKwh };
    return { retailerId, kwh: '0', adjustments: [{ ...adjustment, rebilledKwh: rebilled.toFixed() }] };
  });
  const { result, steps } = await file.calculate('co.loss-plan.settlement', clause, { charge, retailers });
  const dueOn = settlement.resettleOn ?? file.today;
  settlement.retailers = adjusted;
  settlement.resettleOn = undefined;
  post(file, 'month.resettled', month, dueOn, { charge, ...result }, steps);
}

function asSettled(
  plan: Plan,
  month: Month,
  lines: { retailerId: string; salesKwh: DecimalText }[],
): NonNullable<Settlement['retailers']> {
  return lines.map(({ retailerId, salesKwh }) => {
    const report = plan.sales[month]?.find((sales) => sales.retailerId === retailerId);
    return { retailerId, salesKwh, rebilledKwh: report?.rebilledKwh ?? '0' };
  });
}

function deposit(plan: Plan, payee: Payee, on: LocalDate, amount: DecimalText): void {
  if (payee === 'trust' && plan.suspension && on >= plan.suspension.on) plan.deposits.push({ on, amount });
}

function post(
  file: PlanFile,
  step: 'month.settled' | 'month.resettled',
  month: Month,
  dueOn: LocalDate,
  { total: amount, ...details }: { total: DecimalText; charge: DecimalText; retailers: object[] },
  workings: Working[],
): void {
  const plan = file.state;
  const settlement = plan.settlements[month] as Settlement;
  // A trust that has been released takes no more: what is settled late for it is the operator's.
  const isReleased = settlement.payee === 'trust' && settlement.on < (plan.suspension?.on ?? '9999');
  const payee = isReleased ? 'operator' : settlement.payee;
  settlement.amount = sum([settlement.amount, amount]).toFixed();
  deposit(plan, payee, dueOn, amount);
  const clause = creg172(payee === 'customers' ? 'anexo 8.3' : 'anexo 3.2');
  const data = { month, payee, amount, ...details };
  file.step(step, clause, data, workings);
  if (dueOn >= (plan.followedFrom ?? '')) file.orders.issue('settlement', clause, data);
}
