// A bill and later its payment for each account. There are more accounts than a worker caches, so some payments replay.
import { accounts, bill, payment } from './accounts.js';
import { startBaseline } from './baselines.js';
import { historyCost, Meter, storedBytes } from './costs.js';
import { demandSettled, inBatches, judge, sized, withService } from './rig.js';

const TURNS = 3;

export default function steady() {
  return withService(async (service) => {
    const ways = [];
    for (const name of ['empty', 'textbook', 'hollow']) {
      const feed = await startBaseline(service, name);
      ways.push({
        name,
        carry: (events) =>
          feed(
            events.map((event) => [event]),
            2,
          ),
      });
    }
    ways.push({ name: 'plazos', carry: service.carry });

    const month = async (prefix, count) => {
      const meters = ways.map(() => new Meter());
      const turns = ways.map(({ name }) => inBatches(accounts(prefix + name, count), Math.ceil(count / TURNS)));
      for (const make of [bill, payment]) {
        for (const turn of turns[0].keys()) {
          for (const [way, { carry }] of ways.entries())
            await meters[way].time(() => carry(turns[way][turn].map((subject) => make(subject))));
        }
      }
      return meters;
    };
    await month('warm-', sized(100));

    const count = sized(700);
    const bytes = await storedBytes(service.database);
    const rates = {};
    for (const [way, meter] of (await month('', count)).entries()) {
      const { name } = ways[way];
      rates[name] = (2 * count) / meter.seconds;
      console.log(`  ${name}: ${rates[name].toFixed(0)} events/s; CPU an account-month: ${meter.cpuOver(count)}`);
    }
    await demandSettled(service, 'plazos', count);
    console.log(`  an account-month in Temporal: ${await historyCost(service.client, 'co-account:plazos-0')}`);
    console.log(`  in Postgres: ${Math.round(((await storedBytes(service.database)) - bytes) / count)} bytes`);
    const [toEmpty, toTextbook] = [rates.empty, rates.textbook].map((rate) => (rates.hollow / rate).toFixed(2));
    console.log(`  the hollow workflow: ${toEmpty} times the empty one, ${toTextbook} times the textbook one`);
    return [
      judge('the rate of the empty workflow', rates.plazos / rates.empty, { atLeast: 0.6 }),
      judge('the rate of the textbook workflow', rates.plazos / rates.textbook, { atLeast: 1.2 }),
    ].every(Boolean);
  });
}
