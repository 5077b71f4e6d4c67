// A batch of a cycle's accounts: locked, read, and then stored or handed over, in one transaction.
import type { CaseRef, CaseWrite, StoredCase } from '../../shared/cases.ts';
import { processNamed } from '../../shared/catalogue.ts';
import type { CycleRef } from '../../shared/cycles.ts';
import type { Mode } from '../../shared/shadow/modes.ts';
import type { Instant } from '../../shared/time.ts';
import { loadCases } from '../case-reads.ts';
import { only, type Transaction } from '../database.ts';
import { lastModeChange } from '../shadow/mode-check.ts';
import { cycleOf, storeTurns } from '../turns.ts';
import { callOnCycles } from './calls.ts';
import { WITH_MAIL, WITH_TIMER } from './status.ts';

export interface Batch {
  cycle: CycleRef;
  accounts: { ref: CaseRef; stored: StoredCase }[];
  mode: Mode | null;
  /** The cycle's workflow knows of a timer that is no later than this. */
  firstTimer: Date | null;
}

// Rows that another batch holds are passed over, which is how workers share a cycle.
const LOCK_BATCH = `
  WITH due AS (
    SELECT case_id, subject, wake_at FROM ${WITH_TIMER} AND wake_at <= $3
    ORDER BY wake_at LIMIT $4 / 2 FOR UPDATE SKIP LOCKED
  ), with_mail AS (
    SELECT case_id, subject, wake_at FROM ${WITH_MAIL}
    ORDER BY relay_at LIMIT $4 - (SELECT count(*) FROM due) FOR UPDATE SKIP LOCKED
  )
  SELECT coalesce(json_agg(json_build_object('id', case_id, 'process', $1::text, 'subject', subject)), '[]') AS refs,
    (SELECT mode ${lastModeChange('$5')}) AS mode,
    least(min(wake_at), (SELECT min(wake_at) FROM ${WITH_TIMER})) AS "firstTimer"
  FROM (TABLE due UNION ALL TABLE with_mail) AS batch`;

/** Timers have half of the batch and mail the rest, so that neither starves the other. */
export async function lockBatch(
  transaction: Transaction,
  cycle: CycleRef,
  { dueBy, size, release }: { dueBy: Instant; size: number; release: string },
): Promise<Batch> {
  const values = [cycle.process, cycle.cycle, new Date(dueBy), size, processNamed(cycle.process).regime];
  const { refs, ...known } = only(
    await transaction.query<Pick<Batch, 'mode' | 'firstTimer'> & { refs: CaseRef[] }>(LOCK_BATCH, values),
  );
  // A statement of its own, which sees whatever was committed while the first one took its locks.
  const wanted = refs.map((ref) => ({ ref, held: 0 }));
  const stored = refs.length ? await loadCases(transaction, wanted, release) : [];
  return { cycle, accounts: refs.map((ref, index) => ({ ref, stored: stored[index]! })), ...known };
}

/** Returns the writes that Postgres refused for what they hold. The others are stored all the same. */
export async function storeBatch(
  transaction: Transaction,
  batch: Batch,
  writes: CaseWrite[],
): Promise<{ id: string; error: Error }[]> {
  if (!writes.length) return [];
  await transaction.query('SAVEPOINT unstored');
  const tryToStore = (some: CaseWrite[]): Promise<Error | void> =>
    store(transaction, batch, some).catch((error: Error) => {
      if (!isFaultOfData(error)) throw error;
      return error;
    });
  if (!(await tryToStore(writes))) return [];

  // The error does not say whose write it was.
  const refused: { id: string; error: Error }[] = [];
  const sound: CaseWrite[] = [];
  for (const write of writes) {
    await transaction.query('ROLLBACK TO unstored');
    const error = await tryToStore([write]);
    if (error) refused.push({ id: write.ref.id, error });
    else sound.push(write);
  }
  await transaction.query('ROLLBACK TO unstored');
  await store(transaction, batch, sound);
  return refused;
}

/** The classes of SQLSTATE for a bad value, a broken constraint and a limit that is passed. */
const isFaultOfData = ({ code = '' }: Error & { code?: string }): boolean => /^(21|22|23|54)/.test(code);

/** A write that has not caught up leaves its account waiting for the next batch. */
async function store(transaction: Transaction, batch: Batch, writes: CaseWrite[]): Promise<void> {
  const turns = writes.map((write) => ({ write, isCurrent: write.caughtUp, inCycle: true }));
  await storeTurns(transaction, turns, { mode: batch.mode, sends: true });

  // This activity may have been given up for lost, so the workflow cannot be left to learn of a timer from its answer.
  const firstTimer = batch.firstTimer?.getTime() ?? Infinity;
  const toCall = writes.flatMap((write) => {
    const cycle = cycleOf(write);
    const isNews = cycle !== batch.cycle.cycle || (write.waking?.at ?? Infinity) < firstTimer;
    return cycle && isNews ? [{ process: write.ref.process, cycle }] : [];
  });
  await callOnCycles(transaction, toCall);
}

/** The relay starts a workflow for each, which goes on from what is stored: its mail and its timer are as they were. */
export async function handOver(transaction: Transaction, caseIds: string[]): Promise<void> {
  if (!caseIds.length) return;
  await transaction.query(
    `UPDATE mailboxes SET in_cycle = false, wake_at = NULL, wake_for = NULL, relay_at = coalesce(relay_at, now()), relay_attempts = 0
     WHERE case_id = ANY ($1)`,
    [caseIds],
  );
}
