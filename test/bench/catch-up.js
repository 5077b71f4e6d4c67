// A year of bills and payments for each account at once, against the empty workflow fed one signal at a time.
import { accounts, history } from './accounts.js';
import { startBaselines } from './baselines.js';
import { cpu, cpuSince } from './costs.js';
import { demandSettled, judge, seconds, sized, withService } from './rig.js';

const MONTHS = 12;

export default function catchUp() {
  return withService(async (service) => {
    const feed = await startBaselines(service);
    const years = (name, count) => accounts(name, count).map((subject) => history(subject, MONTHS));
    const rate = async (name, count, carry) => {
      await carry(years(`warm-${name}`, Math.ceil(count / 5)));
      const [events, before] = [years(name, count), cpu()];
      const perSecond = (count * 2 * MONTHS) / (await seconds(() => carry(events)));
      console.log(`  ${name}: ${perSecond.toFixed(0)} events/s; CPU an account-year: ${cpuSince(before, count)}`);
      return perSecond;
    };
    const empty = await rate('empty', sized(100), (events) => feed('empty', events, 2 * MONTHS));
    const plazos = await rate('plazos', sized(400), (events) => service.carry(events.flat()));
    await demandSettled(service, 'plazos', sized(400) * MONTHS);
    return judge('the rate of the empty workflow', plazos / empty, { atLeast: 5 });
  });
}
