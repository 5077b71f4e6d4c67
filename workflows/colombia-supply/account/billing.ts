// Records what billing reports: bills, payments, credit notes and payment agreements.
import type { Data } from '../../../shared/cases.ts';
import type { AccountEvent } from '../../../shared/colombia-supply/account/events.ts';
import { contract } from '../../../shared/colombia-supply/rules.ts';
import { Decimal, decimal, sum } from '../../../shared/decimal.ts';
import type { Rulebook } from '../../../shared/rules.ts';
import { earliest, type Instant } from '../../../shared/time.ts';
import { reject } from '../../kit/reject.ts';
import type { AccountFile, Recorders } from './account.ts';
import { balanceOf, findBill, type Debt, type Fund } from '../ledger.ts';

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
    const known = findBill(file.state.ledger, billId);
    const same =
      known &&
      decimal(known.amount).eq(amount) &&
      known.printed.dueOn === dueOn &&
      known.printed.suspendFrom === suspendFrom;
    if (isRepeated(file, 'bill', billId, known && Boolean(same))) return;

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
    const bill = findBill(file.state.ledger, billId) ?? unknownBill(billId);
    // The first delivery gives the customer the bill; a copy sent later does not start the days again.
    bill.printed.deliveredOn = earliest(file.dateOf(time), bill.printed.deliveredOn ?? file.dateOf(time));
    await redate(file, [bill]);
    file.step('bill.delivered', contract('7.11'), { billId });
  },

  'co.bill.cancelled'(file, { data: { billId } }) {
    const bill = findBill(file.state.ledger, billId) ?? unknownBill(billId);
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
    const payment = findFund(file, 'payment', paymentId);
    if (!payment || payment.spent) {
      reject(
        `El pago ${paymentId} no se conoce o es de un período ya cerrado`,
        `Payment ${paymentId} is unknown, or its books are closed`,
      );
    }
    if (payment.reversedAt !== undefined) return showRepeated(file, paymentId);
    Object.assign(payment, { reversedAt: time, bouncedCheque });
    note(file, 'payment.reversed', bouncedCheque ? '20.1.3' : '9.11', { paymentId, amount: payment.amount });
  },

  async 'co.agreement.signed'(file, { time, data: { agreementId, instalments, ...data } }) {
    const financedAmount = data.financedAmount ?? sum(instalments.map(({ amount }) => amount)).toString();
    const allDates = await datesOf(
      file,
      instalments.map(({ dueOn }) => ({ dueOn })),
    );
    if (!addFund(file, { kind: 'agreement', id: agreementId, at: time, amount: financedAmount })) return;
    instalments.forEach(({ dueOn, amount }, index) => {
      const [id, dates] = [`${agreementId}/${index + 1}`, allDates[index]];
      if (dates)
        file.state.ledger.debts.push({
          kind: 'instalment',
          id,
          agreementId,
          issuedAt: time,
          amount,
          printed: { dueOn },
          dates,
        });
    });
    file.state.agreements.push({ id: agreementId, broken: false });
    note(file, 'agreement.signed', '20.1.2', { agreementId, financedAmount, instalments });
  },
};

/** Works the effective dates out again, after a delivery or a change to the calendar. */
export async function redate(file: AccountFile, debts: Debt[]): Promise<void> {
  if (!debts.length) return;
  const allDates = await datesOf(
    file,
    debts.map(({ printed }) => printed),
  );
  debts.forEach((debt, index) => (debt.dates = allDates[index] ?? debt.dates));
}

const datedAhead = new WeakMap<Rulebook, Map<string, Debt['dates']>>();

/** One calculation serves all the bills that wait together, so catching up on a year costs little more than a month. */
async function datesOfNewBill(file: AccountFile, printed: Debt['printed']): Promise<Debt['dates']> {
  const key = ({ dueOn, suspendFrom }: Debt['printed']): string => `${dueOn} ${suspendFrom}`;
  if (!datedAhead.get(file.rules)?.has(key(printed))) {
    const upcoming = (file.upcoming as readonly AccountEvent[]).flatMap(({ type, data }) =>
      type === 'co.bill.issued' ? [{ dueOn: data.dueOn, suspendFrom: data.suspendFrom }] : [],
    );
    const bills = [printed, ...upcoming];
    const allDates = await datesOf(file, bills);
    datedAhead.set(file.rules, new Map(allDates.map((dates, index) => [key(bills[index]!), dates])));
  }
  return datedAhead.get(file.rules)!.get(key(printed))!;
}

async function datesOf(file: AccountFile, bills: Debt['printed'][]): Promise<Debt['dates'][]> {
  return (await file.calculate('co.bill-dates', contract('7.11, 20.1.1'), { bills })).result.bills;
}

/**
 * A bill's amount holds the charges and credits that billing had been given. In a history from before Plazos, it holds
 * those that we would have given, which are therefore not sent. Returns the interest among them.
 */
function takeCharges(file: AccountFile, issuedAt: Instant): Decimal {
  const isHistory = issuedAt < (file.state.knownSince ?? 0);
  const billed = file.orders.open.filter(
    (order) =>
      (order.kind === 'charge' || order.kind === 'credit') &&
      order.orderedAt < issuedAt &&
      (isHistory || !file.orders.isYetToLeave(order)),
  );
  for (const order of billed) file.orders.close(order, 'executed', issuedAt);
  return sum(
    billed
      .filter(({ kind, data }) => kind === 'charge' && data.concept === 'late-interest')
      .map(({ data }) => String(data.amount)),
  );
}

function addFund(file: AccountFile, fund: Fund): boolean {
  const known = findFund(file, fund.kind, fund.id);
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

export function showRepeated(file: AccountFile, repeatedId: string): void {
  file.step('report.repeated', 'Plazos', { repeatedId });
}

function note(file: AccountFile, step: Parameters<AccountFile['step']>[0], clause: string, data: Data): void {
  file.step(step, contract(clause), { ...data, balance: balanceOf(file.state.ledger).toString() });
}

function findFund(file: AccountFile, kind: Fund['kind'], id: string): Fund | undefined {
  return file.state.ledger.funds.find((fund) => fund.kind === kind && fund.id === id);
}

function unknownBill(id: string): never {
  reject(
    `La factura ${id} no se conoce o es de un período ya cerrado`,
    `Bill ${id} is unknown, or its books are closed`,
  );
}
