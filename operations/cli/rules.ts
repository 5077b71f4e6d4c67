import type { Command } from 'commander';
import { rules } from '../../shared/catalogue.ts';
import { valueSchema } from '../../shared/settings.ts';
import type { HolidayView, RuleView } from '../../shared/views.ts';
import { PlazosClient } from '../client.ts';
import { parseJson } from '../input/json.ts';
import { inForceSince } from '../rules/rule-dates.ts';
import { plain, print, printJson, printPage, table, type Columns } from './print.ts';

/** A table would make every line as wide as itself. */
const brief = (value: unknown): unknown => (value && typeof value === 'object' ? 'a table' : value);

const rulesOn = (day?: string): Columns<RuleView> => ({
  RULE: (rule) => rule.key,
  VALUE: (rule) => brief(rule.value) ?? 'not set',
  SINCE: (rule) => inForceSince(rule, day),
  CLAUSE: (rule) => rule.clause,
  'LAST CHANGE': ({ changes }) =>
    changes.slice(-1).map((one) => `${plain(brief(one.value))} from ${one.from}, by ${one.actor}`)[0],
});

const HOLIDAYS: Columns<HolidayView> = {
  DATE: (day) => day.date,
  IS: (day) => (day.businessDay ? 'business day' : 'holiday'),
  NAME: (day) => day.name,
  CLAUSE: (day) => day.clause,
  CHANGED: ({ change }) => change && `${change.actor}: ${change.reason}`,
};

interface Options {
  on?: string;
  from: string;
  reason: string;
  json?: boolean;
}

export function addRuleCommands(program: Command): void {
  const ruleCommands = program.command('rules').description('List or change rule values');
  ruleCommands
    .command('list', { isDefault: true })
    .description('List the values with their clauses')
    .option('--on <date>', 'as in force on this date, not today')
    .option('--json', 'print JSON, which has the tables and every dated value and change')
    .action(async ({ on, json }: Options) => printPage(await new PlazosClient().rules({ on }), rulesOn(on), json));
  ruleCommands
    .command('set <key> <value>')
    .description('Change a value from a date on')
    .requiredOption('--from <date>', 'its first day')
    .requiredOption('--reason <text>', 'why')
    .option('--json', 'print JSON')
    .action(async (key: string, text: string, { from, reason, json }: Options) => {
      const rule = await new PlazosClient().changeRule(key, { value: valueOf(key, text), from, reason });
      return json ? printJson(rule) : print(table([rule], rulesOn(from)));
    });

  const holidayCommands = program.command('holidays').description('List or change holidays');
  holidayCommands
    .command('list <country> [year]', { isDefault: true })
    .description("List a year's holidays in CO, PE or AR")
    .option('--json', 'print JSON')
    .action(async (country: string, year = String(new Date().getFullYear()), { json }: Options) => {
      printPage(await new PlazosClient().holidays({ country: country.toUpperCase(), year }), HOLIDAYS, json);
    });
  for (const [name, businessDay] of [
    ['add', false],
    ['remove', true],
  ] as const) {
    holidayCommands
      .command(`${name} <country> <date>`)
      .description(`Make a date a ${businessDay ? 'business day' : 'holiday'}`)
      .requiredOption('--reason <text>', 'why')
      .option('--json', 'print JSON')
      .action(async (country: string, date: string, { reason, json }: Options) => {
        const day = await new PlazosClient().changeDay({ country: country.toUpperCase(), date, businessDay, reason });
        return json ? printJson(day) : print(table([day], HOLIDAYS));
      });
  }
}

/** Counts, flags and tables are JSON. A decimal stays text, so it never passes through a binary number. */
function valueOf(key: string, text: string): unknown {
  const rule = rules.get(key);
  if (!rule || rule.form === 'decimal' || valueSchema(rule).safeParse(text).success) return text;
  return /^(-?\d+|true|false|[[{].*)$/s.test(text) ? parseJson(text, 'value') : text;
}
