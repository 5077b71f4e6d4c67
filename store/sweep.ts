// The walk over all open cases that gives each a run of this release, a few at a time.
import { RESTORING_ORDERS } from '../shared/cases.ts';
import { inTransaction, only, type Database, type Queryable } from './database.ts';

/** How many cases one round looks at, of which it may need to call on none. */
const PAGE = 500;

/** In the order of their turns: the supply is owed back; it is off or about to be; any other. */
const LISTS = [
  `SELECT DISTINCT case_id FROM orders
   WHERE rehearsal = '' AND status = 'open' AND kind IN (${RESTORING_ORDERS.map((kind) => `'${kind}'`).join(', ')})`,
  `SELECT case_id FROM mailboxes WHERE urgent AND rehearsal = ''`,
  `SELECT id AS case_id FROM cases WHERE rehearsal = '' AND status = 'open'`,
];

/** Begins a sweep if the last was another release's, be it an earlier or a later one. */
export async function sweepForRelease(database: Queryable, release: string): Promise<void> {
  await database.query(
    `UPDATE sweep SET release = $1, list = 0, after = '', figures_after = '' WHERE release IS DISTINCT FROM $1`,
    [release],
  );
}

export async function sweepAll(database: Queryable): Promise<void> {
  await database.query(`UPDATE sweep SET is_for_all = true, list = 0, after = ''`);
}

export async function isSweeping(database: Queryable): Promise<boolean> {
  const sql = `SELECT list IS NOT NULL OR called <> '{}' AS "isSweeping" FROM sweep`;
  return only(await database.query<{ isSweeping: boolean }>(sql)).isSweeping;
}

interface Sweep {
  isForAll: boolean;
  list: number | null;
  after: string;
  atWork: string[];
}

/**
 * Calls on the next cases, so that no more than `window` are at work for the sweep: an event waits behind no more.
 * Says whether it got on.
 */
export function sweepOn(database: Database, release: string, window: number): Promise<boolean> {
  return inTransaction(database, async (transaction) => {
    const { rows } = await transaction.query<Sweep>(
      `SELECT is_for_all AS "isForAll", list, after, ARRAY(
         SELECT case_id FROM mailboxes WHERE case_id = ANY (called) AND relay_at IS NOT NULL AND relay_attempts <= 1
       ) AS "atWork"
       FROM sweep WHERE release = $1 AND (list IS NOT NULL OR called <> '{}') FOR UPDATE SKIP LOCKED`,
      [release],
    );
    const [sweep] = rows;
    if (!sweep || sweep.atWork.length >= window) return false;
    if (sweep.list === null) {
      await transaction.query('UPDATE sweep SET called = $1', [sweep.atWork]);
      return false;
    }

    const { rows: page } = await transaction.query<{ id: string; isOutdated: boolean; inCycle: boolean }>(
      `SELECT case_id AS id, release IS DISTINCT FROM $2 AS "isOutdated", in_cycle AS "inCycle"
       FROM (SELECT case_id FROM (${LISTS[sweep.list]}) AS listed WHERE case_id > $1 ORDER BY case_id LIMIT ${PAGE}) AS page
       JOIN mailboxes USING (case_id) ORDER BY case_id`,
      [sweep.after, release],
    );
    const wanted = page.filter(({ isOutdated }) => isOutdated || sweep.isForAll);
    // Those in cycles are taken in batches, and need no room in the window.
    const firstLeft = wanted.filter(({ inCycle }) => !inCycle)[window - sweep.atWork.length];
    const called = wanted.slice(0, firstLeft && wanted.indexOf(firstLeft)).map(({ id }) => id);
    await transaction.query(
      `UPDATE mailboxes SET relay_at = now(), relay_attempts = 0 WHERE case_id IN (
         SELECT case_id FROM mailboxes WHERE case_id = ANY ($1) AND (relay_at IS NULL OR relay_attempts > 1)
         ORDER BY case_id FOR UPDATE)`,
      [called],
    );

    const after = called.length < wanted.length ? called.at(-1) : page.at(-1)?.id;
    const list = after === undefined ? sweep.list + 1 : sweep.list;
    await transaction.query('UPDATE sweep SET list = $1, after = $2, called = $3, is_for_all = is_for_all AND $4', [
      list < LISTS.length ? list : null,
      after ?? '',
      [...sweep.atWork, ...called],
      list < LISTS.length,
    ]);
    return true;
  });
}
