// Seeded random histories of every process, made by maltreating the examples.
import { readFileSync } from 'node:fs';
import { exampleNames } from '../../operations/rehearsals/examples.ts';
import { openRehearsal, readScenario, waitForRest } from '../../operations/rehearsals/rehearse.ts';
import { caseRef } from '../../shared/cases.ts';
import { DAY, HOUR } from '../../shared/time.ts';
import { writeCaseIn } from '../../store/case-writes.ts';
import { decideTask } from '../../store/decisions.ts';
import { moveClock } from '../../store/rehearsals.ts';
import { runCase } from '../../workers/plain.ts';
import { seeded } from '../chaos/random.js';
import { comesTrue } from './waiting.ts';

export const iso = (at) => new Date(Math.round(at / 1000) * 1000).toISOString();

/** The billing run drives batches, so only Temporal runs it. */
export const examples = exampleNames()
  .filter((name) => !name.includes('billing-run'))
  .map((name) => ({ name, ...JSON.parse(readFileSync(`examples/${name}`, 'utf8')) }));

/** Some events are left out, some happen later, some are heard of late and some are reported twice. */
export function maltreated({ events, until, settings }, seed) {
  const random = seeded(seed, 'events').next;
  const chance = Math.min(0.12, 4 / events.length);
  const sometimes = () => random() < chance;
  const delay = () => random() ** 3 * 45 * DAY + HOUR;
  return {
    settings,
    until: iso(Date.parse(until) + random() * 200 * DAY),
    events: events.flatMap((event) => {
      if (sometimes()) return [];
      const time = Date.parse(event.time) + (sometimes() ? delay() : 0);
      const heard = sometimes() || sometimes() ? { recordedtime: iso(time + delay()) } : {};
      const changed = { ...event, time: iso(time), ...heard };
      return sometimes() ? [changed, { ...changed, id: `${event.id}-again`, time: iso(time + delay()) }] : [changed];
    }),
  };
}

const atRest = (database, id) => comesTrue(() => waitForRest(database, id, 1000));

/** Rehearses a scenario in `stops` stretches. At each stop `atStop` runs, and staff decide some of the open tasks. */
export async function rehearseInStretches(database, json, seed, stops, atStop?) {
  const random = seeded(seed, 'stops').next;
  const { until, ...scenario } = readScenario({ until: json.until, events: json.events, settings: json.settings });
  const id = await openRehearsal(database, scenario, 'test');
  const times = scenario.events.map(({ time }) => Date.parse(time));
  const pick = (list) => list[Math.floor(random() * list.length)];
  const moments = Array.from({ length: stops }, () => Math.round(pick(times) + random() * 12 * DAY));
  for (const moment of moments.filter((at) => at < until).sort((a, b) => a - b)) {
    await moveClock(database, id, moment);
    await atRest(database, id);
    await atStop?.(id);
    const { rows } = await database.query(`SELECT * FROM tasks WHERE rehearsal = $1 AND status = 'open' ORDER BY id`, [
      id,
    ]);
    for (const task of rows.filter(() => random() < 0.6))
      await decideTask(database, task.id, { decision: pick(task.choices), reason: 'Test' }, 'test').catch(isLapsed);
    await atRest(database, id);
  }
  await moveClock(database, id, until);
  await atRest(database, id);
  return id;
}

/** One decision may make another task moot. */
function isLapsed(error) {
  if (error.kind !== 'conflict') throw error;
}

/** Brings a rehearsal's cases to rest on the plain host. */
export async function settlePlainly(transaction, rehearsal) {
  const { rows } = await transaction.query('SELECT * FROM mailboxes WHERE rehearsal = $1 AND accepted > applied', [
    rehearsal,
  ]);
  const writeCase = (write) => writeCaseIn(transaction, write);
  for (const { process, subject, key } of rows)
    await runCase(transaction, caseRef(process, subject, key, rehearsal), { now: Date.now() }, { writeCase });
}
