import { z } from 'zod';
import { calculationRules as rules } from '../../shared/colombia-losses/calculation-rules.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { decimal, figure, type DecimalText } from '../../shared/decimal.ts';
import { fraction, positive, quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import type { LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { MONTHS_IN_YEAR, needed, pesos, rulesOn } from './figures.ts';

const months = z.int().min(0).max(120);

export interface Refund {
  /** ITD, in whole pesos. */
  total: DecimalText;
  refundCharge?: DecimalText;
  trustCharge?: DecimalText;
}

export const refund = calculation({
  title: ['Devolución por cancelación del plan (ITD)', 'Refund after a plan is cancelled (ITD)'],
  input: z.strictObject({
    received: quantity,
    monthsInBreach: months,
    monthsSuspended: months.default(0),
    bankRate: fraction,
    trustBalance: quantity.optional(),
    salesKwh: positive.optional(),
    on: rulesOn,
  }),
  example: {
    received: '9000000000',
    monthsInBreach: 12,
    monthsSuspended: 6,
    bankRate: '0.2',
    trustBalance: '4500000000',
    salesKwh: '3600000000',
  },
  run({ received, monthsInBreach: t, monthsSuspended: Ps, bankRate, trustBalance, salesKwh, on }, sheet): Refund {
    const clause = creg172('anexo 8.1.1');
    const multiple = sheet.rule(rules.bankRateMultiple, on);
    const r = sheet.step('r', 'multiple × bankRate', { multiple, bankRate }, decimal(bankRate).times(multiple), clause);
    const Pd = sheet.rule(rules.refundMonths, on);
    const n = sheet.step(
      'n',
      't / 2 + Ps + Pd / 2',
      { t, Ps, Pd },
      decimal(t + Pd)
        .div(2)
        .plus(Ps),
      clause,
    );
    const total = sheet.step(
      'ITD',
      'received × (1 + r)^(n / 12), to the peso',
      { received, r, n },
      pesos(r.plus(1).pow(n.div(MONTHS_IN_YEAR)).times(received)),
      clause,
    );
    if (!salesKwh) return { total };
    const refundCharge = chargeReturning('total', total, salesKwh, on, sheet);
    if (!trustBalance) return { total, refundCharge };
    return { total, refundCharge, trustCharge: chargeReturning('trustBalance', trustBalance, salesKwh, on, sheet) };
  },
});

export const refundCharge = calculation({
  title: ['CPROG negativo de un mes de devolución', 'Negative CPROG for a month of refund'],
  input: z.strictObject({
    total: quantity.optional(),
    trustBalance: quantity.optional(),
    salesKwh: positive,
    on: rulesOn,
  }),
  example: { total: '13500000000', salesKwh: '3600000000' },
  run({ total, trustBalance, salesKwh, on }, sheet): { charge: DecimalText } {
    if (total && trustBalance)
      refuse('trustBalance', 'cannot be given together with total: they are returned in different months');
    const source = trustBalance ? 'trustBalance' : 'total';
    const amount = needed(trustBalance ?? total, 'total', 'unless trustBalance is given');
    return { charge: chargeReturning(source, amount, salesKwh, on, sheet) };
  },
});

const SOURCES = {
  total: { term: rules.refundMonths, clause: creg172('anexo 8.1') },
  trustBalance: { term: rules.trustRefundMonths, clause: creg172('anexo 8.2') },
};

/** Sales are a year's, so 12 / months is the factor 1 of Annex 8.1 and the factor 2 of Annex 8.2. */
function chargeReturning(
  source: keyof typeof SOURCES,
  amount: DecimalText,
  salesKwh: DecimalText,
  on: LocalDate,
  sheet: Worksheet,
): DecimalText {
  const { term, clause } = SOURCES[source];
  const months = sheet.rule(term, on);
  if (months === 0) refuse(term.key, 'must be more than zero');
  return sheet.step(
    'CPROG',
    `−${source} × (12 / months) / salesKwh`,
    { [source]: amount, months, salesKwh },
    figure(decimal(amount).times(-MONTHS_IN_YEAR).div(decimal(salesKwh).times(months))),
    clause,
  );
}
