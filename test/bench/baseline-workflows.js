// What the service is measured against: a workflow for each account, with no work in it.
import { condition, defineSignal, proxySinks, setHandler } from '@temporalio/workflow';
import '../../dist/workflows/kit/short-stacks.js';

// A sink tells the benchmark that an event is done at no cost to Temporal.
const { bench } = proxySinks();
const UNTIL_DUE = '15 days';

/** Takes the signals, and sets a timer from each bill to its payment. */
export async function empty(count) {
  const waiting = [];
  setHandler(defineSignal('event'), (event) => void waiting.push(event));
  let isBilled = false;
  for (let handled = 0; handled < count; handled += 1) {
    const hasEvent = () => waiting.length > 0;
    await (isBilled ? condition(hasEvent, UNTIL_DUE) : condition(hasEvent));
    isBilled = waiting.shift().type === 'co.bill.issued';
    bench.handled();
  }
}
