import type { Client } from '@temporalio/client';
import { MAIL_SIGNAL, SEARCH_ATTRIBUTES, type CaseRef, type Mail } from '../shared/cases.ts';
import { processNamed } from '../shared/catalogue.ts';
import type { Database } from '../store/database.ts';
import { claimMail, releaseMail } from '../store/inbox.ts';
import { log } from './log.ts';
import { repeat, type Running } from './loop.ts';

const IDLE_MS = 50;
const SIGNAL_WITHIN_MS = 10_000;
/** How many cases are left with the workers at a time. It keeps two cores busy, and an urgent case waits behind no more. */
export const RELAY_WINDOW = 12;

/** Carries accepted events to their workflows. A workflow ignores what it has seen, so sending twice is safe. */
export function startRelay(database: Database, client: Client, taskQueue: string): Running {
  const window = Number(process.env.PLAZOS_RELAY_WINDOW) || RELAY_WINDOW;
  return repeat('relay', IDLE_MS, async () => {
    const claimed = await claimMail(database, window);
    const failures: unknown[] = [];
    await Promise.all(
      claimed.map(({ ref, mail }) =>
        signalCase(client, taskQueue, ref, mail).catch((error: unknown) => {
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

async function signalCase(client: Client, taskQueue: string, ref: CaseRef, mail: Mail): Promise<void> {
  const { workflow, title } = processNamed(ref.process);
  await client.withDeadline(Date.now() + SIGNAL_WITHIN_MS, () =>
    client.workflow.signalWithStart(workflow, {
      workflowId: ref.id,
      taskQueue,
      args: [ref],
      signal: MAIL_SIGNAL,
      signalArgs: [mail],
      staticSummary: ref.rehearsal ? `${title[1]} (rehearsal)` : title[1],
      typedSearchAttributes: [
        { key: SEARCH_ATTRIBUTES.process, value: ref.process },
        { key: SEARCH_ATTRIBUTES.subject, value: ref.subject },
        ...(ref.rehearsal ? [{ key: SEARCH_ATTRIBUTES.rehearsal, value: ref.rehearsal }] : []),
      ],
    }),
  );
}
