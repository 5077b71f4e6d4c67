// When the relay signals a cycle's workflow: its accounts have mail that no activity attends to, or it was called on.
import { cycleWithId, type CycleRef } from '../../shared/cycles.ts';
import { only, type Queryable } from '../database.ts';

/** How long a signal, or an activity's last sign of life, keeps the relay from signalling. */
const ATTENDED_FOR = `interval '10 seconds'`;

/** Over `mailboxes`, as their indexes have it. */
export const HAS_MAIL_IN_CYCLE = 'in_cycle AND relay_at IS NOT NULL';

/** The cycles whose accounts have mail, by one look in the index for each and not one for each account. */
export const CYCLES_WITH_MAIL = `
  WITH RECURSIVE found AS (
    (SELECT process, cycle FROM mailboxes WHERE ${HAS_MAIL_IN_CYCLE} ORDER BY process, cycle LIMIT 1)
    UNION ALL
    SELECT next.* FROM found, LATERAL (
      SELECT process, cycle FROM mailboxes WHERE ${HAS_MAIL_IN_CYCLE} AND (process, cycle) > (found.process, found.cycle)
      ORDER BY process, cycle LIMIT 1) AS next
  ) TABLE found`;

export interface CycleClaim extends CycleRef {
  calls: number;
  /** Counts from 1 since its workflow last looked. */
  attempt: number;
}

export async function claimCycles(database: Queryable, most: number): Promise<CycleClaim[]> {
  const { rows } = await database.query<CycleClaim>(
    `INSERT INTO cycles AS known (process, cycle, busy_until, attempts)
     SELECT process, cycle, now() + ${ATTENDED_FOR}, 1
     FROM ((${CYCLES_WITH_MAIL}) UNION SELECT process, cycle FROM cycles WHERE calls > 0) AS wanted
     WHERE NOT EXISTS (SELECT FROM cycles WHERE (process, cycle) = (wanted.process, wanted.cycle)
       AND greatest(busy_until, staying_until) > now())
     ORDER BY process, cycle LIMIT $1
     ON CONFLICT (process, cycle) DO UPDATE SET busy_until = excluded.busy_until, attempts = known.attempts + 1
       WHERE known.busy_until <= now()
     RETURNING process, cycle, calls, attempts AS attempt`,
    [most],
  );
  return rows;
}

/** Temporal has the signal. Only the claim's own calls are answered by it, and only once. */
export async function noteSignalled(database: Queryable, { process, cycle, calls }: CycleClaim): Promise<void> {
  if (!calls) return;
  const sql = 'UPDATE cycles SET calls = 0 WHERE (process, cycle, calls) = ($1, $2, $3)';
  await database.query(sql, [process, cycle, calls]);
}

/** Has their workflows look again, as when an account needs a timer that they may not know of. */
export async function callOnCycles(database: Queryable, cycles: CycleRef[]): Promise<void> {
  if (!cycles.length) return;
  await database.query(
    `INSERT INTO cycles AS known (process, cycle, calls)
     SELECT DISTINCT process, cycle, 1 FROM json_populate_recordset(NULL::cycles, $1) ORDER BY process, cycle
     ON CONFLICT (process, cycle) DO UPDATE SET calls = known.calls + 1`,
    [JSON.stringify(cycles)],
  );
}

/** Calls once for each run of a cycle among these that ended, and returns the ids that it called on. */
export async function callOnLostCycles(
  database: Queryable,
  runs: { caseId: string; closedAt: Date }[],
): Promise<string[]> {
  const called: string[] = [];
  for (const { caseId, closedAt } of runs) {
    const ref = cycleWithId(caseId);
    if (!ref) continue;
    const sql = `UPDATE cycles SET calls = calls + 1, lost_at = $3 WHERE (process, cycle) = ($1, $2) AND lost_at < $3`;
    if ((await database.query(sql, [ref.process, ref.cycle, closedAt])).rowCount) called.push(caseId);
  }
  return called;
}

export type Attendance = 'busy' | 'staying';

/** An activity's sign of life, which keeps the relay from signalling. */
export async function attend(
  database: Queryable,
  { process, cycle }: CycleRef,
  how: Attendance,
): Promise<{ hasMail: boolean; isCalled: boolean }> {
  const sql = `
    WITH renewed AS (
      UPDATE cycles SET ${how}_until = now() + ${ATTENDED_FOR}, attempts = 0
      WHERE (process, cycle) = ($1, $2) AND (${how}_until < now() + ${ATTENDED_FOR} / 2 OR attempts > 0)
    )
    SELECT (SELECT true FROM mailboxes WHERE (process, cycle) = ($1, $2) AND ${HAS_MAIL_IN_CYCLE}
        ORDER BY relay_at LIMIT 1) IS TRUE AS "hasMail",
      EXISTS (SELECT FROM cycles WHERE (process, cycle) = ($1, $2) AND calls > 0) AS "isCalled"`;
  return only(await database.query<{ hasMail: boolean; isCalled: boolean }>(sql, [process, cycle]));
}

/** Once nobody attends to it, its mail needs a signal. */
export async function leave(database: Queryable, { process, cycle }: CycleRef, how: Attendance): Promise<void> {
  await database.query(`UPDATE cycles SET ${how}_until = now() WHERE (process, cycle) = ($1, $2)`, [process, cycle]);
}
