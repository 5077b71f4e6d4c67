// Open cases that were last stored under rule values which have changed since, and calling on them.
import { only, type Queryable } from './database.ts';

/** Over `mailboxes`. */
export const IS_BEHIND_ON_RULES = `EXISTS (
  SELECT FROM rule_changes WHERE version > mailboxes.rules_version AND mailboxes.process = ANY (processes) OFFSET 0)`;

/** Cases that are called on together, since they cost alike and are equally pressing. */
export interface CaseGroup {
  inCycle: boolean;
  urgent: boolean;
}

/** Up to $3 of the group in $1 and $2 that owe no answer yet. `locking` is SQL of ours. */
const behind = (locking = ''): string => `
  SELECT case_id
  FROM (SELECT process, max(version) AS version FROM rule_changes, unnest(processes) AS process GROUP BY process) AS newest,
    LATERAL (
      SELECT case_id FROM mailboxes
      WHERE in_cycle = $1 AND urgent = $2 AND process = newest.process AND rules_version < newest.version AND relay_at IS NULL
      ORDER BY rules_version LIMIT $3 ${locking}) AS behind
  LIMIT $3`;

/**
 * Asks an answer of the next few, which they cannot give without counting again. Their rows say what is left to do, so
 * this goes on after any stop. Returns their ids.
 */
export async function callOnBehind(
  database: Queryable,
  { inCycle, urgent }: CaseGroup,
  most: number,
): Promise<string[]> {
  const { rows } = await database.query<{ id: string }>(
    `UPDATE mailboxes SET relay_at = now() WHERE case_id = ANY (ARRAY(${behind('FOR UPDATE SKIP LOCKED')}))
     RETURNING case_id AS id`,
    [inCycle, urgent, most],
  );
  return rows.map(({ id }) => id);
}

/** One that did not answer its first signal is left to the relay. */
export async function isAnyAtWork(database: Queryable, caseIds: string[]): Promise<boolean> {
  const sql = `SELECT bool_or(relay_at IS NOT NULL AND relay_attempts <= 1) AS "isAtWork" FROM mailboxes WHERE case_id = ANY ($1)`;
  return only(await database.query<{ isAtWork: boolean | null }>(sql, [caseIds])).isAtWork ?? false;
}
