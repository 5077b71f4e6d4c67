import { hash } from 'node:crypto';
import { refuse } from '../shared/refusal.ts';
import type { Paging } from '../shared/requests.ts';
import { DIFFERENCES_TASK } from '../shared/retelling.ts';
import type { FeedView, OrderMessage } from '../shared/views.ts';
import { LOCKS, type Queryable, type Transaction } from './database.ts';
import { EVENTS_WAITING, inLocalTime } from './lists.ts';
import { REGIME_OF_CASE, REGIMES_IN_SHADOW } from './shadow/mode-check.ts';

type MessageRow = OrderMessage['data'] & Pick<OrderMessage, 'type' | 'subject' | 'time'> & { position: string };

const HARMS = `harmful AND type = 'plazos.order.issued'`;
/** Over `WITH_ORDERS`: a harmful order whose regime is braked, or has gone into shadow since. */
export const HELD = `(${HARMS} AND status IN ('open', 'issued')
  AND ${REGIME_OF_CASE} IN (SELECT regime FROM brakes WHERE engaged UNION ALL ${REGIMES_IN_SHADOW}))`;
const MESSAGE = `position, type, outbox.subject, created_at AS time, orders.id AS "orderId", orders.case_id AS "caseId",
  process, kind, clause, data AS details, harmful, ordered_at AS "orderedAt", status,
  ${EVENTS_WAITING} AS "eventsWaiting", ${HELD} AS held`;
export const WITH_ORDERS = 'outbox JOIN orders ON orders.id = order_id JOIN mailboxes USING (case_id)';

/**
 * The withdrawal of an order that has left goes at once, even in shadow. Orders leave only from the cases that `maySend`: their regime is live
 * and they have nothing left to learn, so one that later events of the same history make moot never does. A charge
 * that cannot be withdrawn also waits while staff have differences to review.
 */
export async function announceOrders(transaction: Transaction, caseIds: string[], maySend: string[]): Promise<void> {
  // Held until commit, so positions become visible in order and a reader of the feed can skip none.
  await transaction.query(`SELECT pg_advisory_xact_lock(${LOCKS.outbox})`);
  await transaction.query(
    `WITH released AS (
       UPDATE orders SET released_at = now()
       WHERE case_id = ANY ($2) AND released_at IS NULL AND status IN ('open', 'issued')
         AND coalesce(shadow, 'sent') = 'sent' AND NOT (kind = 'charge' AND status = 'issued'
           AND (SELECT bool_or(kind = $3 AND status = 'open') FROM tasks WHERE case_id = orders.case_id) IS TRUE)
       RETURNING id, pk, case_id
     ), messages AS (
       SELECT id, pk, case_id, 'plazos.order.issued' AS type FROM released
       UNION ALL
       SELECT id, pk, case_id, 'plazos.order.withdrawn' FROM orders
       WHERE case_id = ANY ($1) AND released_at IS NOT NULL AND status = 'withdrawn'
     )
     INSERT INTO outbox (order_id, type, subject)
     SELECT id, type, (SELECT subject FROM mailboxes WHERE case_id = messages.case_id) FROM messages
     WHERE NOT EXISTS (SELECT FROM outbox WHERE order_id = messages.id AND outbox.type = messages.type)
     ORDER BY type DESC, pk`,
    [caseIds, maySend, DIFFERENCES_TASK],
  );
}

function messageOf(row: MessageRow): OrderMessage {
  const { type, subject, time, orderId, caseId, process, kind, clause, details, ...now } = inLocalTime(row);
  const { harmful, orderedAt, status, eventsWaiting, held } = now;
  // A digest, because the id also travels in a header and an order's id may hold any letter.
  const id = `msg_${hash('sha256', `${type} ${orderId}`).slice(0, 32)}`;
  const data = { orderId, caseId, process, kind, clause, details, harmful, orderedAt, status, eventsWaiting, held };
  return { specversion: '1.0', id, source: 'plazos', type, subject, time, data };
}

/** Writers take positions in commit order, so nothing can later appear behind a cursor. */
export async function readFeed(database: Queryable, { after = '0', limit }: Paging): Promise<FeedView> {
  if (!/^\d{1,18}$/.test(after)) refuse('after', 'must be the `next` of an earlier page of the feed');
  const { rows } = await database.query<MessageRow>(
    `SELECT ${MESSAGE} FROM ${WITH_ORDERS} WHERE position > $1 ORDER BY position LIMIT $2`,
    [after, limit],
  );
  return { items: rows.map(messageOf), next: rows.at(-1)?.position ?? after };
}

export interface Lease {
  position: string;
  /** Counts from 1. A sender whose lease ran out finds it changed, and records nothing. */
  attempt: number;
  /** A harmful order that is no longer wanted. */
  moot: boolean;
  message: OrderMessage;
}

/**
 * Leases the oldest unsent message of some subjects. A harmful order stays while its case has events waiting, and
 * while it is held, when the subject's later messages go past it.
 */
export async function leaseMessages(database: Queryable, count: number, leaseMs: number): Promise<Lease[]> {
  const { rows } = await database.query<MessageRow & { attempt: number; moot: boolean }>(
    `WITH due AS (
       SELECT ${MESSAGE}, ${HARMS} AND status NOT IN ('open', 'issued') AS moot FROM ${WITH_ORDERS}
       WHERE webhook = 'pending' AND attempt_at <= now() AND NOT ${HELD}
         AND NOT (${HARMS} AND status IN ('open', 'issued') AND ${EVENTS_WAITING})
         AND NOT EXISTS (
           SELECT FROM outbox AS earlier JOIN orders ON orders.id = earlier.order_id JOIN mailboxes USING (case_id)
           WHERE earlier.subject = outbox.subject AND earlier.webhook = 'pending' AND earlier.position < outbox.position
             AND NOT ${HELD})
       ORDER BY attempt_at LIMIT $1 FOR UPDATE OF outbox SKIP LOCKED
     )
     UPDATE outbox SET attempts = attempts + 1, attempt_at = now() + $2 * interval '1 millisecond'
     FROM due WHERE outbox.position = due.position RETURNING due.*, attempts AS attempt`,
    [count, leaseMs],
  );
  return rows.map((row) => ({ position: row.position, attempt: row.attempt, moot: row.moot, message: messageOf(row) }));
}

export async function settleMessage(
  database: Queryable,
  { position, attempt }: Lease,
  outcome: 'delivered' | 'skipped',
): Promise<void> {
  await database.query('UPDATE outbox SET webhook = $3, last_error = NULL WHERE position = $1 AND attempts = $2', [
    position,
    attempt,
    outcome,
  ]);
}

/** Also puts off the subject's later messages, so that senders do not look through them in vain. */
export async function postponeMessage(
  database: Queryable,
  { position, attempt, message }: Lease,
  error: string,
  delayMs: number,
): Promise<void> {
  await database.query(
    `UPDATE outbox SET attempt_at = now() + $5 * interval '1 millisecond',
       last_error = CASE WHEN position = $1 THEN $4 END
     WHERE subject = $3 AND webhook = 'pending'
       AND EXISTS (SELECT FROM outbox WHERE position = $1 AND attempts = $2 AND webhook = 'pending')`,
    [position, attempt, message.subject, error, delayMs],
  );
}
