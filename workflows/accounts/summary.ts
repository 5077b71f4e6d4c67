// The part of an account's summary and figures that the ledger alone decides.
import type { AccountFigures, AccountSummary } from '../../shared/accounts/summary.ts';
import type { BookedFile } from './account.ts';
import { cycleShareOf } from './cycle.ts';
import { balanceOf } from './ledger/balance.ts';
import { withheldParts } from './ledger/disputes.ts';
import { isPaid, totalAt, totalOf } from './ledger/positions.ts';
import { overdueAt, statementOf, type Statement } from './ledger/statement.ts';

type Supply = AccountSummary['supply'];

export function ledgerSummary(file: BookedFile, statement: Statement, supply: Supply): AccountSummary {
  const overdue = overdueAt(statement, file.now);
  return {
    asOf: file.today,
    supply,
    balance: balanceOf(file.state.ledger).toString(),
    overdue: totalAt(overdue, file.now).toString(),
    overdueSince: overdue[0]?.debt.dates.dueOn,
    disputed: totalOf(withheldParts(statement)).toString(),
    debts: statement.positions
      .filter(({ outstanding }) => outstanding.gt(0))
      .map((position) => ({
        billId: position.debt.id,
        kind: position.debt.kind,
        dueOn: position.debt.dates.dueOn,
        amount: position.debt.amount,
        outstanding: position.outstanding.toString(),
        overdue: overdue.includes(position),
      })),
  };
}

export function ledgerFigures(file: BookedFile, supply: Supply): AccountFigures {
  const { ledger, stated } = file.state;
  const statement = statementOf(ledger);
  const unpaid = statement.positions
    .filter((position) => position.debt.kind !== 'refund' && !isPaid(position))
    .map(({ debt, outstanding }) => ({ dueOn: debt.dates.dueOn, amount: outstanding.toString() }));
  return { supply, balance: balanceOf(ledger).toString(), unpaid, stated, cycle: cycleShareOf(file, statement) };
}
