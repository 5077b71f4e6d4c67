// Sets the retold orders against those that were really given.
import { RESTORING_ORDERS, type Order } from '../../../shared/cases.ts';
import type { PastOrder } from '../../../shared/retelling.ts';
import { knownDifferences } from './differences.ts';
import { agree, Matching, matterOf, textOf } from './matching.ts';
import { asksMore, balancesOf, isMoney, type Balance } from './money.ts';
import type { Reconciliation } from './reconciliation.ts';

type Orders = Matching<Order, PastOrder>;

const isOpen = ({ status }: Order): boolean => status === 'open';
/** It has no result, so it can still be called back. */
const stands = ({ status }: Order): boolean => status === 'open' || status === 'issued';
const restores = ({ kind }: Order): boolean => RESTORING_ORDERS.includes(kind);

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

/** Earlier terms that go out now would pass for the latest, so those that followed them are given again. */
function repeatLastWords(work: Reconciliation, orders: Orders): void {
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

/** The retold order becomes the stored one: its id, its time and its figures. */
function keep({ journal }: Reconciliation, retold: Order, stored: PastOrder): void {
  retold.id = stored.id;
  retold.data = stored.data;
  retold.orderedAt = stored.orderedAt;
  if (isOpen(retold) !== isOpen(stored)) journal.orders.add(retold);
}

function sendDifference(work: Reconciliation, { retold, stored }: Orders): void {
  // Money that billing has taken is not called back. It is put right by another order.
  const isSettledMoney = (order: Order & { isUnsent?: boolean }): boolean =>
    isMoney(order) && !isOpen(order) && !order.isUnsent;
  const balances = balancesOf(retold.filter(isSettledMoney), stored.filter(isSettledMoney));
  for (const order of stored) if (stands(order) && !isSettledMoney(order)) withdraw(work, order);
  for (const order of retold) {
    if (order.isMoot) record(work, order);
    else if (order.harmful) leaveUnsent(work, order);
    else if (stands(order) && !isSettledMoney(order)) give(work, order);
  }
  correctLetters(work, retold, stored);
  for (const balance of balances) putRight(work, balance);
}

/** A letter that was delivered stays so. The right one follows it, and staff are told if that asks for more. */
function correctLetters(work: Reconciliation, retold: Order[], stored: Order[]): void {
  const isDelivered = ({ kind, status, isMoot }: Order): boolean =>
    kind === 'notice' && status === 'executed' && !isMoot;
  for (const [now, was] of new Matching(retold.filter(isDelivered), stored.filter(isDelivered)).by(matterOf).pairs) {
    give(work, { ...now, data: { ...now.data, corrects: [was.id] }, status: 'issued', closedAt: undefined });
    if (asksMore(now.data, was.data))
      work.differences.push({ about: 'letter', name: was.kind, id: was.id, was: was.data, now: now.data });
  }
}

function putRight(work: Reconciliation, { about, retold, stored, difference }: Balance): void {
  const [first] = stored;
  if (!first) {
    for (const order of retold) give(work, { ...order, status: 'issued', closedAt: undefined });
  } else if (!difference.isZero()) {
    const amount = difference.abs().toFixed(Math.max(...[...retold, ...stored].map(placesOf)));
    const data = { ...about, amount, corrects: stored.map(({ id }) => id) };
    const kind = difference.gt(0) ? 'charge' : 'credit';
    give(work, { id: '', kind, clause: first.clause, data, harmful: false, orderedAt: 0, status: 'issued' });
  }
}

const placesOf = ({ data }: Order): number => String(data.amount).split('.')[1]?.length ?? 0;

/** Nothing goes out, except what spares the customer: a harmful order is called back, and a supply is restored. */
function showDifference(work: Reconciliation, { retold, stored }: Orders): void {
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

/** A correction leaves alone what was carried out before it, though the corrected facts would not have ordered it. */
function wasWeighed({ memory }: Reconciliation, order: Order): boolean {
  return !stands(order) && !isMoney(order) && order.orderedAt <= (memory.hindsight?.until ?? 0);
}

/** An order is never dated in the past. */
function give({ journal, retold }: Reconciliation, order: Order): void {
  const ordered = `${order.kind}.ordered`;
  const workings = retold.steps.find(({ step, data }) => step === ordered && data === order.data)?.workings;
  order.id = journal.newId(order.kind);
  order.orderedAt = journal.clock.present;
  journal.orders.add(order);
  journal.step(ordered, order.clause, order.data, workings, order.orderedAt);
}

/** History gave it and closed it, so it is stored as any import would store it, and does not leave. */
function record({ journal }: Reconciliation, order: Order): void {
  order.id = journal.newId(order.kind);
  journal.orders.add(order);
  journal.step(`${order.kind}.ordered`, order.clause, order.data, undefined, order.orderedAt);
}

function withdraw({ orders }: Reconciliation, order: Order): void {
  orders.withdraw(order, 'corrected');
}

/** The case goes on waiting for its result. A harmful one is forgotten instead, so that it is judged in the present. */
function leaveUnsent(work: Reconciliation, order: Order): void {
  if (order.harmful) takeOut(work, order);
  else if (isOpen(order)) order.id = work.journal.newId(order.kind);
}

/** A stored order that stays open must still be found when its result comes. */
function adopt({ memory }: Reconciliation, order: Order): void {
  if (isOpen(order)) memory.orders.push(order);
}

function takeOut({ memory }: Reconciliation, order: Order): void {
  if (memory.orders.includes(order)) memory.orders.splice(memory.orders.indexOf(order), 1);
}
