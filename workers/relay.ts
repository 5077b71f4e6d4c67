import type { Client } from '@temporalio/client';
import { MAIL_SIGNAL, SEARCH_ATTRIBUTES } from '../shared/cases.ts';
import { processNamed } from '../shared/catalogue.ts';
import type { Database } from '../store/database.ts';
import { claimMail, releaseMail, type Claim } from '../store/inbox.ts';
import { log } from './log.ts';
import { repeat, type Running } from './loop.ts';
import { RELEASE } from './release.ts';

const IDLE_MS = 50;
const SIGNAL_WITHIN_MS = 10_000;
/** How many cases are left with the workers at a time. It keeps two cores busy, and a timer waits behind no more. */
export const RELAY_WINDOW = 24;
/** A workflow task may fail once or twice for a passing reason, such as a worker that was stopped. */
const HOPELESS_ATTEMPT = 3;
/** Temporal hands out a task queue's tasks by this key, from 1 to 5. A run has 3 unless told. */
const URGENT = { priorityKey: 1 };

/** Carries accepted events to their workflows. A workflow ignores what it has seen, so sending twice is safe. */
export function startRelay(database: Database, client: Client, taskQueue: string): Running {
  // A lane each, so that urgent mail never waits for a round of ordinary signals to be answered.
  const lanes = [true, false].map((urgent) => startLane(database, { client, taskQueue, urgent }));
  return { stop: async () => void (await Promise.all(lanes.map((lane) => lane.stop()))) };
}

export const relayWindow = (): number => Number(process.env.PLAZOS_RELAY_WINDOW) || RELAY_WINDOW;

interface Lane {
  client: Client;
  taskQueue: string;
  urgent: boolean;
}

function startLane(database: Database, lane: Lane): Running {
  const window = relayWindow();
  return repeat('relay', IDLE_MS, async () => {
    const claimed = await claimMail(database, { urgent: lane.urgent, window, release: RELEASE });
    const failures: unknown[] = [];
    await Promise.all(
      claimed.map((claim) =>
        signalCase(lane, claim).catch((error: unknown) => {
          failures.push(error);
          return releaseMail(database, claim.ref.id);
        }),
      ),
    );
    if (failures.length)
      log.warn({ err: failures[0], cases: failures.length }, 'Temporal did not take events; they wait in the inbox');
    return claimed.length > failures.length;
  });
}

async function signalCase({ client, taskQueue, ...lane }: Lane, claim: Claim): Promise<void> {
  const { ref, mail, attempt } = claim;
  // A sweep of many suspended accounts brings them no news, and must not keep every other case's news waiting.
  const urgent = lane.urgent && mail.deliveries.length > 0;
  // Only the first attempt replaces an outdated run, or a new one that is slow to answer would never get to.
  const replace = attempt === 1 ? claim.isOutdated : await keepsFailing(client, ref.id);
  if (urgent && !replace) await hurry(client, ref.id);
  const { workflow, title } = processNamed(ref.process);
  await client.withDeadline(Date.now() + SIGNAL_WITHIN_MS, () =>
    client.workflow.signalWithStart(workflow, {
      workflowId: ref.id,
      taskQueue,
      args: [ref],
      signal: MAIL_SIGNAL,
      signalArgs: [attempt > 1 || !mail.deliveries.length ? { ...mail, wantsAnswer: true } : mail],
      workflowIdConflictPolicy: replace ? 'TERMINATE_EXISTING' : undefined,
      priority: urgent ? URGENT : undefined,
      staticSummary: ref.rehearsal ? `${title[1]} (rehearsal)` : title[1],
      typedSearchAttributes: [
        { key: SEARCH_ATTRIBUTES.process, value: ref.process },
        { key: SEARCH_ATTRIBUTES.subject, value: ref.subject },
        ...(ref.rehearsal ? [{ key: SEARCH_ATTRIBUTES.rehearsal, value: ref.rehearsal }] : []),
      ],
    }),
  );
}

/** If Temporal cannot say, the run stays. */
async function keepsFailing(client: Client, workflowId: string): Promise<boolean> {
  const run = await client
    .withDeadline(Date.now() + SIGNAL_WITHIN_MS, () => client.workflow.getHandle(workflowId).describe())
    .catch(() => undefined);
  return (run?.raw.pendingWorkflowTask?.attempt ?? 0) >= HOPELESS_ATTEMPT;
}

/** Puts a running workflow's tasks ahead of the window. There may be no run, or no priorities: the mail goes anyway. */
async function hurry(client: Client, workflowId: string): Promise<void> {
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
