// Billing cycles as staff see them.
import { COLLECTION_MONTHS, CYCLE_STANDINGS } from '../../shared/accounts/summary.ts';
import { processNamed } from '../../shared/catalogue.ts';
import { cycleId, cycleWithId, type CycleRef } from '../../shared/cycles.ts';
import { decimal, ZERO, type DecimalText } from '../../shared/decimal.ts';
import { refuse } from '../../shared/refusal.ts';
import type { Paging } from '../../shared/requests.ts';
import { localDate, localIso, monthOf, shiftMonth, type Month } from '../../shared/time.ts';
import type { CaseFileView, CycleView, Page } from '../../shared/views.ts';
import type { Queryable } from '../database.ts';
import { readPage, type Listing } from '../paging.ts';
import { readCycleStatus } from './status.ts';

export type CycleRecord = Omit<CycleView, 'temporalUrl'>;

/** One whose accounts have all left is not listed. */
const CYCLES: Listing = {
  columns: 'process, cycle',
  from: `(SELECT DISTINCT process, cycle FROM cycle_tallies
    WHERE what IN (${CYCLE_STANDINGS.map((standing) => `'${standing}'`).join(', ')}) AND total > 0) AS cycles`,
  id: `(process || ':' || cycle) COLLATE "C"`,
};

export async function listCycles(database: Queryable, paging: Paging): Promise<Page<CycleRecord>> {
  const { items: refs, next } = await readPage<CycleRef>(database, CYCLES, [], paging);
  const items: CycleRecord[] = [];
  for (const ref of refs) items.push(await recordOf(database, ref));
  return { items, next };
}

export async function readCycle(database: Queryable, id: string): Promise<CycleRecord> {
  const ref = cycleWithId(id);
  const sql = 'SELECT FROM cycles WHERE (process, cycle) = ($1, $2)';
  if (!ref || !(await database.query(sql, [ref.process, ref.cycle])).rowCount)
    refuse('id', `there is no billing cycle ${id}`, 'not-found');
  return recordOf(database, ref);
}

export async function readHolder(
  database: Queryable,
  caseId: string,
): Promise<Pick<CaseFileView, 'cycle' | 'workflowId'>> {
  const sql = 'SELECT process, cycle, in_cycle AS "inCycle" FROM mailboxes WHERE case_id = $1';
  const { rows } = await database.query<{ process: string; cycle: string | null; inCycle: boolean }>(sql, [caseId]);
  const [row] = rows;
  if (!row?.cycle) return { cycle: null, workflowId: caseId };
  const id = cycleId({ process: row.process, cycle: row.cycle });
  return { cycle: { id, name: row.cycle }, workflowId: row.inCycle ? id : caseId };
}

async function recordOf(database: Queryable, ref: CycleRef): Promise<CycleRecord> {
  const { country } = processNamed(ref.process);
  const now = Date.now();
  const { billed, paid, overdue, handedOver, waiting, nextTimer } = await readCycleStatus(database, ref, now);
  return {
    id: cycleId(ref),
    process: ref.process,
    name: ref.cycle,
    accounts: billed + paid + overdue,
    billed,
    paid,
    overdue,
    handedOver,
    waiting,
    nextTimer: nextTimer ? { ...nextTimer, at: localIso(country, nextTimer.at) } : null,
    collection: await readCollection(database, ref, monthOf(localDate(country, now))),
  };
}

/** A bill due later than this has a mistyped date, and must not push the true months out of sight. */
const MONTHS_AHEAD = 2;

interface Tally {
  what: 'due' | 'collected';
  month: Month;
  day: number;
  total: DecimalText;
}

async function readCollection(database: Queryable, ref: CycleRef, thisMonth: Month): Promise<CycleView['collection']> {
  const { rows } = await database.query<Tally>(
    `SELECT what, month, day, total FROM cycle_tallies
     WHERE (process, cycle) = ($1, $2) AND what IN ('due', 'collected') AND total <> 0 AND month <= $3
     ORDER BY month DESC, day`,
    [ref.process, ref.cycle, shiftMonth(thisMonth, MONTHS_AHEAD)],
  );
  const dues = rows.filter(({ what }) => what === 'due');
  // Earlier months hold only the accounts that have had no bill since.
  const firstMonth = shiftMonth(dues[0]?.month ?? thisMonth, 1 - COLLECTION_MONTHS);
  return dues
    .filter(({ month }) => month >= firstMonth)
    .map(({ month, total }) => {
      let collected = ZERO;
      const days = rows
        .filter((row) => row.what === 'collected' && row.month === month)
        .map(({ day, total }) => {
          collected = collected.plus(total);
          return { day, collected: collected.toString() };
        });
      return { month, due: decimal(total).toString(), collected: collected.toString(), days };
    });
}
