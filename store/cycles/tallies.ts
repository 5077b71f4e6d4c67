// Keeps each cycle's counts and collection in step with its accounts, in the transaction that stores them.
import type { CycleShare } from '../../shared/accounts/summary.ts';
import type { DecimalText } from '../../shared/decimal.ts';
import { daysBetween, monthOf } from '../../shared/time.ts';
import type { Transaction } from '../database.ts';

export interface ShareChange {
  process: string;
  was?: CycleShare;
  now?: CycleShare;
}

type Entry = [what: string, month: string, day: number, amount: DecimalText];

function entriesOf({ standing, bills }: CycleShare): Entry[] {
  const ofBills = bills.flatMap(({ dueOn, amount, collected }): Entry[] => [
    ['due', monthOf(dueOn), 0, amount],
    ...collected.map(({ on, amount }): Entry => ['collected', monthOf(dueOn), daysBetween(dueOn, on), amount]),
  ]);
  return [[standing, '', 0, '1'], ...ofBills];
}

/** What the changes add to each row. Most of a share is as it was, and is struck out before any arithmetic. */
function netOf(changes: ShareChange[]): object[] {
  const times = new Map<string, number>();
  const count = (process: string, share: CycleShare, sign: number): void => {
    for (const entry of entriesOf(share)) {
      // No name holds a line break.
      const key = [process, share.name, ...entry].join('\n');
      times.set(key, (times.get(key) ?? 0) + sign);
    }
  };
  for (const { process, was, now } of changes) {
    if (was) count(process, was, -1);
    if (now) count(process, now, 1);
  }
  return [...times].flatMap(([key, times]) => {
    if (!times) return [];
    const [process, cycle, what, month, day, amount] = key.split('\n');
    return { process, cycle, what, month, day, amount, times };
  });
}

export async function tallyChanges(transaction: Transaction, changes: ShareChange[]): Promise<void> {
  const rows = netOf(changes);
  if (!rows.length) return;
  // In key order, so that two batches cannot deadlock.
  await transaction.query(
    `INSERT INTO cycle_tallies AS tally
     SELECT process, cycle, what, month, day, sum(amount * times)
     FROM json_to_recordset($1) AS change (process text, cycle text, what text, month text, day integer, amount numeric, times integer)
     GROUP BY 1, 2, 3, 4, 5 ORDER BY 1, 2, 3, 4, 5
     ON CONFLICT (process, cycle, what, month, day) DO UPDATE SET total = tally.total + excluded.total`,
    [JSON.stringify(rows)],
  );
}
