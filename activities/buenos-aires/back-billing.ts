import { z } from 'zod';
import { billMonths } from '../../shared/buenos-aires/billed-supply.ts';
import { REGULAR_CATEGORIES, seasonalOf } from '../../shared/buenos-aires/categories.ts';
import { schedules } from '../../shared/buenos-aires/schemas.ts';
import { classRules } from '../../shared/buenos-aires/tariff-rules.ts';
import { Decimal, decimal, sum } from '../../shared/decimal.ts';
import { date, quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { daysBetween, latest } from '../../shared/time.ts';
import { calculation } from '../calculation.ts';
import { rateBill, SilentWorksheet } from './bill.ts';
import { daysOf, payable, scheduleOn } from './pricing.ts';

export const backBilling = calculation({
  title: ['Diferencias por un re-encasillamiento anulado', 'Back-billing of an annulled reclassification'],
  input: z.strictObject({
    /** The category that was granted and billed. */
    category: z.enum(REGULAR_CATEGORIES),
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
    const seasonalCategory = seasonalOf(category);
    const { clause } = category === 'T1R' ? classRules.residentialSeasonalPercent : classRules.generalSeasonalPercent;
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
