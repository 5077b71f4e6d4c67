import { z } from 'zod';
import { contract } from '../../shared/colombia-supply/rules.ts';
import { guaranteeRules } from '../../shared/colombia-supply/service/lease/tables.ts';
import { mean } from '../../shared/decimal.ts';
import { positive, quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation } from '../calculation.ts';
import { rulesDate } from './lookup.ts';

export const leaseGuarantee = calculation({
  title: ['Garantía de un contrato de arrendamiento', 'Guarantee for a lease'],
  input: z.strictObject({
    stratumKwh: z
      .array(quantity)
      .min(1)
      .describe("The stratum's average in each of the last periods, or their mean alone"),
    tariff: positive,
    fixedCharge: quantity.default('0').describe('For one period'),
    on: rulesDate,
  }),
  example: { stratumKwh: ['150', '160', '170'], tariff: '800' },
  run({ stratumKwh, tariff, fixedCharge, on }, sheet) {
    const clause = contract('24.1.2');
    const averaged = sheet.rule(guaranteeRules.averagedPeriods, on);
    if (stratumKwh.length > 1 && stratumKwh.length < averaged)
      refuse('stratumKwh', `must hold the last ${averaged} periods, or their mean alone`);
    const increase = sheet.rule(guaranteeRules.increase, on);
    const periods = sheet.rule(guaranteeRules.periods, on);
    const last = stratumKwh.slice(-averaged);
    const average = mean(last);
    const kwh = sheet.step(
      'kwh',
      'mean × (1 + increase)',
      { last, increase },
      average.plus(average.times(increase)),
      clause,
    );
    const amount = kwh.times(tariff).plus(fixedCharge).times(periods).toFixed(0);
    sheet.step(
      'amount',
      '(kwh × tariff + fixed charge) × periods, to the peso',
      { kwh, tariff, fixedCharge, periods },
      amount,
      clause,
    );
    return { averageKwh: String(average), kwh: String(kwh), amount };
  },
});
