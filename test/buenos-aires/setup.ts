// What the scenarios of schedules and supply contracts share. Importing it starts an engine for the test file.
import { readFileSync } from 'node:fs';
import { capacityLetters } from '../../shared/buenos-aires/capacity/letters.ts';
import { seasonalLetters } from '../../shared/buenos-aires/seasonal/letters.ts';
import { penFor } from '../../shared/letters.ts';
import { event, instant, rehearsed } from '../support/scenarios.ts';
import { startEngine } from '../support/servers.ts';

export let engine;
beforeAll(async () => (engine = await startEngine()));
afterAll(() => engine.stop());

export const on = (when, type, data = {}, subject?) => ({
  ...event(when, type, data, subject),
  time: instant(when, '-03:00'),
});
export const decider = (process, key?) => (when, task, decision) =>
  on(when, 'plazos.task.decided', { process, key, task, decision, reason: 'test' });
export const tasks = (t) => t.data('task.opened').map(({ kind }) => kind);
export const example = (name) => JSON.parse(readFileSync(`examples/buenos-aires-${name}.json`, 'utf8')).events;

export async function run(events, until = '12-01') {
  const t = await rehearsed(engine.database, until, events);
  for (const data of t.data('notice.ordered')) {
    const letter = { ...capacityLetters, ...seasonalLetters }[`notice:${data.notice}`](data as never, {
      ...penFor('AR'),
      word: String,
    });
    expect(JSON.stringify(letter)).not.toMatch(/undefined|NaN|Invalid/);
  }
  return t;
}
