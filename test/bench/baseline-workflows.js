// What the account's workflow is measured against. None has an inbox, search attributes or a guard on its orders.
import {
  condition,
  defineSignal,
  proxyActivities,
  proxyLocalActivities,
  proxySinks,
  setHandler,
} from '@temporalio/workflow';
import '../../dist/workflows/kit/short-stacks.js';

const activities = proxyActivities({ startToCloseTimeout: '20 seconds' });
const localActivities = proxyLocalActivities({ startToCloseTimeout: '20 seconds' });
// A sink tells the benchmark that an event is done at no cost to Temporal.
const { bench } = proxySinks();
const UNTIL_DUE = '15 days';

async function follow(count, handle) {
  const waiting = [];
  setHandler(defineSignal('event'), (event) => void waiting.push(event));
  let isBilled = false;
  for (let handled = 0; handled < count; handled += 1) {
    const hasEvent = () => waiting.length > 0;
    await (isBilled ? condition(hasEvent, UNTIL_DUE) : condition(hasEvent));
    const event = waiting.shift();
    isBilled = event.type === 'co.bill.issued';
    await handle(event);
    bench.handled();
  }
}

/** Takes the signals, and sets a timer from each bill to its payment. */
export function empty(count) {
  return follow(count, () => {});
}

/** One activity for each calculation and one for each write, with a single write for all the steps of an event. */
export function textbook(count) {
  return calculateAndWrite(count, activities);
}

/** The account's shape with none of its work: local calculations, and one write activity for each event. */
export function hollow(count) {
  return calculateAndWrite(count, localActivities);
}

function calculateAndWrite(count, { billDates, balance }) {
  const { writeTurn } = activities;
  let bill;
  return follow(count, async (event) => {
    if (event.type === 'co.bill.issued') {
      bill = event.data;
      await writeTurn(event, 'billed', ['bill.issued', 'deadline.set'], await billDates(bill));
    } else {
      const left = await balance(bill.amount, event.data.amount);
      await writeTurn(event, 'settled', ['payment.received', 'deadline.met', 'account.settled'], left);
    }
  });
}
