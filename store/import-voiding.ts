// Taking a whole import back, a part at a time, and letting its rows come again.
import { randomUUID } from 'node:crypto';
import { EVENT_VOIDED } from '../shared/cases.ts';
import type { CloudEvent } from '../shared/events.ts';
import type { VoidingView } from '../shared/imports.ts';
import { refuse } from '../shared/refusal.ts';
import { mayVoid, type Actor } from '../shared/roles.ts';
import { inTransaction, only, type Database, type Transaction } from './database.ts';
import { isVoided } from './event-standing.ts';
import { readImport } from './import-list.ts';
import { acceptEventsIn } from './intake.ts';

const SOURCE = 'import-void';
/** A part ends with the subject that brings it to this many rows. */
const PART_ROWS = 500;
const WORK_FOR_MS = 1000;

/**
 * Divides the temporary table `stored` into parts, and returns how many subjects it has. No subject is in two parts, so
 * no case is ever judged on half of its rows.
 */
export async function storeParts(transaction: Transaction, importPk: number): Promise<number> {
  const counted = await transaction.query<{ subjects: number }>(
    `WITH ranked AS (
       SELECT pk, (rank() OVER by_subject - 1) / ${PART_ROWS} AS part, dense_rank() OVER by_subject AS subjects
       FROM stored WINDOW by_subject AS (ORDER BY subject)
     ), parts AS (INSERT INTO import_parts SELECT $1, part, array_agg(pk) FROM ranked GROUP BY part)
     SELECT coalesce(max(subjects), 0)::integer AS subjects FROM ranked`,
    [importPk],
  );
  return only(counted).subjects;
}

/** Works for about a second. The caller asks again until it is finished, so whoever leaves has stopped it. */
export async function voidImport(database: Database, id: string, actor: Actor, reason: string): Promise<VoidingView> {
  const { type } = await readImport(database, id);
  if (!mayVoid(actor, type)) {
    refuse('id', `is an import of ${type}, which only a key with the role operator may void`, 'forbidden');
  }
  const until = Date.now() + WORK_FOR_MS;
  let voidedNow = 0;
  let part: VoidedPart;
  do {
    part = await inTransaction(database, (transaction) => voidNextPart(transaction, id, actor.name, reason));
    voidedNow += part.voided;
  } while (!part.isLast && Date.now() < until);
  return { ...(await readImport(database, id)), voidedNow, isFinished: part.isLast };
}

interface VoidedPart {
  voided: number;
  isLast: boolean;
}

async function voidNextPart(transaction: Transaction, id: string, actor: string, reason: string): Promise<VoidedPart> {
  // Two people who void one import take turns on its row, and so share its parts.
  const { pk, next } = only(
    await transaction.query<{ pk: number; next: number }>(
      'SELECT pk, coalesce(next_part, 0) AS next FROM imports WHERE id = $1 FOR UPDATE',
      [id],
    ),
  );
  const { stored, voided } = await readImport(transaction, id);
  if (voided === stored) {
    await transaction.query('UPDATE imports SET next_part = NULL WHERE pk = $1', [pk]);
    return { voided: 0, isLast: true };
  }
  const { rows: parts } = await transaction.query<{ part: number; event_pks: string[] }>(
    'SELECT part, event_pks FROM import_parts WHERE import_pk = $1 AND part >= $2 ORDER BY part LIMIT 2',
    [pk, next],
  );
  const [part, following] = parts;
  const count = await voidEvents(transaction, part!.event_pks, actor, reason);
  await transaction.query(
    'UPDATE imports SET next_part = $2, voided_by = $3, void_reason = $4, voided_at = now() WHERE pk = $1',
    [pk, following?.part, actor, reason],
  );
  return { voided: count, isLast: !following };
}

async function voidEvents(transaction: Transaction, pks: string[], actor: string, reason: string): Promise<number> {
  // Locked before they are read, or one that staff void at this moment would refuse the whole part.
  await transaction.query('SELECT FROM events WHERE pk = ANY ($1) ORDER BY pk FOR UPDATE', [pks]);
  const { rows: standing } = await transaction.query<Pick<CloudEvent, 'source' | 'id' | 'subject'>>(
    `SELECT source, id, subject FROM events WHERE pk = ANY ($1) AND NOT ${isVoided('events.pk')} ORDER BY place`,
    [pks],
  );
  if (!standing.length) return 0;
  const batch = randomUUID();
  const time = new Date().toISOString();
  const voids = standing.map(({ source, id, subject }, index): CloudEvent => {
    const data = { reason, eventId: id, eventSource: source };
    return { specversion: '1.0', source: SOURCE, id: `${batch}-${index}`, type: EVENT_VOIDED, subject, time, data };
  });
  await acceptEventsIn(transaction, voids, actor);
  await transaction.query(
    `INSERT INTO voided_rows
     SELECT split_part(target, '-', 1), coalesce(nullif(split_part(target, '-', 2), ''), '1')::integer,
       (SELECT pk FROM events WHERE (rehearsal, source, id) = ('', $1, void_id))
     FROM unnest($2::text[], $3::text[]) AS pair (target, void_id)
     ON CONFLICT (row_id, copy) DO UPDATE SET void_pk = excluded.void_pk`,
    [SOURCE, standing.map(({ id }) => id), voids.map(({ id }) => id)],
  );
  return voids.length;
}

/**
 * Gives each row of the temporary table `staged` the id of its first copy that is not voided with a whole import: `ID`,
 * `ID-2`, `ID-3`. A row that was voided by itself keeps its id, and so stays known and voided.
 */
export async function renumberVoidedRows(transaction: Transaction, type: string): Promise<void> {
  // A voiding under way is held still, or a row that it takes between the two steps would escape both.
  const { rows: unfinished } = await transaction.query<Unfinished>(
    'SELECT pk, id FROM imports WHERE next_part IS NOT NULL AND type = $1 FOR SHARE',
    [type],
  );
  await transaction.query(
    `UPDATE staged SET id = row_id || '-' || copy FROM (
       SELECT row_id, coalesce(min(copy) FILTER (WHERE ${isVoided('voided_rows.void_pk')}), max(copy) + 1) AS copy
       FROM voided_rows WHERE row_id IN (SELECT id FROM staged) GROUP BY row_id
     ) AS next WHERE id = row_id AND copy > 1`,
  );
  await refuseRowsBeingVoided(transaction, unfinished);
}

interface Unfinished {
  pk: number;
  id: string;
}

/** Such rows would pass for known now, and be lost when the voiding goes on. */
async function refuseRowsBeingVoided(transaction: Transaction, unfinished: Unfinished[]): Promise<void> {
  for (const { pk, id } of unfinished) {
    const { rowCount } = await transaction.query(
      `SELECT FROM staged JOIN events USING (source, id)
       WHERE rehearsal = '' AND import_pk = $1 AND NOT ${isVoided('events.pk')} LIMIT 1`,
      [pk],
    );
    if (!rowCount) continue;
    refuse('file', `has rows of the import ${id}, which is half voided. Finish voiding that first`, 'conflict');
  }
}
