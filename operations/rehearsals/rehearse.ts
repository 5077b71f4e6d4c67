import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '@temporalio/client';
import { SEARCH_ATTRIBUTES } from '../../shared/cases.ts';
import { readScenarioEvents, type CloudEvent } from '../../shared/events.ts';
import { parse } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { readSettings, scenario, type RuleChange } from '../../shared/settings.ts';
import type { Instant } from '../../shared/time.ts';
import type { RehearsalFileView, TimelineEntry } from '../../shared/views.ts';
import type { Database } from '../../store/database.ts';
import { readRehearsalTimeline } from '../../store/lists.ts';
import { countWrites, readRehearsal } from '../../store/rehearsal-lists.ts';
import { createRehearsal, deleteRehearsal, moveClock, sendToRehearsal } from '../../store/rehearsals.ts';
import { log } from '../../workers/log.ts';
import { whyStuck } from './stuck.ts';

export interface Scenario {
  about?: string;
  until: Instant;
  events: CloudEvent[];
  settings: RuleChange[];
}

const POLL_MS = 25;
const LOOK_AFTER_MS = 3000;
const STALLED_AFTER_MS = 120_000;
const TEMPORAL_ANSWERS_WITHIN_MS = 10_000;
const NOT_FOUND = 5;

/** Checks the parsed content of a scenario file. */
export function readScenario(json: unknown): Scenario {
  const { about, until, events, settings } = parse(scenario, json);
  return { about, until: Date.parse(until), events: readScenarioEvents(events), settings: readSettings(settings) };
}

/** Runs a scenario to its end. A worker and a relay must be running. With `client`, a stuck case is found early. */
export async function rehearse(
  database: Database,
  scenario: Scenario,
  actor: string,
  client?: Client,
): Promise<{ id: string; timeline: TimelineEntry[] }> {
  const id = await openRehearsal(database, scenario, actor);
  let progress = { writes: 0, at: performance.now() };
  while (!(await waitForRest(database, id, LOOK_AFTER_MS))) {
    const writes = await countWrites(database);
    if (writes !== progress.writes) progress = { writes, at: performance.now() };
    const cause = client && (await whyStuck(database, client, id));
    if (cause) refuse('', cause, 'unavailable');
    if (performance.now() - progress.at > STALLED_AFTER_MS)
      refuse('', `Rehearsal ${id} has stalled. The worker's log should say why.`, 'unavailable');
  }
  return { id, timeline: await readRehearsalTimeline(database, id) };
}

/** Creates a rehearsal with its events and, given `until`, sets its clock going. A refusal leaves nothing behind. */
export async function openRehearsal(
  database: Database,
  { about, settings, events = [], until }: Partial<Scenario>,
  actor: string,
): Promise<string> {
  const id = await createRehearsal(database, { about, settings, actor });
  try {
    await sendToRehearsal(database, id, events, actor);
    if (until !== undefined) await moveClock(database, id, until);
    return id;
  } catch (error) {
    await deleteRehearsal(database, id);
    throw error;
  }
}

/** Whether it came to rest in time. */
export async function waitForRest(database: Database, id: string, ms: number, signal?: AbortSignal): Promise<boolean> {
  for (const end = performance.now() + ms; !(await readRehearsal(database, id)).atRest; await sleep(POLL_MS)) {
    if (performance.now() >= end || signal?.aborted) return false;
  }
  return true;
}

export async function readRehearsalFile(database: Database, id: string): Promise<RehearsalFileView> {
  return { ...(await readRehearsal(database, id)), timeline: await readRehearsalTimeline(database, id) };
}

/** Deletes a rehearsal's rows, and ends and removes every run of its workflows. */
export async function removeRehearsal(database: Database, client: Client, id: string, actor: string): Promise<void> {
  const inTime = <T>(call: () => Promise<T>): Promise<T> =>
    client.withDeadline(Date.now() + TEMPORAL_ANSWERS_WITHIN_MS, call);
  await readRehearsal(database, id);

  // Asked first, so that with Temporal down the rehearsal stays whole and can be deleted later.
  const runs: { workflowId: string; runId?: string }[] = [];
  await inTime(async () => {
    const query = `${SEARCH_ATTRIBUTES.rehearsal.name} = '${id}'`;
    for await (const { workflowId, runId } of client.workflow.list({ query })) runs.push({ workflowId, runId });
  }).catch(() => refuse('', 'Temporal does not answer, so nothing was deleted. Try again later.', 'unavailable'));

  // Temporal's lists lag a little, so each case's latest run is also named outright.
  const latestRuns = (await deleteRehearsal(database, id)).map((workflowId) => ({ workflowId }));
  for (const workflowExecution of [...latestRuns, ...runs]) {
    await inTime(() =>
      client.workflowService.deleteWorkflowExecution({ namespace: client.options.namespace, workflowExecution }),
    ).catch((error: { code?: number }) => {
      if (error.code !== NOT_FOUND) throw error;
    });
  }
  log.info({ rehearsal: id, actor }, 'A rehearsal was deleted');
}
