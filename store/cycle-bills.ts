import { CYCLE_READING, type Cycle, type CycleTotals } from '../shared/buenos-aires/billing-run/index.ts';
import type { Data } from '../shared/cases.ts';
import type { Paging } from '../shared/requests.ts';
import type { LocalDate } from '../shared/time.ts';
import type { Page } from '../shared/views.ts';
import { inTransaction, LOCKS, only, type Database, type Queryable } from './database.ts';
import { stands } from './event-standing.ts';
import { readPage } from './paging.ts';

const READINGS = `events WHERE type = '${CYCLE_READING}' AND rehearsal = $1 AND data->>'cycleId' = $2
  AND ${stands(`CASE WHEN $1 = '' THEN 'infinity' ELSE $3::timestamptz END`)}`;

const scopeOf = ({ rehearsal = '', cycle, knownBy }: Cycle): unknown[] => [rehearsal, cycle, new Date(knownBy)];

export async function countAccounts(database: Queryable, cycle: Cycle): Promise<number> {
  const sql = `SELECT count(DISTINCT subject COLLATE "C")::integer AS count FROM ${READINGS}`;
  return only(await database.query<{ count: number }>(sql, scopeOf(cycle))).count;
}

export interface Reading {
  account: string;
  eventPk: string;
  data: Data;
}

/** The latest reading of each of the next accounts. */
export function readReadings(database: Database, cycle: Cycle, after: string, limit: number): Promise<Reading[]> {
  return inTransaction(database, async (transaction) => {
    // Just after an import the statistics are stale, and the planner would sort the whole cycle for every batch.
    await transaction.query('SET LOCAL enable_sort = off');
    const { rows } = await transaction.query<Reading>(
      `SELECT DISTINCT ON (subject COLLATE "C") subject AS account, pk AS "eventPk", data
       FROM ${READINGS} AND subject COLLATE "C" > $4
       ORDER BY subject COLLATE "C", time DESC, received_at DESC, place DESC LIMIT $5`,
      [...scopeOf(cycle), after, limit],
    );
    return rows;
  });
}

export type Outcome = Pick<Reading, 'account' | 'eventPk'> &
  ({ from: LocalDate; to: LocalDate; total: string; bill: object } | { problem: string });

interface Billed {
  account: string;
  cycle: string;
  eventPk: string;
  from: LocalDate;
  to: LocalDate;
}

/** Stores a batch whole. A bill is never replaced, and no day of an account is billed in two cycles. */
export function storeOutcomes(database: Database, { rehearsal = '', cycle }: Cycle, batch: Outcome[]): Promise<void> {
  return inTransaction(database, async (transaction) => {
    // Batches take turns here, so that two cycles cannot both find the same days unbilled.
    await transaction.query('SELECT pg_advisory_xact_lock($1, hashtext($2))', [LOCKS.bills, rehearsal]);
    // OFFSET 0 keeps this one look-up for each account, whatever the statistics of a fast-growing table say.
    const { rows } = await transaction.query<Billed>(
      `SELECT billed.* FROM unnest($2::text[]) AS wanted (account), LATERAL (
         SELECT account, cycle, rehearsal, event_pk AS "eventPk", lower(period) AS "from", upper(period) AS "to"
         FROM cycle_bills WHERE account = wanted.account OFFSET 0
       ) AS billed WHERE rehearsal = $1 AND "from" IS NOT NULL`,
      [rehearsal, batch.map(({ account }) => account)],
    );
    const billed = new Map<string, Billed[]>();
    for (const row of rows) billed.set(row.account, [...(billed.get(row.account) ?? []), row]);
    const news = batch.flatMap((outcome) => against(outcome, cycle, billed.get(outcome.account) ?? []) ?? []);

    await transaction.query(
      `INSERT INTO cycle_bills AS kept (rehearsal, cycle, account, event_pk, period, total, bill, problem)
       SELECT $1, $2, account, "eventPk", CASE WHEN bill IS NOT NULL THEN daterange("from", "to") END, total, bill, problem
       FROM json_to_recordset($3)
         AS batch (account text, "eventPk" bigint, "from" date, "to" date, total numeric, bill json, problem text)
       ON CONFLICT (rehearsal, cycle, account) DO UPDATE SET
         problem = excluded.problem,
         event_pk = CASE WHEN kept.bill IS NULL THEN excluded.event_pk ELSE kept.event_pk END,
         rated_at = CASE WHEN kept.bill IS NULL THEN now() ELSE kept.rated_at END,
         period = coalesce(kept.period, excluded.period),
         total = coalesce(kept.total, excluded.total),
         bill = coalesce(kept.bill, excluded.bill)`,
      [rehearsal, cycle, JSON.stringify(news)],
    );
  });
}

/** What is left to store of an outcome, given the bills that its account has. */
function against(outcome: Outcome, cycle: string, bills: Billed[]): Outcome | undefined {
  const { account, eventPk } = outcome;
  const own = bills.find((bill) => bill.cycle === cycle);
  if (own?.eventPk === eventPk) return undefined;
  if (own) return { account, eventPk, problem: 'Another reading came after the bill, which stands as it was' };
  const other = 'bill' in outcome && bills.find(({ from, to }) => from < outcome.to && outcome.from < to);
  if (!other) return outcome;
  return { account, eventPk, problem: `Cycle ${other.cycle} has already billed ${other.from} to ${other.to}` };
}

export async function readCycleTotals(
  database: Queryable,
  { rehearsal = '', cycle }: Cycle,
  dismissed: string[],
  limit: number,
): Promise<CycleTotals> {
  const toReview = 'problem IS NOT NULL AND account <> ALL ($3)';
  const result = await database.query<CycleTotals>(
    `SELECT count(total)::integer AS billed, coalesce(sum(total), 0.00)::text AS total,
       count(problem)::integer AS "setAside", count(*) FILTER (WHERE ${toReview})::integer AS "toReview",
       (SELECT coalesce(json_agg(first ORDER BY account), '[]') FROM (
          SELECT account, left(problem, 500) AS problem FROM cycle_bills
          WHERE rehearsal = $1 AND cycle = $2 AND ${toReview} ORDER BY account LIMIT $4
        ) AS first) AS problems
     FROM cycle_bills WHERE rehearsal = $1 AND cycle = $2`,
    [rehearsal, cycle, dismissed, limit],
  );
  return only(result);
}

export interface CycleBill {
  account: string;
  from: LocalDate | null;
  to: LocalDate | null;
  bill: Data | null;
  problem: string | null;
}

export function listCycleBills(
  database: Queryable,
  cycle: string,
  { rehearsal = '', account, status, ...paging }: Paging & { rehearsal?: string; account?: string; status?: string },
): Promise<Page<CycleBill>> {
  const columns = 'account, lower(period) AS "from", upper(period) AS "to", bill, problem';
  return readPage(
    database,
    { columns, from: 'cycle_bills', id: 'account' },
    [
      ['rehearsal = ?', rehearsal],
      ['cycle = ?', cycle],
      ['account = ?', account],
      [`${status === 'billed' ? 'bill' : 'problem'} IS NOT NULL AND ?`, status && true],
    ],
    paging,
  );
}
