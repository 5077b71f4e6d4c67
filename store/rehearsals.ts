import { randomBytes } from 'node:crypto';
import type { CloudEvent } from '../shared/events.ts';
import { refuse } from '../shared/refusal.ts';
import { checkWorkingHours, withChanges, type RuleChange } from '../shared/settings.ts';
import type { Instant } from '../shared/time.ts';
import { inTransaction, type Database, type Transaction } from './database.ts';
import { postNotice } from './inbox.ts';
import { deliverEvents, storeEvents, type Intake, type StoredEvent } from './intake.ts';
import { readOverrides } from './rules.ts';

/** A rehearsal takes the live rules as they are now, with its own settings over them. Returns its id. */
export async function createRehearsal(
  database: Database,
  { about, settings = [], actor }: { about?: string; settings?: RuleChange[]; actor: string },
): Promise<string> {
  const id = randomBytes(5).toString('hex');
  const { overrides } = await readOverrides(database);
  await database.query('INSERT INTO rehearsals (id, about, overrides, created_by) VALUES ($1, $2, $3, $4)', [
    id,
    about,
    JSON.stringify(checkWorkingHours(withChanges(settings, overrides))),
    actor,
  ]);
  return id;
}

/** Events wait here until the clock reaches them. One that the clock has passed arrives now, late. */
export async function sendToRehearsal(
  database: Database,
  id: string,
  events: CloudEvent[],
  actor: string,
): Promise<Intake> {
  return inTransaction(database, (transaction) => sendToRehearsalIn(transaction, id, events, actor));
}

export async function sendToRehearsalIn(
  transaction: Transaction,
  id: string,
  events: CloudEvent[],
  actor: string,
): Promise<Intake> {
  const clock = await lockClock(transaction, id);
  const arrival = ({ time, recordedtime = time }: CloudEvent): Instant =>
    Math.max(clock, Date.parse(time), Date.parse(recordedtime));
  const stored = await storeEvents(transaction, events, actor, { id, arrival });
  if (clock > 0)
    await deliverArrived(
      transaction,
      id,
      clock,
      'pk = ANY ($3)',
      stored.map(({ pk }) => pk),
    );
  return { stored: stored.length, known: events.length - stored.length };
}

export async function moveClock(database: Database, id: string, until: Instant): Promise<void> {
  await inTransaction(database, (transaction) => moveClockIn(transaction, id, until));
}

export async function moveClockIn(transaction: Transaction, id: string, until: Instant): Promise<void> {
  const clock = await lockClock(transaction, id);
  if (until < clock) refuse('until', `is before the rehearsal's clock, ${new Date(clock).toISOString()}`);
  await transaction.query('UPDATE rehearsals SET clock = $2 WHERE id = $1', [id, new Date(until)]);
  await deliverArrived(transaction, id, until, 'arrives_at > $3', new Date(clock));
}

/** Returns the ids of its cases, whose workflows the caller ends. */
export async function deleteRehearsal(database: Database, id: string): Promise<string[]> {
  return inTransaction(database, async (transaction) => {
    await lockClock(transaction, id);
    const { rows } = await transaction.query<{ case_id: string }>(
      `DELETE FROM mailboxes WHERE rehearsal = $1 AND rehearsal <> '' RETURNING case_id`,
      [id],
    );
    const caseIds = rows.map((row) => row.case_id);
    for (const table of ['inbox', 'steps', 'deadlines', 'tasks', 'orders']) {
      await transaction.query(`DELETE FROM ${table} WHERE case_id = ANY ($1)`, [caseIds]);
    }
    for (const table of ['voids', 'voidings']) {
      await transaction.query(`DELETE FROM ${table} USING events WHERE pk = void_pk AND rehearsal = $1`, [id]);
    }
    for (const table of ['cases', 'events', 'cycle_bills'])
      await transaction.query(`DELETE FROM ${table} WHERE rehearsal = $1`, [id]);
    await transaction.query('DELETE FROM rehearsals WHERE id = $1', [id]);
    return caseIds;
  });
}

/** The clock, or 0 if it has not been set. */
async function lockClock(transaction: Transaction, id: string): Promise<Instant> {
  const { rows } = await transaction.query<{ clock: Date | null }>(
    'SELECT clock FROM rehearsals WHERE id = $1 FOR UPDATE',
    [id],
  );
  if (!rows[0]) refuse('rehearsal', `there is no rehearsal ${id}`, 'not-found');
  return rows[0].clock?.getTime() ?? 0;
}

async function deliverArrived(
  transaction: Transaction,
  id: string,
  clock: Instant,
  isNew: string,
  parameter: unknown,
): Promise<void> {
  const { rows } = await transaction.query<Omit<StoredEvent, 'time'>>(
    `SELECT pk, type, subject, data FROM events WHERE rehearsal = $1 AND arrives_at <= $2 AND ${isNew}
     ORDER BY arrives_at, time, received_at, place`,
    [id, new Date(clock), parameter],
  );
  await deliverEvents(transaction, rows, id);
  await postNotice(
    transaction,
    { notice: 'clock-moved', to: clock },
    `SELECT case_id FROM mailboxes LEFT JOIN cases ON id = case_id
     WHERE mailboxes.rehearsal = $2 AND mailboxes.rehearsal <> '' AND (relay_at IS NOT NULL OR status = 'open')`,
    [id],
  );
}
