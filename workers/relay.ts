import type { Client } from '@temporalio/client';
import type { Database } from '../store/database.ts';
import type { Running } from './loop.ts';
import { startCaseLane } from './relay/cases.ts';
import { startCycleLane } from './relay/cycles.ts';
import { startRuleLanes } from './relay/rules.ts';

/** How many cases are left with the workers at a time. It keeps two cores busy, and a timer waits behind no more. */
export const RELAY_WINDOW = 24;

export const relayWindow = (): number => Number(process.env.PLAZOS_RELAY_WINDOW) || RELAY_WINDOW;

/** Carries accepted events, and word of changed rules, to the workflows that hold the cases. */
export function startRelay(database: Database, client: Client, taskQueue: string): Running {
  const window = relayWindow();
  const lanes = [
    // A lane each, so that urgent mail never waits for a round of ordinary signals to be answered.
    ...[true, false].map((urgent) => startCaseLane(database, { client, taskQueue, urgent, window })),
    startCycleLane(database, client, taskQueue),
    ...startRuleLanes(database, window),
  ];
  return { stop: async () => void (await Promise.all(lanes.map((lane) => lane.stop()))) };
}
