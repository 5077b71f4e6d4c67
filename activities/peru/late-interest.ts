import { z } from 'zod';
import { decimal, ZERO, type Amount, type Decimal, type DecimalText } from '../../shared/decimal.ts';
import { date, quantity } from '../../shared/fields.ts';
import { recoveryCalculationRules as rules } from '../../shared/peru/recovery/rules.ts';
import { rateFields, type Rates } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import { byText } from '../../shared/text.ts';
import { addDays, daysBetween, earliest, latest, type LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';

const CLAUSE = 'LCE art. 92, RLCE art. 176';
const ALWAYS = '1900-01-01';

/** Unrounded, so that a sum of several debts is rounded once. */
export interface Accrued {
  days: number;
  interest: Decimal;
  surcharge: Decimal;
}

export function hasRates({ tamn, tipmn, rates }: Rates): boolean {
  return (tamn ?? tipmn ?? rates) !== undefined;
}

function seriesOf({ tamn, tipmn, rates }: Rates): NonNullable<Rates['rates']> {
  if (rates && (tamn ?? tipmn)) refuse('rates', 'give either a series or tamn and tipmn, not both');
  if (rates) return rates.toSorted((a, b) => byText(a.from, b.from));
  return [
    {
      from: ALWAYS,
      tamn: tamn ?? refuse('tamn', 'is required, with tipmn, unless rates are given'),
      tipmn: tipmn ?? refuse('tipmn', 'is required with tamn'),
    },
  ];
}

/** Simple interest and surcharge on any number of debts, for each day after `dueOn` up to and including `paidOn`. */
export function interestAt(
  rates: Rates,
  sheet: Worksheet,
): (amount: Amount, dueOn: LocalDate, paidOn: LocalDate) => Accrued {
  const series = seriesOf(rates);
  // A fractional power is slow, and the months of one case share their rates.
  const known = new Map<string, Decimal>();
  const dailyRate = ({ tamn, tipmn }: (typeof series)[number], on: LocalDate): Decimal => {
    const yearDays = sheet.rule(rules.yearDays, on);
    const key = `${tamn} ${tipmn} ${yearDays}`;
    const rate =
      known.get(key) ??
      sheet.step(
        'dailyRate',
        '(1 + (tamn + tipmn) / 2 / 100) ^ (1 / yearDays) − 1',
        { on, tamn, tipmn, yearDays },
        decimal(tamn).plus(tipmn).div(2).div(100).plus(1).pow(decimal(1).div(yearDays)).minus(1),
        CLAUSE,
      );
    known.set(key, rate);
    return rate;
  };

  return (amount, dueOn, paidOn) => {
    const days = Math.max(0, daysBetween(dueOn, paidOn));
    if (days === 0) return { days, interest: ZERO, surcharge: ZERO };
    const first = addDays(dueOn, 1);
    const surchargeFrom = addDays(dueOn, sheet.rule(rules.surchargeFromDay, dueOn));
    const share = sheet.rule(rules.surchargeShare, dueOn);

    let factor = ZERO;
    let lateFactor = ZERO;
    let uncovered = first;
    series.forEach((row, index) => {
      const next = series[index + 1];
      const from = latest(row.from, first);
      const to = earliest(paidOn, row.to ?? paidOn, next ? addDays(next.from, -1) : paidOn);
      if (from > to || from > uncovered) return;
      uncovered = addDays(to, 1);
      const rate = dailyRate(row, from);
      factor = factor.plus(rate.times(daysBetween(from, to) + 1));
      lateFactor = lateFactor.plus(rate.times(Math.max(0, daysBetween(latest(from, surchargeFrom), to) + 1)));
    });
    if (uncovered <= paidOn) refuse('rates', `has no rate in force on ${uncovered}`);
    return {
      days,
      interest: sheet.step(
        'interest',
        'amount × sum of daily rates',
        { amount, from: first, to: paidOn, days, sumOfDailyRates: factor },
        factor.times(amount),
        CLAUSE,
      ),
      surcharge: sheet.step(
        'surcharge',
        'amount × share × sum of daily rates',
        { amount, share, from: surchargeFrom, to: paidOn, sumOfDailyRates: lateFactor },
        lateFactor.times(share).times(amount),
        CLAUSE,
      ),
    };
  };
}

export const lateInterest = calculation({
  title: ['Interés compensatorio y recargo por mora', 'Interest and surcharge on a late payment'],
  input: z.strictObject({ amount: quantity, dueOn: date, paidOn: date, ...rateFields }),
  example: { amount: '1200.00', dueOn: '2026-02-16', paidOn: '2026-03-20', tamn: '15.9', tipmn: '2.0' },
  run(input, sheet): { days: number; interest: DecimalText; surcharge: DecimalText; total: DecimalText } {
    const accrued = interestAt(input, sheet)(input.amount, input.dueOn, input.paidOn);
    const interest = accrued.interest.toFixed(2);
    const surcharge = accrued.surcharge.toFixed(2);
    const total = sheet.step(
      'total',
      'amount + interest + surcharge',
      { amount: input.amount, interest, surcharge },
      decimal(input.amount).plus(interest).plus(surcharge).toFixed(2),
      CLAUSE,
    );
    return { days: accrued.days, interest, surcharge, total };
  },
});
