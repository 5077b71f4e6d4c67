import { z } from 'zod';
import { accountRules, ARREARS } from '../../shared/buenos-aires/account/rules.ts';
import { Decimal, decimal, sum } from '../../shared/decimal.ts';
import { date, positive } from '../../shared/fields.ts';
import { addDays, type LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { Calendar } from '../calendar.ts';
import { interestPeriods } from '../interest-periods.ts';

function lastDayToPay(printed: LocalDate, sheet: Worksheet): LocalDate {
  const day = new Calendar('AR', sheet.rules).rollForward(printed);
  return sheet.step('dueOn', 'the printed date, or else the next business day', { printed }, day, ARREARS);
}

export const arrearsDates = calculation({
  title: ['Vencimiento y primer día de suspensión', 'Due date and first day for a suspension'],
  input: z.strictObject({ dueOn: date.describe('As printed') }),
  example: { dueOn: '2026-05-25' },
  run(input, sheet) {
    const dueOn = lastDayToPay(input.dueOn, sheet);
    const days = sheet.rule(accountRules.arrearsDays, dueOn);
    const first = addDays(dueOn, days + 1);
    return { dueOn, suspendFrom: sheet.step('suspendFrom', 'dueOn + days + 1', { dueOn, days }, first, ARREARS) };
  },
});

export const punitiveInterest = calculation({
  title: ['Intereses punitivos de una factura', 'Punitive interest on a bill'],
  input: z.strictObject({
    dueOn: date.describe('As printed'),
    payments: z.array(z.strictObject({ amount: positive, paidOn: date })).max(1000),
  }),
  example: { dueOn: '2026-05-25', payments: [{ amount: '45000.00', paidOn: '2026-05-26' }] },
  run({ dueOn, payments }, sheet) {
    const lastDay = lastDayToPay(dueOn, sheet);
    const changes = sheet.rules.changes(accountRules.interestRate);
    const parts = payments
      .filter(({ paidOn }) => paidOn > lastDay)
      .flatMap(({ amount, paidOn }) =>
        interestPeriods(changes, dueOn, paidOn).map(({ from, days }) => {
          const rate = sheet.rule(accountRules.interestRate, from);
          const product = decimal(amount).times(rate).times(days);
          return sheet.step('part', 'amount × rate × days', { amount, rate, from, days }, product, ARREARS);
        }),
      );
    const daysInYear = sheet.rule(accountRules.daysInYear, dueOn);
    const interest = sum(parts).div(daysInYear).toFixed(2, Decimal.ROUND_HALF_UP);
    return { interest: sheet.step('interest', 'Σ part ÷ daysInYear, to the cent', { daysInYear }, interest, ARREARS) };
  },
});
