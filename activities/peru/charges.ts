import { z } from 'zod';
import { Decimal, decimal, sum, ZERO, type DecimalText } from '../../shared/decimal.ts';
import { date, identifier, positive, quantity } from '../../shared/fields.ts';
import { billingRules } from '../../shared/peru/billing-rules.ts';
import { billingTables } from '../../shared/peru/billing-tables.ts';
import { jaru } from '../../shared/peru/clauses.ts';
import { refuse } from '../../shared/refusal.ts';
import { byText } from '../../shared/text.ts';
import { addDays, daysBetween, earliest, latest } from '../../shared/time.ts';
import { calculation } from '../calculation.ts';
import { rulesOn } from './figures.ts';

const CLAUSE = jaru('I.2.1.2.2');
const KWH_PER_MWH = 1000;

export const weightedTariff = calculation({
  title: ['Tarifa ponderada por días', 'Tariff weighted by days'],
  input: z.strictObject({
    from: date.describe('The day of the earlier reading, which is not counted'),
    to: date.describe('The day of the later reading'),
    tariffs: z
      .array(z.strictObject({ from: date, tariff: quantity }))
      .min(1)
      .max(600),
    kwh: quantity.optional(),
  }),
  example: {
    from: '2026-03-10',
    to: '2026-04-09',
    tariffs: [
      { from: '2026-03-01', tariff: '0.60' },
      { from: '2026-03-31', tariff: '0.66' },
    ],
    kwh: '200',
  },
  run({ from, to, tariffs, kwh }, sheet): { days: number; tariff: DecimalText; amount: DecimalText | null } {
    if (to <= from) refuse('to', 'must be later than from');
    tariffs.forEach((row, index) => {
      if (tariffs.findIndex((other) => other.from === row.from) < index)
        refuse(`tariffs[${index}].from`, `repeats ${row.from}`);
    });
    const first = addDays(from, 1);
    const end = addDays(to, 1);
    if (tariffs.every((row) => row.from > first)) refuse('tariffs', `has none in force on ${first}`);

    const ordered = [...tariffs].sort((a, b) => byText(a.from, b.from));
    const parts = ordered.flatMap(({ from: since, tariff }, index) => {
      const days = daysBetween(latest(since, first), earliest(ordered[index + 1]?.from ?? end, end));
      return days > 0
        ? [sheet.step('part', 'tariff × days', { since, tariff, days }, decimal(tariff).times(days), CLAUSE)]
        : [];
    });
    const days = daysBetween(from, to);
    const tariff = sheet.step(
      'tariff',
      'sum of the parts ÷ days',
      { parts, days },
      sum(parts).div(days).toString(),
      CLAUSE,
    );
    const amount =
      kwh === undefined
        ? null
        : sheet.step(
            'amount',
            'kwh × tariff, to the céntimo',
            { kwh, tariff },
            sum(parts).times(kwh).div(days).toFixed(2),
            CLAUSE,
          );
    return { days, tariff, amount };
  },
});

export const ruralLevy = calculation({
  title: ['Aporte para electrificación rural', 'Rural electrification levy'],
  input: z
    .strictObject({
      kwh: quantity,
      uit: positive.optional().describe('The tax unit in soles, instead of the dated rule value'),
      interconnected: z.boolean().default(true).describe('Served by the national interconnected system'),
      on: date.optional().describe("The bill's date; required unless uit is given"),
    })
    .refine(({ uit, on, interconnected }) => !interconnected || uit !== undefined || on !== undefined, {
      path: ['on'],
      message: 'is required unless uit is given',
    }),
  example: { kwh: '250', uit: '5000' },
  run(facts, sheet): { amount: DecimalText } {
    const { kwh, interconnected } = facts;
    const { clause } = billingRules.ruralLevy;
    if (!interconnected)
      return { amount: sheet.step('amount', 'isolated systems pay none', { interconnected }, ZERO.toFixed(2), clause) };
    const on = rulesOn.parse(facts.on);
    const uit = facts.uit ?? sheet.rule(billingRules.taxUnit, on);
    const share = sheet.rule(billingRules.ruralLevy, on);
    const amount = decimal(kwh).div(KWH_PER_MWH).times(share).times(uit).toFixed(2);
    return { amount: sheet.step('amount', 'MWh × share × uit, to the céntimo', { kwh, share, uit }, amount, clause) };
  },
});

export interface CheckedCharge {
  kind: string;
  verdict: 'allowed' | 'not-of-the-service' | 'not-for-this-supply' | 'above-price';
  undue: DecimalText;
}

export const billCharges = calculation({
  title: ['Cargos que no corresponden en un recibo', 'Charges that may not be on a bill'],
  input: z.strictObject({
    tariffOption: identifier.toUpperCase(),
    interconnected: z.boolean().default(true),
    charges: z
      .array(
        z.strictObject({
          kind: identifier,
          amount: quantity,
          dueAmount: quantity.optional().describe('At the regulated, legal or agreed price'),
        }),
      )
      .min(1)
      .max(200),
    on: rulesOn,
  }),
  example: {
    tariffOption: 'BT5B',
    charges: [
      { kind: 'energy', amount: '130.24' },
      { kind: 'meter-insurance', amount: '2.50' },
    ],
  },
  run({ tariffOption, interconnected, charges, on }, sheet): { charges: CheckedCharge[]; undue: DecimalText } {
    const allowed = new Map(Object.entries(sheet.rule(billingTables.charges, on)));
    const checked = charges.map(({ kind, amount, dueAmount = amount }): CheckedCharge => {
      const judge = (verdict: CheckedCharge['verdict'], undue: Decimal): CheckedCharge => ({
        kind,
        verdict,
        undue: sheet.step(
          'charge',
          'the part that may not be billed',
          { kind, amount, dueAmount, verdict },
          undue.toFixed(2),
          CLAUSE,
        ),
      });
      const options = allowed.get(kind);
      if (!options) return judge('not-of-the-service', decimal(amount));
      const otherOption = options.length > 0 && !options.includes(tariffOption);
      if (otherOption || (kind === 'rural-levy' && !interconnected))
        return judge('not-for-this-supply', decimal(amount));
      const over = Decimal.max(0, decimal(amount).minus(dueAmount));
      return judge(over.isZero() ? 'allowed' : 'above-price', over);
    });
    const parts = checked.map(({ undue }) => undue);
    return {
      charges: checked,
      undue: sheet.step('undue', 'sum of the parts', { parts }, sum(parts).toFixed(2), CLAUSE),
    };
  },
});
