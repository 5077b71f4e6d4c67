import { z } from 'zod';
import { claimRules } from '../../shared/colombia-supply/claim-rules.ts';
import { contract } from '../../shared/colombia-supply/rules.ts';
import type { DecimalText } from '../../shared/decimal.ts';
import { date, quantity } from '../../shared/fields.ts';
import { calculation } from '../calculation.ts';
import { simpleInterest } from './late-interest.ts';

export const upheldInterest = calculation({
  title: ['Intereses corrientes sobre lo que queda en firme', 'Current interest on what is upheld'],
  input: z.strictObject({
    amount: quantity.describe('What was upheld and is unpaid'),
    dueOn: date.describe("The disputed bill's effective due date"),
    decidedOn: date.describe("The day of the Superintendencia's decision"),
    yearlyRate: quantity.optional().describe('Instead of the dated rule value, as a fraction: 0.18'),
  }),
  example: { amount: '100000', dueOn: '2026-03-17', decidedOn: '2026-05-29', yearlyRate: '0.18' },
  run({ amount, dueOn, decidedOn, yearlyRate }, sheet): { interest: DecimalText } {
    const payments = [{ amount, paidOn: decidedOn }];
    return simpleInterest(sheet, claimRules.currentRate, contract('27.1.11'), { dueOn, payments, yearlyRate });
  },
});
