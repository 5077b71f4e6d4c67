import { refuse } from '../shared/refusal.ts';
import type { Paging } from '../shared/requests.ts';
import type { Country, Instant } from '../shared/time.ts';
import type { Page, RehearsalView } from '../shared/views.ts';
import { only, type Queryable } from './database.ts';
import { readPage, type Listing } from './paging.ts';

const REHEARSALS: Listing = {
  columns: `id, about, to_json(clock) AS clock, created_by AS "createdBy", to_json(created_at) AS "createdAt",
    NOT EXISTS (SELECT FROM mailboxes WHERE rehearsal = id AND rehearsal <> '' AND relay_at IS NOT NULL) AS "atRest"`,
  from: 'rehearsals',
  time: 'created_at',
  id: 'id',
};

export function listRehearsals(database: Queryable, paging: Paging): Promise<Page<RehearsalView>> {
  return readPage(database, REHEARSALS, [], paging);
}

export async function readRehearsal(database: Queryable, id: string): Promise<RehearsalView> {
  const { items } = await readPage<RehearsalView>(database, REHEARSALS, [['id = ?', id]], { limit: 1 });
  return items[0] ?? refuse('rehearsal', `there is no rehearsal ${id}`, 'not-found');
}

/** Changes for as long as any rehearsal gets on: one may be waiting its turn behind the others. */
export async function countWrites(database: Queryable): Promise<number> {
  const sql = `SELECT coalesce(sum(writes), 0)::integer AS writes FROM mailboxes WHERE rehearsal <> ''`;
  return only(await database.query<{ writes: number }>(sql)).writes;
}

/** A few of the rehearsal's cases that have not answered their mail, the longest tried first. */
export async function waitingCases(database: Queryable, id: string): Promise<string[]> {
  const { rows } = await database.query<{ case_id: string }>(
    `SELECT case_id FROM mailboxes WHERE rehearsal = $1 AND rehearsal <> '' AND relay_at IS NOT NULL
     ORDER BY relay_attempts DESC, case_id LIMIT 10`,
    [id],
  );
  return rows.map((row) => row.case_id);
}

/** The country of a rehearsal's first event, and the next few that its clock has yet to reach. */
export async function readScript(
  database: Queryable,
  id: string,
): Promise<{ country: Country; coming: { type: string; at: Instant }[] }> {
  const first = await database.query<{ country: Country }>(
    `SELECT upper(left(type, 2)) AS country FROM events WHERE rehearsal = $1 AND type NOT LIKE 'plazos.%' ORDER BY time LIMIT 1`,
    [id],
  );
  const { rows } = await database.query<{ type: string; arrives_at: Date }>(
    `SELECT type, arrives_at FROM events
     WHERE rehearsal = $1 AND arrives_at > (SELECT coalesce(clock, '-infinity') FROM rehearsals WHERE id = $1)
     ORDER BY arrives_at, place LIMIT 8`,
    [id],
  );
  const coming = rows.map(({ type, arrives_at }) => ({ type, at: arrives_at.getTime() }));
  return { country: first.rows[0]?.country ?? 'CO', coming };
}
