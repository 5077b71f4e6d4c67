import { z } from 'zod';
import { decimal, sum, ZERO, type DecimalText } from '../../shared/decimal.ts';
import { date } from '../../shared/fields.ts';
import { billingRules } from '../../shared/peru/billing-rules.ts';
import { rr } from '../../shared/peru/clauses.ts';
import { overbilled, rateFields } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import { addMonths, type Month } from '../../shared/time.ts';
import { calculation } from '../calculation.ts';
import { interestAt } from './late-interest.ts';

export interface Refund {
  /** The paid months within the limit, unrounded. */
  months: { month: Month; principal: DecimalText; interest: DecimalText; surcharge: DecimalText }[];
  tooOld: Month[];
  principal: DecimalText;
  interest: DecimalText;
  surcharge: DecimalText;
  total: DecimalText;
  /** What comes off bills that were never paid. It is no part of the total. */
  correction: DecimalText;
}

const CLAUSE = rr('8.1.1, 8.2.1');

export const refund = calculation({
  title: ['Reintegro de lo cobrado en exceso', 'Refund of what was overbilled'],
  input: z.strictObject({
    months: z.array(overbilled).min(1).max(600),
    on: date.describe('The last day of interest'),
    detectedOn: date.optional().describe('The claim or detection, from which the limit counts back; by default, on'),
    ...rateFields,
  }),
  example: {
    months: [{ month: '2026-01', kwh: '200', tariff: '0.6512', paidOn: '2026-02-10' }],
    on: '2026-04-20',
    tamn: '15.9',
    tipmn: '2.0',
  },
  run(input, sheet): Refund {
    const { on, detectedOn = on } = input;
    if (detectedOn > on) refuse('detectedOn', 'must not be after on');
    const rows = input.months.map(({ month, kwh, tariff, amount, paidOn }, index) => {
      const field = `months[${index}]`;
      if (input.months.findIndex((row) => row.month === month) < index) refuse(`${field}.month`, `repeats ${month}`);
      if (paidOn && paidOn > on) refuse(`${field}.paidOn`, `must not be after ${on}`);
      if ((kwh === undefined) === (amount === undefined)) refuse(field, 'must have either kwh or amount');
      if (amount !== undefined) return { month, paidOn, excess: decimal(amount) };
      const excess = decimal(tariff ?? refuse(`${field}.tariff`, 'is required with kwh')).times(kwh ?? 0);
      return { month, paidOn, excess: sheet.step(`excess ${month}`, 'kwh × tariff', { kwh, tariff }, excess, CLAUSE) };
    });

    const limit = sheet.rule(billingRules.refundMonths, detectedOn);
    const since = sheet.step(
      'since',
      'detectedOn − limit, in months',
      { detectedOn, limit },
      addMonths(detectedOn, -limit),
      CLAUSE,
    );
    // Rates are asked for only if some month earns interest.
    let accrue: ReturnType<typeof interestAt> | undefined;
    const months = rows.flatMap(({ month, paidOn, excess }) => {
      if (!paidOn || paidOn < since) return [];
      const { interest, surcharge } =
        paidOn < on ? (accrue ??= interestAt(input, sheet))(excess, paidOn, on) : { interest: ZERO, surcharge: ZERO };
      return [{ month, principal: excess.toString(), interest: interest.toString(), surcharge: surcharge.toString() }];
    });

    const payable = (name: string, parts: DecimalText[]): DecimalText =>
      sheet.step(name, 'sum of the parts, to the céntimo', { parts }, sum(parts).toFixed(2), CLAUSE);
    const column = (name: 'principal' | 'interest' | 'surcharge'): DecimalText =>
      payable(
        name,
        months.map((row) => row[name]),
      );
    const owed = { principal: column('principal'), interest: column('interest'), surcharge: column('surcharge') };
    return {
      months,
      tooOld: rows.filter(({ paidOn }) => paidOn && paidOn < since).map((row) => row.month),
      ...owed,
      total: payable('total', Object.values(owed)),
      correction: payable(
        'correction',
        rows.filter(({ paidOn }) => !paidOn).map(({ excess }) => excess.toString()),
      ),
    };
  },
});
