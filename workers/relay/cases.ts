// Carries mail to the cases that have a workflow of their own.
import type { Client } from '@temporalio/client';
import { MAIL_SIGNAL, SEARCH_ATTRIBUTES } from '../../shared/cases.ts';
import { processNamed } from '../../shared/catalogue.ts';
import type { Database } from '../../store/database.ts';
import { claimMail, releaseMail, type Claim } from '../../store/inbox.ts';
import { log } from '../log.ts';
import { repeat, type Running } from '../loop.ts';
import { RELEASE } from '../release.ts';
import { hurry, keepsFailing, SIGNAL_WITHIN_MS, URGENT } from './runs.ts';

const IDLE_MS = 50;

interface Lane {
  client: Client;
  taskQueue: string;
  urgent: boolean;
  window: number;
}

/** A workflow ignores what it has seen, so sending twice is safe. */
export function startCaseLane(database: Database, lane: Lane): Running {
  const { window } = lane;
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
