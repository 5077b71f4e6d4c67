// The month's charges, preliminary and final: arts. 2 and 4.
import { creg058 } from '../../shared/colombia-areas/clauses.ts';
import { decimal, figure, sum, type Amount, type DecimalText } from '../../shared/decimal.ts';
import { shiftMonth } from '../../shared/time.ts';
import { reject } from '../kit/reject.ts';
import { LAG, lastReport, nextVersion, rowsOf, sheetOf, type AreaFile, type Level } from './area.ts';
import { publishEnergy } from './energy.ts';
import { isPastGoal, ownCharges, planTransition, transitionalCharges } from './transition.ts';

export async function publishCharges(file: AreaFile, level: Level, status: 'preliminary' | 'final'): Promise<void> {
  const area = file.state;
  const { month } = area;
  const book = area.books[level];
  const earlier = sheetOf(book, shiftMonth(month, -LAG));
  // A level that first reported after the day of publication has nothing published to hold it to.
  if (!earlier.final && sum(Object.values(earlier.energy ?? {})).isZero()) publishEnergy(file, level);
  const rows = rowsOf(area, level, month).map(([name, { key, charges }]) => {
    const report =
      lastReport(charges, month) ??
      reject(`${key.id} no ha reportado ningún cargo`, `${key.id} has never reported a charge`);
    return { name, key, used: report.month, tariff: report.value };
  });
  const weighted = rows.map(({ name, key, tariff: { charge } }) => ({
    ...key,
    charge,
    earlierCharge: earlier.final && (earlier.final.tariffs[name]?.charge ?? charge),
    earlierKwh: earlier.energy?.[name] ?? '0',
  }));
  const own = ownCharges(weighted);
  const planned = await planTransition(file, level, own);
  const transition = planned?.transition ?? book.transition;
  const scheduled = transitionalCharges(area, transition);

  // Operators paid for a refund, so the area did not fall short by it: ΔI must not take it back from users.
  const beforeRefund = (charge?: DecimalText): DecimalText | undefined =>
    charge && sum([charge, earlier.final?.refundPerKwh ?? '0']).toString();
  const earlierUnifiedCharge =
    scheduled || earlier.final?.transitional ? undefined : beforeRefund(earlier.final?.unifiedCharge);
  const compared = isPastGoal(area, transition) ? earlier.final?.transitional : undefined;
  const operators = weighted.map((row) => ({
    ...row,
    earlierAppliedCharge: beforeRefund(compared?.find(({ id }) => id === row.id)?.charge),
  }));
  const inputs = { level, operators, earlierUnifiedCharge, owed: [...book.owed] };
  const { result, steps } = await file.calculate('co.area.charge', creg058('art. 2'), inputs);
  const { unifiedCharge, revenueDifference } = result;

  const covered = operators.filter(({ id }) => !scheduled || scheduled.some((one) => one.id === id));
  const kwh = sum(covered.map(({ earlierKwh }) => earlierKwh));
  const perKwh = (amount: Amount): DecimalText => (kwh.isZero() ? '0' : figure(decimal(amount).div(kwh)));
  const transitional = scheduled?.map(({ id, charge }) => ({
    id,
    charge: figure(decimal(charge).minus(perKwh(revenueDifference))),
  }));
  const applied = own.map((one) =>
    transitional ? (transitional.find(({ id }) => id === one.id) ?? one) : { id: one.id, charge: unifiedCharge },
  );

  const sheet = sheetOf(book, month);
  const fallbacks = rows.filter(({ used }) => used !== month).map(({ key, used }) => ({ operatorId: key.id, used }));
  if (status === 'final') {
    for (const one of fallbacks)
      file.step('report.missing', creg058('art. 3'), { ...one, month, level, report: 'charge' });
    if (planned) {
      book.transition = planned.transition;
      file.step('transition.started', creg058('art. 7'), { month, level, ...planned.result }, planned.steps);
    }
    const tariffs = Object.fromEntries(rows.map(({ name, tariff }) => [name, tariff]));
    sheet.final = { tariffs, unifiedCharge, revenueDifference, refundPerKwh: perKwh(sum(book.owed)), transitional };
    book.entrants = book.entrants.filter((one) => one.month > month);
    book.owed = [];
  }
  const published = {
    month,
    level,
    version: nextVersion(sheet, 'charge'),
    ...result,
    shownCharge: decimal(unifiedCharge).toFixed(4),
    basis: transitional ? 'transition' : 'unified',
    applied,
    inputs,
    fallbacks,
    comments: [...sheet.comments],
  };
  file.step(`charge.${status}`, creg058('arts. 2 y 4'), published, steps);
}
