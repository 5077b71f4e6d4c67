// Settles a run of averages against the real reading that ends it.
import { Decimal, decimal, figure, type DecimalText } from '../../../shared/decimal.ts';
import { AVERAGE_CLAUSE as clause } from '../../../shared/peru/average/rules.ts';
import { Refusal } from '../../../shared/refusal.ts';
import type { Instant } from '../../../shared/time.ts';
import { reject, problemOf } from '../../kit/reject.ts';
import { basisOf, type Reading, type Supply, type SupplyFile, type SupplyStory } from './average.ts';

/** Leaves the reading in place if it cannot be settled yet, and returns when there is news to try again with. */
export async function settle(file: SupplyFile, story: SupplyStory): Promise<void> {
  const supply = file.state;
  const { news } = supply;
  try {
    if (supply.reading) await charge(file, supply.reading);
    file.tasks.drop('settlement-data');
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const problem = problemOf(error);
    if (JSON.stringify(file.tasks.get('settlement-data')?.data.problem) !== JSON.stringify(problem))
      file.tasks.drop('settlement-data');
    // A new run comes by here again, and must not bring back a task that staff have dealt with.
    if (supply.toldAtNews !== news) file.tasks.raise('settlement-data', { clause, data: { problem } });
    supply.toldAtNews = news;
    await story.until(() => supply.news !== news);
  }
}

async function charge(file: SupplyFile, { at, averagedBills, ...reading }: Reading): Promise<void> {
  const supply = file.state;
  const bills = supply.bills.filter((bill) => bill.at <= at);
  // A bill that is missing here would be charged twice.
  if (bills.length !== averagedBills) {
    reject(
      `La lectura liquida ${averagedBills} recibos por promedio y constan ${bills.length}`,
      `The reading settles ${averagedBills} bills by average and ${bills.length} are on record`,
    );
  }
  const { result, steps } = await file.calculate('pe.average-settlement', clause, {
    ...reading,
    ...basisOf([reading, ...bills]),
    billedKwh: bills.map(({ kwh }) => kwh),
    accessDenied: bills.every(({ accessDenied }) => accessDenied),
    on: file.dateOf(at),
  });

  const months = bills.map(({ month }) => month);
  const { netKwh, creditKwh, amount, instalments } = result;
  file.step('average.settled', clause, { months, ...result }, steps);
  if (decimal(creditKwh).gt(0)) openRefund(file, bills, creditKwh, at);
  else if (instalments.length && result.due)
    file.orders.issue('charge', clause, { months, netKwh, amount, instalments }, steps);
  // Averages that were not allowed are a billing error: nothing is charged without a recovery's report and limits.
  else if (instalments.length)
    file.tasks.raise('recover-averages', { key: String(at), clause, data: { months, netKwh, amount } });

  supply.bills = supply.bills.filter((bill) => bill.at > at);
  supply.settled = { at, reading: reading.reading, months };
  supply.reading = undefined;
  supply.cut = {};
  supply.heldBy = undefined;
  supply.stage = 'settled';
}

/**
 * What was billed and never used comes off the latest bills. The refund looks up each one's tariff, and whether it was
 * paid, and asks for what it does not find.
 */
function openRefund(file: SupplyFile, bills: Supply['bills'], creditKwh: DecimalText, at: Instant): void {
  let left = decimal(creditKwh);
  const months = bills.toReversed().flatMap(({ month, kwh }) => {
    const part = Decimal.min(left, kwh);
    left = left.minus(part);
    return part.gt(0) ? [{ month, kwh: figure(part) }] : [];
  });
  file.step('refund.opened', clause, {
    refundId: `promedio-${file.dateOf(at)}`,
    cause: 'billing-error',
    months: months.toReversed(),
  });
}
