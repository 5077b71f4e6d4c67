import { ENERGY_BANDS, type DemandBand, type EnergyBand } from '../../shared/buenos-aires/categories.ts';
import { bandHours } from '../../shared/buenos-aires/meter-rules.ts';
import { Decimal, sum, type DecimalText } from '../../shared/decimal.ts';
import { refuse } from '../../shared/refusal.ts';
import { addDays, daysBetween, monthOf, shiftMonth, type LocalDate, type Month } from '../../shared/time.ts';
import type { Worksheet } from '../calculation.ts';
import { Tally } from './tally.ts';

const MINUTES_A_DAY = 24 * 60;

/** Checked values at even steps from the midnight that opens `from`. A hole is an interval with no usable value. */
export interface Series {
  from: LocalDate;
  minutes: number;
  /** The values are mean power, not energy. */
  isPower: boolean;
  values: readonly (DecimalText | undefined)[];
}

export interface MonthTotals {
  month: Month;
  intervals: number;
  missing: number;
  kwh: DecimalText;
  kwhByBand: Record<EnergyBand, DecimalText>;
  registeredKw: Record<DemandBand, DecimalText>;
}

/** Energy and the greatest demand in each band, for every calendar month that the series touches. */
export function bandTotals(series: Series, sheet: Worksheet): MonthTotals[] {
  const { minutes, values } = series;
  const perDay = MINUTES_A_DAY / minutes;
  const changes = Object.values(bandHours).flatMap((rule) => sheet.rules.changes(rule));
  const changeDays = new Set(changes.map((date) => daysBetween(series.from, date)));
  const months: MonthTotals[] = [];
  let bands: number[] = [];

  for (let month = monthOf(series.from), day = 0; day * perDay < values.length; month = shiftMonth(month, 1)) {
    const next = `${shiftMonth(month, 1)}-01`;
    const tallies = [new Tally(), new Tally(), new Tally()] as const;
    for (const end = daysBetween(series.from, next); day < end; day += 1) {
      if (day === 0 || changeDays.has(day)) bands = bandsOfDay(addDays(series.from, day), minutes, sheet);
      const first = day * perDay;
      for (let slot = 0; slot < perDay; slot += 1) {
        const value = values[first + slot];
        if (value !== undefined) tallies[bands[slot]!]!.add(value);
      }
    }
    months.push(totalsOf(month, tallies, daysBetween(`${month}-01`, next) * perDay, series));
  }
  return months;
}

function totalsOf(
  month: Month,
  [peak, rest, valley]: readonly [Tally, Tally, Tally],
  expected: number,
  { minutes, isPower }: Series,
): MonthTotals {
  const perHour = 60 / minutes;
  const energy = (tally: Tally): DecimalText => (isPower ? tally.sum.div(perHour) : tally.sum).toString();
  const power = (most: Decimal): DecimalText => (isPower ? most : most.times(perHour)).toString();
  const intervals = peak.count + rest.count + valley.count;
  const kwhByBand = { peak: energy(peak), rest: energy(rest), valley: energy(valley) };
  return {
    month,
    intervals,
    missing: expected - intervals,
    kwh: sum(Object.values(kwhByBand)).toString(),
    kwhByBand,
    registeredKw: { peak: power(peak.max), offPeak: power(Decimal.max(rest.max, valley.max)) },
  };
}

/** For each interval of a day, the place of its band in `ENERGY_BANDS`. */
function bandsOfDay(date: LocalDate, minutes: number, sheet: Worksheet): number[] {
  const starts = ENERGY_BANDS.map((band) => {
    const time = sheet.rule(bandHours[band], date);
    const start = Number(time.slice(0, 2)) * 60 + Number(time.slice(3));
    if (start % minutes) refuse(bandHours[band].key, `is ${time}, which cuts an interval of ${minutes} minutes in two`);
    return start % MINUTES_A_DAY;
  });
  if (new Set(starts).size < starts.length) refuse('ar.bands', `two bands start at the same time on ${date}`);
  return Array.from({ length: MINUTES_A_DAY / minutes }, (_, slot) => {
    const sinceStart = starts.map((start) => (slot * minutes - start + MINUTES_A_DAY) % MINUTES_A_DAY);
    return sinceStart.indexOf(Math.min(...sinceStart));
  });
}
