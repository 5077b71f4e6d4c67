// Ten times the accounts in a cycle, and ten times one account's history.
import { accounts, bill, history, inCycle } from './accounts.js';
import { demandSettled, judge, median, seconds, sized, withService } from './rig.js';

const megabytes = () => Math.round(process.memoryUsage.rss() / 1e6);

async function scaling(service) {
  const billAll = async (name, count) => {
    let memory = 0;
    const watch = setInterval(() => (memory = Math.max(memory, megabytes())), 100);
    const took = await seconds(async () => {
      await service.sendEach(name, count, (subject) => inCycle(name, bill(subject)));
      await service.atRest();
    }).finally(() => clearInterval(watch));
    if ((await service.count(`cases WHERE subject LIKE $1 AND stage = 'billed'`, [`${name}-%`])) !== count)
      throw new Error(`Some accounts of ${name} are not billed.`);
    console.log(`  ${name}: ${count} accounts in ${took.toFixed(1)} s, with at most ${memory} MB resident`);
    return { took, memory };
  };
  await billAll('warm', sized(10_000));
  const few = await billAll('few', sized(10_000));
  const many = await billAll('many', sized(10_000) * 10);
  // On both sides of the long run, since a machine's speed drifts.
  const fewAgain = await billAll('again', sized(10_000));

  const catchUp = async (name, months) => {
    const times = [];
    for (const subject of accounts(name, 5)) times.push(await seconds(() => service.carry(history(subject, months))));
    await demandSettled(service, name, 5 * months);
    console.log(`  ${name}: ${months} months of one account in ${median(times).toFixed(2)} s`);
    return median(times);
  };
  const [short, long] = [await catchUp('short', 24), await catchUp('long', 240)];
  return [
    judge('as long for ten times the accounts', many.took / ((few.took + fewAgain.took) / 2), { atMost: 12 }),
    judge('as long for ten times the history', long / short, { atMost: 12 }),
    judge('the memory for ten times the accounts', many.memory / few.memory, { atMost: 1.25 }),
  ].every(Boolean);
}

export default () => withService(scaling);
