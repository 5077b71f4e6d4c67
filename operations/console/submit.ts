import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from 'hono';
import { readEvents, readScenarioEvents } from '../../shared/events.ts';
import { Refusal } from '../../shared/refusal.ts';
import { readRehearsal } from '../../store/rehearsal-lists.ts';
import { sendToRehearsal } from '../../store/rehearsals.ts';
import { readProgress, timeOfEvent } from '../../store/submissions.ts';
import { sendEvents } from '../events.ts';
import { casePath } from './layout.tsx';
import { visit } from './visit.ts';

const SOURCE = 'plazos/console';
const WAIT_MS = 3000;
const POLL_MS = 50;

export interface Submission {
  /** Made when the form was drawn, so that sending it twice is the same event twice. */
  id: string;
  type: string;
  subject: string;
  /** Without one, it happens now. */
  time?: string;
  data: object;
}

export async function formOf(c: Context): Promise<URLSearchParams> {
  const fields = Object.entries(await c.req.parseBody({ all: true }));
  return new URLSearchParams(
    fields.flatMap(([name, value]) => [value].flat().map((one): [string, string] => [name, String(one)])),
  );
}

const enveloped = (submission: Submission, now: string): object[] => [
  { ...submission, specversion: '1.0', source: SOURCE, time: submission.time ?? now },
];

/** Refuses what `submit` would refuse as invalid, and stores nothing. */
export function check(submission: Submission, rehearsal?: string): void {
  const batch = enveloped(submission, new Date().toISOString());
  if (rehearsal) readScenarioEvents(batch);
  else readEvents(batch, Date.now());
}

export async function submit(submission: Submission, rehearsal?: string): Promise<void> {
  const { database, actor } = visit();
  const send = (now: string): Promise<unknown> =>
    rehearsal
      ? sendToRehearsal(database, rehearsal, readScenarioEvents(enveloped(submission, now)), actor.name)
      : sendEvents(database, enveloped(submission, now), actor);
  const clock = rehearsal && (await readRehearsal(database, rehearsal)).clock;
  try {
    await send(clock || new Date().toISOString());
  } catch (error) {
    // A second click differs from the first only in its "now".
    const first = isConflict(error) && (await timeOfEvent(database, SOURCE, submission.id, rehearsal));
    if (!first) throw error;
    await send(first.toISOString());
  }
}

export const isConflict = (error: unknown): boolean => error instanceof Refusal && error.kind === 'conflict';

/** Gives the case a moment to act, so that staff see what came of their action. Its page says so if it has not. */
export async function backToCase(c: Context, id: string): Promise<Response> {
  const end = performance.now() + WAIT_MS;
  while ((await readProgress(visit().database, id))?.eventsWaiting && performance.now() < end) await sleep(POLL_MS);
  return c.redirect(`${casePath(id)}?saved=1`, 303);
}
