import { z } from 'zod';
import { subanexo } from '../../shared/buenos-aires/clauses.ts';
import { schedules, transformer, type Schedule } from '../../shared/buenos-aires/schemas.ts';
import { Decimal, decimal, sum } from '../../shared/decimal.ts';
import { date, identifier, quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation } from '../calculation.ts';
import { lacks, scheduleOn } from './pricing.ts';

const clause = subanexo('art. 24');

export function monthlyLosses(schedule: Schedule, { kva, phases }: z.output<typeof transformer>): Decimal {
  const row = schedule.transformerLosses?.find((row) => row.phases === phases && decimal(row.kva).eq(kva));
  return decimal(row?.kwhPerMonth ?? lacks(schedule, `losses for a ${phases}-phase transformer of ${kva} kVA`));
}

/** `kwh` is the use of the last twelve months, or of as many `months` of them as the customer was supplied. */
const customer = z.strictObject({ account: identifier, kwh: quantity, months: z.int().min(1).max(12).default(12) });

export const transformerLosses = calculation({
  title: ['Reparto de las pérdidas de un transformador rural', "Shares of a rural transformer's losses"],
  input: z.strictObject({ on: date, transformer, customers: z.array(customer).min(1).max(200), schedules }),
  example: {
    on: '2026-01-01',
    transformer: { kva: '10', phases: 1 },
    customers: [
      { account: '1001', kwh: '3600' },
      { account: '1002', kwh: '1200' },
    ],
    schedules: [
      {
        validFrom: '2026-01-01',
        fixed: '5000',
        rate: '100',
        transformerLosses: [{ kva: '10', phases: 1, kwhPerMonth: '40' }],
      },
    ],
  },
  run({ on, transformer, customers, schedules }, sheet) {
    if (new Set(customers.map(({ account }) => account)).size < customers.length)
      refuse('customers', 'lists an account twice');
    const lost = sheet.step(
      'kwhPerMonth',
      "the schedule's table",
      transformer,
      monthlyLosses(scheduleOn(schedules, on), transformer),
      clause,
    );
    const averages = customers.map(({ account, kwh, months }) => ({ account, average: decimal(kwh).div(months) }));
    const all = sum(averages.map(({ average }) => average));
    const shares = averages.map(({ account, average }) => {
      const exact = all.isZero() ? decimal(1).div(customers.length) : average.div(all);
      // Cut to the decimals that a bill's input takes, and downwards so that the shares never exceed the whole.
      const share = exact.toDecimalPlaces(30).toDecimalPlaces(18, Decimal.ROUND_DOWN).toString();
      sheet.step('share', 'average / all; equal shares if nobody used any', { account, average, all }, share, clause);
      return { account, share, kwhPerMonth: lost.times(exact).toDecimalPlaces(18).toString() };
    });
    return { kwhPerMonth: lost.toString(), shares };
  },
});
