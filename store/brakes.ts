// The brake as staff work it.
import type { BrakeChange, BrakeLimits, BrakeView } from '../shared/brakes.ts';
import { regimeNamed, regimes } from '../shared/catalogue.ts';
import { refuse } from '../shared/refusal.ts';
import { localIso } from '../shared/time.ts';
import { engage, lastReceived, lockBrake, recordChange } from './brake-check.ts';
import { inTransaction, LOCKS, only, type Database, type Queryable } from './database.ts';
import { postNotice } from './inbox.ts';

const changes = (where: string, most: number): string => `(
  SELECT coalesce(json_agg(change), '[]') FROM (
    SELECT action, actor, reason, figures, made_at AS "madeAt" FROM brake_changes
    WHERE regime = $1 AND ${where} ORDER BY number DESC LIMIT ${most}) AS change)`;

type BrakeRow = Omit<BrakeView, 'lastPaymentAt'> & { lastPaymentAt: Date | null };

export async function readBrake(database: Queryable, regime: string): Promise<BrakeView> {
  const { country, paymentFeed = [] } = regimeNamed(regime);
  const row = only(
    await database.query<BrakeRow>(
      `SELECT regime, CASE WHEN engaged THEN ${changes(`action <> 'limits-set'`, 1)} -> 0 END AS engaged,
         most_per_hour AS "mostPerHour", quiet_minutes AS "quietMinutes",
         (SELECT count(*)::integer FROM braked_cases WHERE regime = $1 AND released_at IS NULL) AS "heldCases",
         (SELECT count(*)::integer FROM recent_harm WHERE regime = $1 AND at > now() - interval '1 hour') AS "lastHour",
         ${lastReceived('$2')} AS "lastPaymentAt", ${changes('true', 20)} AS changes
       FROM (SELECT $1::text AS regime) AS wanted LEFT JOIN brakes USING (regime)`,
      [regime, paymentFeed],
    ),
  );
  const local = (change: BrakeChange): BrakeChange => ({
    ...change,
    madeAt: localIso(country, Date.parse(change.madeAt)),
  });
  return {
    ...row,
    engaged: row.engaged && local(row.engaged),
    lastPaymentAt: row.lastPaymentAt && localIso(country, row.lastPaymentAt.getTime()),
    changes: row.changes.map(local),
  };
}

export function listBrakes(database: Database): Promise<BrakeView[]> {
  return Promise.all(regimes.map(({ name }) => readBrake(database, name)));
}

export async function engageBrake(database: Database, regime: string, actor: string, reason: string): Promise<void> {
  regimeNamed(regime);
  await inTransaction(database, async (transaction) => {
    if ((await lockBrake(transaction, regime)).engaged) refuse('regime', 'its brake is already engaged', 'conflict');
    await engage(transaction, regime, { action: 'engaged', figures: {}, actor, reason });
  });
}

/** Gives no order itself. Each case that was held, or has a harmful order open, is told to judge afresh. */
export async function releaseBrake(database: Database, regime: string, actor: string, reason: string): Promise<void> {
  const processes = regimeNamed(regime).processes.map(({ name }) => name);
  await inTransaction(database, async (transaction) => {
    // A write locks its mailbox and then the brake, and this goes the other way, so no write may be under way.
    await transaction.query('SELECT pg_advisory_xact_lock($1)', [LOCKS.writes]);
    if (!(await lockBrake(transaction, regime)).engaged) refuse('regime', 'its brake is not engaged', 'conflict');
    await postNotice(
      transaction,
      { notice: 'brake-released' },
      `SELECT case_id FROM braked_cases WHERE regime = $2 AND released_at IS NULL
       UNION SELECT case_id FROM orders JOIN cases ON cases.id = case_id
       WHERE orders.rehearsal = '' AND harmful AND orders.status = 'open' AND process = ANY ($3)`,
      [regime, processes],
    );
    const run = (sql: string): Promise<{ rowCount: number | null }> => transaction.query(sql, [regime]);
    const held = await run('UPDATE braked_cases SET released_at = now() WHERE regime = $1 AND released_at IS NULL');
    await run('DELETE FROM recent_harm WHERE regime = $1');
    await run('UPDATE brakes SET engaged = false, listening_since = now() WHERE regime = $1');
    await recordChange(transaction, regime, {
      action: 'released',
      figures: { heldCases: held.rowCount },
      actor,
      reason,
    });
  });
}

/** A limit that is left out stays as it is, and null turns one off. */
export async function setBrakeLimits(
  database: Database,
  regime: string,
  actor: string,
  { reason, ...wanted }: BrakeLimits,
): Promise<void> {
  const { paymentFeed } = regimeNamed(regime);
  if (wanted.quietMinutes && !paymentFeed) refuse('quietMinutes', `${regime} has no payment feed`);
  if (wanted.mostPerHour === undefined && wanted.quietMinutes === undefined) {
    refuse('mostPerHour', 'is required unless quietMinutes is given');
  }
  await inTransaction(database, async (transaction) => {
    const brake = await lockBrake(transaction, regime);
    const { mostPerHour = brake.mostPerHour, quietMinutes = brake.quietMinutes } = wanted;
    await transaction.query(
      `UPDATE brakes SET most_per_hour = $2, quiet_minutes = $3,
         listening_since = CASE WHEN quiet_minutes IS NULL THEN now() ELSE listening_since END
       WHERE regime = $1`,
      [regime, mostPerHour, quietMinutes],
    );
    const figures = { mostPerHour, quietMinutes };
    await recordChange(transaction, regime, { action: 'limits-set', figures, actor, reason });
  });
}
