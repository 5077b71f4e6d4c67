import { z } from 'zod';
import { calculationRules } from '../../shared/colombia-areas/calculation-rules.ts';
import { creg058 } from '../../shared/colombia-areas/clauses.ts';
import { Decimal, decimal, figure, ZERO, type DecimalText } from '../../shared/decimal.ts';
import { date, fraction, signedDecimal } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { daysBetween } from '../../shared/time.ts';
import { calculation } from '../calculation.ts';

export interface Overpayment {
  overpaid: DecimalText;
  days: number;
  interest: DecimalText;
  /** Whole pesos, for a later ΔI. */
  owed: DecimalText;
  notifySuperintendencia: boolean;
}

const CLAUSE = creg058('art. 3');

export const overpayment = calculation({
  title: ['Mayor ingreso por información tardía o errada', 'Overpayment from late or wrong data'],
  input: z.strictObject({
    settledRevenue: signedDecimal.describe('As settled with the late or wrong data'),
    correctRevenue: signedDecimal,
    settledOn: date,
    on: date.describe('Interest runs to this date'),
    annualRate: fraction.optional().describe('Effective yearly; the rule co.area.interest-rate if left out'),
  }),
  example: {
    settledRevenue: '5000000',
    correctRevenue: '4000000',
    settledOn: '2025-03-07',
    on: '2026-03-07',
    annualRate: '0.21',
  },
  run({ settledRevenue, correctRevenue, settledOn, on, annualRate }, sheet): Overpayment {
    if (on < settledOn) refuse('on', 'must not be before settledOn');
    const days = daysBetween(settledOn, on);
    const overpaid = sheet.step(
      'overpaid',
      'settled − correct; a lower revenue is not made up',
      { settledRevenue, correctRevenue },
      Decimal.max(0, decimal(settledRevenue).minus(correctRevenue)),
      CLAUSE,
    );
    let interest = ZERO;
    if (overpaid.gt(0) && days > 0) {
      const rate = annualRate ?? sheet.rule(calculationRules.interestRate, on);
      const year = sheet.rule(calculationRules.daysInYear, on);
      const growth = decimal(rate).plus(1).pow(decimal(days).div(year));
      interest = sheet.step(
        'interest',
        'overpaid × ((1 + rate)^(days / year) − 1)',
        { overpaid, rate, days, year },
        overpaid.times(growth.minus(1)),
        CLAUSE,
      );
    }
    const owed = sheet.step(
      'owed',
      'overpaid + interest, in whole pesos',
      { overpaid, interest },
      overpaid.plus(interest).round(),
      CLAUSE,
    );
    return {
      overpaid: figure(overpaid),
      days,
      interest: figure(interest),
      owed: figure(owed),
      notifySuperintendencia: owed.gt(0),
    };
  },
});
