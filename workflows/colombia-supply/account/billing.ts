// Records what billing reports: bills, payments, credit notes and payment agreements.
import type { Data } from '../../../shared/cases.ts';
import { contract } from '../../../shared/colombia-supply/rules.ts';
import { Decimal, decimal, sum } from '../../../shared/decimal.ts';
import { earliest } from '../../../shared/time.ts';
import { rejectMissingBill, rejectMissingPayment } from '../../accounts/retention.ts';
import { reject } from '../../kit/reject.ts';
import { balanceOf, findBill, findFund, instalmentsOf, type Bill, type Fund, type Ledger } from '../ledger.ts';
import { showRepeated, type AccountFile, type Recorders } from './account.ts';
import { datesOf, datesOfNewBill, redate } from './bill-dates.ts';
import { takeCharges } from './charges.ts';

type Reported =
  | 'co.bill.issued'
  | 'co.bill.delivered'
  | 'co.bill.cancelled'
  | 'co.credit-note.issued'
  | 'co.payment.received'
  | 'co.payment.reversed'
  | 'co.agreement.signed';

export const billing: Recorders<Reported> = {
  async 'co.bill.issued'(file, { time, data }) {
    const { ledger, customer } = file.state;
    const { billId, amount, dueOn, suspendFrom, customerClass, billingMonths } = data;
    const known = findBill(ledger, billId);
    const same =
      known &&
      decimal(known.amount).eq(amount) &&
      known.printed.dueOn === dueOn &&
      known.printed.suspendFrom === suspendFrom;
    if (isRepeated(file, 'bill', billId, same)) return;

    const printed = { dueOn, suspendFrom };
    const dates = await datesOfNewBill(file, printed);
    const interestHanded = takeCharges(file, time);
    const interestIncluded = data.interestIncluded ?? Decimal.min(interestHanded, amount).toString();
    ledger.debts.push({
      kind: 'bill',
      id: billId,
      issuedAt: time,
      amount,
      printed,
      dates,
      customerClass,
      interestIncluded,
    });
    if (time >= (customer?.asOf ?? 0)) file.state.customer = { class: customerClass, billingMonths, asOf: time };
    file.state.settled = false;
    note(file, 'bill.issued', '19.1', { billId, amount, dueOn, suspendFrom });
  },

  async 'co.bill.delivered'(file, { time, data: { billId } }) {
    const bill = requireBill(file.state.ledger, billId);
    // The first delivery gives the customer the bill; a copy sent later does not start the days again.
    bill.printed.deliveredOn = earliest(file.dateOf(time), bill.printed.deliveredOn ?? file.dateOf(time));
    await redate(file, [bill]);
    file.step('bill.delivered', contract('7.11'), { billId });
  },

  'co.bill.cancelled'(file, { data: { billId } }) {
    const bill = requireBill(file.state.ledger, billId);
    if (bill.cancelled) return showRepeated(file, billId);
    bill.cancelled = true;
    note(file, 'bill.cancelled', '19.1', { billId, amount: bill.amount });
  },

  'co.credit-note.issued'(file, { time, data: { creditNoteId, amount, billId } }) {
    if (addFund(file, { kind: 'credit-note', id: creditNoteId, at: time, amount, billId })) {
      note(file, 'credit-note.issued', '19.1', { creditNoteId, amount, billId });
    }
  },

  'co.payment.received'(file, { time, data: { paymentId, amount, billId } }) {
    if (addFund(file, { kind: 'payment', id: paymentId, at: time, amount, billId })) {
      note(file, 'payment.received', '9.11', { paymentId, amount, billId });
    }
  },

  'co.payment.reversed'(file, { time, data: { paymentId, bouncedCheque } }) {
    const { ledger } = file.state;
    const payment = findFund(ledger, 'payment', paymentId);
    if (!payment) rejectMissingPayment(paymentId, ledger.closed.includes(`payment ${paymentId}`));
    if (payment.spent) rejectMissingPayment(paymentId, true);
    if (payment.reversedAt !== undefined) return showRepeated(file, paymentId);
    payment.reversedAt = time;
    payment.bouncedCheque = bouncedCheque;
    note(file, 'payment.reversed', bouncedCheque ? '20.1.3' : '9.11', { paymentId, amount: payment.amount });
  },

  async 'co.agreement.signed'(file, { time, data: { agreementId, instalments, ...data } }) {
    const financedAmount = data.financedAmount ?? sum(instalments.map(({ amount }) => amount)).toString();
    const allDates = await datesOf(
      file,
      instalments.map(({ dueOn }) => ({ dueOn })),
    );
    const agreement: Fund = { kind: 'agreement', id: agreementId, at: time, amount: financedAmount };
    if (!addFund(file, agreement)) return;
    file.state.ledger.debts.push(...instalmentsOf(agreement, instalments, allDates));
    file.state.agreements.push({ id: agreementId, broken: false });
    note(file, 'agreement.signed', '20.1.2', { agreementId, financedAmount, instalments });
  },
};

function requireBill(ledger: Ledger, id: string): Bill {
  return findBill(ledger, id) ?? rejectMissingBill(id, ledger.closed.includes(`bill ${id}`));
}

function addFund(file: AccountFile, fund: Fund): boolean {
  const known = findFund(file.state.ledger, fund.kind, fund.id);
  const same = known && decimal(known.amount).eq(fund.amount) && fund.at <= (known.reversedAt ?? Infinity);
  if (isRepeated(file, fund.kind, fund.id, same)) {
    if (known) known.at = Math.min(known.at, fund.at);
    return false;
  }
  file.state.ledger.funds.push(fund);
  return true;
}

/** `same` is undefined if the open books lack the id, and else says whether the two reports agree. */
function isRepeated(file: AccountFile, kind: string, id: string, same: boolean | undefined): boolean {
  if (same === false)
    reject(
      `${id} ya se informó con otros datos, o se reversó`,
      `${id} was already reported with other details, or was reversed`,
    );
  if (!same && !file.state.ledger.closed.includes(`${kind} ${id}`)) return false;
  showRepeated(file, id);
  return true;
}

function note(file: AccountFile, step: Parameters<AccountFile['step']>[0], clause: string, data: Data): void {
  file.step(step, contract(clause), { ...data, balance: balanceOf(file.state.ledger).toString() });
}
