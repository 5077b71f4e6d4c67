import { randomBytes } from 'node:crypto';
import { EVENT_VOIDED } from '../shared/cases.ts';
import { casesOf, type CloudEvent } from '../shared/events.ts';
import { importableType, SUMMED_FIELDS } from '../shared/imports.ts';
import { refuse } from '../shared/refusal.ts';
import type { Actor } from '../shared/roles.ts';
import { inTransaction, only, type Database, type Transaction } from './database.ts';
import { renumberVoidedRows, storeParts } from './import-voiding.ts';
import { applyImportedVoids } from './imported-voids.ts';
import { postBundles } from './inbox.ts';
import { wakeWatchers } from './watchers.ts';
import { eventRow, type Intake } from './intake.ts';
import { tellReaders } from './void-routes.ts';

const BATCH_LENGTH = 100_000;

export interface FileRow {
  /** As its sender sees it, for a refusal. */
  row: number;
  event: CloudEvent;
}

interface ImportedFile {
  type: string;
  fileName?: string;
  digest: string;
  actor: Actor;
  dryRun?: boolean;
}

/**
 * Accepts any number of events whose ids come from their content: all or none. They gather in a temporary table, so
 * nothing that others need is locked until the last has come. Locks are then taken in the order of `acceptEvents`,
 * events by key and then mailboxes by id, so the two cannot deadlock.
 */
export async function acceptFile(
  database: Database,
  rows: AsyncIterable<FileRow>,
  file: ImportedFile,
): Promise<Intake & { id: string | null }> {
  const { type, actor, dryRun } = file;
  const work = async (transaction: Transaction): Promise<Intake & { id: string | null }> => {
    const total = await stage(transaction, rows);
    await renumberVoidedRows(transaction, type);
    const id = randomBytes(5).toString('hex');
    // Voids are checked by applying them, so their dry run does that and is rolled back.
    const onlyCounts = dryRun && type !== EVENT_VOIDED;
    const stored = onlyCounts ? await countNew(transaction) : await store(transaction, id, file, total);
    await refuseConflicts(transaction);
    if (type === EVENT_VOIDED) await applyImportedVoids(transaction, actor);
    if (!dryRun) await deliver(transaction);
    return { id: dryRun ? null : id, stored, known: total - stored };
  };
  return inTransaction(database, work, '', dryRun ? 'ROLLBACK' : 'COMMIT');
}

async function stage(transaction: Transaction, fileRows: AsyncIterable<FileRow>): Promise<number> {
  await transaction.query(
    `CREATE TEMPORARY TABLE staged (index integer, row integer, source text COLLATE "C", id text COLLATE "C", type text,
       subject text, time timestamptz, data json, reason text, digest text, cases json) ON COMMIT DROP`,
  );
  let [total, batch] = [0, ''];
  const flush = async (): Promise<void> => {
    const rows = `[${batch.slice(1)}]`;
    batch = '';
    await transaction.query('INSERT INTO staged SELECT * FROM json_populate_recordset(NULL::staged, $1)', [rows]);
  };
  for await (const { row, event } of fileRows) {
    batch += `,${JSON.stringify(Object.assign(eventRow(event, total++), { row, cases: casesOf(event) }))}`;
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

/** Stores the new events and lists the import. Returns how many were new. */
async function store(transaction: Transaction, id: string, file: ImportedFile, rows: number): Promise<number> {
  const { pk } = only(
    await transaction.query<{ pk: number }>(
      'INSERT INTO imports (id, type, file_name, digest, actor, rows) VALUES ($1, $2, $3, $4, $5, $6) RETURNING pk',
      [id, file.type, file.fileName, file.digest, file.actor.name, rows],
    ),
  );
  const totals = await sumAmounts(transaction, file.type, 'staged');
  const stored = await storeNew(transaction, pk, file.actor.name);
  const storedTotals =
    stored === rows ? totals : await sumAmounts(transaction, file.type, 'stored JOIN staged USING (index)');
  const subjects = await storeParts(transaction, pk);
  await transaction.query(
    'UPDATE imports SET stored = $2, subjects = $3, totals = $4, stored_totals = $5 WHERE pk = $1',
    [pk, stored, subjects, totals, storedTotals],
  );
  return stored;
}

/** `from` is SQL of ours. A field that no row has is left out. */
async function sumAmounts(transaction: Transaction, type: string, from: string): Promise<object> {
  const fields = SUMMED_FIELDS.filter((field) => field in importableType(type).data.shape);
  if (!fields.length) return {};
  const sums = fields.map((field) => `'${field}', trim_scale(sum((data ->> '${field}')::numeric))::text`);
  const sql = `SELECT json_strip_nulls(json_build_object(${sums.join(', ')})) AS totals FROM ${from}`;
  return only(await transaction.query<{ totals: object }>(sql)).totals;
}

async function storeNew(transaction: Transaction, importPk: number, actor: string): Promise<number> {
  await transaction.query(
    'CREATE TEMPORARY TABLE stored (pk bigint, index integer, subject text COLLATE "C") ON COMMIT DROP',
  );
  const { rowCount } = await transaction.query(
    `WITH inserted AS (
       INSERT INTO events (rehearsal, actor, import_pk, source, id, type, subject, time, data, reason, digest, place)
       SELECT '', $1, $2, source, id, type, subject, time, data, reason, digest, index FROM staged
       ORDER BY source, id, index
       ON CONFLICT (rehearsal, source, id) DO NOTHING RETURNING pk, place, subject
     ) INSERT INTO stored SELECT * FROM inserted`,
    [actor, importPk],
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
       SELECT ref.*, '' AS rehearsal, array_agg(pk ORDER BY time, index) AS events,
         (array_agg(data ->> 'cycle' ORDER BY time DESC, index DESC) FILTER (WHERE data ->> 'cycle' IS NOT NULL))[1] AS cycle
       FROM stored JOIN staged USING (index),
         json_to_recordset(cases) AS ref (id text COLLATE "C", process text, subject text, key text)
       GROUP BY ref.id, ref.process, ref.subject, ref.key;
     ANALYZE import_bundles`,
  );
  await postBundles(transaction, 'TABLE import_bundles');
  await tellReaders(transaction, 'SELECT pk FROM stored');
  await wakeWatchers(transaction, 'SELECT type, staged.subject FROM stored JOIN staged USING (index)');
}
