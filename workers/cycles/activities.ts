// The activities of a cycle's workflow.
import { setTimeout } from 'node:timers/promises';
import pLimit from 'p-limit';
import { withHeartbeat } from '../../activities/heartbeat.ts';
import type { CycleActivities } from '../../activities/index.ts';
import type { CycleRef, CycleReport } from '../../shared/cycles.ts';
import type { Instant } from '../../shared/time.ts';
import { attend, leave } from '../../store/cycles/calls.ts';
import { readCycleStatus } from '../../store/cycles/status.ts';
import type { Database } from '../../store/database.ts';
import { BATCH_SIZE, takeBatch } from './batch.ts';

/** One runs its accounts while the other is with Postgres. More would only hold more connections. */
const BATCHES_AT_ONCE = 2;
/** Each looks for mail in Postgres this often. */
const STAYS = { atOnce: 60, everyMs: 200 };
/** So that staying never leaves a backlog without a slot. */
export const CYCLE_ACTIVITY_SLOTS = STAYS.atOnce + 20;

const STAY_SECONDS = 1800;
const LOCKED_RETRY_MS = 50;
const NO_TIMER: Instant = 0;

/** They end early, with a true report, once the worker is `stopping`. */
export function cycleActivities(database: Database, stopping: AbortSignal): CycleActivities {
  const longestStayMs = Number(process.env.PLAZOS_CYCLE_STAY_SECONDS || STAY_SECONDS) * 1000;
  const inTurn = pLimit(BATCHES_AT_ONCE);
  let stays = 0;

  const take = (cycle: CycleRef, dueBy: Instant): Promise<number> =>
    inTurn(() => (stopping.aborted ? 0 : takeBatch(database, cycle, dueBy)));

  function timeLimit(forMs: number): () => boolean {
    const endsAt = performance.now() + forMs;
    return () => performance.now() >= endsAt || stopping.aborted;
  }

  async function report(cycle: CycleRef, dueBy: Instant, taken: number): Promise<CycleReport> {
    const status = await readCycleStatus(database, cycle, dueBy);
    return { status, taken, longestStayMs: stays < STAYS.atOnce ? longestStayMs : 0 };
  }

  async function takeBatches(cycle: CycleRef, dueBy: Instant, forMs: number): Promise<CycleReport> {
    const isOver = timeLimit(forMs);
    for (let taken = 0; ;) {
      await attend(database, cycle, 'busy');
      const inBatch = await take(cycle, dueBy);
      taken += inBatch;
      if (inBatch === BATCH_SIZE && !isOver()) continue;
      const soFar = await report(cycle, dueBy, taken);
      if (!soFar.status.waiting) await leave(database, cycle, 'busy');
      if (!soFar.status.waiting || isOver()) return soFar;
      // Those that are left are in another's batch, or are being sent events.
      if (!inBatch) await setTimeout(LOCKED_RETRY_MS);
    }
  }

  // It sends Temporal no heartbeat, which would be an action. Its sign of life is in Postgres, where the relay looks.
  async function stayForMail(cycle: CycleRef, forMs: number): Promise<number> {
    const isOver = timeLimit(forMs);
    let taken = 0;
    while (!isOver()) {
      const { hasMail, isCalled } = await attend(database, cycle, 'staying');
      if (isCalled) break;
      const inBatch = hasMail ? await take(cycle, NO_TIMER) : 0;
      taken += inBatch;
      // A backlog is for the workflow to share out.
      if (inBatch === BATCH_SIZE) break;
      if (!inBatch) await setTimeout(Math.min(STAYS.everyMs, forMs / 10));
    }
    return taken;
  }

  return {
    takeBatches: (cycle, { dueBy, forMs }) => withHeartbeat(() => takeBatches(cycle, dueBy, forMs)),
    async stayForMail(cycle, forMs) {
      stays += 1;
      const taken = await stayForMail(cycle, stays > STAYS.atOnce ? 0 : forMs).finally(() => (stays -= 1));
      await leave(database, cycle, 'staying');
      return report(cycle, NO_TIMER, taken);
    },
  };
}
