// After a correction: the orders on which the retelling and the store part go out, or are called back.
import type { Data, Order } from '../../../shared/cases.ts';
import { Matching, matterOf } from './matching.ts';
import { asksMore, balancesOf, isMoney, reversed, type Balance } from './money.ts';
import { give, isOpen, leaveUnsent, record, stands, withdraw, type Orders } from './order-acts.ts';
import type { Reconciliation } from './reconciliation.ts';

/** Orders and letters that state a supply's terms, by topic. Whoever gets them goes by the last one of a topic. */
const TOPICS: Record<string, string> = {
  'capacity-terms': 'capacity',
  'reserve-terms': 'reserve',
  'excess-record': 'excesses',
  category: 'category',
  'notice capacity-terms': 'capacity letter',
  'notice capacity-ends': 'capacity letter',
  'notice category-changed': 'category letter',
};
const topicOf = ({ kind, data }: Order): string | undefined =>
  TOPICS[kind === 'notice' ? `notice ${String(data.notice)}` : kind];

export function sendDifference(work: Reconciliation, { retold, stored }: Orders): void {
  // Money that billing has taken is not called back. It is put right by another order.
  const isSettledMoney = (order: Order & { isUnsent?: boolean }): boolean =>
    isMoney(order) && !isOpen(order) && !order.isUnsent;
  const balances = balancesOf(retold.filter(isSettledMoney), stored.filter(isSettledMoney));
  for (const order of stored) if (stands(order) && !isSettledMoney(order)) withdraw(work, order);
  const replaced = correctLetters(work, retold, stored);
  for (const order of retold.filter((one) => !replaced.includes(one))) {
    if (order.isMoot) record(work, order);
    else if (order.harmful) leaveUnsent(work, order);
    else if (stands(order) && !isSettledMoney(order)) give(work, order);
  }
  for (const balance of balances) putRight(work, balance);
}

/**
 * A letter that was delivered stays so, even if its delivery is part of a history. The right one follows it, and staff
 * are told if that asks for more. Returns the retold letters that went out in this way.
 */
function correctLetters(work: Reconciliation, retold: Order[], stored: Order[]): Order[] {
  const isDelivered = ({ kind, status }: Order): boolean => kind === 'notice' && status === 'executed';
  const { pairs } = new Matching(retold.filter(isDelivered), stored.filter(isDelivered)).by(matterOf);
  for (const [now, was] of pairs) {
    give(work, {
      ...now,
      data: { ...now.data, corrects: [was.id] },
      status: 'issued',
      closedAt: undefined,
      isMoot: false,
    });
    if (asksMore(now.data, was.data))
      work.differences.push({ about: 'letter', name: was.kind, id: was.id, was: was.data, now: now.data });
  }
  return pairs.map(([now]) => now);
}

function putRight(work: Reconciliation, { about, retold, stored, difference }: Balance): void {
  const [first] = stored;
  if (!first) for (const order of retold) give(work, { ...order, status: 'issued', closedAt: undefined });
  if (!first || difference.isZero()) return;

  const amount = difference.abs().toFixed(Math.max(...[...retold, ...stored].map(placesOf)));
  const data = { ...about, amount, corrects: stored.map(({ id }) => id) };
  const issue = (kind: string, data: Data): void =>
    give(work, { id: '', kind, clause: first.clause, data, harmful: false, orderedAt: 0, status: 'issued' });
  if (first.kind === 'redirection') return issue('redirection', difference.gt(0) ? data : reversed(data));
  issue(difference.gt(0) ? 'charge' : 'credit', data);

  // Nobody expects to give back a refund that they have had, so a person looks first.
  const refund = stored.find(({ kind, status }) => kind !== 'charge' && status === 'executed');
  if (refund && difference.gt(0))
    work.differences.push({
      about: 'refund',
      name: refund.kind,
      id: refund.id,
      was: refund.data,
      now: retold[0]?.data,
    });
}

const placesOf = ({ data }: Order): number => String(data.amount).split('.')[1]?.length ?? 0;

/** Earlier terms that go out now would pass for the latest, so those that followed them are given again. */
export function repeatLastWords(work: Reconciliation, orders: Orders): void {
  const unsent = new Set(orders.retold);
  const reopened = new Set<string>();
  for (const order of work.retold.orders) {
    const topic = topicOf(order);
    if (topic === undefined) continue;
    if (unsent.has(order)) reopened.add(topic);
    const pair = reopened.has(topic) && orders.pairs.find(([retold]) => retold === order);
    if (!pair) continue;
    orders.pairs.splice(orders.pairs.indexOf(pair), 1);
    orders.stored.push(pair[1]);
    unsent.add(order);
  }
  orders.retold = work.retold.orders.filter((order) => unsent.has(order));
}
