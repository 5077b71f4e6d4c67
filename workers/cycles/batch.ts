// One batch of a cycle's accounts: each runs its own process on the plain host, and all are stored together.
import { setImmediate } from 'node:timers/promises';
import type { CaseRef, CaseWrite, StoredCase } from '../../shared/cases.ts';
import type { CycleRef } from '../../shared/cycles.ts';
import type { Instant } from '../../shared/time.ts';
import { handOver, lockBatch, storeBatch } from '../../store/cycles/batches.ts';
import { inTransaction, SHARE_WRITES_LOCK, type Database } from '../../store/database.ts';
import { readWorkflowRules } from '../../store/rules.ts';
import { isForCycle } from '../../store/turns.ts';
import type { Sources } from '../../workflows/kit/plain-host.ts';
import { log } from '../log.ts';
import { runCase } from '../plain.ts';
import { RELEASE } from '../release.ts';

export const BATCH_SIZE = 250;
/** New events for its accounts wait while a batch holds them, so one of long histories leaves the rest to the next. */
const RUNS_FOR_MS = 1000;
/** A worker that hangs must not keep its accounts from the others. */
const OPENING = `${SHARE_WRITES_LOCK}; SET LOCAL idle_in_transaction_session_timeout = '60s'`;

/** Returns how many accounts it took. One that is killed leaves nothing behind. */
export function takeBatch(database: Database, cycle: CycleRef, dueBy: Instant): Promise<number> {
  return inTransaction(
    database,
    async (transaction) => {
      const batch = await lockBatch(transaction, cycle, { dueBy, size: BATCH_SIZE, release: RELEASE });
      const writes: CaseWrite[] = [];
      const inTrouble: string[] = [];
      const endsAt = performance.now() + RUNS_FOR_MS;
      for (const { ref, stored } of batch.accounts) {
        // This clock may be behind Temporal's, whose timer has fired.
        const write = await nextWrite(database, ref, stored, Math.max(Date.now(), dueBy));
        if (write && isForCycle(write)) writes.push(write);
        else inTrouble.push(ref.id);
        if (performance.now() > endsAt) break;
        // The same thread carries reconnections.
        await setImmediate();
      }
      const refused = await storeBatch(transaction, batch, writes);
      for (const { id, error } of refused) logFailure(id, error);
      await handOver(transaction, [...inTrouble, ...refused.map(({ id }) => id)]);
      return writes.length + inTrouble.length;
    },
    OPENING,
  );
}

/** What the account's own workflow would write next. None if its code throws. */
async function nextWrite(
  database: Database,
  ref: CaseRef,
  stored: StoredCase,
  now: Instant,
): Promise<CaseWrite | undefined> {
  const sources: Partial<Sources> = {
    loadCase: async () => ({ ...stored, mail: { ...stored.mail, wantsAnswer: true } }),
    readRules: async (_, version = stored.rules.version) =>
      version === stored.rules.version ? stored.rules : readWorkflowRules(database, undefined, version),
  };
  try {
    const [write] = await runCase(database, ref, { now, writes: 1 }, sources);
    return write;
  } catch (error) {
    logFailure(ref.id, error);
    return undefined;
  }
}

function logFailure(caseId: string, error: unknown): void {
  log.error({ caseId, err: error }, 'An account failed in its batch. Its own workflow takes it');
}
