import { casesOf, type CloudEvent } from '../shared/events.ts';
import { refuse } from '../shared/refusal.ts';
import { inTransaction, only, type Database, type Transaction } from './database.ts';
import { postBundles, wakeWatchers } from './inbox.ts';
import { eventRow, type Intake } from './intake.ts';

const BATCH_LENGTH = 100_000;

/**
 * Accepts any number of events whose ids come from their content: all or none. They gather in a temporary table, so
 * nothing that others need is locked until the last has come. Locks are then taken in the order of `acceptEvents`,
 * events by key and then mailboxes by id, so the two cannot deadlock.
 */
export async function acceptStream(
  database: Database,
  events: AsyncIterable<CloudEvent>,
  actor: string,
  dryRun = false,
): Promise<Intake> {
  return inTransaction(database, async (transaction) => {
    const total = await stage(transaction, events);
    const stored = dryRun ? await countNew(transaction) : await store(transaction, actor);
    await refuseConflicts(transaction);
    if (!dryRun) await deliver(transaction);
    return { stored, known: total - stored };
  });
}

async function stage(transaction: Transaction, events: AsyncIterable<CloudEvent>): Promise<number> {
  await transaction.query(
    `CREATE TEMPORARY TABLE staged (index integer, source text COLLATE "C", id text COLLATE "C", type text,
       subject text, time timestamptz, data json, reason text, digest text, cases json) ON COMMIT DROP`,
  );
  let [total, batch] = [0, ''];
  const flush = async (): Promise<void> => {
    const rows = `[${batch.slice(1)}]`;
    batch = '';
    await transaction.query('INSERT INTO staged SELECT * FROM json_populate_recordset(NULL::staged, $1)', [rows]);
  };
  for await (const event of events) {
    batch += `,${JSON.stringify(Object.assign(eventRow(event, total++), { cases: casesOf(event) }))}`;
    if (batch.length >= BATCH_LENGTH) await flush();
  }
  await flush();
  await transaction.query('ANALYZE staged');
  return total;
}

async function countNew(transaction: Transaction): Promise<number> {
  const counted = await transaction.query<{ count: number }>(
    `SELECT count(DISTINCT id)::integer FROM staged
     WHERE NOT EXISTS (SELECT FROM events WHERE (rehearsal, source, id) = ('', staged.source, staged.id))`,
  );
  return only(counted).count;
}

async function store(transaction: Transaction, actor: string): Promise<number> {
  await transaction.query('CREATE TEMPORARY TABLE stored (pk bigint, index integer) ON COMMIT DROP');
  const { rowCount } = await transaction.query(
    `WITH inserted AS (
       INSERT INTO events (rehearsal, actor, source, id, type, subject, time, data, reason, digest, place)
       SELECT '', $1, source, id, type, subject, time, data, reason, digest, index FROM staged
       ORDER BY source, id, index
       ON CONFLICT (rehearsal, source, id) DO NOTHING RETURNING pk, place
     ) INSERT INTO stored SELECT * FROM inserted`,
    [actor],
  );
  await transaction.query('ANALYZE stored');
  return rowCount ?? 0;
}

/** Only an event sent by hand under an import's source and id can differ from the row. */
async function refuseConflicts(transaction: Transaction): Promise<void> {
  const { rows } = await transaction.query<{ id: string | null }>(
    `SELECT min(id) AS id FROM staged JOIN events USING (source, id)
     WHERE rehearsal = '' AND staged.digest <> events.digest AND NOT (
       (staged.type, staged.subject, staged.time) = (events.type, events.subject, events.time)
       AND staged.data::jsonb @> events.data::jsonb)`,
  );
  if (rows[0]?.id) refuse('file', `its event ${rows[0].id} is already known with other content`, 'conflict');
}

/** Each case gets its events oldest first, and then in the order of the file. */
async function deliver(transaction: Transaction): Promise<void> {
  await transaction.query(
    `CREATE TEMPORARY TABLE import_bundles ON COMMIT DROP AS
       SELECT ref.*, '' AS rehearsal, array_agg(pk ORDER BY time, index) AS events
       FROM stored JOIN staged USING (index),
         json_to_recordset(cases) AS ref (id text COLLATE "C", process text, subject text, key text)
       GROUP BY ref.id, ref.process, ref.subject, ref.key;
     ANALYZE import_bundles`,
  );
  await postBundles(transaction, 'TABLE import_bundles');
  await wakeWatchers(transaction, 'SELECT type, subject FROM stored JOIN staged USING (index)');
}
