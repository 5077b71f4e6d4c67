// npm run chaos [-- --accounts 2000 --rounds 2 --seed 1]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command, InvalidArgumentError } from 'commander';
import { addDays, localDate } from '../../dist/shared/time.js';
import { log } from '../../dist/workers/log.js';
import { makeAccounts, makeClaims, makeMistakes, RECONNECTION_FEE } from './accounts.js';
import { checks } from './checks.js';
import { startMeddler } from './meddler.js';
import { readOutcome } from './outcome.js';
import { seeded } from './random.js';
import { startReceiver } from './receiver.js';
import { inPieces, inTurns, senders, shuffled } from './senders.js';
import { startService } from './service.js';

const VICTIMS = ['worker 1', 'API', 'Temporal', 'worker 2', 'Postgres'];
const STALLED_AFTER_MS = 240_000;
const MEDDLES_ON_MS = 10_000;
const FAULTS_SHOWN = 10;

function whole(text) {
  if (!/^[1-9]\d{0,5}$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1 to 999999.');
  return Number(text);
}
const options = new Command('npm run chaos --')
  .option('--accounts <number>', 'how many accounts', whole, 2000)
  .option('--rounds <number>', 'how many times each process is killed', whole, 2)
  .option('--seed <number>', 'fixes the amounts, the repeats and the order of events', whole, 1)
  .parse()
  .opts();

const began = Date.now();
const say = (line) => console.log(`${String(Math.round((Date.now() - began) / 1000)).padStart(4)} s  ${line}`);
const folder = mkdtempSync(join(tmpdir(), 'plazos-chaos-'));
const today = localDate('CO', began);
const accounts = makeAccounts(options.accounts, seeded(options.seed, 'accounts'), today);
const claims = makeClaims(Math.ceil(options.accounts / 4), seeded(options.seed, 'claims'), today);
const everyone = [...accounts, ...claims];
const rules = {
  // Whenever it runs, it is working hours.
  'co.calendar.opens-at': '00:00',
  'co.calendar.closes-at': '24:00',
  holidays: { CO: { remove: [today, addDays(today, 1)] } },
  'co.fee.reconnection.residential': String(RECONNECTION_FEE),
};
const owned = [];
const own = (running) => (owned.push(running), running);

async function undisturbedRun() {
  const receiver = own(await startReceiver());
  const service = await startService({ folder: join(folder, 'undisturbed'), workers: 1, rules, receiver, own });
  await senders(service).sendAll(inPieces(everyone, 100).map((some) => some.flatMap(({ events }) => events)));
  await comeToRest('undisturbed', service);
  return readOutcome(service.database, receiver, everyone);
}

async function disturbedRun() {
  const receiver = own(await startReceiver(seeded(options.seed, 'receiver')));
  const service = await startService({ folder: join(folder, 'disturbed'), workers: 2, rules, receiver, own });
  const { record, sendAll } = senders(service);
  const events = shuffled(everyone, seeded(options.seed, 'order'));
  const timing = seeded(options.seed, 'kills');
  const victims = Array(options.rounds).fill(VICTIMS).flat();
  const mistakes = makeMistakes(everyone, seeded(options.seed, 'mistakes'), today);
  const ofMistakes = inTurns(mistakes, victims.length, seeded(options.seed, 'turns'));
  const meddler = own(startMeddler(service, seeded(options.seed, 'meddler')));

  // Each kill has its share of the events, which are still arriving when it falls.
  for (const [turn, name] of victims.entries()) {
    const share = events.slice(...[turn, turn + 1].map((n) => Math.round((n * events.length) / victims.length)));
    for (const event of ofMistakes[turn]) share.splice(timing.below(share.length + 1), 0, event);
    const strike = async () => {
      await sleep(300 + timing.below(900));
      await service.parts[name].kill();
      say(`kill -9 ${name}`);
      await service.parts[name].start();
    };
    await Promise.all([sendAll(inPieces(share, Math.ceil(share.length / 40)), 400), strike()]);
  }
  // Cases at rest are struck too: no event will come to their rescue.
  await sleep(MEDDLES_ON_MS);
  await meddler.stop();
  say(`workflows: ${JSON.stringify(meddler.counts)}`);
  await comeToRest('disturbed', service, receiver.mend, meddler.notTakenUp);
  say(
    `${record.acceptedAt.size} events, sent as ${events.length + ofMistakes.flat().length}, ${mistakes.length} of them voids; ${record.retries} requests had to be repeated`,
  );
  say(`webhooks: ${receiver.taken.length} taken; ${JSON.stringify(receiver.faults)}`);
  await demandTallies(service.database);
  return { outcome: await readOutcome(service.database, receiver, everyone), record };
}

async function demandTallies(database) {
  const { rows } = await database.query(`
    SELECT cycle, what, total, accounts FROM (SELECT * FROM cycle_tallies WHERE month = '') AS tallied FULL JOIN (
      SELECT (figures #>> '{cycle,name}') COLLATE "C" AS cycle, figures #>> '{cycle,standing}' AS what, count(*) AS accounts
      FROM cases WHERE figures ? 'cycle' GROUP BY 1, 2) AS counted USING (cycle, what)
    WHERE coalesce(total, 0) <> coalesce(accounts, 0)`);
  if (rows.length) throw new Error(`The cycles' counts are not those of their accounts: ${JSON.stringify(rows)}`);
}

/** Waits as long as there is progress. `casesDone` is called once only webhooks are left. */
async function comeToRest(run, { database, parts }, casesDone, notTakenUp) {
  for (let last, movedAt, saidAt = Date.now(); ; await sleep(500)) {
    const { rows } = await database.query(`SELECT
      (SELECT count(*) FROM mailboxes WHERE relay_at IS NOT NULL OR applied < accepted)::integer AS cases,
      (SELECT count(*) FROM outbox WHERE webhook = 'pending')::integer AS webhooks`);
    const [{ cases, webhooks }] = rows;
    const dead = Object.keys(parts).find((name) => parts[name].hasEnded?.());
    if (dead) throw new Error(`In the ${run} run, ${dead} ended by itself`);
    const lost = (!cases && (await notTakenUp?.())) || [];
    if (!cases) casesDone?.();
    if (!cases && !webhooks && !lost.length) return say(`the ${run} run is at rest`);
    const named = lost.length ? `, and for a run of ${lost.slice(0, FAULTS_SHOWN).join(', ')}` : '';
    const waiting = `the ${run} run waits for ${cases} cases and ${webhooks} webhooks${named}`;
    if (waiting !== last) [last, movedAt] = [waiting, Date.now()];
    if (Date.now() - movedAt > STALLED_AFTER_MS) throw new Error(`Stalled: ${waiting}`);
    if (Date.now() - saidAt < 15_000) continue;
    saidAt = Date.now();
    say(waiting);
  }
}

async function judge() {
  say(`${accounts.length} accounts and ${claims.length} claims, seed ${options.seed}, in ${folder}`);
  const [undisturbed, { outcome, record }] = await Promise.all([undisturbedRun(), disturbedRun()]);
  const orders = [...outcome.values()].flatMap((left) => left.orders);
  const suspensions = orders.filter(({ kind }) => kind === 'suspension');
  const withdrawn = suspensions.filter(({ status }) => status === 'withdrawn');
  say(`${orders.length} orders, with ${suspensions.length} suspensions, of which ${withdrawn.length} were withdrawn`);
  const verdicts = Object.entries(checks).map(([claim, check]) => {
    const faults = everyone.flatMap((account) => {
      const { subject, story } = account;
      const found = check({ account, record, left: outcome.get(subject), undisturbed: undisturbed.get(subject) });
      return [...found].map((fault) => `${subject} (${story}): ${fault}`);
    });
    console.log(faults.length ? `FAILS  ${claim}: ${faults.length} faults` : `holds  ${claim}`);
    for (const fault of faults.slice(0, FAULTS_SHOWN)) console.log(`       ${fault}`);
    return !faults.length;
  });
  return verdicts.every(Boolean);
}

// The keeper of the embedded servers would report each death as news.
log.level = 'silent';
const interrupted = new Promise((resolve) =>
  ['SIGINT', 'SIGTERM'].forEach((one) => process.on(one, () => resolve(false))),
);
const holds = await Promise.race([judge(), interrupted]).catch((error) => console.error(error));
while (owned.length) await owned.pop().stop();
if (holds) rmSync(folder, { recursive: true });
else console.log(`The data and logs are kept in ${folder}`);
process.exit(holds ? 0 : 1);
