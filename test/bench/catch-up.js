// A year of bills and payments for each account at once, against the empty workflow fed one signal at a time.
// It has no target.
import { accounts, history } from './accounts.js';
import { startBaseline } from './baselines.js';
import { Meter } from './costs.js';
import { demandSettled, sized, withService } from './rig.js';

const MONTHS = 12;
const TURNS = 2;

export default function catchUp() {
  return withService(async (service) => {
    const feed = await startBaseline(service);
    const ways = [
      { name: 'empty', count: sized(100), carry: (years) => feed(years, 2 * MONTHS), meter: new Meter() },
      { name: 'plazos', count: sized(400), carry: (years) => service.carry(years.flat()), meter: new Meter() },
    ];
    const yearsOf = (name, count) => accounts(name, count).map((subject) => history(subject, MONTHS));
    for (const { name, count, carry } of ways) await carry(yearsOf(`warm-${name}`, Math.ceil(count / 5)));
    for (let turn = 0; turn < TURNS; turn += 1) {
      for (const { name, count, carry, meter } of ways) {
        const years = yearsOf(`${name}-${turn}`, count);
        await meter.time(() => carry(years));
      }
    }
    const [empty, plazos] = ways.map(({ name, count, meter }) => {
      const perSecond = (TURNS * count * 2 * MONTHS) / meter.seconds;
      console.log(`  ${name}: ${perSecond.toFixed(0)} events/s; CPU an account-year: ${meter.cpuOver(TURNS * count)}`);
      return perSecond;
    });
    await demandSettled(service, 'plazos', TURNS * sized(400) * MONTHS);
    console.log(`  ${(plazos / empty).toFixed(2)} times the rate of the empty workflow`);
    return true;
  });
}
