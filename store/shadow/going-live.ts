// Lets out what a shadow left waiting. The orders themselves say what is left to do, so this goes on after any stop.
import { regimeNamed } from '../../shared/catalogue.ts';
import { lockBrake } from '../brake-check.ts';
import { inTransaction, SHARE_WRITES_LOCK, type Database, type Transaction } from '../database.ts';
import { EVENTS_WAITING } from '../lists.ts';
import { announceOrders } from '../outbox.ts';
import { PROCESS_OF_ORDER, REGIMES_IN_SHADOW } from './mode-check.ts';
import { settleFates } from './order-fates.ts';

/** Few, since every other case's order waits for the outbox until they are done. */
const CASES_AT_A_TIME = 25;

/** Takes the next few cases of each regime that has gone live. Says whether there were any. */
export async function sendWaitingOrders(database: Database): Promise<boolean> {
  const { rows } = await database.query<{ regime: string }>(
    `SELECT regime FROM mode_changes EXCEPT ${REGIMES_IN_SHADOW}`,
  );
  let cases = 0;
  for (const { regime } of rows)
    cases += await inTransaction(database, (transaction) => sendSome(transaction, regime), SHARE_WRITES_LOCK);
  return cases > 0;
}

/** A case that has something unread is passed over: the write in which it catches up does the same. */
async function sendSome(transaction: Transaction, regime: string): Promise<number> {
  const { rows } = await transaction.query<{ id: string }>(
    `SELECT case_id AS id FROM mailboxes
     WHERE case_id = ANY (ARRAY(
         SELECT case_id FROM orders WHERE shadow = 'waiting' AND ${PROCESS_OF_ORDER} = ANY ($2)
           AND (SELECT NOT ${EVENTS_WAITING} FROM mailboxes WHERE mailboxes.case_id = orders.case_id)
         LIMIT ${CASES_AT_A_TIME}))
       AND NOT ${EVENTS_WAITING} AND $1 NOT IN (${REGIMES_IN_SHADOW})
     ORDER BY case_id FOR UPDATE SKIP LOCKED`,
    [regime, regimeNamed(regime).processes.map(({ name }) => name)],
  );
  if (!rows.length) return 0;
  const ids = rows.map(({ id }) => id);
  // A write locks its mailbox, the brake and the outbox in this order. So must this, whichever case comes first.
  await lockBrake(transaction, regime);
  await settleFates(transaction, ids);
  await announceOrders(transaction, ids, ids);
  return ids.length;
}
