import { z } from 'zod';
import { rules } from './catalogue.ts';
import { decimal, type Amount } from './decimal.ts';
import { country, date, instant, parse, prose, quantity, YEARS } from './fields.ts';
import { refuse } from './refusal.ts';
import { NO_OVERRIDES, Rulebook, type Dated, type Overrides, type Rule, type Use } from './rules.ts';
import { calendarRules } from './terms.ts';
import { byText } from './text.ts';
import type { Country, LocalDate } from './time.ts';

/** A distributor's change to a rule value or to the calendar. */
export type RuleChange =
  ({ key: string } & Dated<unknown>) | { country: Country; date: LocalDate; businessDay: boolean };

/** The `from` of a change that gives no date. */
const ALWAYS: LocalDate = `${YEARS.first}-01-01`;

const FORMS = {
  count: z.int('must be a whole number').min(0).max(3660),
  decimal: quantity,
  flag: z.boolean('must be true or false'),
  time: z.string().regex(/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/, 'must be a time of day, as HH:MM'),
};

/** A workflow that met a value outside these would stand still, or ask staff for figures that cannot help. */
const WORKABLE: Record<Use, { least: number; most?: number; because: string }> = {
  divisor: { least: 1, because: 'a calculation divides by it' },
  averaged: { least: 1, because: 'a mean is taken over that many months' },
  renewal: { least: 1, because: 'a term of no length would renew without end' },
  dayOfMonth: { least: 1, most: 28, because: 'every month must have that day' },
  percentile: { least: 0, most: 1, because: 'it is a percentile' },
};

export function valueSchema({ form }: Rule): z.ZodType {
  if (typeof form === 'string') return FORMS[form];
  return form instanceof z.ZodType ? form : z.enum(form);
}

export function readRuleChange(key: string, value: unknown, from: LocalDate = ALWAYS, field = 'value'): RuleChange {
  const rule = rules.get(key) ?? refuse(field === 'value' ? 'key' : field, `there is no rule ${key}`, 'not-found');
  const read = parse(valueSchema(rule), value, field);
  if (rule.use) checkWorkable(key, rule.use, read as Amount, field);
  return { key, from, value: read };
}

function checkWorkable(key: string, use: Use, value: Amount, field: string): void {
  const { least, most, because } = WORKABLE[use];
  if (decimal(value).gte(least) && decimal(value).lte(most ?? Infinity)) return;
  refuse(field, `${key} must be ${most === undefined ? `at least ${least}` : `from ${least} to ${most}`}: ${because}`);
}

/** A later change holds from its date on, over any earlier one. */
export function withChanges(changes: readonly RuleChange[], base: Overrides = NO_OVERRIDES): Overrides {
  const { values, days } = { values: { ...base.values }, days: { ...base.days } };
  for (const change of changes) {
    if ('country' in change) {
      days[`${change.country}:${change.date}`] = change.businessDay;
    } else {
      const others = (values[change.key] ?? []).filter(({ from }) => from < change.from);
      values[change.key] = [...others, { from: change.from, value: change.value }];
    }
  }
  return { values, days };
}

/** Refuses overrides under which working hours would, from some date, close before they open. */
export function checkWorkingHours(overrides: Overrides): Overrides {
  const rulebook = new Rulebook(overrides);
  for (const { opensAt, closesAt } of Object.values(calendarRules)) {
    for (const day of [...rulebook.changes(opensAt), ...rulebook.changes(closesAt)].sort()) {
      const [opens, closes] = [rulebook.get(opensAt, day), rulebook.get(closesAt, day)];
      if (closes <= opens) refuse(closesAt.key, `from ${day}, work would close at ${closes} and open at ${opens}`);
    }
  }
  return overrides;
}

const holidays = z.partialRecord(
  country,
  z.strictObject({ add: z.array(date).default([]), remove: z.array(date).default([]) }),
);
const series = z.array(z.strictObject({ from: date, value: z.unknown() })).min(1);

/** `{"rule.key": value or [{"from", "value"}], "holidays": {"CO": {"add": [dates], "remove": [dates]}}}` */
export const settings = z.record(z.string(), z.unknown());

export function readSettings(input: z.output<typeof settings> = {}): RuleChange[] {
  return Object.entries(input).flatMap(([key, value]): RuleChange[] => {
    const field = `settings.${key}`;
    if (key === 'holidays') {
      return Object.entries(parse(holidays, value, field)).flatMap(([code, { add, remove }]) =>
        [...add, ...remove].map((day) => ({ country: code as Country, date: day, businessDay: remove.includes(day) })),
      );
    }
    if (!rules.has(key)) refuse(field, 'is not a known rule');
    const dated = series.safeParse(value).data ?? [{ from: ALWAYS, value }];
    return dated
      .toSorted((a, b) => byText(a.from, b.from))
      .map(({ from, value }) => readRuleChange(key, value, from, field));
  });
}

/** A scenario file. Its events are read by `readScenarioEvents`, which knows each type. */
export const scenario = z.strictObject({
  about: prose.optional(),
  until: instant,
  events: z.array(z.unknown()),
  settings: settings.optional(),
});
