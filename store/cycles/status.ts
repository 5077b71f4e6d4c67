import { CYCLE_STANDINGS } from '../../shared/accounts/summary.ts';
import { COUNTED_UP_TO, type CycleRef, type CycleStatus, type CycleTimer } from '../../shared/cycles.ts';
import type { Instant } from '../../shared/time.ts';
import { only, type Queryable } from '../database.ts';
import { HAS_MAIL_IN_CYCLE } from './calls.ts';

/** These two are the rows of the cycle in $1 and $2, as the indexes have them. No account is in both. */
export const WITH_MAIL = `mailboxes WHERE (process, cycle) = ($1, $2) AND ${HAS_MAIL_IN_CYCLE}`;
export const WITH_TIMER = 'mailboxes WHERE (process, cycle) = ($1, $2) AND wake_at IS NOT NULL AND relay_at IS NULL';

const count = (rows: string, order: string): string =>
  `(SELECT count(*)::integer FROM (SELECT FROM ${rows} ORDER BY ${order} LIMIT ${COUNTED_UP_TO}) AS counted)`;
const tally = (what: string): string =>
  `coalesce((SELECT total::integer FROM cycle_tallies WHERE (process, cycle, what) = ($1, $2, '${what}')), 0) AS ${what}`;

// One statement, so that an account is either waiting or has its timer counted.
const READ_STATUS = `
  SELECT (extract(epoch FROM now()) * 1000)::float8 AS "asOf", ${CYCLE_STANDINGS.map(tally).join(', ')},
    (SELECT count(*)::integer FROM mailboxes WHERE (process, cycle) = ($1, $2) AND NOT in_cycle) AS "handedOver",
    least(${COUNTED_UP_TO}, ${count(WITH_MAIL, 'relay_at')} + ${count(`${WITH_TIMER} AND wake_at <= $3`, 'wake_at')}) AS waiting,
    (SELECT json_build_object('at', floor(extract(epoch FROM wake_at) * 1000), 'summary', wake_for, 'caseId', case_id,
       'accounts', ${count(`${WITH_TIMER} AND wake_at <= first.wake_at`, 'wake_at')})
     FROM (SELECT case_id, wake_at, wake_for FROM ${WITH_TIMER} ORDER BY wake_at LIMIT 1) AS first) AS "nextTimer"`;

type StatusRow = Omit<CycleStatus, 'nextTimer'> & { nextTimer: CycleTimer | null };

/** An account whose timer was due by `dueBy` counts as waiting. */
export async function readCycleStatus(database: Queryable, ref: CycleRef, dueBy: Instant): Promise<CycleStatus> {
  const row = only(await database.query<StatusRow>(READ_STATUS, [ref.process, ref.cycle, new Date(dueBy)]));
  return { ...row, nextTimer: row.nextTimer ?? undefined };
}
