import { Option, type Command } from 'commander';
import { z } from 'zod';
import {
  caseFilter,
  deadlineFilter,
  orderFilter,
  paging,
  settlementFilter,
  taskFilter,
} from '../../shared/requests.ts';
import type * as View from '../../shared/views.ts';
import { eventsIn } from '../../shared/views.ts';
import { say } from '../../shared/words.ts';
import { PlazosClient, type Filter } from '../client.ts';
import { formatSummary } from './account-summary.ts';
import { aligned, plain, print, printJson, printPage, shortTime, table, type Columns } from './print.ts';
import { formatTimeline, wordsOf } from './timeline.ts';

const CASES: Columns<View.CaseView> = {
  CASE: (one) => one.id,
  STATUS: (one) => one.status,
  STAGE: (one) => one.stage,
  UPDATED: (one) => shortTime(one.updatedAt),
  'NEXT DEADLINE': (one) => shortTime(one.nextDeadline),
  BALANCE: (one) => one.balance,
  OVERDUE: (one) => one.overdue,
  'DAYS OVERDUE': (one) => one.debtAgeDays,
  'OVERDUE SINCE': (one) => one.overdueSince,
};

export const DEADLINES: Columns<View.DeadlineView> = {
  CASE: (one) => one.caseId,
  DEADLINE: (one) => one.name,
  DUE: (one) => one.dueOn ?? shortTime(one.endsAt),
  'OWED BY': (one) => one.owedBy,
  STATUS: (one) => (one.status === 'missed' && !one.closedAt ? 'missed, still owed' : one.status),
  CLAUSE: (one) => one.clause,
};

export const TASKS: Columns<View.TaskView> = {
  TASK: (one) => one.id,
  OPENED: (one) => shortTime(one.openedAt),
  STATUS: (one) => (one.decision ? `${one.status}: ${one.decision}` : one.status),
  CHOICES: (one) => one.choices.join(', '),
  WHAT: ({ process, kind, data, event }) =>
    say(wordsOf(process), 'tasks', kind, 'en', data) + (event ? ` (${event.type} ${event.id})` : ''),
};

export const ORDERS: Columns<View.OrderView> = {
  ORDER: (one) => one.id,
  KIND: ({ kind, data }) => (Array.isArray(data.corrects) ? `${kind}, corrects ${data.corrects.join(', ')}` : kind),
  AMOUNT: (one) => one.data.amount,
  ORDERED: (one) => shortTime(one.orderedAt),
  STATUS: ({ status, shadow }) => (shadow && shadow !== 'sent' ? `${status}, not sent (shadow: ${shadow})` : status),
  WEBHOOK: ({ webhook }) => (webhook?.lastError ? `failing: ${webhook.lastError}` : webhook?.status),
  CLAUSE: (one) => one.clause,
};

const EVENTS: Columns<View.EventView> = {
  EVENT: (one) => one.id,
  SOURCE: (one) => one.source,
  TYPE: (one) => one.type,
  TIME: (one) => shortTime(one.time),
  BY: (one) => one.actor,
  VOIDED: ({ voided }) => voided && `${shortTime(voided.time)} by ${voided.actor}: ${voided.reason}`,
};

const SETTLEMENTS: Columns<View.StepView> = {
  PUBLISHED: (one) => shortTime(one.at),
  WHAT: ({ process, step, data }) => say(wordsOf(process), 'steps', step, 'en', data),
};

const REHEARSALS: Columns<View.RehearsalView> = {
  REHEARSAL: (one) => one.id,
  CLOCK: (one) => one.clock,
  BY: (one) => one.createdBy,
  ABOUT: (one) => one.about,
};

