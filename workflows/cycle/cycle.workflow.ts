import {
  condition,
  continueAsNew,
  defineQuery,
  defineSignal,
  proxyActivities,
  setCurrentDetails,
  setHandler,
  workflowInfo,
} from '@temporalio/workflow';
import type { CycleActivities } from '../../activities/index.ts';
import { STATUS_QUERY } from '../../shared/cases.ts';
import {
  CYCLE_SIGNAL,
  cycleTaskQueue,
  type CycleRef,
  type CycleReport,
  type CycleStatus,
} from '../../shared/cycles.ts';
import { MINUTE } from '../../shared/time.ts';
import { countOf, detailsOf } from './details.ts';
import { SharedTimer } from './shared-timer.ts';
import { Trickle } from './trickle.ts';

const lookSignal = defineSignal(CYCLE_SIGNAL);
const statusQuery = defineQuery<CycleStatus | undefined>(STATUS_QUERY);

const { takeBatches, stayForMail } = proxyActivities<CycleActivities>({
  startToCloseTimeout: '10 minutes',
  retry: { initialInterval: '200 ms', maximumInterval: '15 seconds' },
});

const HISTORY_PER_RUN = 500;
/** A backlog gets an activity for each so many accounts, and any worker may take each. */
const ACCOUNTS_PER_ACTIVITY = 1000;
/** The first look is short, since it may find work for several. */
const WORKS_FOR_MS = { first: 1000, backlog: 20_000 };

/**
 * Holds the accounts of a billing cycle that are in no trouble. It keeps one timer, for whichever of them next needs a
 * look, and its activities run their own code in batches. All that it knows is in Postgres, so any run can begin anew.
 */
export async function billingCycle(cycle: CycleRef): Promise<void> {
  let isCalled = true;
  let isStaying = false;
  let status: CycleStatus | undefined;
  const trickle = new Trickle();
  const timer = new SharedTimer(call);

  setHandler(lookSignal, call, { description: 'Some accounts have mail, or need an earlier timer' });
  setHandler(statusQuery, () => status, { description: 'How many accounts stand where, and the next timer' });

  while (!isLong() || isStaying) {
    if (isCalled || status?.waiting) {
      isCalled = false;
      for (const report of await takeWaiting(cycle, status?.waiting ?? 0)) note(report);
      continue;
    }
    timer.set(status?.nextTimer);
    if (status && isEmpty(status) && !isStaying) return;
    if (!isStaying && trickle.stayMs) void stay(trickle.stayMs);
    const [shown, wasStaying] = [status, isStaying];
    await condition(() => isCalled || status !== shown || isStaying !== wasStaying);
  }
  await continueAsNew<typeof billingCycle>(cycle);

  function call(): void {
    isCalled = true;
  }

  function note(report: CycleReport): void {
    // Activities that run side by side may answer in another order than they looked.
    if (status && report.status.asOf < status.asOf) return;
    status = report.status;
    trickle.note(report);
    setCurrentDetails(detailsOf(status));
  }

  /** Nothing waits for it. If its worker dies, the relay finds the mail unattended and signals. */
  async function stay(forMs: number): Promise<void> {
    isStaying = true;
    trickle.forget();
    const options = {
      summary: `Take mail as it comes, for ${Math.ceil(forMs / 1000)} s`,
      taskQueue: cycleTaskQueue(workflowInfo().taskQueue),
      startToCloseTimeout: forMs + MINUTE,
      retry: { maximumAttempts: 1 },
    };
    await stayForMail.executeWithOptions(options, [cycle, forMs]).then(note, call);
    isStaying = false;
  }
}

/** Its last account has left, as when a bill named it by mistake. */
const isEmpty = ({ billed, paid, overdue, handedOver }: CycleStatus): boolean =>
  !(billed + paid + overdue + handedOver);

const isLong = (): boolean => workflowInfo().historyLength > HISTORY_PER_RUN;

function takeWaiting(cycle: CycleRef, waiting: number): Promise<CycleReport[]> {
  const options = {
    summary: waiting ? `Take ${countOf(waiting)} waiting accounts in batches` : 'Take the accounts that are waiting',
    taskQueue: cycleTaskQueue(workflowInfo().taskQueue),
    heartbeatTimeout: '15 seconds',
  } as const;
  const work = { dueBy: Date.now(), forMs: waiting ? WORKS_FOR_MS.backlog : WORKS_FOR_MS.first };
  const length = Math.max(1, Math.ceil(waiting / ACCOUNTS_PER_ACTIVITY));
  return Promise.all(Array.from({ length }, () => takeBatches.executeWithOptions(options, [cycle, work])));
}
