// Cases, deadlines, tasks and orders as staff see them, whatever their process.
import type { AccountFigures } from '../shared/accounts/summary.ts';
import { arrearsOn, type Arrears } from '../shared/arrears.ts';
import { caseRef, MONEY_ORDERS } from '../shared/cases.ts';
import { processNamed } from '../shared/catalogue.ts';
import { isDoubt } from '../shared/doubts.ts';
import { refuse } from '../shared/refusal.ts';
import type {
  CaseFilter,
  DeadlineFilter,
  OrderFilter,
  Paging,
  SettlementFilter,
  TaskFilter,
} from '../shared/requests.ts';
import { localDate, localIso } from '../shared/time.ts';
import type {
  CaseFileView,
  CaseView,
  DeadlineView,
  EventView,
  OrderView,
  Page,
  StepView,
  TaskView,
  TimelineEntry,
} from '../shared/views.ts';
import { readHolder } from './cycles/reads.ts';
import { inSnapshot, type Database, type Queryable, type Transaction } from './database.ts';
import { isVoided, presentOf } from './event-standing.ts';
import { readPage, type Condition, type Listing } from './paging.ts';
import { IS_BEHIND_ON_RULES } from './rule-calls.ts';

/** Over `mailboxes`. A workflow may have taken every event and still have some left to act on, or a change of rules. */
export const EVENTS_WAITING = `(mailboxes.accepted > mailboxes.applied OR mailboxes.relay_at IS NOT NULL OR ${IS_BEHIND_ON_RULES})`;

const OF_CASE = 'cases.id AS "caseId", cases.process, cases.subject';

/** Over `events` and `cases`: the void that stands against an event, if the case's present has seen one. */
const VOIDED = `(
  SELECT json_build_object('id', void.id, 'source', void.source, 'time', void.time, 'actor', void.actor, 'reason', void.reason)
  FROM voids JOIN events AS void ON void.pk = void_pk
  WHERE target_pk = events.pk AND coalesce(void.arrives_at, '-infinity') <= ${presentOf('cases.rehearsal')}
    AND NOT ${isVoided('void.pk', presentOf('cases.rehearsal'))}
  ORDER BY void.pk LIMIT 1)`;

const eventAt = (seq: string): string => `(
  SELECT json_build_object('id', events.id, 'source', source, 'type', type, 'time', time, 'data', events.data,
    'actor', actor, 'reason', reason, 'voided', ${VOIDED})
  FROM inbox JOIN events ON events.pk = event_pk WHERE inbox.case_id = cases.id AND seq = ${seq})`;

export const CASES: Listing = {
  columns: `cases.id, cases.process, cases.subject, cases.key, nullif(cases.rehearsal, '') AS rehearsal, stage, status,
    opened_at AS "openedAt", updated_at AS "updatedAt",
    (SELECT min(ends_at) FROM deadlines WHERE case_id = cases.id AND deadlines.status = 'running') AS "nextDeadline",
    (SELECT ${EVENTS_WAITING} FROM mailboxes WHERE case_id = cases.id) AS "eventsWaiting",
    figures, (SELECT to_json(clock) FROM rehearsals WHERE rehearsals.id = cases.rehearsal AND cases.rehearsal <> '') AS clock`,
  from: 'cases',
  id: 'cases.id',
};

/** A row of `CASES`. Only a rehearsal has a `clock`. */
export type CaseRow = Omit<CaseView, keyof Arrears> & { figures: AccountFigures | null; clock: string | null };

export function withArrears({ figures, clock, ...row }: CaseRow): CaseView {
  const today = localDate(processNamed(row.process).country, clock ? Date.parse(clock) : Date.now());
  return { ...row, ...arrearsOn(today, figures) };
}

const DEADLINES: Listing = {
  columns: `deadlines.id, ${OF_CASE}, name, owed_by AS "owedBy", clause, data, due_on AS "dueOn", ends_at AS "endsAt",
    deadlines.status, closed_at AS "closedAt", is_window AS "window"`,
  from: 'deadlines JOIN cases ON cases.id = case_id',
  time: 'ends_at',
  id: 'deadlines.id',
};

