import { z } from 'zod';
import { accountRules, contract, CUSTOMER_CLASSES } from '../../shared/colombia-supply/rules.ts';
import { decimal, sum, type DecimalText } from '../../shared/decimal.ts';
import { date, quantity } from '../../shared/fields.ts';
import type { Rule } from '../../shared/rules.ts';
import type { LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { interestPeriods } from '../interest-periods.ts';

export const lateInterest = calculation({
  title: ['Intereses de mora de una factura', 'Late interest on a bill'],
  input: z.strictObject({
    customerClass: z.enum(CUSTOMER_CLASSES),
    dueOn: date.describe('The effective due date'),
    payments: z
      .array(z.strictObject({ amount: quantity, paidOn: date }))
      .max(1000)
      .describe('Each part of the bill, with the day it was paid'),
    yearlyRate: quantity.optional().describe('Instead of the dated rule value, as a fraction: 0.06'),
  }),
  example: {
    customerClass: 'residential',
    dueOn: '2026-03-17',
    payments: [{ amount: '120000', paidOn: '2026-03-27' }],
  },
  run({ customerClass, dueOn, payments, yearlyRate }, sheet): { interest: DecimalText } {
    const rateRule = customerClass === 'residential' ? accountRules.residentialRate : accountRules.nonResidentialRate;
    return simpleInterest(sheet, rateRule, contract('19.9.1'), { dueOn, payments, yearlyRate });
  },
});

interface Arrears {
  dueOn: LocalDate;
  payments: { amount: DecimalText; paidOn: LocalDate }[];
  yearlyRate?: DecimalText;
}

/** For each day after the due date up to that of payment, at that day's rate. */
export function simpleInterest(
  sheet: Worksheet,
  rateRule: Rule<DecimalText>,
  clause: string,
  { dueOn, payments, yearlyRate }: Arrears,
): { interest: DecimalText } {
  const changes = yearlyRate ? [] : sheet.rules.changes(rateRule);
  const parts = payments
    .filter(({ paidOn }) => paidOn > dueOn)
    .flatMap(({ amount, paidOn }) =>
      interestPeriods(changes, dueOn, paidOn).map(({ from, days }) => {
        const rate = yearlyRate ?? sheet.rule(rateRule, from);
        const daysInYear = sheet.rule(accountRules.daysInYear, from);
        const part = decimal(amount).times(rate).times(days).div(daysInYear);
        return sheet.step(
          'part',
          'amount × rate × days ÷ daysInYear',
          { amount, rate, from, days, daysInYear },
          part,
          clause,
        );
      }),
    );
  return {
    interest: sheet.step('interest', 'sum of the parts, to the nearest peso', { parts }, sum(parts).toFixed(0), clause),
  };
}
