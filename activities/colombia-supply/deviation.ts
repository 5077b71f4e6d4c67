import { z } from 'zod';
import { deviationFields } from '../../shared/colombia-supply/consumption-fields.ts';
import { consumptionRules as rules } from '../../shared/colombia-supply/consumption-rules.ts';
import { consumptionTables } from '../../shared/colombia-supply/consumption-tables.ts';
import { deviationRules } from '../../shared/colombia-supply/deviation/rules.ts';
import { contract } from '../../shared/colombia-supply/rules.ts';
import { Decimal, decimal, mean, type Amount } from '../../shared/decimal.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { rowFor, rulesDate } from './lookup.ts';

const input = z.strictObject({ ...deviationFields, on: rulesDate });
type Reading = z.output<typeof input> & { billingMonths: number };
type Limits = { lowerKwh: string; upperKwh: string };
type Verdict = Limits & { significant: boolean; deviationKwh: string; seasonalLimits?: Limits; scaledKwh?: string };

const CLAUSE = contract('19.4.7.3');

function last<T>(history: T[], months: number, { billingMonths }: Reading): T[] {
  const periods = Math.ceil(months / billingMonths);
  if (history.length < periods) refuse('previousKwh', `must hold the last ${periods} periods`);
  return history.slice(-periods);
}

function spreadOf(periods: Amount[], clause: string, sheet: Worksheet): Decimal {
  const average = mean(periods);
  const spread = mean(periods.map((kwh) => average.minus(kwh).pow(2))).sqrt();
  return sheet.step('deviationKwh', '√(Σ(kWh − mean)² ÷ n)', { periods, average }, spread, clause);
}

function limitsAround(
  centre: Decimal,
  spread: Decimal,
  { below, above }: { below: string; above: string },
  clause: string,
  sheet: Worksheet,
): Limits {
  const lower = Decimal.max(0, centre.minus(spread.times(below))).toFixed(0);
  const upper = centre.plus(spread.times(above)).toFixed(0);
  return {
    lowerKwh: sheet.step(
      'lowerKwh',
      'max(0, centre − k × deviation), rounded',
      { centre, k: below, spread },
      lower,
      clause,
    ),
    upperKwh: sheet.step('upperKwh', 'centre + k × deviation, rounded', { centre, k: above, spread }, upper, clause),
  };
}

const isOutside = (kwh: Amount, { lowerKwh, upperKwh }: Limits): boolean =>
  decimal(kwh).lt(lowerKwh) || decimal(kwh).gt(upperKwh);

function byContract(reading: Reading, periods: Amount[], sheet: Worksheet): Verdict {
  const { kwh, previousKwh, on } = reading;
  const spread = spreadOf(periods, CLAUSE, sheet);
  const around = (centre: Decimal, clause: string): Limits => {
    const row = rowFor(
      sheet.rule(consumptionTables.deviations, on),
      ({ fromKwh }) => fromKwh,
      centre.round(),
      'previousKwh',
    );
    return limitsAround(centre, spread, row, clause, sheet);
  };
  const limits = around(mean(periods), CLAUSE);
  const verdict = { ...limits, deviationKwh: String(spread), significant: isOutside(kwh, limits) };
  if (!reading.seasonal) return verdict;
  const peak = Decimal.max(...last(previousKwh, sheet.rule(deviationRules.seasonalMonths, on), reading));
  const seasonalLimits = around(peak, deviationRules.seasonalMonths.clause);
  return { ...verdict, seasonalLimits, significant: verdict.significant && isOutside(kwh, seasonalLimits) };
}

function byCreg(reading: Reading, sheet: Worksheet): Verdict {
  const { previousKwh, previousDays, days, on } = reading;
  const { clause } = deviationRules.cregMonths;
  if (previousDays?.length !== previousKwh.length)
    refuse('previousDays', "must give the days of each of previousKwh under CREG's method");
  const month = sheet.rule(rules.daysInMonth, on);
  const scaled = (kwh: Amount, length?: number): Decimal =>
    decimal(kwh)
      .times(month)
      .div(length ?? refuse('days', "is required under CREG's method"));
  const periods = last(
    previousKwh.map((kwh, index) => scaled(kwh, previousDays[index])),
    sheet.rule(deviationRules.cregMonths, on),
    reading,
  );
  const kwh = sheet.step(
    'scaledKwh',
    'kWh × days in a month ÷ days',
    { kwh: reading.kwh, days },
    scaled(reading.kwh, days),
    clause,
  );
  const spread = spreadOf(periods, clause, sheet);
  const k = sheet.rule(deviationRules.cregDeviations, on);
  const limits = limitsAround(mean(periods), spread, { below: k, above: k }, clause, sheet);
  return { ...limits, deviationKwh: String(spread), scaledKwh: String(kwh), significant: isOutside(kwh, limits) };
}

export const deviation = calculation({
  title: ['Desviación significativa del consumo', 'Significant deviation of consumption'],
  input,
  example: { previousKwh: ['90', '110', '90', '110', '90', '110'], kwh: '185' },
  run(given, sheet) {
    const months = sheet.rule(rules.averagedMonths, given.on);
    const reading = {
      ...given,
      billingMonths: given.billingMonths ?? (given.previousKwh.length * 2 === months ? 2 : 1),
    };
    const periods = last(reading.previousKwh, months, reading);
    const average = sheet.step('averageKwh', 'mean of the periods', { periods }, mean(periods), contract('19.4.3'));
    const verdict =
      sheet.rule(deviationRules.deviationMethod, given.on) === 'contract'
        ? byContract(reading, periods, sheet)
        : byCreg(reading, sheet);
    sheet.step(
      'significant',
      'outside the limits',
      { kwh: verdict.scaledKwh ?? given.kwh },
      verdict.significant,
      CLAUSE,
    );
    return { averageKwh: String(average), ...verdict };
  },
});
