import { DISTRIBUTORS_POLICY, rulesSince, type Rule, type Rulebook } from './rules.ts';
import { calendarRules, type Due } from './terms.ts';
import { addDays, HOUR, localInstant, type Country, type Instant, type LocalDate } from './time.ts';

type ReminderRules = Record<'daysBefore' | 'hoursBefore', Rule<number>>;

function remindersOf(country: Country): ReminderRules {
  const { count } = rulesSince('1990-01-01');
  const prefix = `${country.toLowerCase()}.reminder`;
  const clause = DISTRIBUTORS_POLICY;
  return {
    // Three, so that a term which ends on a Monday is recalled on Friday.
    daysBefore: count(`${prefix}.days-before`, 3, clause, [
      'Días de antelación del recordatorio de un plazo en días (0: ninguno)',
      'Days of warning before a term in days ends (0: none)',
    ]),
    hoursBefore: count(`${prefix}.hours-before`, 4, clause, [
      'Horas de antelación del recordatorio de un plazo en horas (0: ninguno)',
      'Hours of warning before a term in hours ends (0: none)',
    ]),
  };
}

export const reminderRules: Record<Country, ReminderRules> = {
  CO: remindersOf('CO'),
  PE: remindersOf('PE'),
  AR: remindersOf('AR'),
};

/** When to remind the company of a deadline, under today's settings. A term in days is recalled as work begins. */
export function reminderTime(country: Country, rules: Rulebook, today: LocalDate, due: Due): Instant | undefined {
  const { daysBefore, hoursBefore } = reminderRules[country];
  const lead = rules.get(due.dueOn === undefined ? hoursBefore : daysBefore, today);
  if (!lead) return undefined;
  if (due.dueOn === undefined) return Date.parse(due.dueAt) - lead * HOUR;
  const day = addDays(due.dueOn, -lead);
  return localInstant(country, day, rules.get(calendarRules[country].opensAt, day));
}
