import type { VersionedOverrides } from '../shared/cases.ts';
import { processes } from '../shared/catalogue.ts';
import { isLetterhead, withoutLetterhead } from '../shared/parties.ts';
import { NO_OVERRIDES, type Overrides } from '../shared/rules.ts';
import { checkWorkingHours, withChanges, type RuleChange } from '../shared/settings.ts';
import { inTransaction, LOCKS, type Database, type Queryable } from './database.ts';

/** The live overrides, or those that a rehearsal was created with, which never change. */
export async function readOverrides(
  database: Queryable,
  rehearsal?: string,
  upToVersion?: number,
): Promise<VersionedOverrides> {
  if (rehearsal) {
    const { rows } = await database.query<{ overrides: Overrides }>('SELECT overrides FROM rehearsals WHERE id = $1', [
      rehearsal,
    ]);
    return { version: 0, overrides: rows[0]?.overrides ?? NO_OVERRIDES };
  }
  const { rows } = await database.query<{ version: number; change: RuleChange }>({
    name: 'read-overrides',
    text: 'SELECT version, change FROM rule_changes WHERE version <= coalesce($1, version) ORDER BY version',
    values: [upToVersion],
  });
  return { version: rows.at(-1)?.version ?? 0, overrides: withChanges(rows.map(({ change }) => change)) };
}

/** What a workflow is given, and Temporal therefore records. */
export async function readWorkflowRules(
  database: Queryable,
  rehearsal?: string,
  upToVersion?: number,
): Promise<VersionedOverrides> {
  const { version, overrides } = await readOverrides(database, rehearsal, upToVersion);
  return { version, overrides: withoutLetterhead(overrides) };
}

export interface RecordedChange {
  change: RuleChange;
  actor: string;
  reason: string;
  madeAt: string;
}

/** Every live change, in the order made. */
export async function readRuleChanges(database: Queryable): Promise<RecordedChange[]> {
  const sql = 'SELECT change, actor, reason, to_json(made_at) AS "madeAt" FROM rule_changes ORDER BY version';
  return (await database.query<RecordedChange>(sql)).rows;
}

/** Only records the changes. Cases hear of them with their next mail, or else when the relay calls on them. */
export async function changeRules(
  database: Database,
  changes: RuleChange[],
  actor: string,
  reason: string,
): Promise<void> {
  const countries = changes
    .filter((change) => !('key' in change && isLetterhead(change.key)))
    .map((change) => ('country' in change ? change.country : change.key.slice(0, 2).toUpperCase()));
  const affected = processes.filter(({ country }) => countries.includes(country)).map(({ name }) => name);
  await inTransaction(database, async (transaction) => {
    // Once this has answered, no harmful order that was decided under the old values can still be stored.
    await transaction.query('SELECT pg_advisory_xact_lock($1)', [LOCKS.rules]);
    checkWorkingHours(withChanges(changes, (await readOverrides(transaction)).overrides));
    await transaction.query(
      `INSERT INTO rule_changes (change, actor, reason, processes)
       SELECT change, $2, $3, $4 FROM json_array_elements($1) AS change`,
      [JSON.stringify(changes), actor, reason, affected],
    );
  });
}