const TASKS: Listing = {
  columns: `tasks.id, ${OF_CASE}, kind, clause, data, choices, tasks.opened_at AS "openedAt", tasks.status, decision,
    closed_at AS "closedAt", ${eventAt(`(tasks.data ->> 'eventSeq')::integer`)} AS event`,
  from: 'tasks JOIN cases ON cases.id = case_id',
  time: 'tasks.opened_at',
  id: 'tasks.id',
};

// An order has at most two messages, and `withdrawn` sorts after `issued`.
const ORDERS: Listing = {
  columns: `orders.id, ${OF_CASE}, kind, clause, data, harmful, ordered_at AS "orderedAt", orders.status,
    closed_at AS "closedAt", released_at AS "releasedAt", shadow,
    (SELECT json_build_object('status', webhook, 'attempts', attempts, 'lastError', last_error)
     FROM outbox WHERE order_id = orders.id ORDER BY type DESC LIMIT 1) AS webhook`,
  from: 'orders JOIN cases ON cases.id = case_id',
  time: 'ordered_at',
  id: 'orders.id',
};

const ENTRY = `${OF_CASE}, at, step, clause, data, superseded_at AS "supersededAt"`;

const STEPS: Listing = {
  columns: `${ENTRY}, coalesce(workings, '[]') AS workings, ${eventAt('event_seq')} AS event`,
  from: 'steps JOIN cases ON cases.id = case_id',
  id: 'number',
};

/** A figure that is only kept for later, such as a month's sales, has no step. It can be wrong all the same. */
const OTHER_EVENTS: Listing = {
  columns: `cases.process, ${eventAt('other.seq')} AS event`,
  from: `cases, LATERAL (
    SELECT seq FROM inbox WHERE case_id = cases.id AND event_pk IS NOT NULL
    EXCEPT SELECT event_seq FROM steps WHERE case_id = cases.id
    EXCEPT SELECT (data ->> 'eventSeq')::integer FROM tasks WHERE case_id = cases.id) AS other`,
  id: 'other.seq',
};

/** Every version of what a distribution area published, in the order of publication. */
export async function listSettlements(database: Queryable, filter: SettlementFilter): Promise<Page<StepView>> {
  // A cursor is text, so the number is padded to sort as text.
  const listing = { ...STEPS, id: `lpad(number::text, 10, '0')` };
  const conditions: Condition[] = [
    [
      `case_id = ? AND data ->> 'version' IS NOT NULL AND superseded_at IS NULL`,
      caseRef('co-area', filter.area, undefined, filter.rehearsal).id,
    ],
    [`data ->> 'month' = ?`, filter.month],
    [`data ->> 'level' = ?`, filter.level],
  ];
  const { items, next } = await readPage<StepView>(database, listing, conditions, filter);
  return { items: items.map(inLocalTime), next };
}

export async function listCases(database: Queryable, filter: CaseFilter): Promise<Page<CaseView>> {
  const { items, next } = await list<CaseRow>(database, CASES, 'cases', filter, [['stage = ?', filter.stage]]);
  return { items: items.map(withArrears), next };
}

export function listDeadlines(database: Queryable, filter: DeadlineFilter): Promise<Page<DeadlineView>> {
  const { name, owed, owedBy, dueWithinHours, endsBefore, rehearsal } = filter;
  const now = rehearsal ? '(SELECT clock FROM rehearsals WHERE rehearsals.id = deadlines.rehearsal)' : 'now()';
  return list(database, DEADLINES, 'deadlines', filter, [
    ['name = ?', name],
    ['(closed_at IS NULL) = ?', owed],
    ['owed_by = ?', owedBy],
    ['is_window = ?', filter.window],
    [`deadlines.status = 'running' AND ends_at <= ${now} + make_interval(hours => ?)`, dueWithinHours],
    ['ends_at < ?', endsBefore && new Date(endsBefore)],
  ]);
}

export function listTasks(database: Queryable, filter: TaskFilter): Promise<Page<TaskView>> {
  return list(database, TASKS, 'tasks', filter, [['kind = ?', filter.kind]]);
}

