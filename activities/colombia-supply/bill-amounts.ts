import { z } from 'zod';
import { consumptionRules as rules } from '../../shared/colombia-supply/consumption-rules.ts';
import { contract } from '../../shared/colombia-supply/rules.ts';
import { Decimal, decimal, sum, type Amount } from '../../shared/decimal.ts';
import { date, identifier, positive, quantity, signedDecimal } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { byText } from '../../shared/text.ts';
import { daysBetween, earliest, latest, type LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { rulesDate } from './lookup.ts';

const repeated = (values: string[]): string | undefined => values.find((value, index) => values.indexOf(value) < index);

function rounded(amount: Amount, on: LocalDate, sheet: Worksheet): { total: string; adjustment: string } {
  const pesos = sheet.rule(rules.roundsTotal, on) && sheet.rule(rules.roundingPesos, on);
  const total = pesos ? decimal(amount).toNearest(pesos, Decimal.ROUND_HALF_DOWN) : decimal(amount);
  sheet.step('total', 'nearest multiple, a half going down', { amount }, total, contract('19.7'));
  return { total: String(total), adjustment: String(total.minus(amount)) };
}

export const billTotal = calculation({
  title: ['Aproximación del total de la factura', "Rounding of a bill's total"],
  input: z.strictObject({ amount: signedDecimal, on: rulesDate }),
  example: { amount: '52346' },
  run: ({ amount, on }, sheet) => rounded(amount, on, sheet),
});

export const groupedBill = calculation({
  title: ['Factura de cuentas agrupadas', 'Bill for grouped accounts'],
  input: z.strictObject({
    mainAccount: identifier,
    accounts: z
      .array(z.strictObject({ account: identifier, amount: signedDecimal }))
      .min(1)
      .max(5000)
      .describe('Each one settled on its own, before rounding'),
    on: rulesDate,
  }),
  example: {
    mainAccount: '1',
    accounts: [
      { account: '1', amount: '50004' },
      { account: '2', amount: '30004' },
    ],
  },
  run({ mainAccount, accounts, on }, sheet) {
    const twice = repeated(accounts.map(({ account }) => account));
    if (twice) refuse('accounts', `list ${twice} twice`);
    const transferred = sum(accounts.filter(({ account }) => account !== mainAccount).map(({ amount }) => amount));
    const amount = sheet.step(
      'amount',
      'sum of the accounts',
      { accounts },
      sum(accounts.map((one) => one.amount)),
      contract('19.2'),
    );
    return { mainAccount, transferred: String(transferred), amount: String(amount), ...rounded(amount, on, sheet) };
  },
});

export const periodTariff = calculation({
  title: ['Tarifa del mayor número de días', 'Tariff of most days'],
  input: z.strictObject({
    from: date.describe("The previous reading's date, which is the first day"),
    to: date.describe("This reading's date, which belongs to the next period"),
    tariffs: z
      .array(z.strictObject({ from: date, tariff: positive }))
      .min(1)
      .max(120),
    kwh: quantity.optional(),
  }),
  example: {
    from: '2026-03-20',
    to: '2026-04-19',
    tariffs: [
      { from: '2026-03-01', tariff: '800' },
      { from: '2026-04-01', tariff: '820' },
    ],
  },
  run({ from, to, tariffs, kwh }, sheet) {
    const clause = contract('19.5');
    if (to <= from) refuse('to', 'must be after from');
    const twice = repeated(tariffs.map((one) => one.from));
    if (twice) refuse('tariffs', `hold two from ${twice}`);
    if (tariffs.every((one) => one.from > from)) refuse('tariffs', `hold none in force on ${from}`);
    const daysAt: Record<string, number> = {};
    tariffs
      .sort((a, b) => byText(a.from, b.from))
      .forEach((one, index) => {
        const days = daysBetween(latest(one.from, from), earliest(tariffs[index + 1]?.from ?? to, to));
        const price = String(decimal(one.tariff));
        if (days > 0) daysAt[price] = (daysAt[price] ?? 0) + days;
      });
    const days = Math.max(...Object.values(daysAt));
    const tariff = Decimal.min(...Object.keys(daysAt).filter((price) => daysAt[price] === days));
    sheet.step('tariff', 'the one in force most days; in a tie, the lowest', { daysAt }, tariff, clause);
    const amount = kwh && String(sheet.step('amount', 'kWh × tariff', { kwh }, tariff.times(kwh), clause));
    return { tariff: String(tariff), days, amount };
  },
});

export const rebilling = calculation({
  title: ['Reliquidación de un consumo', 'Rebilling of consumption'],
  input: z.strictObject({ kwh: quantity, billedKwh: quantity, tariff: positive }),
  example: { kwh: '185', billedKwh: '100', tariff: '800' },
  run({ kwh, billedKwh, tariff }, sheet) {
    const clause = contract('19.4.7.3, 19.4.7.4, 19.4.8.2');
    const difference = sheet.step(
      'differenceKwh',
      'established − billed',
      { kwh, billedKwh },
      decimal(kwh).minus(billedKwh),
      clause,
    );
    const amount = sheet.step(
      'amount',
      'difference × tariff, to the peso',
      { tariff },
      difference.times(tariff).round(),
      clause,
    );
    return { differenceKwh: String(difference), amount: String(amount) };
  },
});
