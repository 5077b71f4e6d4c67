import { rulesSince, type Rule } from './rules.ts';
import type { Country, LocalDate } from './time.ts';

/** A legal term. `from` is the day of the fact, or its instant (ISO 8601) for a term in hours. */
export type Term = { from: string } & (
  | { businessDays: Length; firstDayCounts?: boolean }
  | { days: Length; rollForward?: boolean }
  | { months: Length; rollForward?: boolean }
  | { hours: Length }
  | { workingHours: Length }
);

/** A rule, so that a running deadline follows a change to it; or a number that an event or a calculation gave. */
type Length = Rule<number> | number;

/** A term's last day, or its last instant if it is in hours. */
export type Due = { dueOn: LocalDate; dueAt?: never } | { dueAt: string; dueOn?: never };

interface CalendarRules {
  saturdayCounts: Rule<boolean>;
  opensAt: Rule<string>;
  closesAt: Rule<string>;
}

function calendarOf(country: Country): CalendarRules {
  const { flag, time } = rulesSince('1990-01-01');
  const prefix = country.toLowerCase();
  const clause = 'Calendario del distribuidor';
  return {
    saturdayCounts: flag(`${prefix}.calendar.saturday-counts`, false, clause, [
      'El sábado es día hábil',
      'Saturday is a business day',
    ]),
    opensAt: time(`${prefix}.calendar.opens-at`, '08:00', clause, ['Inicio de la jornada', 'Start of working hours']),
    closesAt: time(`${prefix}.calendar.closes-at`, '17:00', clause, ['Fin de la jornada', 'End of working hours']),
  };
}

export const calendarRules: Record<Country, CalendarRules> = {
  CO: calendarOf('CO'),
  PE: calendarOf('PE'),
  AR: calendarOf('AR'),
};
