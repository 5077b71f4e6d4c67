import { z } from 'zod';
import { consumptionRules as rules } from '../../shared/colombia-supply/consumption-rules.ts';
import { contract } from '../../shared/colombia-supply/rules.ts';
import { Decimal, decimal, sum } from '../../shared/decimal.ts';
import { positive, quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation } from '../calculation.ts';
import { rulesDate } from './lookup.ts';

export const consumption = calculation({
  title: ['Consumo por diferencia de lecturas', 'Consumption from readings'],
  input: z.strictObject({
    previousReading: quantity,
    reading: quantity,
    factor: positive.default('1'),
    digits: z
      .int()
      .min(3)
      .max(12)
      .optional()
      .describe("The register's whole digits, if it may have passed through zero"),
    customers: z.int().min(1).default(1).describe('How many share a collective meter'),
  }),
  example: { previousReading: '1200', reading: '1245', factor: '40' },
  run({ previousReading, reading, factor, digits, customers }, sheet) {
    const turn = digits === undefined ? undefined : decimal(10).pow(digits);
    if (turn?.lte(Decimal.max(reading, previousReading))) refuse('digits', 'are too few for these readings');
    let advance = decimal(reading).minus(previousReading);
    if (advance.lt(0))
      advance = advance.plus(
        turn ?? refuse('reading', 'is below previousReading: give digits if the register passed through zero'),
      );
    const kwh = sheet.step(
      'kwh',
      'advance of the register × factor',
      { previousReading, reading, advance, factor },
      advance.times(factor),
      contract('19.4'),
    );
    const each = sheet.step('kwhEach', 'kWh ÷ customers', { customers }, kwh.div(customers), contract('19.4.7.2'));
    return { kwh: String(kwh), kwhEach: String(each) };
  },
});

export const prepaidEnergy = calculation({
  title: ['Consumo prepagado', 'Prepaid consumption'],
  input: z.strictObject({ amount: positive, tariff: positive }),
  example: { amount: '20000', tariff: '800' },
  run: ({ amount, tariff }, sheet) => ({
    kwh: String(
      sheet.step('kwh', 'amount ÷ tariff', { amount, tariff }, decimal(amount).div(tariff), contract('19.4.7.1')),
    ),
  }),
});

export const reactiveEnergy = calculation({
  title: ['Energía reactiva facturable', 'Billable reactive energy'],
  input: z.strictObject({
    kwh: quantity.optional(),
    kvarh: quantity.optional(),
    hours: z
      .array(z.strictObject({ kwh: quantity, kvarh: quantity }))
      .min(1)
      .max(2400)
      .optional()
      .describe("In place of the period's totals"),
    distributionCharge: quantity.optional().describe("The tariff's distribution component, in pesos per kWh"),
    on: rulesDate,
  }),
  example: { kwh: '1000', kvarh: '620', distributionCharge: '210' },
  run({ kwh, kvarh, hours, distributionCharge, on }, sheet) {
    const clause = contract('19.4.9');
    if (hours && (kwh ?? kvarh) !== undefined) refuse('hours', 'must not be given with kwh or kvarh');
    const intervals = hours ?? [
      { kwh: kwh ?? refuse('kwh', 'is required, or hours'), kvarh: kvarh ?? refuse('kvarh', 'is required, or hours') },
    ];
    const share = sheet.rule(rules.freeReactiveShare, on);
    const excess = sum(intervals.map((one) => Decimal.max(0, decimal(one.kvarh).minus(decimal(one.kwh).times(share)))));
    sheet.step(
      'billableKvarh',
      'Σ max(0, kvarh − share × kWh)',
      { kwh, kvarh, hours: hours?.length, share },
      excess,
      clause,
    );
    const amount =
      distributionCharge &&
      sheet.step(
        'amount',
        'excess × distribution charge, to the peso',
        { distributionCharge },
        excess.times(distributionCharge).toFixed(0),
        clause,
      );
    return { billableKvarh: String(excess), amount };
  },
});
