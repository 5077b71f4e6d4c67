// The accounts of a run: what happens to each, and where that must leave it.
import { addDays } from '../../dist/shared/time.js';

export const RECONNECTION_FEE = 30_000;
const CYCLES = 3;

/** Each story gives its events as [days from today, type, data], and its stage and standing orders, worked by hand. */
function stories(amount, day) {
  const bill = (billId, issued) => [
    issued,
    'co.bill.issued',
    {
      billId,
      amount: String(amount),
      dueOn: day(issued + 15),
      suspendFrom: day(issued + 20),
      customerClass: 'residential',
    },
  ];
  const pay = (on, paymentId, paid = amount) => [on, 'co.payment.received', { paymentId, amount: String(paid) }];
  const reverse = (on, paymentId) => [on, 'co.payment.reversed', { paymentId }];
  const executed = (on, kind) => [on, 'co.order.executed', { kind }];
  const hold = [-35, 'co.hold.placed', { holdId: 'H', reason: 'Tutela de ejemplo' }];
  const lift = [-12, 'co.hold.lifted', { holdId: 'H' }];
  const failed = [-14, 'co.order.failed', { kind: 'suspension' }];
  const [old, off, half] = [bill('B1', -45), executed(-14, 'suspension'), amount / 2];
  const payAll = pay(-8, 'P1', amount + 2 * RECONNECTION_FEE);
  const ordered = ['suspension-ordered', ['suspension']];
  return {
    'on time': ['settled', [], old, pay(-40, 'P1')],
    late: ['settled', [], old, pay(-10, 'P1')],
    'in two parts': ['settled', [], old, pay(-40, 'P1', half), pay(-10, 'P2', half)],
    'in part': [...ordered, old, pay(-40, 'P1', half)],
    reversed: [...ordered, old, pay(-40, 'P1'), reverse(-36, 'P1')],
    'reversed and paid again': ['settled', [], old, pay(-40, 'P1'), reverse(-36, 'P1'), pay(-10, 'P2')],
    'late, with a new bill': ['billed', [], old, bill('B2', -6), pay(-4, 'P1')],
    held: ['held', [], old, hold],
    'hold lifted': [...ordered, old, hold, lift],
    'visit failed': [...ordered, old, failed],
    suspended: ['suspended', [], old, off],
    'suspended and paid': ['restoring', ['reconnection'], old, off, payAll],
    'suspended though paid': ['restoring', ['reconnection'], old, pay(-40, 'P1'), off],
    reconnected: ['settled', [], old, off, payAll, executed(-7, 'reconnection')],
  };
}

/** Peruvian claims keep their place on the workflow's stack, so one that loses its run is told again from its events. */
function claimStories(amount) {
  const claim = (on, what, data) => [on, `pe.claim.${what}`, { claimId: 'C1', ...data }];
  const filed = claim(-4, 'filed', { matter: 'excessive-consumption', disputedAmount: String(amount / 1000) });
  const denied = claim(-2, 'decided', { outcome: 'denied' });
  const held = ['collection-hold'];
  return {
    'claim filed': ['deciding', held, filed],
    'claim denied': ['notifying', [...held, 'notice'], filed, denied],
    'claim denied and notified': ['contestable', held, filed, denied, claim(-1, 'notified')],
    'claim withdrawn': ['final', [...held, 'claim-settlement'].sort(), filed, claim(-1, 'withdrawn')],
  };
}

/** Half of the accounts of each story are in a cycle, and one with a second bill moves to another. */
export function makeAccounts(count, random, today) {
  const accounts = make(stories, 5_000_000, count, random, today);
  const storyCount = new Set(accounts.map(({ story }) => story)).size;
  return accounts.map((account, index) => {
    if ((index + Math.floor(index / storyCount)) % 2) return account;
    const events = account.events.map((event, place) =>
      event.type === 'co.bill.issued'
        ? { ...event, data: { ...event.data, cycle: `C${(index + place) % CYCLES}` } }
        : event,
    );
    return { ...account, events, story: `${account.story}, in a cycle` };
  });
}

export const makeClaims = (count, random, today) =>
  make(claimStories, 7_000_000, count, random, today).map((claim) => ({ ...claim, isClaim: true }));

const MISTAKEN = 1 / 3;

/** For some cases, an event that never happened and then its void. The undisturbed run gets neither. */
export function makeMistakes(cases, random, today) {
  const ofAccount = [
    ['co.payment.received', { paymentId: 'P-wrong', amount: '500000' }],
    ['co.hold.placed', { holdId: 'H-wrong', reason: 'Tutela de otra cuenta' }],
  ];
  const ofClaim = [['pe.claim.decided', { claimId: 'C1', outcome: 'granted' }]];
  return cases
    .filter(() => random.next() < MISTAKEN)
    .map(({ subject, isClaim }) => {
      const choices = isClaim ? ofClaim : ofAccount;
      const [type, data] = choices[random.below(choices.length)];
      const envelope = { specversion: '1.0', source: 'chaos', subject };
      const wrong = { ...envelope, id: `${subject}-wrong`, type, time: `${addDays(today, -3)}T10:00:00-05:00`, data };
      const named = { eventId: wrong.id, reason: 'Error de digitación' };
      const time = new Date().toISOString();
      return {
        events: [wrong, { ...envelope, id: `${subject}-void`, type: 'plazos.event.voided', time, data: named }],
      };
    });
}

function make(storiesOf, firstSubject, count, random, today) {
  const day = (days) => addDays(today, days);
  return Array.from({ length: count }, (_, index) => {
    const subject = String(firstSubject + index);
    const all = Object.entries(storiesOf(2000 * (40 + random.below(100)), day));
    const [story, [stage, orders, ...facts]] = all[index % all.length];
    const events = facts.map(([on, type, data], place) => ({
      specversion: '1.0',
      id: `${subject}-${place}`,
      source: 'chaos',
      type,
      subject,
      time: `${day(on)}T10:00:00-05:00`,
      data,
    }));
    return { subject, story, events, stage, orders };
  });
}

/** Bills less the payments that stand, in whole pesos. */
export function owedAfter(events) {
  const of = (type) => events.filter((event) => event.type === type).map(({ data }) => data);
  const total = (items) => items.reduce((sum, { amount }) => sum + BigInt(amount), 0n);
  const reversed = of('co.payment.reversed').map(({ paymentId }) => paymentId);
  const payments = of('co.payment.received').filter(({ paymentId }) => !reversed.includes(paymentId));
  return total(of('co.bill.issued')) - total(payments);
}
