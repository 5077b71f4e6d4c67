// The billing cycle that an account belongs to, and what the account adds to that cycle's figures.
import { COLLECTION_MONTHS, type CycleShare, type CycleStanding } from '../../shared/accounts/summary.ts';
import type { CaseEvent } from '../../shared/cases.ts';
import { decimal } from '../../shared/decimal.ts';
import { monthOf, shiftMonth } from '../../shared/time.ts';
import type { BookedFile } from './account.ts';
import { isSupplyBill, totalOf, type Position } from './ledger/positions.ts';
import { overdueAt, type Statement } from './ledger/statement.ts';

/** The latest bill decides, by its own time. One that names no cycle takes the account out of its cycle. */
export function noteCycle({ state }: BookedFile, { time, data }: CaseEvent<string, { cycle?: string }>): void {
  if (time >= (state.cycle?.asOf ?? 0)) state.cycle = { name: data.cycle, asOf: time };
}

export function cycleShareOf(file: BookedFile, statement: Statement): CycleShare | undefined {
  const name = file.state.cycle?.name;
  if (name === undefined) return undefined;
  const bills = statement.positions.filter(isSupplyBill);
  const last = bills.at(-1)?.debt.dates.dueOn;
  const firstMonth = last ? shiftMonth(monthOf(last), 1 - COLLECTION_MONTHS) : '';
  const recent = bills.filter(({ debt }) => !debt.adopted && debt.dates.dueOn >= firstMonth);
  return { name, standing: standingOf(file, statement), bills: recent.map((bill) => collectionOf(file, bill)) };
}

function standingOf(file: BookedFile, statement: Statement): CycleStanding {
  if (file.state.settled) return 'paid';
  return overdueAt(statement, file.now).length ? 'overdue' : 'billed';
}

/** What an agreement or a write-off took over is due and never collected. What a correction took off was never due. */
function collectionOf(file: BookedFile, { debt, paid }: Position): CycleShare['bills'][number] {
  const neverOwed = totalOf(paid.filter(({ at }) => at === 0));
  const inMoney = paid.filter(({ fund }) => fund.kind === 'payment' || fund.kind === 'opening-credit');
  return {
    dueOn: debt.dates.dueOn,
    amount: decimal(debt.amount).minus(neverOwed).toString(),
    // Credit pays a bill when that is issued.
    collected: inMoney.map(({ at, amount }) => ({
      on: file.dateOf(Math.max(at, debt.issuedAt)),
      amount: amount.toString(),
    })),
  };
}