export function listOrders(database: Queryable, filter: OrderFilter): Promise<Page<OrderView>> {
  return list(database, ORDERS, 'orders', filter, [
    ['kind = ?', filter.kind],
    ['harmful = ?', filter.harmful],
    [filter.field ? 'kind <> ALL(?)' : 'kind = ANY(?)', filter.field === undefined ? undefined : MONEY_ORDERS],
  ]);
}

export type CaseRecord = Omit<CaseFileView, 'temporalUrl' | 'summary'>;

/** All of one case, live or rehearsed, as it stood at one moment. */
export function readCase(database: Database, id: string): Promise<CaseRecord> {
  return inSnapshot(database, (snapshot) => readCaseIn(snapshot, id));
}

export async function readCaseIn(transaction: Transaction, id: string): Promise<CaseRecord> {
  const all = async <Row extends InCase>({ columns, from, time, id: order }: Listing): Promise<Row[]> => {
    const sql = `SELECT ${columns} FROM ${from} WHERE cases.id = $1 ORDER BY ${time ? `${time}, ` : ''}${order}`;
    return (await transaction.query<Row>(sql, [id])).rows.map(inLocalTime);
  };
  const [row = refuse('id', `there is no case ${id}`, 'not-found')] = await all<CaseRow>(CASES);
  const tasks = await all<TaskView>(TASKS);
  const { doubts } = processNamed(row.process);
  return {
    ...withArrears(row),
    ...(await readHolder(transaction, id)),
    doubts: doubts ? tasks.filter((task) => task.status === 'open' && isDoubt(task, doubts)) : [],
    timeline: await all<StepView>(STEPS),
    deadlines: await all<DeadlineView>(DEADLINES),
    tasks,
    orders: await all<OrderView>(ORDERS),
    otherEvents: (await all<InCase & { event: EventView }>(OTHER_EVENTS)).map(({ event }) => event),
  };
}

export async function readCaseOfOrder(database: Database, id: string): Promise<CaseRecord> {
  const { rows } = await database.query<{ case_id: string }>('SELECT case_id FROM orders WHERE id = $1', [id]);
  return readCase(database, rows[0]?.case_id ?? refuse('id', `there is no order ${id}`, 'not-found'));
}

/** The steps of all its cases, merged by time. A late event's step stays where its own case recorded it. */
export async function readRehearsalTimeline(database: Queryable, rehearsal: string): Promise<TimelineEntry[]> {
  const { rows } = await database.query<TimelineEntry>(
    `SELECT ${ENTRY} FROM steps JOIN cases ON cases.id = case_id WHERE rehearsal = $1
     ORDER BY max(at) OVER (PARTITION BY case_id ORDER BY number), case_id, number`,
    [rehearsal],
  );
  return rows.map(inLocalTime);
}

interface InCase {
  process: string;
  event?: { time: string; voided: { time: string } | null } | null;
}

async function list<Row extends InCase>(
  database: Queryable,
  listing: Listing,
  table: string,
  filter: Paging & { rehearsal?: string; subject?: string; process?: string; status?: string },
  more: Condition[],
): Promise<Page<Row>> {
  const conditions: Condition[] = [
    // Both, because each table's indexes begin with this column.
    [`${table}.rehearsal = ? AND cases.rehearsal = ?`, filter.rehearsal ?? ''],
    ['cases.subject = ?', filter.subject],
    [table === 'cases' || filter.rehearsal ? 'cases.process = ?' : `split_part(case_id, ':', 1) = ?`, filter.process],
    [`${table}.status = ?`, filter.status],
  ];
  const { items, next } = await readPage<Row>(database, listing, [...conditions, ...more], filter);
  return { items: items.map(inLocalTime), next };
}

/** Writes each of the row's times with the offset of its process's country. */
export function inLocalTime<Row extends InCase>(row: Row): Row {
  const { country } = processNamed(row.process);
  for (const [field, value] of Object.entries(row)) {
    if (value instanceof Date) Reflect.set(row, field, localIso(country, value.getTime()));
  }
  for (const event of [row.event, row.event?.voided]) if (event) event.time = localIso(country, Date.parse(event.time));
  return row;
}
