// Live events of Colombian accounts in cycles. Each test file gives its accounts and cycles names of their own.
import { WorkflowNotFoundError } from '@temporalio/client';
import { DAY } from '../../shared/time.ts';
import { inDays, now } from '../support/live.ts';

export const daysAgo = (days, event) => ({ ...event, time: new Date(Date.now() - days * DAY).toISOString() });

/** Due in `dueIn` days, and suspended for `suspendIn` days from now. */
export function bill(cycle, { billId = 'B1', amount = '120000', dueIn = 30, suspendIn = dueIn + 10 } = {}) {
  const dates = { dueOn: inDays(dueIn), suspendFrom: inDays(suspendIn) };
  const issued = now('co.bill.issued', { billId, amount, ...dates, customerClass: 'residential', cycle });
  return dueIn < 0 ? daysAgo(20 - dueIn, issued) : issued;
}

let payments = 0;
export const pay = (amount) => now('co.payment.received', { paymentId: `P${++payments}`, amount });
export const executed = (kind) => now('co.order.executed', { kind });

/** The status of its latest run, if it ever had one. */
export function runOf(client, workflowId) {
  return client.workflow
    .getHandle(workflowId)
    .describe()
    .then(({ status }) => status.name)
    .catch((error) => (error instanceof WorkflowNotFoundError ? undefined : Promise.reject(error)));
}
