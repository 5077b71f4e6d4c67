// npm run fixtures -- VERSION: records test/fixtures/format-VERSION from the build, on servers of its own.
import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { brotliCompressSync, constants } from 'node:zlib';
import { historyToJSON } from '@temporalio/common/lib/proto-utils';
import { exampleNames, readExample } from '../../dist/operations/rehearsals/examples.js';
import { openRehearsal, waitForRest } from '../../dist/operations/rehearsals/rehearse.js';
import { startThrowawayService } from '../../dist/operations/rehearsals/run.js';
import { processes, processNamed } from '../../dist/shared/catalogue.js';
import { readScenarioEvents } from '../../dist/shared/events.js';
import { readSettings } from '../../dist/shared/settings.js';
import { DAY } from '../../dist/shared/time.js';
import { acceptEvents } from '../../dist/store/intake.js';
import { moveClock, sendToRehearsal } from '../../dist/store/rehearsals.js';
import { changeRules } from '../../dist/store/rules.js';
import { withLifetime } from '../../dist/workers/lifetime.js';
import { dump } from './dump.js';
import { endings, liveScenes } from './scenes.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const ACTOR = 'fixtures';
const MOST_ROUNDS = 150;

const [version = ''] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(version)) {
  console.error('Give the format version, as: npm run fixtures -- 3');
  process.exit(2);
}

let database, client;
/** By file name. */
const kept = new Map();
const rows = async (sql, ...values) => (await database.query(sql, values)).rows;
const readable = (events) =>
  readScenarioEvents(events.map((event) => ({ id: randomUUID(), time: new Date().toISOString(), ...event })));

/** Keeps the longest history of each workflow type in each state. A live case has files of its own. */
async function keepHistories(rehearsal, only) {
  for (const { id, process, subject } of await rows('SELECT * FROM cases WHERE rehearsal = $1', rehearsal)) {
    if (only && !only.includes(process)) continue;
    for (let runId, more = true; more; more = Boolean(runId)) {
      const history = await settledHistory(client.workflow.getHandle(id, runId));
      const { events } = history;
      const last = events.at(-1);
      const ended =
        last.workflowExecutionCompletedEventAttributes ?? last.workflowExecutionContinuedAsNewEventAttributes;
      const name = [processNamed(process).workflow, ended ? 'finished' : 'mid-flight', ...(rehearsal ? [] : [subject])];
      if (events.length > (kept.get(name.join('.'))?.events.length ?? 0)) kept.set(name.join('.'), { id, ...history });
      runId = events[0].workflowExecutionStartedEventAttributes.continuedExecutionRunId;
    }
  }
}

/** A case is stored a moment before its workflow task completes. */
async function settledHistory(handle) {
  const isBusy = ({ raw }) => raw.pendingWorkflowTask || raw.pendingActivities?.length;
  while (isBusy(await handle.describe())) await sleep(25);
  return handle.fetchHistory();
}

async function moveTo(rehearsal, instant) {
  await moveClock(database, rehearsal, instant);
  if (!(await waitForRest(database, rehearsal, 120_000))) throw new Error('A rehearsal did not come to rest.');
}

/** Stops where each process first hears of it and halfway, so that a case that ends is also seen under way. */
async function rehearseExample(name) {
  const { until, ...scenario } = await readExample(name);
  const id = await openRehearsal(database, scenario, ACTOR);
  const firsts = processes.flatMap(({ events }) => scenario.events.find(({ type }) => type in events) ?? []);
  const times = [...firsts, scenario.events[scenario.events.length >> 1]].map(({ time }) => Date.parse(time));
  for (const stop of new Set([...times.filter((time) => time < until).sort((a, b) => a - b), until])) {
    await moveTo(id, stop);
    await keepHistories(id);
  }
  return { id, until };
}

