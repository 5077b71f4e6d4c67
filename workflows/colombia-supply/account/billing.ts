// Records what billing reports, under the clauses and with the additions that are Colombia's.
import type { AccountEvent } from '../../../shared/colombia-supply/account-events.ts';
import { consumptionRules } from '../../../shared/colombia-supply/consumption-rules.ts';
import { LEDGER_EVENTS } from '../../../shared/colombia-supply/ledger-events.ts';
import { contract } from '../../../shared/colombia-supply/rules.ts';
import { Decimal, decimal, type DecimalText } from '../../../shared/decimal.ts';
import { DISTRIBUTORS_POLICY } from '../../../shared/rules.ts';
import { recordClosure } from '../../accounts/closure.ts';
import { noteCycle } from '../../accounts/cycle.ts';
import { balanceOf } from '../../accounts/ledger/balance.ts';
import type { Books } from '../../accounts/ledger/books.ts';
import type { Bill } from '../../accounts/ledger/ledger.ts';
import { post } from '../../accounts/ledger/posting.ts';
import { recordStatedBalance } from '../../accounts/stated-balance.ts';
import { showRepeated, type AccountFile, type Recorders } from './account.ts';
import { datesOf } from './bill-dates.ts';
import { takeCharges } from './charges.ts';

type Posted = (typeof LEDGER_EVENTS)[number];

const CLAUSES: Partial<Record<Parameters<Books['note']>[0], string>> = {
  'bill.delivered': '7.11',
  'payment.received': '9.11',
  'payment.reversed': '9.11',
  'agreement.signed': '20.1.2',
  'bill.issued': '19.1',
  'bill.cancelled': '19.1',
  'bill.corrected': '19.1',
  'credit-note.issued': '19.1',
};

const postToLedger = (file: AccountFile, event: AccountEvent): void | Promise<void> =>
  post(booksOf(file, event), event);

export const billing: Recorders<Posted | 'co.balance.stated' | 'co.account.closed'> = {
  ...(Object.fromEntries(LEDGER_EVENTS.map((type) => [type, postToLedger])) as Record<Posted, typeof postToLedger>),
  async 'co.bill.issued'(file, event) {
    await postToLedger(file, event);
    noteCycle(file, event);
  },
  'co.balance.stated': recordStatedBalance,
  'co.account.closed': (file, event) => recordClosure(file, booksOf(file), event),
};

export function booksOf(file: AccountFile, event?: AccountEvent): Books {
  const { ledger } = file.state;
  return {
    ledger,
    datesOf: (debts) =>
      datesOf(
        file,
        debts.map(({ printed }) => printed),
      ),
    admit(bill) {
      file.state.settled = false;
      bill.roundedOff = roundedOff(file, bill);
      if (event?.type === 'co.bill.issued') completeBill(file, bill, event);
    },
    note(step, data) {
      if (step === 'history.noted') return file.step(step, 'Plazos', data);
      const clause = event?.type === 'co.payment.reversed' && event.data.bouncedCheque ? '20.1.3' : CLAUSES[step];
      const balance = balanceOf(ledger).toString();
      // Colombia has no interest bills.
      file.step(
        step as Exclude<typeof step, 'interest-bill.presented'>,
        clause ? contract(clause) : DISTRIBUTORS_POLICY,
        { ...data, balance },
      );
    },
    repeated: (id) => showRepeated(file, id),
  };
}

function completeBill(file: AccountFile, bill: Bill, event: Extract<AccountEvent, { type: 'co.bill.issued' }>): void {
  const { time, data } = event;
  const { customerClass, billingMonths } = data;
  const interestHanded = takeCharges(file, time);
  bill.customerClass = customerClass;
  bill.interestIncluded = data.interestIncluded ?? Decimal.min(interestHanded, bill.amount).toString();
  if (time >= (file.state.customer?.asOf ?? 0))
    file.state.customer = { class: customerClass, billingMonths, asOf: time };
}

/** 19.7: the customer is asked for the rounded total. */
export function roundedOff(file: AccountFile, { amount, issuedAt }: Bill): DecimalText | undefined {
  const day = file.dateOf(issuedAt);
  const pesos = file.rule(consumptionRules.roundsTotal, day) && file.rule(consumptionRules.roundingPesos, day);
  const left = pesos && decimal(amount).minus(decimal(amount).toNearest(pesos, Decimal.ROUND_HALF_DOWN));
  return left && left.gt(0) ? left.toString() : undefined;
}
