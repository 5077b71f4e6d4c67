// Pairs the retold orders with those that were really given.
import type { Order } from '../../../shared/cases.ts';
import { knownDifferences } from './differences.ts';
import { agree, Matching, matterOf, textOf } from './matching.ts';
import { adopt, isOpen, keep, leaveUnsent, restores, type Orders } from './order-acts.ts';
import type { Reconciliation } from './reconciliation.ts';
import { repeatLastWords, sendDifference } from './send-difference.ts';
import { showDifference } from './show-difference.ts';

export function reconcileOrders(work: Reconciliation): void {
  const counts = ({ kind, status }: Order): boolean => kind !== 'reminder' && status !== 'withdrawn';
  const orders: Orders = new Matching(work.retold.orders.filter(counts), work.past.orders.filter(counts));
  orders
    .by((order) => `${order.kind} ${isOpen(order)} ${textOf(order)}`)
    .by((order) => `${order.kind} ${textOf(order)}`, overlap)
    // The field needs no new order because the debt behind it has changed.
    .by(
      (order) => `${order.kind} ${isOpen(order)}`,
      (retold) => retold.harmful || restores(retold),
    )
    .by(
      (order) => `${order.kind} ${isOpen(order)} ${matterOf(order)}`,
      (retold, stored) => agree(retold.data, stored.data),
    );
  leaveKnownDifferences(work, orders);
  if (work.corrects) repeatLastWords(work, orders);
  for (const [retold, stored] of orders.pairs) keep(work, retold, stored);
  if (work.corrects) sendDifference(work, orders);
  else showDifference(work, orders);
}

/** An order that is open on one side only is the same one if it was there when the other side closed it. */
function overlap(retold: Order, stored: Order): boolean {
  // What was asked for had been done already. Only a crew has to be told not to go.
  if (isOpen(stored) && !stored.harmful) return true;
  // A history's result was never awaited, so an order that is open now has yet to leave.
  if (stored.isMoot) return false;
  const [open, closed] = isOpen(retold) ? [retold, stored] : [stored, retold];
  return open.orderedAt <= (closed.closedAt ?? -Infinity);
}

function leaveKnownDifferences(work: Reconciliation, orders: Orders): void {
  for (const { about, name, id, now } of knownDifferences(work.past.tasks)) {
    if (about !== 'order') continue;
    const retold = now && orders.retold.find((one) => one.kind === name && textOf(one) === textOf({ data: now }));
    const stored = orders.stored.find((one) => one.id === id);
    orders.retold = orders.retold.filter((one) => one !== retold);
    orders.stored = orders.stored.filter((one) => one !== stored);
    if (retold && stored) orders.pairs.push([retold, stored]);
    else if (retold) leaveUnsent(work, retold);
    else if (stored) adopt(work, stored);
  }
}