/** Sends the endings, decides tasks and lets time pass, until each type has ended or continued as new. */
async function finish({ id, until }) {
  for (let round = 0, now = until; round < MOST_ROUNDS; round += 1) {
    const open = await rows(`SELECT * FROM cases WHERE rehearsal = $1 AND status = 'open'`, id);
    const wanted = open.filter(({ process }) => !kept.has(`${processNamed(process).workflow}.finished`));
    if (!wanted.length) return;
    const events = [];
    for (const { id: caseId, process, subject, key } of wanted) {
      const [type, data] = endings[process]?.[round] ?? [];
      if (type) events.push({ type, subject, data });
      for (const { kind, choices } of await rows(
        `SELECT * FROM tasks WHERE case_id = $1 AND status = 'open'`,
        caseId,
      )) {
        const decided = { process, key: key ?? undefined, task: kind, decision: choices.at(-1), reason: 'Ejemplo' };
        if (!type && round < 8) events.push({ type: 'plazos.task.decided', subject, data: decided });
      }
    }
    const time = new Date(now + 1000).toISOString();
    await sendToRehearsal(database, id, readable(events.map((event) => ({ ...event, time }))), ACTOR);
    await moveTo(id, (now += round >= 2 && round < 6 ? 120 * DAY : DAY));
    const closed = await rows(`SELECT id FROM cases WHERE rehearsal = $1 AND status = 'closed'`, id);
    const mayHaveEnded = wanted.filter((one) => round % 8 === 7 || closed.some(({ id }) => id === one.id));
    await keepHistories(
      id,
      mayHaveEnded.map(({ process }) => process),
    );
  }
}

async function runLiveCases() {
  const { settings, batches, timerFiresAt } = liveScenes(Date.now());
  await changeRules(database, readSettings(settings), ACTOR, 'Always open');
  for (const batch of batches) {
    await acceptEvents(database, readable(batch), ACTOR);
    while ((await rows(`SELECT FROM mailboxes WHERE rehearsal = '' AND relay_at IS NOT NULL`)).length) await sleep(25);
  }
  await sleep(Math.max(0, timerFiresAt + 1500 - Date.now()));
  await keepHistories('');
}

/** Takes out what tells of the machine: workers' names, and the paths in stack traces. */
function anonymous({ id, events }) {
  const worker = `${process.pid}@${hostname()}`;
  const clean = (text) => text.replaceAll(worker, 'worker').replaceAll(ROOT, '');
  return JSON.stringify({ workflowId: id, ...JSON.parse(historyToJSON({ events })) }, (key, value) => {
    if (typeof value !== 'string') return value;
    if (key === 'stackTrace') return '';
    // A payload's bytes are in base 64.
    return key === 'data'
      ? Buffer.from(clean(Buffer.from(value, 'base64').toString())).toString('base64')
      : clean(value);
  });
}

async function record() {
  await runLiveCases();
  const rehearsals = await Promise.all(exampleNames().map(rehearseExample));
  const sql = await dump(database);
  await Promise.all(rehearsals.map(finish));

  const needed = processes.flatMap(({ workflow }) => [`${workflow}.mid-flight`, `${workflow}.finished`]);
  const lacking = [...new Set(needed)].filter((name) => !kept.has(name));
  if (lacking.length) throw new Error(`No example, and no ending in scenes.js, gives ${lacking.join(', ')}.`);

  const folder = new URL(`../fixtures/format-${version}/`, import.meta.url);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  // Each write repeats the case's memory, further back than gzip looks.
  const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
  const write = (name, text) => writeFileSync(new URL(`${name}.br`, folder), brotliCompressSync(text, { params }));
  for (const [name, history] of kept) write(`${name}.json`, anonymous(history));
  write('database.sql', sql);
  console.log(`Recorded ${kept.size} histories and a database in test/fixtures/format-${version}.`);
}

await withLifetime(async (life) => {
  ({ database, client } = await startThrowawayService(life));
  await life.during(record());
});
