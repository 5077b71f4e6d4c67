import type { ByDemandBand, Schedule } from '../../shared/buenos-aires/schemas.ts';
import { decimal, type Amount, type Decimal, type DecimalText } from '../../shared/decimal.ts';
import { refuse } from '../../shared/refusal.ts';
import { byText } from '../../shared/text.ts';
import { addMonths, daysBetween, earliest, latest, type LocalDate } from '../../shared/time.ts';

/** `to` is not included. */
export interface Span {
  from: LocalDate;
  to: LocalDate;
}

export const daysOf = ({ from, to }: Span): number => daysBetween(from, to);

export const percentOf = (amount: Amount, percent: DecimalText): Decimal => decimal(amount).times(percent).div(100);

/** Shares of days do not end as decimals: their last digits are dropped first, so that a half centavo rounds up. */
export const payable = (amount: Decimal): Decimal => amount.toDecimalPlaces(20).toDecimalPlaces(2);

export function scheduleOn(schedules: Schedule[], on: LocalDate, field = 'schedules'): Schedule {
  let inForce: Schedule | undefined;
  for (const schedule of schedules) {
    if (schedule.validFrom <= on && (!inForce || schedule.validFrom > inForce.validFrom)) inForce = schedule;
  }
  return inForce ?? refuse(field, `none is in force on ${on}`);
}

/** Each schedule that is in force during a span, oldest first, with its days there. */
export function schedulesDuring(schedules: Schedule[], { from, to }: Span): { schedule: Schedule; days: number }[] {
  const changes = schedules.filter(({ validFrom }) => from < validFrom && validFrom < to);
  changes.sort((a, b) => byText(a.validFrom, b.validFrom));
  return [scheduleOn(schedules, from), ...changes].map((schedule, index) => ({
    schedule,
    days: daysBetween(latest(from, schedule.validFrom), changes[index]?.validFrom ?? to),
  }));
}

export function lacks({ validFrom }: Schedule, what: string): never {
  return refuse('schedules', `the one valid from ${validFrom} has no ${what}`);
}

export const demandPrices = (schedule: Schedule): ByDemandBand => schedule.demand ?? lacks(schedule, 'demand prices');

/** A span cut into months counted from its first day. The last may be short of its month's `length` in days. */
export function monthsOf({ from, to }: Span): (Span & { length: number })[] {
  const months = [];
  for (let start = from; start < to;) {
    const end = addMonths(from, months.length + 1);
    months.push({ from: start, to: earliest(end, to), length: daysBetween(start, end) });
    start = end;
  }
  return months;
}

/** Something to pay for, before it is weighted by its schedule's days. */
export interface Charge {
  item: string;
  quantity: Decimal;
  unit: 'month' | 'bill' | 'kWh' | 'kW-month' | 'kvarh' | 'service';
  price: DecimalText;
  clause: string;
}

/** What a supply used is worked out once; each schedule in the period then prices it. */
export type Pricing = (schedule: Schedule) => Charge[];

/** Made-up prices, for the examples in help and in the API's document. */
export const SAMPLE_CAPACITY_SCHEDULE = {
  validFrom: '2026-01-01',
  fixed: '80000',
  demand: { peak: '10000', offPeak: '4000' },
  energy: { peak: '140', rest: '130', valley: '120' },
};
