import { z } from 'zod';
import { schedules } from '../../shared/buenos-aires/schemas.ts';
import { billRules, classRules } from '../../shared/buenos-aires/tariff-rules.ts';
import { Decimal, decimal, mean, sum, type DecimalText } from '../../shared/decimal.ts';
import { date, quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { daysBetween, latest, type LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { billMonths } from './bill-input.ts';
import { rateBill, SilentWorksheet } from './bill.ts';
import { daysOf, NEWEST, payable, percentOf, scheduleOn } from './pricing.ts';

const reviewed = z.enum(['T1R', 'T1RE', 'T1GBC', 'T1GAC', 'T1GE']);

/** The energy of each bill of the last calendar year. */
export const yearsKwh = z.array(quantity).min(1).max(24);

export interface SeasonalTest {
  seasonal: boolean;
  category: z.output<typeof reviewed>;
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
  input: z.strictObject({ category: reviewed, kwh: yearsKwh, months: billMonths.optional(), on: date.optional() }),
  example: { category: 'T1R', kwh: ['900', '200', '150', '150', '200', '500'] },
  run: ({ category, kwh, months, on = NEWEST }, sheet) =>
    testSeasonal(category.startsWith('T1R'), kwh, months, on, sheet),
});

export const backBilling = calculation({
  title: ['Diferencias por un re-encasillamiento anulado', 'Back-billing of an annulled reclassification'],
  input: z.strictObject({
    /** The category that was granted and billed. */
    category: z.enum(['T1R', 'T1GBC', 'T1GAC']),
    reclassifiedOn: date,
    periods: z.array(z.strictObject({ from: date, to: date, months: billMonths.optional(), kwh: quantity })).max(120),
    schedules,
    seasonalSchedules: schedules,
  }),
  example: {
    category: 'T1R',
    reclassifiedOn: '2026-03-01',
    periods: [{ from: '2026-03-01', to: '2026-05-01', kwh: '300' }],
    schedules: [{ validFrom: '2026-01-01', fixed: '3000', rate: '100' }],
    seasonalSchedules: [{ validFrom: '2026-01-01', fixed: '7000', rate: '110' }],
  },
  run({ category, reclassifiedOn, periods, schedules, seasonalSchedules }, sheet) {
    const residential = category === 'T1R';
    const seasonalCategory = residential ? ('T1RE' as const) : ('T1GE' as const);
    const { clause } = residential ? classRules.residentialSeasonalPercent : classRules.generalSeasonalPercent;
    const silent = new SilentWorksheet(sheet.rules);

    const differences = periods.flatMap((period, index) => {
      const { from, to } = period;
      if (to <= from) refuse(`periods[${index}].to`, 'must be after from');
      const clash = periods.findIndex((other) => other.from < to && from < other.to);
      if (clash < index) refuse(`periods[${index}]`, `overlaps periods[${clash}]`);
      if (to <= reclassifiedOn) return [];

      scheduleOn(seasonalSchedules, from, 'seasonalSchedules');
      const billed = rateBill({ ...period, category, schedules }, silent).total;
      const due = rateBill({ ...period, category: seasonalCategory, schedules: seasonalSchedules }, silent).total;
      const days = daysBetween(latest(from, reclassifiedOn), to);
      const periodDays = daysOf(period);
      const difference = decimal(due).minus(billed).times(days).div(periodDays).toString();
      sheet.step(
        'difference',
        '(due − billed) × days / periodDays',
        { ...period, due, billed, days, periodDays },
        difference,
        clause,
      );
      return [{ from, to, billed, due, difference }];
    });

    const net = sum(differences.map(({ difference }) => difference));
    const total = sheet.step(
      'total',
      'max(0, net), rounded to the centavo',
      { net },
      payable(Decimal.max(0, net)).toFixed(2),
      clause,
    );
    return { category: seasonalCategory, periods: differences, total };
  },
});
