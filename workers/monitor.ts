import type { Client } from '@temporalio/client';
import type { Database } from '../store/database.ts';
import { countWritesOf, markLost } from '../store/rebuilds.ts';
import { log } from './log.ts';
import { repeat, type Running } from './loop.ts';

const EVERY_MS = 15_000;
/** Temporal's lists lag behind its workflows, so each look overlaps the last. */
const OVERLAP_MS = 300_000;
const ANSWERS_WITHIN_MS = 10_000;

/** Notices an open case whose workflow was terminated or cancelled: its timers are gone, and nothing else would say so. */
export function startMonitor(database: Database, client: Client, taskQueue: string): Running {
  let since = 0;
  return repeat('monitor', EVERY_MS, async () => {
    const began = Date.now();
    await client.withDeadline(began + ANSWERS_WITHIN_MS, () => lookForLost(database, client, taskQueue, since));
    since = began - OVERLAP_MS;
    return false;
  });
}

export async function lookForLost(database: Database, client: Client, taskQueue: string, since = 0): Promise<void> {
  const query = `PlazosProcess IS NOT NULL AND PlazosRehearsal IS NULL AND CloseTime > '${new Date(since).toISOString()}'
    AND ExecutionStatus IN ('Terminated', 'Canceled', 'Failed', 'TimedOut')`;
  for await (const run of client.workflow.list({ query })) {
    const caseId = run.workflowId;
    // Read first: a new run that writes between this and the mark then voids the mark.
    const writes = run.taskQueue === taskQueue ? await countWritesOf(database, caseId) : undefined;
    if (writes === undefined) continue;
    const latest = await client.workflow.getHandle(caseId).describe();
    if (latest.runId === run.runId && (await markLost(database, caseId, writes))) {
      log.error({ caseId, status: run.status.name }, 'An open case has no workflow. Run `plazos rebuild`');
    }
  }
}
