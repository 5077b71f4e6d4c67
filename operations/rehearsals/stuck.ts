import type { Client } from '@temporalio/client';
import type { Database } from '../../store/database.ts';
import { waitingCases } from '../../store/rehearsal-lists.ts';

const ANSWERS_WITHIN_MS = 5000;
/** An attempt or two may fail for a passing reason, such as a slow machine. */
const HOPELESS_ATTEMPT = 3;

/** Why a rehearsal cannot get on, if Temporal knows. It retries a fault in the code for ever, which looks like a hang. */
export async function whyStuck(database: Database, client: Client, rehearsal: string): Promise<string | undefined> {
  for (const id of await waitingCases(database, rehearsal)) {
    const failure = await client
      .withDeadline(Date.now() + ANSWERS_WITHIN_MS, () => failureOf(client, id))
      // The relay may not have started the workflow yet.
      .catch(() => undefined);
    if (failure) return `${id} is stuck: ${failure}`;
  }
  return undefined;
}

async function failureOf(client: Client, workflowId: string): Promise<string | undefined> {
  const handle = client.workflow.getHandle(workflowId);
  const { raw, status } = await handle.describe();
  const activity = raw.pendingActivities?.find(({ attempt }) => (attempt ?? 0) >= HOPELESS_ATTEMPT);
  if (activity) return `${activity.activityType?.name} keeps failing: ${activity.lastFailure?.message}`;
  if (status.name !== 'FAILED' && (raw.pendingWorkflowTask?.attempt ?? 0) < 2) return undefined;

  // A task that only timed out has no failure here, and is left to go on.
  const events = (await handle.fetchHistory()).events ?? [];
  const lastProgress = events.findLastIndex((event) => event.workflowTaskCompletedEventAttributes);
  const failure = events
    .slice(lastProgress + 1)
    .map((event) => (event.workflowExecutionFailedEventAttributes ?? event.workflowTaskFailedEventAttributes)?.failure)
    .findLast((found) => found?.source === 'TypeScriptSDK');
  return failure ? [failure.message, failure.cause?.message].filter(Boolean).join(': ') : undefined;
}
