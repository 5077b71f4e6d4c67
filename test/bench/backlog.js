// A payment on a suspended account, and a timer that falls due, on an idle service and then behind 50,000 bills: first
// bills of a cycle, and then bills that name none.
import { DAY } from '../../dist/shared/time.js';
import { RELAY_WINDOW } from '../../dist/workers/relay.js';
import { accounts, bill, inCycle, payment } from './accounts.js';
import { ALL_OWED, dropFromWorker, prepareReconnections, suspension } from './reconnections.js';
import { judge, sized, until, withService } from './rig.js';

/** A timer counts as starved if its step is stored later than this. */
const STARVED_AFTER_SECONDS = 5;

async function behind(service, name, billOf, reconnectionDelay) {
  const { database, send, carry, count } = service;
  const bills = accounts(`bills-${name}`, sized(50_000)).map(billOf);
  const timer = `timer-${name}`;
  // Paid almost 24 hours ago and not yet reconnected, so that term is about to end.
  const dueAt = Date.now() + 15_000;
  await carry([...suspension(timer), payment(timer, dueAt - DAY, 0, ALL_OWED)]);
  await dropFromWorker(service, [timer]);
  await send(bills);

  let mostAtOnce = 0;
  const watch = setInterval(async () => {
    mostAtOnce = Math.max(mostAtOnce, await count('mailboxes WHERE NOT urgent AND NOT in_cycle AND relay_at > now()'));
  }, 250);
  try {
    const delay = await reconnectionDelay(name);
    const left = await count('mailboxes WHERE relay_at <= now()');
    const fired = `steps WHERE case_id = 'co-account:${timer}' AND step = 'deadline.missed' AND at = $1`;
    await until(() => count(fired, [new Date(dueAt)]));
    const { rows } = await database.query(`SELECT min(recorded_at) AS at FROM ${fired}`, [new Date(dueAt)]);
    const late = (rows[0].at - dueAt) / 1000;
    console.log(
      `  a timer's step was stored ${late.toFixed(2)} s after it fell due (at most ${STARVED_AFTER_SECONDS})`,
    );
    console.log(`  ${left} bills still waited; at most ${mostAtOnce} were with Temporal (window ${RELAY_WINDOW})`);
    return { delay, isSound: late <= STARVED_AFTER_SECONDS && left > 0 && mostAtOnce <= RELAY_WINDOW };
  } finally {
    clearInterval(watch);
  }
}

async function backlog(service) {
  const ways = { cycle: (subject) => inCycle('07', bill(subject)), workflows: (subject) => bill(subject) };
  const reconnectionDelay = await prepareReconnections(service, ['warm', 'idle', ...Object.keys(ways)]);
  await reconnectionDelay('warm');
  const idle = await reconnectionDelay('idle');
  const verdicts = [];
  for (const [name, billOf] of Object.entries(ways)) {
    const { delay, isSound } = await behind(service, name, billOf, reconnectionDelay);
    verdicts.push(judge('the idle delay', delay / idle, { atMost: 5 }), isSound);
    // The second backlog is not to stand on top of the first.
    if (name === 'cycle') await service.atRest();
  }
  return verdicts.every(Boolean);
}

export default () => withService(backlog);
