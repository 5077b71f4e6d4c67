// Keeps the timeline, the deadlines and billing in step with the ledger.
import type { Calculated, Data, Working } from '../../../shared/cases.ts';
import { accountRules, contract } from '../../../shared/colombia-supply/rules.ts';
import { Decimal, decimal, sum, ZERO, type DecimalText } from '../../../shared/decimal.ts';
import { Refusal } from '../../../shared/refusal.ts';
import type { LocalDate } from '../../../shared/time.ts';
import { billingMonths, currentOutage, type AccountFile } from './account.ts';
import { isBill, overdueAt, type Bill, type Debt, type Position, type Statement } from '../ledger.ts';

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

/** Hands an amount to billing: a charge, or a credit if it is negative. It is not overdue until a bill holds it. */
export function handToBilling(
  file: AccountFile,
  amount: Decimal,
  clause: string,
  data: Data,
  workings?: Working[],
): void {
  if (amount.isZero()) return;
  file.orders.place(
    amount.gt(0) ? 'charge' : 'credit',
    contract(clause),
    { ...data, amount: amount.abs().toString() },
    workings,
  );
}

export function unbilledCharges(file: AccountFile): Decimal {
  const total = (kind: string): Decimal =>
    sum(file.orders.open.filter((order) => order.kind === kind).map(({ data }) => String(data.amount)));
  return total('charge').minus(total('credit'));
}

const deadlineOf = (debt: Debt): 'payment' | 'instalment' => (debt.kind === 'bill' ? 'payment' : 'instalment');

function followPayments(file: AccountFile, { positions }: Statement): void {
  for (const debt of file.state.ledger.debts) if (debt.cancelled) file.deadlines.drop('payment', debt.id);

  // Of an agreement's future instalments, only the next is on the clock.
  const onTheClock = new Set<string>();
  for (const { debt, outstanding, paid } of positions) {
    const {
      id: key,
      dates: { dueOn },
    } = debt;
    if (outstanding.isZero()) {
      const last = paid.at(-1);
      if (last?.at && last.fund.kind !== 'agreement' && last.fund.kind !== 'dispute')
        file.deadlines.meet(deadlineOf(debt), last.at, key);
      else file.deadlines.drop(deadlineOf(debt), key);
    } else if (debt.kind === 'bill') {
      const data = { billId: key, amount: debt.amount };
      file.deadlines.set('payment', { key, owedBy: 'customer', clause: contract('9.11, 19.10'), data }, { dueOn });
    } else if (!onTheClock.has(debt.agreementId)) {
      if (dueOn >= file.today) onTheClock.add(debt.agreementId);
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

/** A bill's late payments, and the text by which a change in them is noticed. */
interface Lateness {
  position: Position<Bill>;
  late: LatePayment[];
  basis: string;
}

/** Interest is charged when a bill is cleared, and worked again if later news changes its payments. */
function interestToWork(file: AccountFile, statement: Statement): Lateness[] {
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
async function chargeInterest(file: AccountFile, changed: Lateness[]): Promise<void> {
  let lacksRate = false;
  for (const { position, late, basis } of changed) {
    const bill = position.debt;
    const interest = await interestOn(file, bill, late);
    if (!interest) {
      lacksRate = true;
      continue;
    }
    const difference = decimal(interest.result.interest).minus(bill.interest?.charged ?? 0);
    if (!wasBilledBeforePlazos(file, position)) {
      handToBilling(file, difference, '19.9.1', { concept: 'late-interest', billId: bill.id }, interest.steps);
    }
    bill.interest = { charged: interest.result.interest, basis };
  }
  if (lacksRate) file.tasks.ask('interest-rate-missing', { clause: contract('19.9.1'), choices: ['dismiss'] });
  else file.tasks.drop('interest-rate-missing');
}

/** A history's payments may be loaded after its bills, one of which already held this interest. */
function wasBilledBeforePlazos(
  { state: { ledger, knownSince = 0 } }: AccountFile,
  { debt, paid }: Position<Bill>,
): boolean {
  const clearedAt = paid.at(-1)?.at ?? Infinity;
  return (
    !debt.interest &&
    ledger.debts.some(({ kind, issuedAt }) => kind === 'bill' && clearedAt < issuedAt && issuedAt < knownSince)
  );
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

/** The parts of a bill that bear interest. What is paid first is its own interest (Código Civil art. 1653), which bears none. */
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
