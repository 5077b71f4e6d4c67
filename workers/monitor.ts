import type { Client } from '@temporalio/client';
import { tsToDate } from '@temporalio/common';
import { cycleWithId } from '../shared/cycles.ts';
import { callOnCycles, callOnLostCycles } from '../store/cycles/calls.ts';
import type { Database } from '../store/database.ts';
import {
  callOnLost,
  callOnSilent,
  moveMonitorCursor,
  readMonitorCursor,
  type MonitorCursor,
} from '../store/rebuilds.ts';
import { log } from './log.ts';
import { repeat, type Running } from './loop.ts';
import { RELEASE } from './release.ts';
import { FAILING_RUNS } from './temporal.ts';

const EVERY_MS = 5000;
/** Temporal's lists lag behind its workflows, so each look overlaps the last. */
const OVERLAP_MS = 120_000;
const ANSWERS_WITHIN_MS = 10_000;
const PAGE_SIZE = 500;
const INVALID_ARGUMENT = 3;

/**
 * Notices an open case or a cycle whose run was terminated, cancelled, reset or failed: its timers are gone or wrong, and nothing
 * else would say so until its next event.
 */
export function startMonitor(database: Database, client: Client, taskQueue: string): Running {
  return repeat('monitor', EVERY_MS, async () => {
    if (await lookForLost(database, client, taskQueue)) return true;
    await lookForFailing(database, client, taskQueue);
    return false;
  });
}

/** Calls on cases whose run cannot get through its task. It cannot answer either, so the relay replaces it. */
export async function lookForFailing(database: Database, client: Client, taskQueue: string): Promise<void> {
  const query = `TaskQueue = ${JSON.stringify(taskQueue)} AND ${FAILING_RUNS}`;
  const request = { namespace: client.options.namespace, query, pageSize: PAGE_SIZE };
  const page = await client
    .withDeadline(Date.now() + ANSWERS_WITHIN_MS, () => client.workflowService.listWorkflowExecutions(request))
    .catch((error: { code?: number }) => {
      // An older server does not report such runs.
      if (error.code !== INVALID_ARGUMENT) throw error;
    });
  const ids = page?.executions.map(({ execution }) => execution?.workflowId ?? '') ?? [];
  await callOnSilent(database, ids);
  await callOnCycles(
    database,
    ids.flatMap((id) => cycleWithId(id) ?? []),
  );
}

/** Reads one page of the ended runs, from the cursor that all workers share. Says whether there is another. */
export async function lookForLost(
  database: Database,
  client: Client,
  taskQueue: string,
  pageSize = PAGE_SIZE,
): Promise<boolean> {
  const cursor = await readMonitorCursor(database, taskQueue, new Date());
  const closedUntil = cursor.closedUntil ?? new Date();
  const query = `TaskQueue = ${JSON.stringify(taskQueue)} AND PlazosProcess IS NOT NULL AND PlazosRehearsal IS NULL
    AND ExecutionStatus IN ('Terminated', 'Canceled', 'Failed', 'TimedOut')
    AND CloseTime BETWEEN '${new Date(cursor.closedAfter.getTime() - OVERLAP_MS).toISOString()}' AND '${closedUntil.toISOString()}'`;
  const request = { namespace: client.options.namespace, query, pageSize, nextPageToken: cursor.page };
  const { executions, nextPageToken } = await client
    .withDeadline(Date.now() + ANSWERS_WITHIN_MS, () => client.workflowService.listWorkflowExecutions(request))
    .catch(async (error: { code?: number }) => {
      // A restored database may hold the page of another Temporal.
      if (error.code === INVALID_ARGUMENT)
        await moveMonitorCursor(database, taskQueue, cursor, startOf(cursor.closedAfter));
      throw error;
    });

  const runs = executions.map(({ execution, closeTime }) => ({
    caseId: execution?.workflowId ?? '',
    runId: execution?.runId ?? '',
    closedAt: closeTime ? tsToDate(closeTime) : closedUntil,
  }));
  for (const caseId of await callOnLost(database, runs, RELEASE))
    log.warn({ caseId }, 'The workflow of an open case has ended. A new one takes it up');
  for (const cycleId of await callOnLostCycles(database, runs))
    log.warn({ cycleId }, 'The workflow of a billing cycle has ended. A new one takes it up');

  const hasMore = nextPageToken.length > 0;
  const next = hasMore ? { ...cursor, closedUntil, page: Buffer.from(nextPageToken) } : startOf(closedUntil);
  await moveMonitorCursor(database, taskQueue, cursor, next);
  return hasMore;
}

const startOf = (closedAfter: Date): MonitorCursor => ({ closedAfter, closedUntil: null, page: null });
