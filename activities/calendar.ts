import { createRequire } from 'node:module';
import type Holidays from 'date-holidays';
import { refuse } from '../shared/refusal.ts';
import type { Rulebook } from '../shared/rules.ts';
import { calendarRules } from '../shared/terms.ts';
import {
  addDays,
  addMonths,
  localDate,
  localInstant,
  weekday,
  type Country,
  type Instant,
  type LocalDate,
} from '../shared/time.ts';

const SATURDAY = 6;

/** Days off by decree that `date-holidays` lacks. */
const DECREED: Record<Country, Record<LocalDate, string>> = {
  CO: {},
  PE: {},
  AR: {
    '2016-06-17': 'Paso a la Inmortalidad del General Martín Miguel de Güemes',
    '2022-06-17': 'Paso a la Inmortalidad del General Martín Miguel de Güemes',
    '2022-09-02': 'Feriado nacional por decreto',
    '2025-10-10': 'Día del Respeto a la Diversidad Cultural',
  },
};

/** Argentina's Holy Thursday and bridge days are not all public holidays, but banks close, so they move a due date. */
const DAYS_OFF: Record<Country, string[]> = { CO: ['public'], PE: ['public'], AR: ['public', 'bank', 'optional'] };

const years = new Map<string, Map<LocalDate, string>>();

/** A year's holidays with their names, before any override. */
export function holidaysOf(country: Country, year: number): Map<LocalDate, string> {
  let holidays = years.get(`${country}${year}`);
  if (!holidays) {
    // Loaded on first use: its data for the whole world would slow the start of every command.
    const Library = createRequire(import.meta.url)('date-holidays') as typeof Holidays;
    const listed = new Library(country).getHolidays(year, 'es').filter(({ type }) => DAYS_OFF[country].includes(type));
    holidays = new Map([
      // A day off that begins at noon leaves a business day.
      ...listed
        .filter(({ date }) => date.includes(' 00:00:00'))
        .map(({ date, name }) => [date.slice(0, 10), name] as const),
      ...Object.entries(DECREED[country]).filter(([date]) => date.startsWith(`${year}-`)),
    ]);
    years.set(`${country}${year}`, holidays);
  }
  return holidays;
}

/** A country's business days and working hours, with the distributor's changes. */
export class Calendar {
  readonly country: Country;
  private readonly rules: Rulebook;

  constructor(country: Country, rules: Rulebook) {
    this.country = country;
    this.rules = rules;
  }

  isBusinessDay(date: LocalDate): boolean {
    return this.rules.businessDayOverride(this.country, date) ?? (this.isWeekday(date) && !this.isHoliday(date));
  }

  /** The date itself if it is a business day, or else the next one. */
  rollForward(date: LocalDate): LocalDate {
    let day = date;
    while (!this.isBusinessDay(day)) day = addDays(day, 1);
    return day;
  }

  /** Day 1 is the first business day after `from`. */
  addBusinessDays(from: LocalDate, days: number): LocalDate {
    let day = from;
    for (let counted = 0; counted < days; counted += 1) day = this.rollForward(addDays(day, 1));
    return day;
  }

  /** The weekdays after `from`, up to and including `to`, that did not count. */
  holidaysBetween(from: LocalDate, to: LocalDate): LocalDate[] {
    const skipped: LocalDate[] = [];
    for (let day = addDays(from, 1); day <= to; day = addDays(day, 1)) {
      if (this.isWeekday(day) && !this.isBusinessDay(day)) skipped.push(day);
    }
    return skipped;
  }

  /** The last day of a term of months. Colombia and Peru roll it to a business day; Argentina does not. */
  addMonths(from: LocalDate, months: number, rollForward = this.country !== 'AR'): LocalDate {
    const sameDay = addMonths(from, months);
    const dayIsMissing = sameDay.slice(8) !== from.slice(8);
    if (!rollForward) return sameDay;
    return this.rollForward(dayIsMissing && this.country === 'PE' ? addDays(sameDay, 1) : sameDay);
  }

  /** The working hours that hold `instant`, or else the next ones. */
  workingHours(instant: Instant): { opens: Instant; closes: Instant } {
    const { opensAt, closesAt } = calendarRules[this.country];
    for (let day = localDate(this.country, instant); ; day = addDays(day, 1)) {
      day = this.rollForward(day);
      const opens = localInstant(this.country, day, this.rules.get(opensAt, day));
      const closes = localInstant(this.country, day, this.rules.get(closesAt, day));
      if (closes <= opens) refuse(closesAt.key, `must be later than ${opensAt.key}`);
      if (instant < closes) return { opens, closes };
    }
  }

  addWorkingTime(from: Instant, milliseconds: number): Instant {
    let at = from;
    let left = milliseconds;
    for (;;) {
      const { opens, closes } = this.workingHours(at);
      const start = Math.max(at, opens);
      if (start + left <= closes) return start + left;
      at = closes;
      left -= closes - start;
    }
  }

  private isWeekday(date: LocalDate): boolean {
    const day = weekday(date);
    return day < SATURDAY || (day === SATURDAY && this.rules.get(calendarRules[this.country].saturdayCounts, date));
  }

  private isHoliday(date: LocalDate): boolean {
    return holidaysOf(this.country, Number(date.slice(0, 4))).has(date);
  }
}
