// Keeps each cycle's counts and collection in step with its accounts, in the transaction that stores them.
import type { CycleShare } from '../../shared/accounts/summary.ts';
import { ZERO, type Decimal, type DecimalText } from '../../shared/decimal.ts';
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

export async function tallyChanges(transaction: Transaction, changes: ShareChange[]): Promise<void> {
  const totals = new Map<string, Decimal>();
  const count = (process: string, share: CycleShare, way: 'plus' | 'minus'): void => {
    for (const [what, month, day, amount] of entriesOf(share)) {
      const key = JSON.stringify({ process, cycle: share.name, what, month, day });
      totals.set(key, (totals.get(key) ?? ZERO)[way](amount));
    }
  };
  for (const { process, was, now } of changes) {
    if (was) count(process, was, 'minus');
    if (now) count(process, now, 'plus');
  }
  const rows = [...totals]
    .filter(([, total]) => !total.isZero())
    .map(([key, total]) => ({ ...(JSON.parse(key) as object), total: total.toString() }));
  if (!rows.length) return;
  // In key order, so that two batches cannot deadlock.
  await transaction.query(
    `INSERT INTO cycle_tallies AS tally
     SELECT * FROM json_populate_recordset(NULL::cycle_tallies, $1) ORDER BY process, cycle, what, month, day
     ON CONFLICT (process, cycle, what, month, day) DO UPDATE SET total = tally.total + excluded.total`,
    [JSON.stringify(rows)],
  );
}
