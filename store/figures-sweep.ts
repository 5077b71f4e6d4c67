// The walk that gives figures to the accounts which an earlier release stored without them.
import type { AccountFigures } from '../shared/accounts/summary.ts';
import { caseRef, type CaseRef } from '../shared/cases.ts';
import { processNamed } from '../shared/catalogue.ts';
import { inTransaction, type Database } from './database.ts';

/** How many cases one round looks at, and for how many of them it works out figures. */
const PAGE = 500;
const MOST_WORKED = 20;

interface Row {
  id: string;
  process: string;
  subject: string;
  key: string | null;
  rehearsal: string;
  hasFigures: boolean;
}

/**
 * Takes the next few, once the sweep of open cases is over. An account for which `figuresOf` has none is passed by until
 * the next release. Says whether it got on.
 */
export function sweepFiguresOn(
  database: Database,
  release: string,
  figuresOf: (ref: CaseRef) => Promise<AccountFigures | undefined>,
): Promise<boolean> {
  return inTransaction(database, async (transaction) => {
    const { rows } = await transaction.query<{ after: string }>(
      `SELECT figures_after AS after FROM sweep
       WHERE release = $1 AND figures_after IS NOT NULL AND list IS NULL AND called = '{}' FOR UPDATE SKIP LOCKED`,
      [release],
    );
    if (!rows[0]) return false;

    const { rows: page } = await transaction.query<Row>(
      `SELECT id, process, subject, key, rehearsal, figures IS NOT NULL AS "hasFigures" FROM cases
       WHERE id > $1 ORDER BY id LIMIT ${PAGE}`,
      [rows[0].after],
    );
    const wanted = page.filter(({ process, hasFigures }) => processNamed(process).isAccount && !hasFigures);
    const worked = wanted.slice(0, MOST_WORKED);
    for (const { id, process, subject, key, rehearsal } of worked) {
      const figures = await figuresOf(caseRef(process, subject, key ?? undefined, rehearsal));
      // Outside the transaction, so that no case's write waits for the round. One that came meanwhile has newer figures.
      // Only a write may give an account its share of a cycle, since only a write counts it there.
      const sql = `UPDATE cases SET figures = $2::jsonb - 'cycle' WHERE id = $1 AND figures IS NULL`;
      if (figures) await database.query(sql, [id, figures]);
    }

    const last = worked.length < wanted.length ? worked.at(-1) : page.at(-1);
    await transaction.query('UPDATE sweep SET figures_after = $1', [last?.id ?? null]);
    return true;
  });
}
