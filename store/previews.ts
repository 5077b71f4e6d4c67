// The cases that a preview runs.
import { caseRef, type CaseRef } from '../shared/cases.ts';
import type { Transaction } from './database.ts';

export interface Previewed {
  ref: CaseRef;
  isStored: boolean;
}

/** The named cases, and those of these subjects that have mail waiting. Locked, so that no workflow writes meanwhile. */
export async function lockPreviewed(
  transaction: Transaction,
  ids: string[],
  subjects: string[],
  rehearsal = '',
): Promise<Previewed[]> {
  const { rows } = await transaction.query<{ process: string; subject: string; key: string | null; isStored: boolean }>(
    `SELECT process, subject, key, writes > 0 AS "isStored" FROM mailboxes
     WHERE rehearsal = $3 AND case_id = ANY ($1::text[] || ARRAY(
       SELECT id FROM cases JOIN mailboxes ON case_id = id
       WHERE cases.rehearsal = $3 AND cases.subject = ANY ($2) AND accepted > applied))
     ORDER BY case_id FOR UPDATE`,
    [ids, subjects, rehearsal],
  );
  return rows.map(({ process, subject, key, isStored }) => ({
    ref: caseRef(process, subject, key ?? undefined, rehearsal),
    isStored,
  }));
}
