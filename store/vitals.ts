import { CYCLES_WITH_MAIL, HAS_MAIL_IN_CYCLE } from './cycles/calls.ts';
import { only, type Queryable } from './database.ts';
import { HELD, WITH_ORDERS } from './outbox.ts';

/** Counts stop here, so that a look costs little on the worst day too. */
const COUNT_UP_TO = 10_000;

// The order is an index's, which keeps Postgres from hoping to fill the limit by reading the table from its start.
const count = (rows: string, order: string): string =>
  `(SELECT count(*)::integer FROM (SELECT FROM ${rows} ORDER BY ${order} LIMIT ${COUNT_UP_TO}) AS counted)`;
const secondsSince = (time: string): string => `greatest(0, extract(epoch FROM now() - (${time})))::float`;

const HEADS_OF_CYCLES = `SELECT head.* FROM (${CYCLES_WITH_MAIL}) AS busy, LATERAL (
  SELECT case_id, applied, relay_at FROM mailboxes
  WHERE (process, cycle) = (busy.process, busy.cycle) AND ${HAS_MAIL_IN_CYCLE} ORDER BY relay_at LIMIT 1) AS head`;

// Mail that has waited longest for the relay is at one end of its queue, and mail that goes unanswered at the other.
const ENDS_OF_QUEUES = [true, false]
  .flatMap((urgent) =>
    ['ASC', 'DESC'].map(
      (way) => `(SELECT case_id, applied, relay_at FROM mailboxes
        WHERE urgent = ${urgent} AND NOT in_cycle AND relay_at IS NOT NULL ORDER BY relay_at ${way} LIMIT 50)`,
    ),
  )
  .concat(HEADS_OF_CYCLES)
  .join(' UNION ALL ');

const VITALS = {
  inboxLag: secondsSince(`SELECT min(least(relay_at, (
      SELECT received_at FROM inbox JOIN events ON pk = event_pk WHERE case_id = waiting.case_id AND seq = applied + 1)))
    FROM (${ENDS_OF_QUEUES}) AS waiting`),
  inboxCases: `least(${COUNT_UP_TO}, ${count('mailboxes WHERE NOT in_cycle AND relay_at IS NOT NULL', 'urgent, relay_at')}
    + ${count(`mailboxes WHERE ${HAS_MAIL_IN_CYCLE}`, 'process, cycle, relay_at')})`,
  outboxLag: secondsSince(
    `SELECT created_at FROM ${WITH_ORDERS} WHERE webhook = 'pending' AND NOT ${HELD} ORDER BY position LIMIT 1`,
  ),
  outboxMessages: count(`outbox WHERE webhook = 'pending'`, 'position'),
  missedDeadlines: count(
    `deadlines WHERE rehearsal = '' AND owed_by = 'company' AND status = 'missed' AND closed_at IS NULL`,
    'ends_at',
  ),
  unansweredCases: count(`mailboxes WHERE relay_attempts > 2 AND rehearsal = ''`, 'relay_attempts'),
  lostCases: count('mailboxes WHERE lost_at IS NOT NULL', 'lost_at'),
  sweeping: `(SELECT (list IS NOT NULL)::integer FROM sweep)`,
  lateTimers: count(
    `deadlines WHERE rehearsal = '' AND status = 'running' AND ends_at < now() - interval '5 minutes'`,
    'ends_at',
  ),
  openTasks: count(`tasks WHERE rehearsal = '' AND status = 'open'`, 'opened_at'),
  openOrders: count(`orders WHERE rehearsal = '' AND status = 'open'`, 'ordered_at'),
};

export type Vitals = Record<keyof typeof VITALS, number>;

/** How the service is doing, from its indexes. Lags are in seconds. */
export async function readVitals(database: Queryable): Promise<Vitals> {
  const columns = Object.entries(VITALS).map(([name, sql]) => `${sql} AS "${name}"`);
  return only(await database.query<Vitals>(`SELECT ${columns.join(', ')}`));
}
