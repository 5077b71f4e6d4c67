import { z } from 'zod';
import { Decimal, decimal, type DecimalText } from '../../shared/decimal.ts';
import { positive, quantity } from '../../shared/fields.ts';
import { billingRules } from '../../shared/peru/billing-rules.ts';
import { jaru } from '../../shared/peru/clauses.ts';
import { consumptions, reading, registerDigits } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import { daysBetween } from '../../shared/time.ts';
import { calculation } from '../calculation.ts';
import { advance, recentAverage } from './figures.ts';

export interface Rebilling {
  projectedKwh: DecimalText;
  /** Null for a seasonal supply or a short history. */
  averageKwh: DecimalText | null;
  kwh: DecimalText;
  /** What was billed above `kwh`; null if the billed consumption was not given. */
  excessKwh: DecimalText | null;
}

const ANNEX = jaru('Anexo 1');

export const rebilling = calculation({
  title: ['Refacturación por error de facturación (Anexo 1)', 'Rebilling after a billing error (Annex 1)'],
  input: z.strictObject({
    before: reading.describe('The last correct reading before the disputed month'),
    after: reading.describe('A correct reading after it'),
    previousKwh: consumptions.default([]),
    seasonal: z.boolean().default(false),
    billedKwh: quantity.optional(),
    factor: positive.default('1'),
    digits: registerDigits,
  }),
  example: {
    before: { on: '2026-01-10', reading: '5000' },
    after: { on: '2026-03-11', reading: '5300' },
    previousKwh: ['160', '155', '170', '165', '150', '160'],
    billedKwh: '290',
  },
  run({ before, after, previousKwh, seasonal, billedKwh, factor, digits }, sheet): Rebilling {
    const days = daysBetween(before.on, after.on);
    if (days <= 0) refuse('after.on', 'must be later than before.on');
    const used = advance(before.reading, after.reading, digits).times(factor);
    if (used.lt(0))
      refuse('after.reading', 'is below before.reading: give two correct readings, and digits if the register wrapped');

    const monthDays = sheet.rule(billingRules.monthDays, after.on);
    const projected = sheet.step(
      'projectedKwh',
      'used ÷ days × monthDays',
      { used, days, monthDays },
      used.times(monthDays).div(days),
      ANNEX,
    );
    const comparable = !seasonal && previousKwh.length >= sheet.rule(billingRules.averageMonths, after.on);
    const average = comparable ? recentAverage(previousKwh, after.on, sheet) : null;
    const kwh = average
      ? sheet.step('kwh', 'the lesser of the two', { projected, average }, Decimal.min(projected, average), ANNEX)
      : sheet.step('kwh', 'the projection alone', { seasonal, months: previousKwh.length }, projected, ANNEX);
    const excess =
      billedKwh === undefined
        ? null
        : sheet.step(
            'excessKwh',
            'billedKwh − kwh, at least 0',
            { billedKwh, kwh },
            Decimal.max(0, decimal(billedKwh).minus(kwh)),
            ANNEX,
          );
    return {
      projectedKwh: projected.toString(),
      averageKwh: average?.toString() ?? null,
      kwh: kwh.toString(),
      excessKwh: excess?.toString() ?? null,
    };
  },
});
