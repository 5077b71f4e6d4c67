// A month of a million accounts in one cycle. It takes long, so it runs only by name. MONTHS=13 shows a full ledger.
import { DAY } from '../../dist/shared/time.js';
import { bill, inCycle, payment } from './accounts.js';
import { bytesSince, costOver, historyCost, Meter, storedBytes } from './costs.js';
import { demandSettled, sized, withService } from './rig.js';

const COUNT = sized(1_000_000);
const MONTHS = Number(process.env.MONTHS ?? 1);

/** An earlier month's bill is not due until now either, or it would be suspended for as soon as it came. */
function billOf(subject, month) {
  const time = new Date(Date.now() - (MONTHS - 1 - month) * 31 * DAY - DAY).toISOString();
  return { ...inCycle('07', bill(subject, Date.now(), month)), time };
}

async function million(service) {
  const { database, client, sendEach, atRest } = service;
  const first = await storedBytes(database);
  for (let month = 0; month < MONTHS; month += 1) {
    const [bytes, meter] = [await storedBytes(database), new Meter()];
    const paymentOf = (subject) => payment(subject, Date.now() - (MONTHS - 1 - month) * 31 * DAY, month);
    for (const [name, eventOf] of Object.entries({ bills: (subject) => billOf(subject, month), payments: paymentOf })) {
      const before = meter.seconds;
      await meter.time(() => sendEach('account', COUNT, eventOf).then(atRest));
      const resident = Math.round(process.memoryUsage.rss() / 1e6);
      console.log(`  ${COUNT} ${name} in ${(meter.seconds - before).toFixed(0)} s, then ${resident} MB resident`);
      // In a real month, autovacuum has days between the two.
      await database.query('VACUUM');
    }
    console.log(
      `  month ${month + 1}: ${((2 * COUNT) / meter.seconds).toFixed(0)} events/s; CPU: ${meter.cpuOver(COUNT)}`,
    );
    console.log(`  an account-month in Postgres: ${await bytesSince(database, bytes, COUNT)}`);
  }
  await demandSettled(service, 'account', COUNT * MONTHS);
  if (MONTHS > 1) console.log(`  over all months: ${await bytesSince(database, first, COUNT * MONTHS)}`);
  console.log(`  in Temporal: ${costOver(await historyCost(client, `TaskQueue = 'plazos'`), COUNT * MONTHS)}`);
  return true;
}

export default () => withService(million);
