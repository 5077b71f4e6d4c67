import type { Client } from '@temporalio/client';
import { MAIL_SIGNAL, SEARCH_ATTRIBUTES, type CaseRef, type Mail } from '../shared/cases.ts';
import { processNamed } from '../shared/catalogue.ts';
import type { Database } from '../store/database.ts';
import { claimMail, releaseMail } from '../store/inbox.ts';
import { log } from './log.ts';
import { repeat, type Running } from './loop.ts';

const IDLE_MS = 50;
const SIGNAL_WITHIN_MS = 10_000;
/** How many cases are left with the workers at a time. It keeps two cores busy, and a timer waits behind no more. */
export const RELAY_WINDOW = 24;
/** Temporal hands out a task queue's tasks by this key, from 1 to 5. A run has 3 unless told. */
const URGENT = { priorityKey: 1 };

/** Carries accepted events to their workflows. A workflow ignores what it has seen, so sending twice is safe. */
export function startRelay(database: Database, client: Client, taskQueue: string): Running {
  // A lane each, so that urgent mail never waits for a round of ordinary signals to be answered.
  const lanes = [true, false].map((urgent) => startLane(database, { client, taskQueue, urgent }));
  return { stop: async () => void (await Promise.all(lanes.map((lane) => lane.stop()))) };
}

interface Lane {
  client: Client;
  taskQueue: string;
  urgent: boolean;
}

function startLane(database: Database, lane: Lane): Running {
  const window = Number(process.env.PLAZOS_RELAY_WINDOW) || RELAY_WINDOW;
  return repeat('relay', IDLE_MS, async () => {
    const claimed = await claimMail(database, lane.urgent, window);
    const failures: unknown[] = [];
    await Promise.all(
      claimed.map(({ ref, mail }) =>
        signalCase(lane, ref, mail).catch((error: unknown) => {
          failures.push(error);
          return releaseMail(database, ref.id);
        }),
      ),
    );
    if (failures.length)
      log.warn({ err: failures[0], cases: failures.length }, 'Temporal did not take events; they wait in the inbox');
    return claimed.length > failures.length;
  });
}

async function signalCase({ client, taskQueue, urgent }: Lane, ref: CaseRef, mail: Mail): Promise<void> {
  if (urgent) await hurry(client, ref.id);
  const { workflow, title } = processNamed(ref.process);
  await client.withDeadline(Date.now() + SIGNAL_WITHIN_MS, () =>
    client.workflow.signalWithStart(workflow, {
      workflowId: ref.id,
      taskQueue,
      args: [ref],
      signal: MAIL_SIGNAL,
      signalArgs: [mail],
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
