// After an upgrade: the orders on which the retelling and the store part are shown to staff.
import type { Order } from '../../../shared/cases.ts';
import { Matching, matterOf } from './matching.ts';
import { balancesOf, isMoney } from './money.ts';
import {
  adopt,
  give,
  isOpen,
  keep,
  leaveUnsent,
  restores,
  stands,
  takeOut,
  withdraw,
  type Orders,
} from './order-acts.ts';
import type { Reconciliation } from './reconciliation.ts';

/** Nothing goes out, except what spares the customer: a harmful order is called back, and a supply is restored. */
export function showDifference(work: Reconciliation, { retold, stored }: Orders): void {
  // The same money in other parts is no difference, and the parts that billing has are the ones to keep.
  const even = balancesOf(retold.filter(isMoney), stored.filter(isMoney)).filter(({ difference }) =>
    difference.isZero(),
  );
  const isEven = new Set(even.flatMap((balance) => [...balance.retold, ...balance.stored]));
  for (const order of retold) if (isEven.has(order)) takeOut(work, order);
  for (const order of stored) if (isEven.has(order)) adopt(work, order);

  const matters = (order: Order): boolean => !isEven.has(order) && !order.isMoot && !wasWeighed(work, order);
  const rest = new Matching(retold.filter(matters), stored.filter(matters));
  rest.by((order) => `${order.kind} ${isOpen(order)} ${matterOf(order)}`);
  for (const [now, was] of rest.pairs) {
    work.differences.push({ about: 'order', name: was.kind, id: was.id, was: was.data, now: now.data });
    keep(work, now, was);
  }
  for (const order of rest.stored) {
    work.differences.push({ about: 'order', name: order.kind, id: order.id, was: order.data });
    if (order.harmful && isOpen(order)) withdraw(work, order);
    else adopt(work, order);
  }
  for (const order of rest.retold) {
    if (stands(order) || isMoney(order)) work.differences.push({ about: 'order', name: order.kind, now: order.data });
    if (restores(order) && isOpen(order)) give(work, order);
    else leaveUnsent(work, order);
  }
}

/** A corrected case has orders that were carried out and that its facts do not call for, or call for only once. */
function wasWeighed({ memory }: Reconciliation, order: Order): boolean {
  return !stands(order) && !isMoney(order) && memory.hindsight !== undefined;
}
