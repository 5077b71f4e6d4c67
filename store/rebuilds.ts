// Open cases whose workflow has ended, and calling on them. Mail starts a run if there is none, and the run does the rest.
import { refuse } from '../shared/refusal.ts';
import type { Paging } from '../shared/requests.ts';
import type { Page } from '../shared/views.ts';
import { inTransaction, only, type Database, type Queryable, type Transaction } from './database.ts';
import { postNotice } from './inbox.ts';
import { readPage, type Listing } from './paging.ts';
import { sweepAll } from './sweep.ts';

export interface EndedRun {
  caseId: string;
  runId: string;
  closedAt: Date;
}

/**
 * Calls on the open cases that no other run has written since these ended, and returns their ids. One that keeps
 * failing is left to the relay, which waits longer each time. So is another release's that has mail: the relay ends
 * its run on purpose, and would end the new one too if it began again.
 */
export async function callOnLost(database: Queryable, runs: EndedRun[], release: string): Promise<string[]> {
  const { rows } = await database.query<{ case_id: string }>(
    `UPDATE mailboxes SET lost_at = now(), relay_at = now(), relay_attempts = 0
     WHERE case_id IN (
       SELECT case_id FROM json_to_recordset($1) AS ended ("caseId" text, "runId" text, "closedAt" timestamptz)
         JOIN mailboxes ON case_id = "caseId" JOIN cases ON id = case_id
       WHERE status = 'open' AND NOT in_cycle AND lost_at IS NULL AND relay_attempts <= 1 AND (relay_at IS NULL OR release = $2)
         AND (run_id = "runId" OR (written_at > "closedAt") IS NOT TRUE)
       ORDER BY case_id FOR UPDATE OF mailboxes
     ) RETURNING case_id`,
    [JSON.stringify(runs), release],
  );
  return rows.map((row) => row.case_id);
}

/** For an open case whose run woke under another release than its own. The relay replaces that run. */
export async function callOnOutdated(database: Queryable, caseId: string, release: string): Promise<void> {
  await database.query(
    `UPDATE mailboxes SET relay_at = now(), relay_attempts = 0 FROM cases
     WHERE case_id = $1 AND id = $1 AND status = 'open' AND relay_at IS NULL AND release IS DISTINCT FROM $2`,
    [caseId, release],
  );
}

/** Asks an answer of open cases that owe none. */
export async function callOnSilent(database: Queryable, caseIds: string[]): Promise<void> {
  if (!caseIds.length) return;
  await database.query(
    `UPDATE mailboxes SET relay_at = now() WHERE case_id IN (
       SELECT case_id FROM mailboxes JOIN cases ON id = case_id
       WHERE case_id = ANY ($1) AND status = 'open' AND relay_at IS NULL ORDER BY case_id FOR UPDATE OF mailboxes)`,
    [caseIds],
  );
}

export interface MonitorCursor {
  closedAfter: Date;
  closedUntil: Date | null;
  page: Buffer | null;
}

/** A new cursor starts now. What was lost before is found by the sweep that a new release begins. */
export async function readMonitorCursor(database: Queryable, taskQueue: string, now: Date): Promise<MonitorCursor> {
  await database.query('INSERT INTO monitor_cursors VALUES ($1, $2) ON CONFLICT DO NOTHING', [taskQueue, now]);
  const sql = `SELECT closed_after AS "closedAfter", closed_until AS "closedUntil", page
    FROM monitor_cursors WHERE task_queue = $1`;
  return only(await database.query<MonitorCursor>(sql, [taskQueue]));
}

/** Of several workers that read the same page, the first moves the cursor. */
export async function moveMonitorCursor(
  database: Queryable,
  taskQueue: string,
  from: MonitorCursor,
  to: MonitorCursor,
): Promise<void> {
  await database.query(
    `UPDATE monitor_cursors SET closed_after = $4, closed_until = $5, page = $6
     WHERE task_queue = $1 AND closed_after = $2 AND page IS NOT DISTINCT FROM $3`,
    [taskQueue, from.closedAfter, from.page, to.closedAfter, to.closedUntil, to.page],
  );
}

const LOST: Listing = {
  columns: 'case_id AS id, lost_at',
  from: '(SELECT case_id, lost_at FROM mailboxes WHERE lost_at IS NOT NULL) AS lost',
  time: 'lost_at',
  id: 'case_id',
};

export async function listLost(database: Queryable, paging: Paging): Promise<Page<{ id: string; noticedAt: string }>> {
  const { items, next } = await readPage<{ id: string; lost_at: Date }>(database, LOST, [], paging);
  return { items: items.map(({ id, lost_at }) => ({ id, noticedAt: lost_at.toISOString() })), next };
}

/** For a case that is running well, this only adds a line to its timeline. */
export async function askForRebuild(database: Database, caseId: string, actor: string, reason: string): Promise<void> {
  await inTransaction(database, async (transaction) => {
    await postNotice(transaction, { notice: 'rebuild' }, '$2', [caseId]);
    const sql = 'UPDATE mailboxes SET relay_at = now(), relay_attempts = 0 WHERE case_id = $1';
    if (!(await transaction.query(sql, [caseId])).rowCount) refuse('id', `there is no case ${caseId}`, 'not-found');
    await noteRequest(transaction, caseId, actor, reason);
  });
}

/** Has the workers call on every open case, a few at a time. */
export async function askForRebuildOfAll(database: Database, actor: string, reason: string): Promise<void> {
  await inTransaction(database, async (transaction) => {
    await sweepAll(transaction);
    await noteRequest(transaction, '*', actor, reason);
  });
}

async function noteRequest(transaction: Transaction, caseId: string, actor: string, reason: string): Promise<void> {
  await transaction.query('INSERT INTO rebuilds (case_id, actor, reason) VALUES ($1, $2, $3)', [caseId, actor, reason]);
}
