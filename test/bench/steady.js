// A bill and later its payment for each account. There are more accounts than a worker caches, so some payments replay.
import { accounts, bill, payment } from './accounts.js';
import { startBaselines } from './baselines.js';
import { cpu, cpuSince, historyCost, storedBytes } from './costs.js';
import { demandSettled, judge, seconds, sized, withService } from './rig.js';

export default function steady() {
  return withService(async (service) => {
    const feed = await startBaselines(service);
    const alone = (event) => [event];
    const ways = {
      empty: (events) => feed('empty', events.map(alone), 2),
      textbook: (events) => feed('textbook', events.map(alone), 2),
      hollow: (events) => feed('hollow', events.map(alone), 2),
      plazos: service.carry,
    };
    const month = async (carry, subjects) => {
      for (const make of [bill, payment]) await carry(subjects.map((subject) => make(subject)));
    };
    for (const [name, carry] of Object.entries(ways)) await month(carry, accounts(`warm-${name}`, sized(100)));

    const count = sized(700);
    const bytes = await storedBytes(service.database);
    const rates = {};
    for (const [name, carry] of Object.entries(ways)) {
      const before = cpu();
      rates[name] = (2 * count) / (await seconds(() => month(carry, accounts(name, count))));
      console.log(`  ${name}: ${rates[name].toFixed(0)} events/s; CPU an account-month: ${cpuSince(before, count)}`);
    }
    await demandSettled(service, 'plazos', count);
    console.log(`  an account-month in Temporal: ${await historyCost(service.client, 'co-account:plazos-0')}`);
    console.log(`  in Postgres: ${Math.round(((await storedBytes(service.database)) - bytes) / count)} bytes`);
    const [toEmpty, toTextbook] = [rates.empty, rates.textbook].map((rate) => (rates.hollow / rate).toFixed(2));
    console.log(
      `  the limit, the hollow workflow: ${toEmpty} times the empty one, ${toTextbook} times the textbook one`,
    );
    return [
      judge('the rate of the empty workflow', rates.plazos / rates.empty, { atLeast: 0.6 }),
      judge('the rate of the textbook workflow', rates.plazos / rates.textbook, { atLeast: 1.2 }),
    ].every(Boolean);
  });
}
