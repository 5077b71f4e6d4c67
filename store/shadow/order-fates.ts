// Marks a case's orders in shadow, and settles their fates once it is over. The caller holds the case's mailbox.
import type { CaseWrite } from '../../shared/cases.ts';
import { isHeldBack, UNDECIDED, type ShadowFate } from '../../shared/shadow/fates.ts';
import { sortOut, type SortedOrder } from '../../shared/shadow/sorting.ts';
import { brakeRefuses } from '../brake-check.ts';
import type { Transaction } from '../database.ts';
import { postNotice } from '../inbox.ts';
import { readCasesToSort, type CaseToSort } from './sorted-cases.ts';

/**
 * Marks the writes' own orders, and any earlier one that still stands and has not left. Files that come out of order
 * leave many withdrawn, and those are closed at once so that going live has only the rest to look at.
 */
export async function keepInShadow(transaction: Transaction, writes: CaseWrite[]): Promise<void> {
  if (!writes.length) return;
  await transaction.query(
    `UPDATE orders SET shadow = CASE WHEN status = 'withdrawn' THEN 'closed' ELSE 'waiting' END
     WHERE case_id = ANY ($1) AND released_at IS NULL AND (shadow IS NULL OR shadow = ANY ($3))
       AND (id = ANY ($2) OR status IN ('open', 'issued'))`,
    [
      writes.map(({ ref }) => ref.id),
      writes.flatMap(({ ref, orders }) => orders.map(({ id }) => `${ref.id}:${id}`)),
      UNDECIDED,
    ],
  );
}

/** For cases that have nothing unread. Orders that are `sent` then leave as any order does. */
export async function settleFates(transaction: Transaction, caseIds: string[]): Promise<void> {
  if (!caseIds.length) return;
  for (const theCase of await readCasesToSort(transaction, caseIds)) await settleFatesOf(transaction, theCase);
}

async function settleFatesOf(transaction: Transaction, theCase: CaseToSort): Promise<void> {
  const changes: [SortedOrder, ShadowFate][] = [];
  for (const [order, fate] of sortOut(theCase)) {
    // An order that was given live has met the brake already, and is marked only to hold it back.
    if (!order.shadow && !isHeldBack(fate)) continue;
    const isBraked = fate === 'sent' && order.harmful && (await brakeRefuses(transaction, theCase));
    changes.push([order, isBraked ? 'braked' : fate]);
  }
  if (!changes.length) return;
  await transaction.query(
    `UPDATE orders SET shadow = fate FROM unnest($1::text[], $2::text[]) AS settled (order_id, fate) WHERE id = order_id`,
    [changes.map(([{ id }]) => `${theCase.id}:${id}`), changes.map(([, fate]) => fate)],
  );

  // Or the case would go on counting them as unbilled, and ask the customer for them a second time.
  const orderIds = changes.filter(([{ status }, fate]) => status === 'open' && isHeldBack(fate)).map(([{ id }]) => id);
  if (orderIds.length) await postNotice(transaction, { notice: 'orders-held-back', orderIds }, '$2', [theCase.id]);
}
