// Wakes the cases that watch an event which is not sent to them.
import { watches } from '../shared/catalogue.ts';
import type { Instant } from '../shared/time.ts';
import type { Transaction } from './database.ts';
import { postNotice } from './inbox.ts';

const WATCHES = JSON.stringify(watches);
const WATCH = 'AS watch (process text, type text, stages text[])';

export const WATCHED_TYPES = new Set(watches.map(({ type }) => type));

/** Live ones. `events` is a query of ours for types and subjects, with parameters from $3. */
export async function wakeWatchers(
  transaction: Transaction,
  events: string,
  parameters: unknown[] = [],
): Promise<void> {
  await postNotice(
    transaction,
    { notice: 'watched-event' },
    `WITH watched AS (
       SELECT DISTINCT process, CASE WHEN stages IS NULL THEN subject END AS subject, stages
       FROM (${events}) AS event JOIN json_to_recordset($2) ${WATCH} USING (type)
     )
     SELECT id FROM watched JOIN cases USING (process, subject) WHERE rehearsal = '' AND status = 'open'
     UNION ALL
     SELECT id FROM watched JOIN cases USING (process) WHERE rehearsal = '' AND stage = ANY (stages)`,
    [WATCHES, ...parameters],
  );
}

/** Nobody knows yet where a rehearsal's case will stand when they arrive, so each is told. */
export async function wakeWatchersInRehearsal(
  transaction: Transaction,
  rehearsal: string,
  pks: string[],
): Promise<void> {
  const { rows } = await transaction.query<{ id: string; at: Instant[] }>(
    `SELECT case_id AS id, array_agg(DISTINCT (extract(epoch FROM arrives_at) * 1000)::float8) AS at
     FROM events JOIN json_to_recordset($2) ${WATCH} USING (type) JOIN mailboxes USING (process)
     WHERE pk = ANY ($3) AND mailboxes.rehearsal = $1 AND mailboxes.rehearsal <> ''
       AND (stages IS NOT NULL OR mailboxes.subject = events.subject)
     GROUP BY case_id ORDER BY case_id`,
    [rehearsal, WATCHES, pks],
  );
  for (const { id, at } of rows) await postNotice(transaction, { notice: 'watched-event', at }, '$2', [id]);
}
