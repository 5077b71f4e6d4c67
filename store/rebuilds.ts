// Open cases whose workflow someone ended, and bringing them back.
import type { LostCase } from '../shared/cases.ts';
import { refuse } from '../shared/refusal.ts';
import type { Paging } from '../shared/requests.ts';
import type { Page } from '../shared/views.ts';
import { inTransaction, only, type Database, type Queryable } from './database.ts';
import { postNotice } from './inbox.ts';
import { readPage, type Listing } from './paging.ts';

/** Says whether this is news. A case that is closed needs no workflow, and one written since it ended has another. */
export async function markLost(database: Queryable, caseId: string, writes: number): Promise<boolean> {
  const { rowCount } = await database.query(
    `UPDATE mailboxes SET lost_at = now() WHERE case_id = $1 AND writes = $2 AND lost_at IS NULL
       AND EXISTS (SELECT FROM cases WHERE id = $1 AND status = 'open')`,
    [caseId, writes],
  );
  return rowCount === 1;
}

export async function countWritesOf(database: Queryable, caseId: string): Promise<number | undefined> {
  return (await database.query<{ writes: number }>('SELECT writes FROM mailboxes WHERE case_id = $1', [caseId])).rows[0]
    ?.writes;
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

/** Mail starts a workflow if there is none, and the new run does the rest. For a running case this changes nothing. */
export async function askForRebuild(database: Database, caseId: string, actor: string, reason: string): Promise<void> {
  await inTransaction(database, async (transaction) => {
    if ((await countWritesOf(transaction, caseId)) === undefined)
      refuse('id', `there is no case ${caseId}`, 'not-found');
    await postNotice(transaction, { notice: 'rebuild' }, '$2', [caseId]);
    await transaction.query('UPDATE mailboxes SET relay_at = now(), relay_attempts = 0 WHERE case_id = $1', [caseId]);
    await transaction.query('INSERT INTO rebuilds (case_id, actor, reason) VALUES ($1, $2, $3)', [
      caseId,
      actor,
      reason,
    ]);
  });
}

/** Where a case stood whose place was on its workflow's stack. */
export async function readLostCase(database: Queryable, caseId: string): Promise<LostCase> {
  const { until, orders } = only(
    await database.query<{ until: Date; orders: LostCase['orders'] }>(
      `SELECT updated_at AS until, (
         SELECT coalesce(json_agg(json_build_object('id', substr(orders.id, length($1) + 2), 'kind', kind, 'status', orders.status)), '[]')
         FROM orders WHERE case_id = $1) AS orders
       FROM cases WHERE id = $1`,
      [caseId],
    ),
  );
  return { until: until.getTime(), orders };
}
