// What a form sends to a case, live or rehearsed.
import { setTimeout as sleep } from 'node:timers/promises';
import { readEvents, readScenarioEvents } from '../../../shared/events.ts';
import { Refusal, type Problem } from '../../../shared/refusal.ts';
import { readRehearsal } from '../../../store/rehearsal-lists.ts';
import { sendToRehearsal } from '../../../store/rehearsals.ts';
import { readProgress, timeOfEvent } from '../../../store/submissions.ts';
import { sendEvents } from '../../input/events.ts';
import { casePath } from '../page/layout.tsx';
import { visit } from '../page/visit.ts';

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

const asCloudEvents = (submission: Submission, now: string): object[] => [
  { ...submission, specversion: '1.0', source: SOURCE, time: submission.time ?? now },
];

/** What `sendEvent` would refuse as invalid. Nothing is stored. */
export function problemsIn(submission: Submission, rehearsal?: string): Problem[] {
  const batch = asCloudEvents(submission, new Date().toISOString());
  try {
    if (rehearsal) readScenarioEvents(batch);
    else readEvents(batch, Date.now());
    return [];
  } catch (error) {
    if (error instanceof Refusal) return error.problems;
    throw error;
  }
}

export async function sendEvent(submission: Submission, rehearsal?: string): Promise<void> {
  const { database, actor } = visit();
  const send = (now: string): Promise<unknown> =>
    rehearsal
      ? sendToRehearsal(database, rehearsal, readScenarioEvents(asCloudEvents(submission, now)), actor.name)
      : sendEvents(database, asCloudEvents(submission, now), actor);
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
export async function backToCase(id: string): Promise<string> {
  const end = performance.now() + WAIT_MS;
  while ((await readProgress(visit().database, id))?.eventsWaiting && performance.now() < end) await sleep(POLL_MS);
  return `${casePath(id)}?saved=1`;
}
