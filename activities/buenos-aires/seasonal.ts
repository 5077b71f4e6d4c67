import { z } from 'zod';
import { billMonths } from '../../shared/buenos-aires/billed-supply.ts';
import { REVIEWED_CATEGORIES, type ReviewedCategory } from '../../shared/buenos-aires/categories.ts';
import { billRules, classRules } from '../../shared/buenos-aires/tariff-rules.ts';
import { Decimal, mean, sum, type DecimalText } from '../../shared/decimal.ts';
import { date, quantity } from '../../shared/fields.ts';
import type { LocalDate } from '../../shared/time.ts';
import { calculation, NEWEST, type Worksheet } from '../calculation.ts';
import { percentOf } from './pricing.ts';

/** The energy of each bill of the last calendar year. */
export const yearsKwh = z.array(quantity).min(1).max(24);

export interface SeasonalTest {
  seasonal: boolean;
  category: ReviewedCategory;
  maxKwh: DecimalText;
  meanKwh: DecimalText;
  thresholdKwh: DecimalText;
}

export function generalCategory(monthlyKwh: Decimal, on: LocalDate, sheet: Worksheet): 'T1GBC' | 'T1GAC' {
  const limit = sheet.rule(classRules.lowUseUpToKwh, on);
  return sheet.step(
    'subgroup',
    'T1GBC if monthlyKwh ≤ limit',
    { monthlyKwh, limit },
    monthlyKwh.lte(limit) ? 'T1GBC' : 'T1GAC',
    classRules.lowUseUpToKwh.clause,
  );
}

export function testSeasonal(
  residential: boolean,
  kwh: DecimalText[],
  months: number | undefined,
  on: LocalDate,
  sheet: Worksheet,
): SeasonalTest {
  const rule = residential ? classRules.residentialSeasonalPercent : classRules.generalSeasonalPercent;
  const percent = sheet.rule(rule, on);
  const total = sum(kwh);
  const maxKwh = Decimal.max(...kwh);
  const meanKwh = sheet.step('meanKwh', 'Σ kwh / bills', { kwh }, mean(kwh), rule.clause);
  // Divided last, so that a maximum exactly on the threshold is not lost to a mean that never ends.
  const thresholdKwh = total.plus(percentOf(total, percent)).div(kwh.length);
  sheet.step('thresholdKwh', 'meanKwh × (1 + percent / 100)', { meanKwh, percent }, thresholdKwh, rule.clause);
  const seasonal = sheet.step(
    'seasonal',
    'maxKwh ≥ thresholdKwh, with some use',
    { maxKwh, thresholdKwh },
    !total.isZero() && maxKwh.gte(thresholdKwh),
    rule.clause,
  );

  const figures = {
    seasonal,
    maxKwh: maxKwh.toString(),
    meanKwh: meanKwh.toString(),
    thresholdKwh: thresholdKwh.toString(),
  };
  if (residential) return { ...figures, category: seasonal ? 'T1RE' : 'T1R' };
  if (seasonal) return { ...figures, category: 'T1GE' };
  const monthlyKwh = total.div(kwh.length * (months ?? sheet.rule(billRules.smallMonths, on)));
  return { ...figures, category: generalCategory(monthlyKwh, on, sheet) };
}

export const seasonal = calculation({
  title: ['Prueba de estacionalidad de un año', "A year's seasonal test"],
  input: z.strictObject({
    category: z.enum(REVIEWED_CATEGORIES),
    kwh: yearsKwh,
    months: billMonths.optional(),
    on: date.optional(),
  }),
  example: { category: 'T1R', kwh: ['900', '200', '150', '150', '200', '500'] },
  run: ({ category, kwh, months, on = NEWEST }, sheet) =>
    testSeasonal(category.startsWith('T1R'), kwh, months, on, sheet),
});
