// The claim's side of the money: its bill as the account's events tell it, and what goes back to billing in the end.
import type { AccountEvent } from '../../../shared/colombia-supply/account-events.ts';
import { MONEY_EVENTS } from '../../../shared/colombia-supply/claim/books.ts';
import { contract } from '../../../shared/colombia-supply/rules.ts';
import { Decimal, decimal, sum, ZERO } from '../../../shared/decimal.ts';
import { Refusal } from '../../../shared/refusal.ts';
import { disputeOf, type Filing } from '../disputes.ts';
import {
  findBill,
  findFund,
  instalmentsOf,
  statementOf,
  withheldBy,
  type Bill,
  type Fund,
  type Ledger,
  type Statement,
} from '../ledger.ts';
import type { ClaimFile, ClaimStory, Decision } from './claim.ts';

export interface Books {
  bill: Bill;
  /** None if the bill was too old to be claimed. */
  dispute?: Fund;
  statement: Statement;
}

/** Undefined while the bill is unknown. */
export async function readBooks(file: ClaimFile, filing: Filing): Promise<Books | undefined> {
  const events = await file.recall<AccountEvent>(MONEY_EVENTS);
  const ledger = ledgerOf(file, events);
  const bill = findBill(ledger, filing.billId);
  if (!bill) return undefined;

  const filings = new Map([[filing.claimId, filing]]);
  for (const { type, time, data } of events) {
    if (type === 'co.claim.filed' && !filings.has(data.claimId)) filings.set(data.claimId, { ...data, at: time });
  }
  for (const one of filings.values()) {
    const itsBill = findBill(ledger, one.billId);
    const dispute = itsBill && (await disputeOf(file, one, itsBill));
    if (dispute) ledger.funds.push(dispute);
  }
  const dispute = findFund(ledger, 'dispute', filing.claimId);
  return { bill, dispute, statement: statementOf(ledger) };
}

/** Only good for amounts: which fund pays which debt depends on the printed dates, so the others are not worked out. */
function ledgerOf(file: ClaimFile, events: AccountEvent[]): Ledger {
  const ledger: Ledger = { debts: [], funds: [], closed: [] };
  const datesOf = (dueOn: string): Bill['dates'] => ({ dueOn, enforceableOn: dueOn, suspendOn: dueOn });
  const isNew = ({ kind, id }: Fund): boolean => !findFund(ledger, kind, id);
  const addFund = (fund: Fund): void => {
    if (isNew(fund)) ledger.funds.push(fund);
  };

  for (const { type, time: at, data } of events) {
    if (type === 'co.bill.issued' && !findBill(ledger, data.billId)) {
      const { billId: id, amount, customerClass, interestIncluded = '0' } = data;
      ledger.debts.push({
        kind: 'bill',
        id,
        issuedAt: at,
        amount,
        customerClass,
        interestIncluded,
        printed: { dueOn: data.dueOn },
        dates: datesOf(data.dueOn),
      });
    } else if (type === 'co.payment.received') {
      addFund({ kind: 'payment', id: data.paymentId, at, amount: data.amount, billId: data.billId });
    } else if (type === 'co.credit-note.issued') {
      addFund({ kind: 'credit-note', id: data.creditNoteId, at, amount: data.amount, billId: data.billId });
    } else if (type === 'co.agreement.signed') {
      const {
        agreementId,
        instalments,
        financedAmount = sum(instalments.map(({ amount }) => amount)).toString(),
      } = data;
      const agreement: Fund = { kind: 'agreement', id: agreementId, at, amount: financedAmount };
      if (!isNew(agreement)) continue;
      const dates = instalments.map(({ dueOn }) => datesOf(dueOn));
      ledger.funds.push(agreement);
      ledger.debts.push(...instalmentsOf(agreement, instalments, dates));
    }
  }
  for (const { type, time, data } of events) {
    const bill = 'billId' in data ? findBill(ledger, data.billId) : undefined;
    if (bill && type === 'co.bill.cancelled') bill.cancelled = true;
    if (bill && type === 'co.bill.delivered') bill.printed.deliveredOn ??= file.dateOf(time);
    const payment = type === 'co.payment.reversed' ? findFund(ledger, 'payment', data.paymentId) : undefined;
    if (payment) payment.reversedAt ??= time;
  }
  return ledger;
}

/** All that the decisions granted. One that denies an appeal leaves standing what was granted before it. */
function grantedOf(decisions: Decision[], claimed: Decimal): Decimal {
  return Decimal.max(
    ...decisions.map(({ outcome, grantedAmount }) => (outcome === 'granted' ? claimed : (grantedAmount ?? 0))),
  );
}

/** 27.1.7: billing gets what is upheld, less what had been paid of the disputed amount. That may leave a credit. */
export async function settle(file: ClaimFile, story: ClaimStory, filing: Filing, decisions: Decision[]): Promise<void> {
  const { claimId, billId } = filing;
  let books = await readBooks(file, filing);
  file.tasks.drop('bill-unknown');
  while (!books) {
    const question = { clause: contract('27.1.7'), data: { billId }, choices: ['done', 'dismiss'] };
    if ((await story.askStaff('bill-unknown', question)) === 'dismiss') return;
    books = await readBooks(file, filing);
  }
  const { bill, dispute, statement } = books;
  if (!dispute) return;

  const { admitted, standing } = statement.disputed.get(claimId) ?? { admitted: ZERO, standing: ZERO };
  const upheld = admitted.minus(grantedOf(decisions, admitted)).clamp(0, standing);
  const paid = standing.minus(withheldBy(statement, claimId));
  const owed = upheld.minus(paid);
  file.step('claim.settled', contract('27.1.7'), {
    disputedAmount: standing.toString(),
    upheld: upheld.toString(),
    paid: paid.toString(),
  });
  if (owed.isZero()) return;
  const data = { claimId, billId, amount: owed.abs().toString() };
  if (owed.gt(0)) file.orders.issue('charge', contract('27.1.7'), { ...data, concept: 'claim-upheld' });
  else file.orders.issue('credit', contract('27.1.7'), { ...data, concept: 'claim-granted' });

  // Money that the customer has left with the company meanwhile bears no interest.
  const unpaid = owed.minus(statement.credit);
  const ruling = decisions.find(({ by }) => by === 'superintendencia');
  if (ruling && unpaid.gt(0)) await chargeInterest(file, story, bill, unpaid, ruling);
}

async function chargeInterest(
  file: ClaimFile,
  story: ClaimStory,
  bill: Bill,
  unpaid: Decimal,
  ruling: Decision,
): Promise<void> {
  const clause = contract('27.1.11');
  const { result: dates } = await file.calculate('co.bill-dates', clause, { bills: [bill.printed] });
  const input = {
    amount: unpaid.toString(),
    dueOn: (dates.bills[0] ?? bill.dates).dueOn,
    decidedOn: file.dateOf(ruling.at),
  };
  for (;;) {
    const { rules } = file;
    try {
      const { result, steps } = await file.calculate('co.upheld-interest', clause, input);
      const data = { claimId: file.state.id, billId: bill.id, amount: result.interest, concept: 'current-interest' };
      if (decimal(result.interest).gt(0)) file.orders.issue('charge', clause, data, steps);
      return;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    if (await story.askStaff('interest-rate-missing', { clause, choices: ['dismiss'] }, () => file.rules !== rules))
      return;
  }
}
