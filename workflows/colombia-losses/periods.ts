// The plan's calendar: its periods, its months and their days.
import { localInstant, monthOf, monthsFrom, shiftMonth, type LocalDate, type Month } from '../../shared/time.ts';
import type { Alarm } from '../kit/case-file.ts';
import { termsOf, type Plan } from './plan.ts';

const SEMESTER = 6;

/** Art. 2: periods are calendar semesters, and the first also takes the months before the first whole one. */
export function lastMonthOf(startsOn: LocalDate, period: number): Month {
  const intoSemester = (Number(startsOn.slice(5, 7)) - 1) % SEMESTER;
  return shiftMonth(monthOf(startsOn), ((SEMESTER - intoSemester) % SEMESTER) + SEMESTER * period - 1);
}

export function periodOf(startsOn: LocalDate, month: Month): number {
  let period = 1;
  while (lastMonthOf(startsOn, period) < month) period += 1;
  return period;
}

/** Arts. 3d and 21e: sixty months for ten goals, and six fewer for each goal fewer, unless it is cancelled first. */
export function chargedMonths(plan: Plan): Month[] {
  const { startsOn, goals } = termsOf(plan);
  const months = monthsFrom(monthOf(startsOn), goals.length * SEMESTER);
  return months.filter((month) => !plan.cancellation || month <= monthOf(plan.cancellation.on));
}

/** Annex 4.2.1: the index of a period is taken over it and the one before, which is read as twelve months. */
export const monthsOfIndex = (startsOn: LocalDate, period: number): Month[] =>
  monthsFrom(shiftMonth(lastMonthOf(startsOn, period), 1 - 2 * SEMESTER), 2 * SEMESTER);

export const dayOf = (month: Month, day: number): LocalDate => `${month}-${String(day).padStart(2, '0')}`;
export const alarmOn = (day: LocalDate, summary: string, es: string): Alarm => ({
  at: localInstant('CO', day),
  summary,
  es,
});
