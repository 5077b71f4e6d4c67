// Keeps the timeline, the deadlines and billing in step with the ledger.
import { accountRules, contract } from '../../../shared/colombia-supply/rules.ts';
import { isBill, overdueAt, type Bill, type Debt, type Position, type Statement } from '../ledger.ts';
import { billingMonths, currentOutage, type AccountFile } from './account.ts';
import { chargeInterest, interestToWork } from './interest.ts';

export async function keepBooks(file: AccountFile, statement: Statement): Promise<void> {
  followPayments(file, statement);
  followAgreements(file, statement);
  const changed = interestToWork(file, statement);
  if (changed.length) await chargeInterest(file, changed);
  else file.tasks.drop('interest-rate-missing');
  const unsuspended = followJointLiability(file, statement);
  if (unsuspended) await countJointLiability(file, unsuspended);

  const settled = statement.positions.every(({ outstanding }) => outstanding.isZero());
  if (settled && !file.state.settled)
    file.step('account.settled', contract('9.11'), { credit: statement.credit.toString() });
  file.state.settled = settled;
}

const deadlineOf = (debt: Debt): 'payment' | 'instalment' => (debt.kind === 'bill' ? 'payment' : 'instalment');

function followPayments(file: AccountFile, { positions }: Statement): void {
  for (const debt of file.state.ledger.debts) if (debt.cancelled) file.deadlines.drop('payment', debt.id);

  // Of an agreement's future instalments, only the next has a deadline.
  const withNextSet = new Set<string>();
  for (const { debt, outstanding, paid } of positions) {
    const key = debt.id;
    const { dueOn } = debt.dates;
    if (outstanding.isZero()) {
      const last = paid.at(-1);
      if (last?.at && last.fund.kind !== 'agreement' && last.fund.kind !== 'dispute')
        file.deadlines.meet(deadlineOf(debt), last.at, key);
      else file.deadlines.drop(deadlineOf(debt), key);
    } else if (debt.kind === 'bill') {
      const data = { billId: key, amount: debt.amount };
      file.deadlines.set('payment', { key, owedBy: 'customer', clause: contract('9.11, 19.10'), data }, { dueOn });
    } else if (!withNextSet.has(debt.agreementId)) {
      if (dueOn >= file.today) withNextSet.add(debt.agreementId);
      const data = { agreementId: debt.agreementId, amount: debt.amount };
      file.deadlines.set('instalment', { key, owedBy: 'customer', clause: contract('20.1.2'), data }, { dueOn });
    }
  }
}

function followAgreements(file: AccountFile, statement: Statement): void {
  file.state.agreements = file.state.agreements.filter((agreement) => {
    const isOurs = ({ debt }: Position): boolean => debt.kind === 'instalment' && debt.agreementId === agreement.id;
    const broken = overdueAt(statement, file.now).some(isOurs);
    const kept = statement.positions.filter(isOurs).every(({ outstanding }) => outstanding.isZero());
    if (kept || broken !== agreement.broken) {
      const step = kept ? 'agreement.kept' : broken ? 'agreement.broken' : 'agreement.resumed';
      file.step(step, contract('20.1.2'), { agreementId: agreement.id });
    }
    agreement.broken = broken;
    return !kept;
  });
}

/**
 * The owner stops being liable with the tenant if the company lets the oldest overdue bill run without suspending.
 * Returns that bill if its term is yet to be counted.
 */
function followJointLiability(file: AccountFile, statement: Statement): Bill | undefined {
  const oldest = overdueAt(statement, file.now).find(isBill)?.debt;
  const running = file.deadlines.get('joint-liability');
  if (running && running.data.billId !== oldest?.id) file.deadlines.drop('joint-liability');
  return currentOutage(file.state) || running?.term?.from === oldest?.dates.dueOn ? undefined : oldest;
}

async function countJointLiability(file: AccountFile, oldest: Bill): Promise<void> {
  const { jointLiabilityPeriods } = accountRules;
  const months = file.rule(jointLiabilityPeriods, oldest.dates.dueOn) * billingMonths(file.state);
  const obligation = {
    owedBy: 'company',
    clause: jointLiabilityPeriods.clause,
    data: { billId: oldest.id },
    window: true,
  } as const;
  await file.deadlines.count('joint-liability', obligation, { from: oldest.dates.dueOn, months });
}
