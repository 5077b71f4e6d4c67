// The brake as a harmful order meets it. Nothing watches it: each harmful order is the occasion to look.
import type { BrakeAction } from '../shared/brakes.ts';
import type { CaseRef } from '../shared/cases.ts';
import { processNamed, regimeNamed } from '../shared/catalogue.ts';
import { only, type Transaction } from './database.ts';

/** A released case may have to wait for working hours, over a long weekend. */
const BACKLOG_LASTS = `interval '7 days'`;

/** When an event of the types in that parameter was last stored. */
export const lastReceived = (types: string): string => `(
  SELECT max((SELECT max(received_at) FROM events WHERE rehearsal = '' AND type = feed.type))
  FROM unnest(${types}::text[]) AS feed (type))`;

export interface Brake {
  engaged: boolean;
  mostPerHour: number | null;
  quietMinutes: number | null;
}

/** Harmful orders and changes to the brake take turns on this row, so none slips past and the rate is exact. */
export async function lockBrake(transaction: Transaction, regime: string): Promise<Brake> {
  await transaction.query('INSERT INTO brakes (regime) VALUES ($1) ON CONFLICT DO NOTHING', [regime]);
  const sql = `SELECT engaged, most_per_hour AS "mostPerHour", quiet_minutes AS "quietMinutes"
    FROM brakes WHERE regime = $1 FOR UPDATE`;
  return only(await transaction.query<Brake>(sql, [regime]));
}

export interface Change {
  action: BrakeAction;
  figures: Record<string, number | null>;
  actor?: string;
  reason?: string;
}

export async function recordChange(transaction: Transaction, regime: string, change: Change): Promise<void> {
  await transaction.query(
    'INSERT INTO brake_changes (regime, action, actor, reason, figures) VALUES ($1, $2, $3, $4, $5)',
    [regime, change.action, change.actor, change.reason, JSON.stringify(change.figures)],
  );
}

export async function engage(transaction: Transaction, regime: string, change: Change): Promise<void> {
  await transaction.query('UPDATE brakes SET engaged = true WHERE regime = $1', [regime]);
  await recordChange(transaction, regime, change);
}

/** Whether the brake refuses the harmful order that this case is about to store. If so, the release will tell the case. */
export async function brakeRefuses(transaction: Transaction, ref: Pick<CaseRef, 'id' | 'process'>): Promise<boolean> {
  const { regime } = processNamed(ref.process);
  const brake = await lockBrake(transaction, regime);
  if (!brake.engaged) {
    const alarm =
      (await checkFeed(transaction, regime, brake)) ?? (await countTowardsRate(transaction, regime, brake, ref));
    if (!alarm) return false;
    await engage(transaction, regime, alarm);
  }
  await transaction.query(
    'INSERT INTO braked_cases (case_id, regime) VALUES ($1, $2) ON CONFLICT (case_id) DO UPDATE SET released_at = NULL',
    [ref.id, regime],
  );
  return true;
}

async function checkFeed(transaction: Transaction, regime: string, brake: Brake): Promise<Change | undefined> {
  const { quietMinutes } = brake;
  if (quietMinutes === null) return undefined;
  const { silentMinutes } = only(
    await transaction.query<{ silentMinutes: number }>(
      `SELECT floor(extract(epoch FROM now() - greatest(listening_since, ${lastReceived('$2')})) / 60)::integer
         AS "silentMinutes" FROM brakes WHERE regime = $1`,
      [regime, regimeNamed(regime).paymentFeed],
    ),
  );
  return silentMinutes < quietMinutes ? undefined : { action: 'feed-quiet', figures: { quietMinutes, silentMinutes } };
}

/** An order that staff released knowingly does not count, or the backlog would engage the brake again at once. */
async function countTowardsRate(
  transaction: Transaction,
  regime: string,
  { mostPerHour }: Brake,
  ref: Pick<CaseRef, 'id'>,
): Promise<Change | undefined> {
  const backlog = await transaction.query<{ fresh: boolean }>(
    `DELETE FROM braked_cases WHERE case_id = $1 RETURNING released_at > now() - ${BACKLOG_LASTS} AS fresh`,
    [ref.id],
  );
  if (mostPerHour === null || backlog.rows[0]?.fresh) return undefined;
  await transaction.query(`DELETE FROM recent_harm WHERE regime = $1 AND at <= now() - interval '1 hour'`, [regime]);
  const counted = await transaction.query(
    'INSERT INTO recent_harm (regime) SELECT $1 WHERE (SELECT count(*) FROM recent_harm WHERE regime = $1) < $2',
    [regime, mostPerHour],
  );
  return counted.rowCount ? undefined : { action: 'rate-passed', figures: { mostPerHour } };
}
