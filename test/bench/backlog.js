// A payment on a suspended account, and a timer that falls due, on an idle service and then behind 50,000 bills.
import { setTimeout } from 'node:timers/promises';
import { DAY } from '../../dist/shared/time.js';
import { RELAY_WINDOW } from '../../dist/workers/relay.js';
import { accounts, bill, event, payment } from './accounts.js';
import { judge, median, seconds, sized, until, withService } from './rig.js';

const SAMPLES = 11;
/** A timer counts as starved if its step is stored later than this. */
const STARVED_AFTER_SECONDS = 5;

const ALL_OWED = '500000';

const suspension = (subject) => [
  bill(subject, Date.now() - 40 * DAY),
  event(subject, 'S', 'co.order.executed', Date.now() - 5 * DAY, { kind: 'suspension' }),
];

async function backlog({ database, client, send, carry, count }) {
  const suspended = Object.fromEntries(['warm', 'idle', 'busy'].map((name) => [name, accounts(name, SAMPLES)]));
  await carry(Object.values(suspended).flat().flatMap(suspension));
  // As after a release: no worker has the case, so its tasks join the queue that the bills are in.
  const dropFromWorker = async (subjects) => {
    await setTimeout(1000);
    for (const subject of subjects) {
      const execution = { workflowId: `co-account:${subject}` };
      await client.workflowService.resetStickyTaskQueue({ namespace: 'default', execution });
    }
  };
  await dropFromWorker(Object.values(suspended).flat());

  const reconnectionDelay = async (name) => {
    const delays = [];
    for (const subject of suspended[name]) {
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
  await reconnectionDelay('warm');
  const idle = await reconnectionDelay('idle');

  const bills = accounts('bills', sized(50_000)).map((subject) => bill(subject));
  // Paid almost 24 hours ago and not yet reconnected, so that term is about to end.
  const dueAt = Date.now() + 20_000;
  await carry([...suspension('timer'), payment('timer', dueAt - DAY, 0, ALL_OWED)]);
  await dropFromWorker(['timer']);
  await send(bills);

  let mostAtOnce = 0;
  const watch = setInterval(async () => {
    mostAtOnce = Math.max(mostAtOnce, await count('mailboxes WHERE NOT urgent AND relay_at > now()'));
  }, 250);
  let busy, late;
  try {
    busy = await reconnectionDelay('busy');
    const fired = `steps WHERE case_id = 'co-account:timer' AND step = 'deadline.missed' AND at = $1`;
    await until(() => count(fired, [new Date(dueAt)]));
    const { rows } = await database.query(`SELECT min(recorded_at) AS at FROM ${fired}`, [new Date(dueAt)]);
    late = (rows[0].at - dueAt) / 1000;
  } finally {
    clearInterval(watch);
  }
  const left = await count('mailboxes WHERE relay_at <= now()');
  console.log(`  a timer's step was stored ${late.toFixed(2)} s after it fell due (at most ${STARVED_AFTER_SECONDS})`);
  console.log(`  ${left} bills still waited; at most ${mostAtOnce} were with Temporal (window ${RELAY_WINDOW})`);
  const isPrompt = judge('the idle delay', busy / idle, { atMost: 5 });
  return isPrompt && late <= STARVED_AFTER_SECONDS && left > 0 && mostAtOnce <= RELAY_WINDOW;
}

export default () => withService(backlog);
