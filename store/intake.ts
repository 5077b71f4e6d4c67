import { hash } from 'node:crypto';
import { watches } from '../shared/catalogue.ts';
import { casesOf, type CloudEvent } from '../shared/events.ts';
import { Refusal } from '../shared/refusal.ts';
import type { Instant } from '../shared/time.ts';
import { inTransaction, type Database, type Transaction } from './database.ts';
import { post, wakeWatchers } from './inbox.ts';

export interface Intake {
  stored: number;
  /** Events that were already there with the same content. */
  known: number;
}

export interface StoredEvent extends Pick<CloudEvent, 'type' | 'subject' | 'data'> {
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
  events: StoredEvent[],
  rehearsal?: string,
): Promise<void> {
  await post(
    transaction,
    events.flatMap((event) => casesOf(event, rehearsal).map((ref) => ({ ref, eventPk: event.pk }))),
  );
  const watched = rehearsal ? [] : events.filter((event) => watches.some(({ type }) => type === event.type));
  if (!watched.length) return;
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

/** Returns the new events, oldest first. A known id with other content refuses the batch. */
export async function storeEvents(
  transaction: Transaction,
  events: CloudEvent[],
  actor: string,
  rehearsal?: { id: string; arrival: (event: CloudEvent) => Instant },
): Promise<StoredEvent[]> {
  const rows = events.map((event, index) => {
    const row = eventRow(event, index);
    return rehearsal ? { ...row, arrives: new Date(rehearsal.arrival(event)) } : row;
  });
  const identity = ({ source, id }: { source: string; id: string }): string => `${source}\n${id}`;
  const scope = rehearsal?.id ?? '';

  // Inserting in key order keeps two batches that overlap from deadlocking.
  const inserted = await transaction.query<{ pk: string; source: string; id: string }>(
    `INSERT INTO events (rehearsal, actor, source, id, type, subject, time, data, reason, digest, place, arrives_at)
     SELECT $1, $2, source, id, type, subject, time, data, reason, digest, index, arrives
     FROM json_to_recordset($3) AS batch (source text COLLATE "C", id text COLLATE "C", type text, subject text,
       time timestamptz, data json, reason text, digest text, arrives timestamptz, index integer)
     ORDER BY source, id, index
     ON CONFLICT DO NOTHING RETURNING pk, source, id`,
    [scope, actor, JSON.stringify(rows)],
  );

  if (inserted.rows.length < rows.length) {
    const { rows: conflicts } = await transaction.query<{ index: number; id: string }>(
      `SELECT index, id FROM json_to_recordset($2) AS batch (source text, id text, digest text, index integer)
       WHERE digest <> (SELECT digest FROM events WHERE (rehearsal, source, id) = ($1, batch.source, batch.id))
       ORDER BY index LIMIT 100`,
      [scope, JSON.stringify(rows.map(({ source, id, digest, index }) => ({ source, id, digest, index })))],
    );
    const problems = conflicts.map(({ index, id }) => ({
      field: `events[${index}].id`,
      message: `${id} is already known with other content`,
    }));
    if (problems.length) throw new Refusal(problems, 'conflict');
  }

  const keys = new Map(inserted.rows.map((row) => [identity(row), row.pk]));
  return rows
    .flatMap((row) => {
      const pk = keys.get(identity(row));
      keys.delete(identity(row));
      return pk ? [{ pk, type: row.type, subject: row.subject, data: row.data, at: Date.parse(row.time) }] : [];
    })
    .sort((a, b) => a.at - b.at);
}