export function addCaseCommands(program: Command): void {
  addList(program, 'cases', caseFilter, CASES, (client, filter) => client.cases(filter));
  program
    .command('case')
    .description('Show a case with its timeline, and where an account stands today')
    .argument('<id>', 'as `plazos cases` lists it')
    .option('--json', 'print JSON, which also has the workings of each step')
    .action(async (id: string, { json }: { json?: boolean }) => {
      const file = await new PlazosClient().case(id);
      return json ? printJson(file) : print(formatCase(file));
    });
  addList(program, 'deadlines', deadlineFilter, DEADLINES, (client, filter) => client.deadlines(filter)).addOption(
    new Option('--missed', 'missed and still owed').implies({ status: 'missed', owed: 'true' }),
  );
  addList(program, 'tasks', taskFilter, TASKS, (client, filter) => client.tasks(filter));
  program
    .command('decide')
    .description('Decide a task')
    .argument('<task>', 'as `plazos tasks` lists it')
    .argument('<decision>', 'one of its choices')
    .requiredOption('--reason <text>', 'why')
    .option('--json', 'print JSON')
    .action(async (task: string, decision: string, { reason, json }: { reason: string; json?: boolean }) => {
      const intake = await new PlazosClient().decide(task, { decision, reason });
      return json ? printJson(intake) : print('The decision is stored.');
    });
  addList(program, 'orders', orderFilter, ORDERS, (client, filter) => client.orders(filter));
  program
    .command('letter')
    .description("Print an order's letter as HTML. A suspension record has today's amounts, and is a quote")
    .argument('<order>', 'as `plazos orders` lists it')
    .action(async (order: string) => print(await new PlazosClient().letter(order)));
  addList(program, 'settlements', settlementFilter, SETTLEMENTS, (client, filter) => client.settlements(filter));
  addList(program, 'rehearsals', paging, REHEARSALS, (client, filter) => client.rehearsals(filter));
}

/** A command with an option for each field of the list's filter. */
function addList<Item>(
  program: Command,
  name: string,
  { shape }: z.ZodObject<Record<string, z.ZodType>>,
  columns: Columns<Item>,
  read: (client: PlazosClient, filter: Filter) => Promise<View.Page<Item>>,
): Command {
  const command = program.command(name).description(`List ${name}`);
  for (const [field, schema] of Object.entries(shape)) {
    const flag = field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    const { description = '', enum: choices } = z.toJSONSchema(schema, { io: 'input' });
    const help = description.charAt(0).toLowerCase() + description.slice(1);
    command.option(`--${flag} <value>`, choices ? `${help}: ${choices.join(', ')}` : help);
  }
  return command.option('--json', 'print {"items", "next"}').action(async (options: Filter & { json?: boolean }) => {
    const filter = Object.fromEntries(Object.keys(shape).map((field) => [field, options[field]]));
    printPage(await read(new PlazosClient(), filter), columns, options.json);
  });
}

export const section = <Item>(title: string, items: Item[], columns: Columns<Item>): string[] =>
  items.length ? [`${title}\n${table(items, columns)}`] : [];

/** A service of an earlier release names no doubts. */
function formatDoubts({ doubts = [], process }: View.CaseFileView): string[] {
  if (!doubts.length) return [];
  const tasks = doubts.map(({ id, kind, data }) =>
    plain(`  ${id}  ${say(wordsOf(process), 'tasks', kind, 'en', data)}`),
  );
  return [['There is a doubt. No suspension or cut is ordered until this is resolved:', ...tasks].join('\n')];
}

function formatCase(file: View.CaseFileView): string {
  const events = eventsIn(file).sort((a, b) => Date.parse(a.time) - Date.parse(b.time));
  const owed = file.deadlines.filter(({ closedAt }) => !closedAt);
  return [
    aligned([
      ['Case', `${file.id} (${file.status})`],
      ['Stage', say(wordsOf(file.process), 'stages', file.stage, 'en')],
      ...(file.eventsWaiting ? [['Note', 'It has events that it has yet to act on']] : []),
      ...(file.cycle
        ? [['Cycle', `${file.cycle.name}${file.workflowId === file.id ? ' (handed over to its own workflow)' : ''}`]]
        : []),
      ...(file.temporalUrl ? [['Workflow', file.temporalUrl]] : []),
    ]),
    ...formatDoubts(file),
    ...formatSummary(file),
    formatTimeline(file.timeline),
    ...section('Events', events, EVENTS),
    ...section('Deadlines still owed', owed, DEADLINES),
    ...section('Tasks', file.tasks, TASKS),
    ...section('Orders', file.orders, ORDERS),
  ].join('\n\n');
}
