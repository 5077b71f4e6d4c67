// What a form sends to a case, live or rehearsed.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Data } from '../../../shared/cases.ts';
import { readEvents, readScenarioEvents } from '../../../shared/events.ts';
import { Refusal, type Problem } from '../../../shared/refusal.ts';
import type { CaseView, PreviewView } from '../../../shared/views.ts';
import { readRehearsal } from '../../../store/rehearsal-lists.ts';
import { sendToRehearsal } from '../../../store/rehearsals.ts';
import { readProgress, timeOfEvent } from '../../../store/submissions.ts';
import { sendEvents } from '../../input/events.ts';
import { preview } from '../../input/preview.ts';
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

const asCloudEvents = (batch: Submission[], now: string): Data[] =>
  batch.map((one) => ({ ...one, specversion: '1.0', source: SOURCE, time: one.time ?? now }));

/** What `sendBatch` would refuse as invalid. Nothing is stored. */
export function problemsIn(submission: Submission, rehearsal?: string): Problem[] {
  const batch = asCloudEvents([submission], new Date().toISOString());
  try {
    if (rehearsal) readScenarioEvents(batch);
    else readEvents(batch, Date.now());
    return [];
  } catch (error) {
    if (error instanceof Refusal) return error.problems;
    throw error;
  }
}

/** Stores all of it or none. */
export async function sendBatch(batch: Submission[], rehearsal?: string): Promise<void> {
  const { database, actor } = visit();
  const send = (now: string): Promise<unknown> =>
    rehearsal
      ? sendToRehearsal(database, rehearsal, readScenarioEvents(asCloudEvents(batch, now)), actor.name)
      : sendEvents(database, asCloudEvents(batch, now), actor);
  try {
    await send(await presentOf(rehearsal));
  } catch (error) {
    // A second click differs from the first only in its "now".
    const first = isConflict(error) && (await timeOfEvent(database, SOURCE, batch[0]!.id, rehearsal));
    if (!first) throw error;
    await send(first.toISOString());
  }
}

export async function wasSent({ id }: Submission, rehearsal?: string): Promise<boolean> {
  return Boolean(await timeOfEvent(visit().database, SOURCE, id, rehearsal));
}

/** What `sendBatch` would lead to, in this case and any other. */
export async function previewBatch(batch: Submission[], file: CaseView): Promise<PreviewView> {
  const { database, actor } = visit();
  const rehearsal = file.rehearsal ?? undefined;
  const events = asCloudEvents(batch, await presentOf(rehearsal));
  return preview(database, { events, cases: [file.id], rehearsal }, actor.name);
}

async function presentOf(rehearsal?: string): Promise<string> {
  return (rehearsal && (await readRehearsal(visit().database, rehearsal)).clock) || new Date().toISOString();
}

export const isConflict = (error: unknown): boolean => error instanceof Refusal && error.kind === 'conflict';

/** Gives the case a moment to act, so that staff see what came of their action. Its page says so if it has not. */
export async function backToCase(id: string): Promise<string> {
  const end = performance.now() + WAIT_MS;
  while ((await readProgress(visit().database, id))?.eventsWaiting && performance.now() < end) await sleep(POLL_MS);
  return `${casePath(id)}?saved=1`;
}
