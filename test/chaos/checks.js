// Each check takes one account and yields what is wrong with it.
import { isDeepStrictEqual as same } from 'node:util';
import { owedAfter } from './accounts.js';
import { heldByReceiver, isIssue, isMoney, messagesOf, standing } from './outcome.js';

const STEP_OF = {
  'co.bill.issued': 'bill.issued',
  'co.payment.received': 'payment.received',
  'co.payment.reversed': 'payment.reversed',
  'co.hold.placed': 'hold.placed',
  'co.hold.lifted': 'hold.lifted',
  'co.order.failed suspension': 'suspension.failed',
  'co.order.executed suspension': 'service.suspended',
  'co.order.executed reconnection': 'service.restored',
  'pe.claim.filed': 'claim.filed',
  'pe.claim.decided': 'claim.decided',
  'pe.claim.notified': 'claim.notified',
  'pe.claim.withdrawn': 'claim.withdrawn',
};

export const checks = {
  *'No accepted event is lost or counted twice'({ account, left, record }) {
    for (const { id } of account.events) {
      const posted = left.events.filter((event) => event.id === id && event.seq !== null).length;
      if (posted !== 1) yield `${id} is in the inbox ${posted} times`;
      if (record.forgotten.includes(id)) yield `the batch that begins with ${id} stored an accepted event anew`;
    }
    const wanted = account.events.map(({ type, data }) => STEP_OF[data.kind ? `${type} ${data.kind}` : type]).sort();
    const shown = left.steps.map(({ step }) => step).filter((step) => Object.values(STEP_OF).includes(step));
    if (!same(shown.sort(), wanted)) yield `the timeline has ${shown}, not ${wanted}`;
  },

  *'No order is made twice'({ left }) {
    const messages = messagesOf(left);
    for (const { id, type, data } of left.requests) {
      const first = messages.find((one) => one.type === type && one.data.orderId === data.orderId);
      if (first?.id !== id) yield `${data.orderId} came under two message ids`;
      const stored = left.orders.find((order) => order.id === data.orderId);
      if (!same(stored?.data, data.details)) yield `${data.orderId} was sent with other details than are stored`;
    }
    for (const [place, message] of messages.entries()) {
      if (!isIssue(message)) continue;
      const { orderId, kind, details } = message.data;
      const held = heldByReceiver(left, messages.slice(0, place));
      const last = isMoney({ kind })
        ? held.findLast(({ data }) => data.concept === details.concept && data.billId === details.billId)
        : held.find((order) => order.kind === kind);
      if (last?.kind === kind && last.data.amount === details.amount) yield `${orderId} repeats ${last.id}`;
    }
  },

  *'No suspension is ordered after an accepted payment or hold'({ account, left, record }) {
    for (const { recorded_at: at } of left.steps.filter(({ step }) => step === 'suspension.ordered')) {
      // Plazos had to know of what it had accepted in the customer's favour, and may have known of anything sent.
      const known = account.events.filter(({ id, type }) => {
        const favours = type === 'co.payment.received' || type === 'co.hold.placed';
        return favours ? record.acceptedAt.get(id) < at : record.sentAt.get(id) <= at;
      });
      const has = (type) => known.some((event) => event.type === type);
      if (owedAfter(known) <= 0n) yield `ordered at ${at.toISOString()}, with nothing owed`;
      if (has('co.hold.placed') && !has('co.hold.lifted')) yield `ordered at ${at.toISOString()}, under a hold`;
    }
  },

  *'No suspension without grounds is left with the field'({ account, left }) {
    if (account.orders.includes('suspension')) return;
    for (const { id, kind } of heldByReceiver(left)) if (kind === 'suspension') yield `${id} was never withdrawn`;
  },

  *'No case that was told again differs from its past'({ left }) {
    for (const { data } of left.differences) yield JSON.stringify(data.differences);
  },

  *'An account of a cycle is with it unless it is in trouble'({ account, left }) {
    const cycle = account.events.findLast(({ type }) => type === 'co.bill.issued')?.data.cycle ?? null;
    const in_cycle = cycle !== null && ['billed', 'settled'].includes(account.stage);
    yield* differences(left.holders[0], { cycle, in_cycle });
  },

  *'Every account is as in the undisturbed run'({ left, undisturbed }) {
    yield* differences(standing(left), standing(undisturbed));
  },

  *'The undisturbed run is as worked by hand'({ account: { stage, orders, events, isClaim }, undisturbed }) {
    // A claim has no balance, and its orders await no result.
    const ofAccount = isClaim ? {} : { balance: String(owedAfter(events)), orders };
    yield* differences(standing(undisturbed), { stage, ordersWithReceiver: orders, ...ofAccount });
  },
};

function* differences(found, wanted) {
  for (const [name, value] of Object.entries(wanted)) {
    if (!same(found[name], value)) yield `${name} is ${JSON.stringify(found[name])}, not ${JSON.stringify(value)}`;
  }
}
