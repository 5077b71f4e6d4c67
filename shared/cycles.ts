// A billing cycle: the accounts of one country that are billed together, and the one workflow that holds them.
import type { CycleStanding } from './accounts/summary.ts';
import { caseRef, type Alarm } from './cases.ts';
import type { Instant } from './time.ts';

export interface CycleRef {
  /** That of its accounts. */
  process: string;
  /** As their bills name it. */
  cycle: string;
}

export const CYCLE_WORKFLOW = 'billingCycle';
export const CYCLE_SIGNAL = 'look';

/** What Temporal UI has for a cycle under `PlazosProcess`, and how its id begins. */
export const cycleProcess = (process: string): string => `${process}-cycle`;

/** The id of a cycle and of its workflow, such as `co-account-cycle:07`. */
export function cycleId({ process, cycle }: CycleRef): string {
  return caseRef(cycleProcess(process), cycle).id;
}

/** Undefined for any other workflow's id. */
export function cycleWithId(id: string): CycleRef | undefined {
  const [, process, escaped] = /^([a-z]+-account)-cycle:([\w.~-]+)$/.exec(id) ?? [];
  if (!process || !escaped) return undefined;
  const cycle = escaped.replace(/~([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return { process, cycle };
}

/** A queue of their own, so that batches never take the place of a reconnection's write. */
export const cycleTaskQueue = (taskQueue: string): string => `${taskQueue}-cycles`;

/** Counts of accounts with work to do stop here, so that a look at a cycle of a million costs little. */
export const COUNTED_UP_TO = 10_000;

/** Each account is billed, paid or overdue. Those that are `handedOver` have their own workflow, and are among them. */
export type CycleCounts = Record<CycleStanding | 'handedOver', number>;

/** The first moment at which time alone matters to any account that the cycle holds. */
export interface CycleTimer extends Alarm {
  accounts: number;
  /** One of them, whose `summary` it is. */
  caseId: string;
}

export interface CycleStatus extends CycleCounts {
  asOf: Instant;
  /** Accounts that have mail, or whose moment has come. */
  waiting: number;
  nextTimer?: CycleTimer;
}

/** What an activity tells the cycle's workflow. */
export interface CycleReport {
  status: CycleStatus;
  /** How many accounts it took. */
  taken: number;
  /** The longest that its worker would stay for mail that trickles in. */
  longestStayMs: number;
}
