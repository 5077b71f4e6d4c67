import { hash } from 'node:crypto';
import { EVENT_VOIDED } from '../shared/cases.ts';
import { casesOf, EVENT_LIMITS, type CloudEvent } from '../shared/events.ts';
import { Refusal } from '../shared/refusal.ts';
import { byText } from '../shared/text.ts';
import type { Instant } from '../shared/time.ts';
import { inTransaction, type Database, type Transaction } from './database.ts';
import { post } from './inbox.ts';
import { casesToCorrect, RECALLED_TYPES, tellReaders } from './void-routes.ts';
import { applyVoids } from './voids.ts';
import { wakeWatchers, wakeWatchersInRehearsal, WATCHED_TYPES } from './watchers.ts';

export interface Intake {
  stored: number;
  /** Events that were already there with the same content. */
  known: number;
}

export interface StoredEvent extends Pick<CloudEvent, 'type' | 'subject' | 'time' | 'data'> {
  pk: string;
}

/** Stores a live batch and puts each new event in its cases' inboxes: all of it or none. */
export async function acceptEvents(database: Database, events: CloudEvent[], actor: string): Promise<Intake> {
  return inTransaction(database, (transaction) => acceptEventsIn(transaction, events, actor));
}

export async function acceptEventsIn(transaction: Transaction, events: CloudEvent[], actor: string): Promise<Intake> {
  const stored = await storeEvents(transaction, events, actor);
  await deliverEvents(transaction, stored);
  return { stored: stored.length, known: events.length - stored.length };
}

export async function deliverEvents(
  transaction: Transaction,
  events: Omit<StoredEvent, 'time'>[],
  rehearsal?: string,
): Promise<void> {
  const reached = events.map((event) => casesOf(event, rehearsal));
  const voidPks = events.filter(({ type }) => type === EVENT_VOIDED).map(({ pk }) => pk);
  const corrected = await casesToCorrect(transaction, voidPks, reached.flat(), rehearsal);
  await post(
    transaction,
    events.flatMap(({ pk, data }, index) =>
      (corrected.get(pk) ?? reached[index]!).map((ref) => ({ ref, eventPk: pk, cycle: data.cycle })),
    ),
  );
  const recalled = events.filter(({ type }) => RECALLED_TYPES.includes(type)).map(({ pk }) => pk);
  if (recalled.length) await tellReaders(transaction, 'SELECT unnest($2::bigint[])', [recalled]);
  const watched = events.filter(({ type }) => WATCHED_TYPES.has(type));
  if (!watched.length) return;
  if (rehearsal)
    return wakeWatchersInRehearsal(
      transaction,
      rehearsal,
      watched.map(({ pk }) => pk),
    );
  await wakeWatchers(transaction, 'SELECT * FROM unnest($3::text[], $4::text[]) AS event (type, subject)', [
    watched.map(({ type }) => type),
    watched.map(({ subject }) => subject),
  ]);
}

type EventRow = Omit<CloudEvent, 'specversion'> & { index: number; reason: unknown; digest: string };

/** An event as the table holds it. `index` is its place in its batch. */
export function eventRow(event: CloudEvent, index: number): EventRow {
  const { source, id, type, subject } = event;
  const { reason, ...data } = event.data;
  const time = new Date(event.time).toISOString();
  // Schemas put fields in one order, so equal content is equal text.
  const digest = hash('sha256', JSON.stringify([type, subject, time, event.data]), 'base64');
  return { index, source, id, type, subject, time, data, reason, digest };
}

// An array for each column is what Postgres reads fastest.
const STORE_EVENTS = `
  INSERT INTO events (rehearsal, actor, data, source, id, type, subject, time, reason, digest, place, arrives_at)
  SELECT $1, $2, json_array_elements($3), unnest($4::text[]), unnest($5::text[]), unnest($6::text[]), unnest($7::text[]),
    unnest($8::timestamptz[]), unnest($9::text[]), unnest($10::text[]), unnest($11::integer[]), unnest($12::timestamptz[])
  ON CONFLICT (rehearsal, source, id) DO NOTHING RETURNING pk, place`;
const COLUMNS = ['source', 'id', 'type', 'subject', 'time', 'reason', 'digest', 'index'] as const;

interface Rehearsed {
  id: string;
  arrival: (event: CloudEvent) => Instant;
}

/** Returns the new events, oldest first. A known id with other content refuses the batch, as does a faulty void. */
export async function storeEvents(
  transaction: Transaction,
  events: CloudEvent[],
  actor: string,
  rehearsal?: Rehearsed,
): Promise<StoredEvent[]> {
  const rows = events.map(eventRow);
  // Inserting in key order keeps two batches that overlap from deadlocking.
  const inOrder = rows.toSorted((a, b) => byText(a.source, b.source) || byText(a.id, b.id));
  const { rows: inserted } = await transaction.query<{ pk: string; place: number }>(STORE_EVENTS, [
    rehearsal?.id ?? '',
    actor,
    JSON.stringify(inOrder.map(({ data }) => data)),
    ...COLUMNS.map((column) => inOrder.map((row) => row[column])),
    rehearsal && inOrder.map(({ index }) => new Date(rehearsal.arrival(events[index]!))),
  ]);
  if (inserted.length < rows.length) await refuseConflicts(transaction, rows, rehearsal?.id);
  const stored = inserted
    .map(({ pk, place }) => ({ pk, row: rows[place]! }))
    .sort(({ row: a }, { row: b }) => byText(a.time, b.time) || a.index - b.index);
  const voids = stored
    .filter(({ row }) => row.type === EVENT_VOIDED)
    .map(({ pk, row }) => ({ ...row, pk, field: `events[${row.index}].data.eventId` }));
  await applyVoids(transaction, voids, rehearsal?.id);
  return stored.map(({ pk, row: { type, subject, time, data } }) => ({ pk, type, subject, time, data }));
}

async function refuseConflicts(transaction: Transaction, rows: EventRow[], rehearsal = ''): Promise<void> {
  const { rows: conflicts } = await transaction.query<{ index: number; id: string }>(
    `SELECT index, id FROM json_to_recordset($2) AS batch (source text, id text, digest text, index integer)
     WHERE digest <> (SELECT digest FROM events WHERE (rehearsal, source, id) = ($1, batch.source, batch.id))
     ORDER BY index LIMIT ${EVENT_LIMITS.problems}`,
    [rehearsal, JSON.stringify(rows, ['source', 'id', 'digest', 'index'])],
  );
  const problems = conflicts.map(({ index, id }) => ({
    field: `events[${index}].id`,
    message: `${id} is already known with other content`,
  }));
  if (problems.length) throw new Refusal(problems, 'conflict');
}
