// Bills and payments as they are reported, and the term to pay each bill.
import { accountRules, ARREARS } from '../../../shared/buenos-aires/account/rules.ts';
import type { Working } from '../../../shared/cases.ts';
import { decimal } from '../../../shared/decimal.ts';
import { localInstant } from '../../../shared/time.ts';
import { rejectMissingBill, rejectMissingPayment } from '../../accounts/retention.ts';
import { reject } from '../../kit/reject.ts';
import { showRepeated, type AccountFile, type Recorders } from './account.ts';
import type { Bill, Statement } from './ledger.ts';

export const billing: Recorders<'bill' | 'interest-bill' | 'payment'> = {
  'ar.bill.issued'(file, { time, data: { billId, amount, dueOn } }) {
    if (dueOn < file.dateOf(time))
      reject(`La factura ${billId} vence antes de su emisión`, `Bill ${billId} falls due before it is issued`);
    return addBill(file, { id: billId, kind: 'supply', issuedAt: time, amount, printedOn: dueOn, dueOn });
  },

  'ar.interest-bill.presented'(file, { time, data: { billId, amount } }) {
    const day = file.dateOf(time);
    return addBill(file, { id: billId, kind: 'interest', issuedAt: time, amount, printedOn: day, dueOn: day });
  },

  'ar.bill.cancelled'(file, { data: { billId } }) {
    const { bills, closed } = file.state.ledger;
    const bill = bills.find(({ id }) => id === billId) ?? rejectMissingBill(billId, closed.bills.includes(billId));
    if (bill.cancelled) return showRepeated(file, billId);
    bill.cancelled = true;
    file.step('bill.cancelled', ARREARS, { billId });
    file.deadlines.drop('payment', billId);
  },

  'ar.payment.received'(file, { time, data: { paymentId, amount } }) {
    const { payments, closed } = file.state.ledger;
    if (closed.payments.includes(paymentId)) return showRepeated(file, paymentId);
    const known = payments.find(({ id }) => id === paymentId);
    if (known && !decimal(known.amount).eq(amount))
      reject(`El pago ${paymentId} ya consta con otro importe`, `Payment ${paymentId} is known with another amount`);
    if (known) {
      known.at = Math.min(known.at, time);
      return showRepeated(file, paymentId);
    }
    payments.push({ id: paymentId, at: time, amount });
    file.step('payment.received', ARREARS, { paymentId, amount });
  },

  'ar.payment.reversed'(file, { data: { paymentId } }) {
    const { payments, closed } = file.state.ledger;
    const payment = payments.find(({ id }) => id === paymentId);
    const isForgotten = closed.payments.includes(paymentId);
    if (!payment || isForgotten) rejectMissingPayment(paymentId, isForgotten);
    if (payment.reversed) return showRepeated(file, paymentId);
    payment.reversed = true;
    file.step('payment.reversed', ARREARS, { paymentId });
  },
};

async function addBill(file: AccountFile, bill: Bill): Promise<void> {
  const { id: billId, amount, kind } = bill;
  if (file.state.ledger.closed.bills.includes(billId)) return showRepeated(file, billId);
  const known = file.state.ledger.bills.find(({ id }) => id === billId);
  if (known) {
    const sameDate = kind === 'interest' || known.printedOn === bill.printedOn;
    if (known.kind === kind && sameDate && decimal(known.amount).eq(amount)) return showRepeated(file, billId);
    reject(`La factura ${billId} ya consta con otros datos`, `Bill ${billId} is known with other figures`);
  }
  const workings = await dateBill(file, bill);
  file.state.ledger.bills.push(bill);
  file.state.shown.owing = true;
  const step = kind === 'supply' ? 'bill.issued' : 'interest-bill.presented';
  file.step(step, ARREARS, { billId, amount, dueOn: bill.dueOn }, workings);
}

export async function dateBill(file: AccountFile, bill: Bill): Promise<Working[]> {
  if (bill.kind === 'interest') {
    const days = file.rule(accountRules.interestBillDays, bill.printedOn);
    const term = { country: 'AR', from: bill.printedOn, days, rollForward: true } as const;
    const { result, steps } = await file.calculate('term', ARREARS, term);
    bill.dueOn = result.endsOn;
    return steps;
  }
  const { result, steps } = await file.calculate('ar.arrears-dates', ARREARS, { dueOn: bill.printedOn });
  bill.dueOn = result.dueOn;
  bill.suspendableAt = localInstant('AR', result.suspendFrom);
  return steps;
}

export function followBills(file: AccountFile, { positions, credit }: Statement): void {
  for (const { bill, outstanding, paid } of positions) {
    const obligation = { key: bill.id, owedBy: 'customer', clause: ARREARS, data: { billId: bill.id } } as const;
    if (outstanding.isZero()) file.deadlines.meet('payment', paid.at(-1)?.at ?? file.now, bill.id);
    else file.deadlines.set('payment', obligation, { dueOn: bill.dueOn });
  }
  const owing = positions.some(({ outstanding }) => !outstanding.isZero());
  if (file.state.shown.owing && !owing) file.step('account.settled', ARREARS, { credit: credit.toFixed(2) });
  file.state.shown.owing = owing;
}
