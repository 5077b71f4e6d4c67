// How long a suspended account waits, from its payment to the order that reconnects it.
import { setTimeout } from 'node:timers/promises';
import { DAY } from '../../dist/shared/time.js';
import { accounts, bill, event, payment } from './accounts.js';
import { median, seconds, until } from './rig.js';

export const ALL_OWED = '500000';

export const suspension = (subject) => [
  bill(subject, Date.now() - 40 * DAY),
  event(subject, 'S', 'co.order.executed', Date.now() - 5 * DAY, { kind: 'suspension' }),
];

/** As after a release: no worker has the case, so its tasks join the queue that all others are in. */
export async function dropFromWorker({ client }, subjects) {
  await setTimeout(1000);
  for (const subject of subjects) {
    const execution = { workflowId: `co-account:${subject}` };
    await client.workflowService.resetStickyTaskQueue({ namespace: 'default', execution });
  }
}

/** Suspends `samples` accounts for each name. Returns a function that pays those of a name, and gives the median delay. */
export async function prepareReconnections(service, names, samples = 11) {
  const { send, carry, count } = service;
  const subjects = names.flatMap((name) => accounts(name, samples));
  await carry(subjects.flatMap(suspension));
  await dropFromWorker(service, subjects);

  return async function reconnectionDelay(name) {
    const delays = [];
    for (const subject of accounts(name, samples)) {
      const released = `orders WHERE case_id = $1 AND kind = 'reconnection' AND released_at IS NOT NULL`;
      await setTimeout(Math.random() * 100);
      const pay = async () => {
        await send([payment(subject, Date.now(), 0, ALL_OWED)]);
        await until(() => count(released, [`co-account:${subject}`]), 10);
      };
      delays.push(await seconds(pay));
    }
    const [middle, worst] = [median(delays), Math.max(...delays)];
    console.log(`  ${name}: reconnection ordered in ${(middle * 1000).toFixed(0)} ms, at worst ${worst.toFixed(2)} s`);
    return middle;
  };
}
