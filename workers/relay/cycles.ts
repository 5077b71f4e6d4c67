// Tells a cycle's workflow that there is work. The mail itself stays in Postgres, where its activities read it.
import type { Client } from '@temporalio/client';
import { SEARCH_ATTRIBUTES } from '../../shared/cases.ts';
import { processNamed } from '../../shared/catalogue.ts';
import { CYCLE_SIGNAL, CYCLE_WORKFLOW, cycleId, cycleProcess } from '../../shared/cycles.ts';
import { claimCycles, leave, noteSignalled, type CycleClaim } from '../../store/cycles/calls.ts';
import type { Database } from '../../store/database.ts';
import { repeat, type Running } from '../loop.ts';
import { keepsFailing, SIGNAL_WITHIN_MS } from './runs.ts';

const IDLE_MS = 50;
const AT_A_TIME = 24;

export function startCycleLane(database: Database, client: Client, taskQueue: string): Running {
  async function signal(claim: CycleClaim): Promise<void> {
    try {
      await signalCycle(client, taskQueue, claim);
    } catch (error) {
      await leave(database, claim, 'busy');
      throw error;
    }
    await noteSignalled(database, claim);
  }

  return repeat('relay of cycles', IDLE_MS, async () => {
    const claimed = await claimCycles(database, AT_A_TIME);
    const failure = (await Promise.allSettled(claimed.map(signal))).find((sent) => sent.status === 'rejected');
    if (failure) throw failure.reason;
    return claimed.length === AT_A_TIME;
  });
}

async function signalCycle(client: Client, taskQueue: string, { process, cycle, attempt }: CycleClaim): Promise<void> {
  const workflowId = cycleId({ process, cycle });
  const replace = attempt > 1 && (await keepsFailing(client, workflowId));
  await client.withDeadline(Date.now() + SIGNAL_WITHIN_MS, () =>
    client.workflow.signalWithStart(CYCLE_WORKFLOW, {
      workflowId,
      taskQueue,
      args: [{ process, cycle }],
      signal: CYCLE_SIGNAL,
      workflowIdConflictPolicy: replace ? 'TERMINATE_EXISTING' : undefined,
      staticSummary: `Billing cycle (${processNamed(process).country})`,
      typedSearchAttributes: [
        { key: SEARCH_ATTRIBUTES.process, value: cycleProcess(process) },
        { key: SEARCH_ATTRIBUTES.subject, value: cycle },
      ],
    }),
  );
}
