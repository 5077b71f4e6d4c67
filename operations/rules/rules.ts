// The rule values and the calendar as they stand, with what the distributor changed, who did and why.
import { Calendar, holidaysOf } from '../../activities/calendar.ts';
import { rules } from '../../shared/catalogue.ts';
import { Rulebook } from '../../shared/rules.ts';
import { withChanges } from '../../shared/settings.ts';
import type { Country, LocalDate } from '../../shared/time.ts';
import type { HolidayView, RuleView } from '../../shared/views.ts';
import type { Database } from '../../store/database.ts';
import { readRuleChanges } from '../../store/rules.ts';
import { todayFor } from './rule-dates.ts';

const HOLIDAY_LAWS: Record<Country, string> = { CO: 'Ley 51/1983', PE: 'Decreto Legislativo 713', AR: 'Ley 27.399' };

export async function listRules(database: Database, on?: LocalDate): Promise<RuleView[]> {
  const records = await readRuleChanges(database);
  const rulebook = new Rulebook(withChanges(records.map(({ change }) => change)));
  return [...rules.values()].map((rule) => ({
    key: rule.key,
    title: { es: rule.title[0], en: rule.title[1] },
    clause: rule.clause,
    value: rulebook.find(rule, on ?? todayFor(rule)) ?? null,
    values: rule.values,
    changes: records.flatMap(({ change, ...record }) =>
      'key' in change && change.key === rule.key ? { from: change.from, value: change.value, ...record } : [],
    ),
  }));
}

export async function listHolidays(database: Database, country: Country, year: number): Promise<HolidayView[]> {
  const records = await readRuleChanges(database);
  const calendar = new Calendar(country, new Rulebook(withChanges(records.map(({ change }) => change))));
  const listed = holidaysOf(country, year);
  const changed = new Map<LocalDate, HolidayView['change']>();
  for (const { change, ...record } of records) {
    if ('country' in change && change.country === country && change.date.startsWith(`${year}-`)) {
      changed.set(change.date, record);
    }
  }
  return [...new Set([...listed.keys(), ...changed.keys()])].sort().map((date) => ({
    date,
    name: listed.get(date) ?? null,
    businessDay: calendar.isBusinessDay(date),
    clause: changed.has(date) ? 'Calendario del distribuidor' : HOLIDAY_LAWS[country],
    change: changed.get(date) ?? null,
  }));
}
