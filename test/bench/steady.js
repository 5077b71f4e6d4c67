// A bill that names no cycle, and later its payment: what an account with its own workflow costs. It has no target.
import { accounts, bill, payment } from './accounts.js';
import { startBaseline } from './baselines.js';
import { bytesSince, costOver, historyCost, Meter, storedBytes } from './costs.js';
import { demandSettled, inBatches, sized, withService } from './rig.js';

const TURNS = 3;

/** Times each way over a month of its accounts, in turns. There are more than a worker caches, so some payments replay. */
export async function timeMonth(ways, prefix, share = 1) {
  const meters = ways.map(() => new Meter());
  const turns = ways.map(({ name, count }) =>
    inBatches(accounts(prefix + name, Math.ceil(count * share)), Math.ceil((count * share) / TURNS)),
  );
  for (const isBill of [true, false]) {
    for (let turn = 0; turn < TURNS; turn += 1) {
      for (const [way, { carry, billOf = bill }] of ways.entries()) {
        const events = (turns[way][turn] ?? []).map((subject) => (isBill ? billOf(subject) : payment(subject)));
        await meters[way].time(() => carry(events));
      }
    }
  }
  return meters;
}

/** Prints each way's rate and cost, and returns the rates. */
export function showRates(ways, meters) {
  return ways.map(({ name, count }, way) => {
    const rate = (2 * count) / meters[way].seconds;
    console.log(`  ${name}: ${rate.toFixed(0)} events/s; CPU an account-month: ${meters[way].cpuOver(count)}`);
    return rate;
  });
}

export async function emptyWay(service) {
  const feed = await startBaseline(service);
  const carry = (events) => feed(inBatches(events, 1), 2);
  return { name: 'empty', count: sized(700), carry };
}

export default function steady() {
  return withService(async (service) => {
    const count = sized(700);
    const ways = [await emptyWay(service), { name: 'plazos', count, carry: service.carry }];
    await timeMonth(ways, 'warm-', 1 / 7);
    const bytes = await storedBytes(service.database);
    const [empty, plazos] = showRates(ways, await timeMonth(ways, ''));
    await demandSettled(service, 'plazos', count);
    const cost = await historyCost(service.client, `WorkflowId = 'co-account:plazos-0'`);
    console.log(`  an account-month in Temporal: ${costOver(cost, 1)}`);
    console.log(`  in Postgres: ${await bytesSince(service.database, bytes, count)}`);
    console.log(`  ${(plazos / empty).toFixed(2)} times the rate of the empty workflow`);
    return true;
  });
}
