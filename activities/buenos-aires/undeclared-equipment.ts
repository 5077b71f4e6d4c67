import type { z } from 'zod';
import { undeclared } from '../../shared/buenos-aires/billed-supply.ts';
import { DEMAND_BANDS } from '../../shared/buenos-aires/categories.ts';
import { schedules, type Schedule } from '../../shared/buenos-aires/schemas.ts';
import { billRules } from '../../shared/buenos-aires/tariff-rules.ts';
import { decimal, sum } from '../../shared/decimal.ts';
import { refuse } from '../../shared/refusal.ts';
import { addMonths, latest } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import {
  daysOf,
  demandPrices,
  monthsOf,
  payable,
  percentOf,
  SAMPLE_CAPACITY_SCHEDULE,
  scheduleOn,
  type Charge,
} from './pricing.ts';

const { clause } = billRules.undeclaredMonths;

/** The capacity of a pumping station's undeclared equipment, at the schedule of the day on which it was found. */
export function undeclaredCharges(
  { kw, inServiceOn, detectedOn, markupPercent }: z.output<typeof undeclared>,
  schedules: Schedule[],
  sheet: Worksheet,
  path = '',
): Charge[] {
  if (detectedOn < inServiceOn) refuse(`${path}detectedOn`, 'must not be before inServiceOn');
  const most = sheet.rule(billRules.undeclaredMarkupPercent, detectedOn);
  if (decimal(markupPercent).gt(most)) refuse(`${path}markupPercent`, `must be at most ${most}`);

  const limit = sheet.rule(billRules.undeclaredMonths, detectedOn);
  const from = latest(inServiceOn, addMonths(detectedOn, -limit));
  const elapsed = sum(monthsOf({ from, to: detectedOn }).map((month) => decimal(daysOf(month)).div(month.length)));
  // A year back from 29 February is a day more than twelve months.
  const months = sheet.step(
    'undeclaredMonths',
    'whole months, and the last by its days',
    { from, detectedOn },
    elapsed.clamp(0, limit),
    clause,
  );

  const prices = demandPrices(scheduleOn(schedules, detectedOn));
  return DEMAND_BANDS.map((band) => {
    const price = percentOf(prices[band], markupPercent).plus(prices[band]).toString();
    sheet.step(
      `undeclaredPrice.${band}`,
      'price × (1 + markupPercent / 100)',
      { price: prices[band], markupPercent },
      price,
      clause,
    );
    return { item: `undeclared.${band}`, quantity: months.times(kw[band]), unit: 'kW-month', price, clause };
  });
}

export const undeclaredEquipment = calculation({
  title: ['Equipos no declarados de una estación de bombeo', "A pumping station's undeclared equipment"],
  input: undeclared.extend({ schedules }),
  example: {
    kw: { peak: '15', offPeak: '15' },
    inServiceOn: '2026-02-10',
    detectedOn: '2026-06-10',
    markupPercent: '20',
    schedules: [SAMPLE_CAPACITY_SCHEDULE],
  },
  run(input, sheet) {
    const lines = undeclaredCharges(input, input.schedules, sheet).map(({ item, quantity, price }) => ({
      item,
      kwMonths: quantity.toString(),
      price,
      amount: sheet.step(
        item,
        'kwMonths × price',
        { kwMonths: quantity, price },
        quantity.times(price).toString(),
        clause,
      ),
    }));
    return { lines, total: payable(sum(lines.map(({ amount }) => amount))).toFixed(2) };
  },
});
