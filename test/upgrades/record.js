// npm run fixtures -- FORMAT: records what the build leaves running, on servers of its own, in test/fixtures/format-FORMAT.
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { brotliCompressSync } from 'node:zlib';
import { readExample } from '../../dist/operations/rehearsals/examples.js';
import { openRehearsal } from '../../dist/operations/rehearsals/rehearse.js';
import { startThrowawayService } from '../../dist/operations/rehearsals/run.js';
import { processes } from '../../dist/shared/catalogue.js';
import { readScenarioEvents } from '../../dist/shared/events.js';
import { readSettings } from '../../dist/shared/settings.js';
import { inTransaction } from '../../dist/store/database.js';
import { acceptEvents, acceptEventsIn } from '../../dist/store/intake.js';
import { moveClock } from '../../dist/store/rehearsals.js';
import { changeRules } from '../../dist/store/rules.js';
import { withLifetime } from '../../dist/workers/lifetime.js';
import { dump } from './dump.js';
import { lastDays, liveScenes, stops } from './scenes.js';

const ACTOR = 'fixtures';
/** Their subject is a tariff category or a billing cycle, which other events name. */
const KEEPS_SUBJECT = /^ar\.(schedule|cycle)\./;

const [format = ''] = process.argv.slice(2);
const folder = new URL(`../fixtures/format-${format}/`, import.meta.url);
if (!/^[1-9]\d*$/.test(format) || existsSync(new URL('running.sql.br', folder))) {
  console.error('Give a format that is not yet recorded, as: npm run fixtures -- 3');
  process.exit(2);
}

let database;
const rows = async (sql, ...values) => (await database.query(sql, values)).rows;
const readable = (events) =>
  readScenarioEvents(events.map((event) => ({ id: randomUUID(), time: new Date().toISOString(), ...event })));

async function comeToRest() {
  while ((await rows('SELECT FROM mailboxes WHERE relay_at IS NOT NULL')).length) await sleep(50);
}

/** Returns what is left of the example: how far its rehearsal goes, and the events that its live cases have yet to get. */
async function stopExample(name, day) {
  const scenario = await readExample(name);
  const [stop, until = scenario.until] = [day, lastDays[name]].map((one) => one && Date.parse(`${one}T23:00:00Z`));
  scenario.events = scenario.events.filter(({ time }) => Date.parse(time) <= until);
  const rehearsal = await openRehearsal(database, { ...scenario, until: stop }, ACTOR);
  const live = scenario.events.map((event) => ({
    ...event,
    id: randomUUID(),
    subject: KEEPS_SUBJECT.test(event.type) ? event.subject : `${event.subject}-${day}`,
  }));
  const hasHappened = ({ time }) => Date.parse(time) <= stop;
  await acceptEvents(database, live.filter(hasHappened), ACTOR);
  return { rehearsal, until: new Date(until).toISOString(), events: live.filter((event) => !hasHappened(event)) };
}

async function checkEveryProcessRuns() {
  const running = await rows(`SELECT process, rehearsal = '' AS live FROM cases WHERE status = 'open'`);
  const lacking = processes.flatMap(({ name }) =>
    [true, false]
      .filter((live) => !running.some((one) => one.process === name && one.live === live))
      .map((live) => `${live ? 'live' : 'rehearsed'} ${name}`),
  );
  if (lacking.length) throw new Error(`scenes.js leaves no running case of: ${lacking.join(', ')}.`);
}

async function record() {
  const examples = [];
  for (const [name, days] of Object.entries(stops)) for (const day of days) examples.push(await stopExample(name, day));
  await comeToRest();
  const { acts, unheard } = await liveScenes(Date.now());
  for (const { settings, events } of acts) {
    if (settings) await changeRules(database, readSettings(settings), ACTOR, 'Ejemplo');
    if (events) await acceptEvents(database, readable(events), ACTOR);
    await comeToRest();
  }
  await checkEveryProcessRuns();
  const sql = await inTransaction(database, async (transaction) => {
    await acceptEventsIn(transaction, readable(unheard), ACTOR);
    return dump(transaction);
  });

  // What this release goes on to order is what a later one is checked against.
  for (const { rehearsal, until } of examples) await moveClock(database, rehearsal, Date.parse(until));
  await comeToRest();
  const cases = await rows(`SELECT id, stage, status FROM cases WHERE rehearsal <> '' ORDER BY id`);
  const orders = await rows(
    `SELECT case_id, kind, data, status FROM orders WHERE rehearsal <> '' ORDER BY case_id, pk`,
  );

  mkdirSync(folder, { recursive: true });
  writeFileSync(new URL('running.sql.br', folder), brotliCompressSync(sql));
  writeFileSync(new URL('sequel.json.br', folder), brotliCompressSync(JSON.stringify({ examples, cases, orders })));
  console.log(`Recorded test/fixtures/format-${format}.`);
}

await withLifetime(async (life) => {
  ({ database } = await startThrowawayService(life));
  await life.during(record());
});
