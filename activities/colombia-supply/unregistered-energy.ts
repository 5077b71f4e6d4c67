import { z } from 'zod';
import { billedPeriod } from '../../shared/colombia-supply/consumption-fields.ts';
import { consumptionRules as rules } from '../../shared/colombia-supply/consumption-rules.ts';
import { contract } from '../../shared/colombia-supply/rules.ts';
import { Decimal, decimal, sum } from '../../shared/decimal.ts';
import { date, positive, quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { byText } from '../../shared/text.ts';
import { addMonths, daysBetween, earliest, latest, type LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { estimates, evidence, METHODS } from './methods.ts';

/** What the bills hold of the days charged. A gap would charge its energy twice, so there may be none. */
function billedWithin(
  bills: z.output<typeof billedPeriod>[],
  from: LocalDate,
  to: LocalDate,
  sheet: Worksheet,
): Decimal {
  const within = bills
    .filter((bill) => latest(bill.from, from) < earliest(bill.to, to))
    .sort((a, b) => byText(a.from, b.from));
  let reached = from;
  const parts = within.map((bill) => {
    const start = latest(bill.from, from);
    if (start !== reached)
      refuse('bills', start > reached ? `leave out the days from ${reached}` : `overlap from ${start}`);
    reached = earliest(bill.to, to);
    return decimal(bill.kwh).times(daysBetween(start, reached)).div(daysBetween(bill.from, bill.to));
  });
  if (reached < to) refuse('bills', `leave out the days from ${reached}`);
  return sheet.step(
    'billedKwh',
    'Σ kWh × days charged ÷ days of the bill',
    { bills: within },
    sum(parts),
    contract('19.4.2 par. 1'),
  );
}

export const unregisteredEnergy = calculation({
  title: ['Energía consumida y no registrada', 'Unregistered energy'],
  input: evidence.extend({
    since: date,
    detectedOn: date,
    billedKwh: quantity.optional().describe('What was billed for the days that may be charged. Or give `bills`'),
    bills: z.array(billedPeriod).max(120).optional(),
    tariff: positive.describe('Pesos per kWh on the day of detection'),
    intentProved: z.boolean().default(false),
  }),
  example: {
    customerClass: 'residential',
    since: '2026-02-01',
    detectedOn: '2026-04-02',
    billedKwh: '200',
    tariff: '800',
    inventoryKw: '3',
  },
  run({ since, detectedOn, billedKwh, bills, tariff, intentProved, ...found }, sheet) {
    const clause = contract('21.2.4');
    if (since > detectedOn) refuse('since', 'must not be after detectedOn');
    if (bills && billedKwh !== undefined) refuse('bills', 'must not be given with billedKwh');
    const from = intentProved
      ? since
      : latest(since, addMonths(detectedOn, -sheet.rule(rules.backBillingMonths, detectedOn)));
    const days = sheet.step(
      'days',
      'detection − first day that may be charged',
      { since, from, detectedOn, intentProved },
      daysBetween(from, detectedOn),
      clause,
    );
    const billed = bills
      ? billedWithin(bills, from, detectedOn, sheet)
      : decimal(billedKwh ?? refuse('billedKwh', 'is required, or bills'));
    const { kwh, methods, method } = estimates({ ...found, days, billedKwh: billed, on: detectedOn }, METHODS, sheet);
    sheet.step('calculatedKwh', 'greatest of the methods', methods, kwh, clause);
    const energy = sheet.step(
      'energyKwh',
      'max(0, calculated − billed)',
      { kwh, billed },
      Decimal.max(0, kwh.minus(billed)),
      clause,
    );
    const amount = sheet.step(
      'amount',
      'energy × tariff, to the peso',
      { energy, tariff },
      energy.times(tariff).toFixed(0),
      contract('19.4.2 par. 1'),
    );
    return {
      from,
      days,
      limited: from > since,
      methods,
      method,
      calculatedKwh: String(kwh),
      billedKwh: String(billed),
      energyKwh: String(energy),
      amount,
    };
  },
});
