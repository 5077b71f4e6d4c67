// Interest on bills that are paid late (19.9.1).
import type { Calculated } from '../../../shared/cases.ts';
import { accountRules, contract } from '../../../shared/colombia-supply/rules.ts';
import { Decimal, decimal, ZERO, type DecimalText } from '../../../shared/decimal.ts';
import { Refusal } from '../../../shared/refusal.ts';
import type { LocalDate } from '../../../shared/time.ts';
import { isBill, overdueAt, type Bill, type Position, type Statement } from '../ledger.ts';
import { wasBilledBeforePlazos, type AccountFile } from './account.ts';
import { handToBilling } from './charges.ts';

/** A bill's late payments, and the text by which a change in them is noticed. */
interface Lateness {
  position: Position<Bill>;
  late: LatePayment[];
  basis: string;
}

/** Interest is charged when a bill is cleared, and worked again if later news changes its payments. */
export function interestToWork(file: AccountFile, statement: Statement): Lateness[] {
  const cleared = statement.positions.filter(isBill).filter(({ outstanding }) => outstanding.isZero());
  const cancelled = file.state.ledger.debts.filter(
    (debt): debt is Bill => debt.kind === 'bill' && debt.cancelled === true,
  );
  return [...cleared, ...cancelled.map((debt) => ({ debt, outstanding: ZERO, paid: [] }))].flatMap((position) => {
    const late = latePayments(file, position);
    const basis = late.length ? JSON.stringify([position.debt.dates.dueOn, late]) : '';
    return basis === (position.debt.interest?.basis ?? '') ? [] : [{ position, late, basis }];
  });
}

/** Billing gets the difference from what it was given before. */
export async function chargeInterest(file: AccountFile, changed: Lateness[]): Promise<void> {
  let lacksRate = false;
  for (const { position, late, basis } of changed) {
    const bill = position.debt;
    const interest = await interestOn(file, bill, late);
    if (!interest) {
      lacksRate = true;
      continue;
    }
    const difference = decimal(interest.result.interest).minus(bill.interest?.charged ?? 0);
    // A history's payments may be loaded after its bills, one of which already held this interest.
    const clearedAt = position.paid.at(-1)?.at ?? Infinity;
    if (bill.interest || !wasBilledBeforePlazos(file.state, clearedAt)) {
      handToBilling(file, difference, '19.9.1', { concept: 'late-interest', billId: bill.id }, interest.steps);
    }
    bill.interest = { charged: interest.result.interest, basis };
  }
  if (lacksRate) file.tasks.ask('interest-rate-missing', { clause: contract('19.9.1'), choices: ['dismiss'] });
  else file.tasks.drop('interest-rate-missing');
}

/** The interest that the overdue bills would add if they were paid today. */
export async function accruedInterest(file: AccountFile, statement: Statement): Promise<Decimal> {
  let total = ZERO;
  for (const position of overdueAt(statement, file.now).filter(isBill)) {
    const interest = await interestOn(file, position.debt, latePayments(file, position));
    if (interest) total = total.plus(interest.result.interest).minus(position.debt.interest?.charged ?? 0);
  }
  return total;
}

interface LatePayment {
  amount: DecimalText;
  paidOn: LocalDate;
}

/** The parts of a bill that bear interest. Its own interest is paid first (Código Civil art. 1653) and bears none. */
function latePayments(file: AccountFile, { debt, paid, outstanding }: Position<Bill>): LatePayment[] {
  if (outstanding.isZero() && paid.every(({ at }) => file.dateOf(at) <= debt.dates.dueOn)) return [];
  let exempt = decimal(debt.interestIncluded);
  // What a claim took out was not paid late, and bears only the interest of 27.1.11.
  const undisputed = paid.filter(({ fund }) => fund.kind !== 'dispute');
  return [...undisputed, { amount: outstanding, at: file.now }].flatMap(({ amount, at }) => {
    const interestPart = at ? Decimal.min(exempt, amount) : ZERO;
    exempt = exempt.minus(interestPart);
    const paidOn = file.dateOf(at);
    return paidOn > debt.dates.dueOn && amount.gt(interestPart)
      ? [{ amount: amount.minus(interestPart).toString(), paidOn }]
      : [];
  });
}

/** Undefined if the distributor has yet to set the rate. */
async function interestOn(
  file: AccountFile,
  { customerClass, dates: { dueOn } }: Bill,
  payments: LatePayment[],
): Promise<Calculated<{ interest: DecimalText }> | undefined> {
  if (!payments.length || !file.rule(accountRules.interestCharged, dueOn))
    return { result: { interest: '0' }, steps: [] };
  try {
    return await file.calculate('co.late-interest', contract('19.9.1'), { customerClass, dueOn, payments });
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
