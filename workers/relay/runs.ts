// What the relay asks of Temporal about a run before it signals it.
import type { Client } from '@temporalio/client';
import { log } from '../log.ts';

export const SIGNAL_WITHIN_MS = 10_000;
/** A workflow task may fail once or twice for a passing reason, such as a worker that was stopped. */
const HOPELESS_ATTEMPT = 3;
/** Temporal hands out a task queue's tasks by this key, from 1 to 5. A run has 3 unless told. */
export const URGENT = { priorityKey: 1 };

/** If Temporal cannot say, the run stays. */
export async function keepsFailing(client: Client, workflowId: string): Promise<boolean> {
  const run = await client
    .withDeadline(Date.now() + SIGNAL_WITHIN_MS, () => client.workflow.getHandle(workflowId).describe())
    .catch(() => undefined);
  return (run?.raw.pendingWorkflowTask?.attempt ?? 0) >= HOPELESS_ATTEMPT;
}

/** Puts a running workflow's tasks ahead of the window. There may be no run, or no priorities: the mail goes anyway. */
export async function hurry(client: Client, workflowId: string): Promise<void> {
  const change = {
    namespace: client.options.namespace,
    workflowExecution: { workflowId },
    workflowExecutionOptions: { priority: URGENT },
    updateMask: { paths: ['priority'] },
  };
  await client
    .withDeadline(Date.now() + SIGNAL_WITHIN_MS, () => client.workflowService.updateWorkflowExecutionOptions(change))
    .catch((error: unknown) => log.debug({ err: error, caseId: workflowId }, 'A case keeps its priority'));
}
