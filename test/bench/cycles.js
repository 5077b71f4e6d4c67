// A cycle's bills and then its payments, against the empty workflow that each account would have had, and against intake.
import { accounts, bill, inCycle, payment } from './accounts.js';
import { bytesSince, costOver, historyCost, storedBytes } from './costs.js';
import { demandSettled, judge, seconds, sized, withService } from './rig.js';
import { emptyWay, showRates, timeMonth } from './steady.js';

const COUNT = sized(20_000);
const billOf = (subject) => inCycle(subject.startsWith('warm') ? 'warm' : '07', bill(subject));

async function month(service) {
  const ways = [await emptyWay(service), { name: 'plazos', count: COUNT, carry: service.carry, billOf }];
  await timeMonth(ways, 'warm-', 1 / 7);
  const bytes = await storedBytes(service.database);
  const [empty, plazos] = showRates(ways, await timeMonth(ways, ''));
  await demandSettled(service, 'plazos', COUNT);
  // Any workflow of an account would count too.
  const cost = await historyCost(service.client, `TaskQueue = 'plazos' AND PlazosSubject != 'warm'`);
  console.log(`  an account-month in Temporal: ${costOver(cost, COUNT)}`);
  console.log(`  in Postgres: ${await bytesSince(service.database, bytes, COUNT)}`);
  return { empty, plazos, events: cost.events / COUNT };
}

/** The same events, with no worker to take them. */
async function intakeAlone({ send }) {
  await send(accounts('warm', COUNT / 4).map(billOf));
  const subjects = accounts('plazos', COUNT);
  const events = [...subjects.map(billOf), ...subjects.map((subject) => payment(subject))];
  return events.length / (await seconds(() => send(events)));
}

export default async function cycles() {
  const { empty, plazos, events } = await withService(month);
  const intake = await withService(intakeAlone, { engine: false });
  console.log(
    `  intake alone: ${intake.toFixed(0)} events/s, of which the whole way is ${(plazos / intake).toFixed(2)}`,
  );
  console.log(`  ${events.toPrecision(2)} history events for a bill paid on time (under 0.1)`);
  return judge('the rate of the empty workflow', plazos / empty, { atLeast: 20 }) && events < 0.1;
}
