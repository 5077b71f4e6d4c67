import { z } from 'zod';
import { DEMAND_BANDS } from '../../shared/buenos-aires/categories.ts';
import { byDemandBand, schedules } from '../../shared/buenos-aires/schemas.ts';
import { billRules } from '../../shared/buenos-aires/tariff-rules.ts';
import { decimal, sum } from '../../shared/decimal.ts';
import { date, oldDate } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { addMonths } from '../../shared/time.ts';
import { calculation } from '../calculation.ts';
import { demandPrices, monthsOf, payable, SAMPLE_CAPACITY_SCHEDULE, schedulesDuring } from './pricing.ts';

const { clause } = billRules.freeReconnectionMonths;

export const reconnectionCapacity = calculation({
  title: ['Máximo a pagar por reconectar antes del año', 'The most that reconnecting within a year may cost'],
  input: z.strictObject({
    contractedKw: byDemandBand,
    disconnectedOn: oldDate,
    reconnectOn: date,
    schedules: schedules.optional(),
  }),
  example: {
    contractedKw: { peak: '60', offPeak: '80' },
    disconnectedOn: '2026-02-01',
    reconnectOn: '2026-06-16',
    schedules: [SAMPLE_CAPACITY_SCHEDULE],
  },
  run({ contractedKw, disconnectedOn, reconnectOn, schedules }, sheet) {
    if (reconnectOn < disconnectedOn) refuse('reconnectOn', 'must not be before disconnectedOn');
    const wait = sheet.rule(billRules.freeReconnectionMonths, disconnectedOn);
    const freeFrom = sheet.step(
      'freeFrom',
      'disconnectedOn + months',
      { disconnectedOn, months: wait },
      addMonths(disconnectedOn, wait),
      clause,
    );
    const withinYear = reconnectOn < freeFrom;

    const amounts = (withinYear ? monthsOf({ from: disconnectedOn, to: reconnectOn }) : []).flatMap((month) =>
      schedulesDuring(schedules ?? refuse('schedules', `is required before ${freeFrom}`), month).map(
        ({ schedule, days }) => {
          const prices = demandPrices(schedule);
          const monthly = sum(DEMAND_BANDS.map((band) => decimal(contractedKw[band]).times(prices[band])));
          const inputs = { monthFrom: month.from, contractedKw, prices, days, monthDays: month.length };
          return sheet.step(
            'capacity',
            'Σ contractedKw × prices × days / monthDays',
            inputs,
            monthly.times(days).div(month.length),
            clause,
          );
        },
      ),
    );
    const total = sheet.step(
      'total',
      'Σ amounts, rounded to the centavo',
      { amounts },
      payable(sum(amounts)).toFixed(2),
      clause,
    );
    return { withinYear, freeFrom, total };
  },
});
