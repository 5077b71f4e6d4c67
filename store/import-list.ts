import { countryOfType, type ListedImport } from '../shared/imports.ts';
import { refuse } from '../shared/refusal.ts';
import type { Paging } from '../shared/requests.ts';
import { localIso } from '../shared/time.ts';
import type { Page } from '../shared/views.ts';
import type { Queryable } from './database.ts';

const IMPORTS = `
  SELECT id, type, file_name AS "fileName", digest, actor, imported_at AS "importedAt", rows, stored,
    rows - stored AS known, subjects, totals, stored_totals AS "storedTotals",
    (SELECT coalesce(sum(change), 0)::integer FROM import_void_counts WHERE import_pk = pk) AS voided,
    voided_by, voided_at, void_reason, next_part
  FROM imports`;

interface ImportRow extends Omit<ListedImport, 'importedAt' | 'voiding'> {
  importedAt: Date;
  voided_by: string;
  voided_at: Date | null;
  void_reason: string;
  next_part: number | null;
}

function viewOf({ voided_by, voided_at, void_reason, next_part, ...row }: ImportRow): ListedImport {
  const local = (time: Date): string => localIso(countryOfType(row.type), time.getTime());
  const isFinished = next_part === null || row.voided === row.stored;
  const voiding = voided_at && { actor: voided_by, reason: void_reason, at: local(voided_at), isFinished };
  return { ...row, importedAt: local(row.importedAt), voiding };
}

export async function readImport(database: Queryable, id: string): Promise<ListedImport> {
  const { rows } = await database.query<ImportRow>(`${IMPORTS} WHERE id = $1`, [id]);
  return viewOf(rows[0] ?? refuse('id', `there is no import ${id}`, 'not-found'));
}

/** Newest first. */
export async function listImports(database: Queryable, { limit, after }: Paging): Promise<Page<ListedImport>> {
  const { rows: last } = await database.query<{ pk: number }>('SELECT pk FROM imports WHERE id = $1', [after]);
  if (after && !last[0]) refuse('after', 'must be the `next` of an earlier page of this list');
  const { rows } = await database.query<ImportRow>(
    `${IMPORTS} WHERE $1::integer IS NULL OR pk < $1 ORDER BY pk DESC LIMIT $2`,
    [last[0]?.pk, limit + 1],
  );
  return { items: rows.slice(0, limit).map(viewOf), next: rows.length > limit ? rows[limit - 1]!.id : null };
}
