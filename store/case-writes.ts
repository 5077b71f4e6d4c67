// A write of one case, as its workflow or a preview makes it.
import type { CaseWrite, WriteReceipt } from '../shared/cases.ts';
import type { Mode } from '../shared/shadow/modes.ts';
import { brakeRefuses } from './brake-check.ts';
import { callOnCycles } from './cycles/calls.ts';
import { inTransaction, LOCKS, SHARE_WRITES_LOCK, type Database, type Transaction } from './database.ts';
import { NEWEST_RULES, readMail } from './inbox.ts';
import { lastModeChange, REGIME_OF_CASE } from './shadow/mode-check.ts';
import { cycleOf, isForCycle, storeTurns } from './turns.ts';

const NO_MAIL = { deliveries: [], accepted: 0 };
export const LOST_PLACE: WriteReceipt = { written: false, lostPlace: true, mail: NO_MAIL };

interface Mailbox {
  accepted: number;
  writes: number;
  mark: string | null;
  cycle: string | null;
  inCycle: boolean;
  rulesVersion: number;
  /** Null if its regime has never been in shadow. */
  mode: Mode | null;
}

/** Stores a turn of a case, whole or not at all. Doing it twice changes nothing. */
export function writeCase(database: Database, write: CaseWrite): Promise<WriteReceipt> {
  const holdRulesStill = write.guarded ? `; SELECT pg_advisory_xact_lock_shared(${LOCKS.rules})` : '';
  return inTransaction(database, (transaction) => writeCaseIn(transaction, write), SHARE_WRITES_LOCK + holdRulesStill);
}

/** A preview, which is rolled back, `sends` nothing and so keeps off the rows and locks that other cases share. */
export async function writeCaseIn(transaction: Transaction, write: CaseWrite, sends = true): Promise<WriteReceipt> {
  const { id, rehearsal } = write.ref;
  const { rows } = await transaction.query<Mailbox>({
    name: 'lock-mailbox',
    text: `SELECT accepted, writes, mark, cycle, in_cycle AS "inCycle", ${NEWEST_RULES} AS "rulesVersion",
          (SELECT mode ${lastModeChange(REGIME_OF_CASE)}) AS mode
        FROM mailboxes WHERE case_id = $1 FOR UPDATE`,
    values: [id],
  });
  const mailbox = rows[0];
  // Only a rehearsal that was just deleted has no mailbox.
  if (!mailbox) return { written: true, mail: NO_MAIL };

  const { accepted, rulesVersion, mode } = mailbox;
  const repeated = mailbox.mark === write.mark;
  if (!repeated && (mailbox.mark !== write.follows || mailbox.writes !== write.number - 1)) return LOST_PLACE;
  const waiting = accepted > write.received || rulesVersion > write.rulesVersion;
  const isForReal = !rehearsal && mode !== 'shadow';
  const braked = write.guarded && !repeated && !waiting && isForReal && (await brakeRefuses(transaction, write.ref));
  const written = repeated || !(write.guarded && (waiting || braked));
  let { inCycle } = mailbox;
  if (written && !repeated) {
    const isCurrent = write.caughtUp && !waiting;
    inCycle = isCurrent && isForCycle(write);
    await storeTurns(transaction, [{ write, isCurrent, inCycle }], { mode, sends });
    // A cycle hears of an account that comes back with its timer, that joins it, or that leaves it.
    const cycles = [mailbox.cycle ?? undefined, cycleOf(write)];
    if (sends && (inCycle || cycles[0] !== cycles[1]))
      await callOnCycles(
        transaction,
        cycles.flatMap((cycle) => (cycle ? { process: write.ref.process, cycle } : [])),
      );
  }
  const mail =
    waiting && write.caughtUp
      ? await readMail(transaction, id, write.received)
      : { deliveries: [], accepted, rulesVersion };
  return { written, mail, ...(braked && { braked }), ...(inCycle && { inCycle }) };
}
