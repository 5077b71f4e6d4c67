import { event } from '../support/scenarios.ts';

export const bill = (when: string, billId: string, amount: string, dueOn: string, suspendFrom: string, more = {}) =>
  event(when, 'co.bill.issued', {
    billId,
    amount,
    dueOn: dueOn.length === 5 ? `2026-${dueOn}` : dueOn,
    suspendFrom: suspendFrom.length === 5 ? `2026-${suspendFrom}` : suspendFrom,
    customerClass: 'residential',
    ...more,
  });

let payments = 0;
export const pay = (when: string, amount: string, more = {}) =>
  event(when, 'co.payment.received', { paymentId: `P${++payments}`, amount, ...more });
export const executed = (when: string, kind: string, more = {}) => event(when, 'co.order.executed', { kind, ...more });
export const decide = (when: string, task: string, decision: string) =>
  event(when, 'plazos.task.decided', { process: 'co-account', task, decision, reason: 'Decidido en la prueba' });

/** Due Tuesday 17 March 2026. The 21st is a Saturday and the 23rd a holiday, so suspension falls on the 24th. */
export const march = (more = {}) => bill('03-02', 'B1', '120000', '03-17', '03-21', more);
export const suspended = () => [march(), executed('03-25', 'suspension')];
export const threeOverdue = () => [
  ...suspended(),
  bill('04-01', 'B2', '15000', '04-17', '04-21'),
  bill('05-04', 'B3', '15000', '05-19', '05-22'),
];
/** The five business days to appeal end on 9 June, since the 8th is a holiday. */
export const cutNotified = () => [
  ...threeOverdue(),
  event('05-27', 'co.cut.decided'),
  event('06-01', 'co.cut.notified'),
];
