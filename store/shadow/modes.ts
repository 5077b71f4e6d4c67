// A regime's mode as staff work it.
import { regimeNamed, regimes } from '../../shared/catalogue.ts';
import { UNDECIDED } from '../../shared/shadow/fates.ts';
import type { FateCount, ModeChange, ModeRequest, ModeView } from '../../shared/shadow/modes.ts';
import { sortOut } from '../../shared/shadow/sorting.ts';
import { localIso } from '../../shared/time.ts';
import { inTransaction, LOCKS, only, type Database, type Queryable } from '../database.ts';
import { HELD, WITH_ORDERS } from '../outbox.ts';
import { lastModeChange, PROCESS_OF_ORDER, REGIMES_IN_SHADOW } from './mode-check.ts';
import { readCasesToSort } from './sorted-cases.ts';

const CASES_AT_A_TIME = 1000;

/** Each `holder` has an index of its own. */
const withMail = (holder: string): string => `(
  SELECT count(*)::integer FROM mailboxes WHERE relay_at IS NOT NULL AND ${holder} AND rehearsal = '' AND process = ANY ($1))`;

/** Asking for the mode that a regime already has changes nothing. Going live sends nothing itself: the workers do. */
export async function setMode(database: Database, regime: string, actor: string, wanted: ModeRequest): Promise<void> {
  regimeNamed(regime);
  await inTransaction(database, async (transaction) => {
    // Every write shares this lock, so each is wholly of one mode.
    await transaction.query('SELECT pg_advisory_xact_lock($1)', [LOCKS.writes]);
    await transaction.query(
      `INSERT INTO mode_changes (regime, mode, actor, reason)
       SELECT $1, $2, $3, $4 WHERE coalesce((SELECT mode ${lastModeChange('$1')}), 'live') <> $2`,
      [regime, wanted.mode, actor, wanted.reason],
    );
  });
}

export async function listRegimesInShadow(database: Queryable): Promise<string[]> {
  return (await database.query<{ regime: string }>(REGIMES_IN_SHADOW)).rows.map(({ regime }) => regime);
}

export function listModes(database: Database): Promise<ModeView[]> {
  return Promise.all(regimes.map(({ name }) => readMode(database, name)));
}

export async function readMode(database: Database, regime: string): Promise<ModeView> {
  const { country, processes } = regimeNamed(regime);
  const names = processes.map(({ name }) => name);
  const { rows } = await database.query<Omit<ModeChange, 'madeAt'> & { madeAt: Date }>(
    'SELECT mode, actor, reason, made_at AS "madeAt" FROM mode_changes WHERE regime = $1 ORDER BY number DESC LIMIT 20',
    [regime],
  );
  const changes = rows.map((change) => ({ ...change, madeAt: localIso(country, change.madeAt.getTime()) }));
  const mode = changes[0]?.mode ?? 'live';
  // Before the orders are counted, so that 0 means that the count saw every case at rest.
  const waiting = only(
    await database.query<Pick<ModeView, 'busyCases' | 'heldInOutbox'>>(
      `SELECT ${withMail('in_cycle')} + ${withMail('NOT in_cycle')} + (
           SELECT count(*)::integer FROM mailboxes
           WHERE rules_version < (SELECT max(version) FROM rule_changes WHERE processes && $1)
             AND relay_at IS NULL AND process = ANY ($1)) AS "busyCases",
         (SELECT count(*)::integer FROM ${WITH_ORDERS}
           WHERE $2 AND webhook = 'pending' AND process = ANY ($1) AND ${HELD}) AS "heldInOutbox"`,
      [names, mode === 'shadow'],
    ),
  );
  const counts = await foreseeFates(database, names);
  const wouldLeave = counts
    .filter(({ fate }) => fate === 'sent')
    .map(({ process, kind, harmful, orders }) => ({ process, kind, harmful, orders }));
  return { regime, mode, wouldLeave, wouldStay: counts.filter(({ fate }) => fate !== 'sent'), ...waiting, changes };
}

/** By the very function that going live uses, so the two cannot differ. */
async function foreseeFates(database: Database, processes: string[]): Promise<FateCount[]> {
  const { rows } = await database.query<{ id: string }>(
    `SELECT DISTINCT case_id AS id FROM orders WHERE shadow = ANY ($1) AND ${PROCESS_OF_ORDER} = ANY ($2)`,
    [UNDECIDED, processes],
  );
  const counts = new Map<string, FateCount>();
  for (let start = 0; start < rows.length; start += CASES_AT_A_TIME) {
    const ids = rows.slice(start, start + CASES_AT_A_TIME).map(({ id }) => id);
    for (const theCase of await readCasesToSort(database, ids)) {
      for (const [{ kind, harmful }, fate] of sortOut(theCase)) {
        const key = [theCase.process, kind, fate].join(' ');
        const orders = (counts.get(key)?.orders ?? 0) + 1;
        counts.set(key, { process: theCase.process, kind, harmful, fate, orders });
      }
    }
  }
  return [...counts].sort(([one], [other]) => one.localeCompare(other)).map(([, count]) => count);
}
