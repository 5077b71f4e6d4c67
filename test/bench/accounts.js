// The events of sample Colombian accounts that pay on time.
import { DAY, localDate } from '../../dist/shared/time.js';
import { range } from './rig.js';

export const accounts = (name, count) => range(count, (index) => `${name}-${index}`);

export function event(subject, id, type, at, data) {
  const time = new Date(at).toISOString();
  return { specversion: '1.0', source: 'bench', id: `${subject}-${id}`, type, subject, time, data };
}

export function bill(subject, at = Date.now(), month = 0) {
  const [dueOn, suspendFrom] = [15, 20].map((days) => localDate('CO', at + days * DAY));
  const data = { billId: `${subject}-B${month}`, amount: '120000', dueOn, suspendFrom, customerClass: 'residential' };
  return event(subject, `B${month}`, 'co.bill.issued', at, data);
}

export function payment(subject, at = Date.now(), month = 0, amount = '120000') {
  return event(subject, `P${month}`, 'co.payment.received', at, { paymentId: `${subject}-P${month}`, amount });
}

/** A bill every 30 days up to now, each paid on its tenth day. */
export function history(subject, months) {
  const start = Date.now() - months * 30 * DAY;
  return range(months, (month) => [
    bill(subject, start + month * 30 * DAY, month),
    payment(subject, start + (month * 30 + 10) * DAY, month),
  ]).flat();
}

export const inCycle = (cycle, event) => ({ ...event, data: { ...event.data, cycle } });
