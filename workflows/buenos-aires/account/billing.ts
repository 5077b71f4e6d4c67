// Records what billing reports, with the dates and clauses that are Buenos Aires's.
import type { AccountEvent } from '../../../shared/buenos-aires/account/events.ts';
import { accountRules, ARREARS } from '../../../shared/buenos-aires/account/rules.ts';
import type { Calculated, Working } from '../../../shared/cases.ts';
import { DISTRIBUTORS_POLICY } from '../../../shared/rules.ts';
import { adopt, offSince } from '../../accounts/adoption.ts';
import { recordClosure } from '../../accounts/closure.ts';
import { noteCycle } from '../../accounts/cycle.ts';
import { balanceOf } from '../../accounts/ledger/balance.ts';
import type { Books } from '../../accounts/ledger/books.ts';
import type { Bill, Dates, Debt } from '../../accounts/ledger/ledger.ts';
import { post } from '../../accounts/ledger/posting.ts';
import type { Statement } from '../../accounts/ledger/statement.ts';
import { followPayments, followSettlement, type PaymentWording } from '../../accounts/payments.ts';
import { recordStatedBalance } from '../../accounts/stated-balance.ts';
import { reject } from '../../kit/reject.ts';
import { insertByTime, showRepeated, type AccountFile, type Recorders } from './account.ts';

type Topic =
  'account' | 'agreement' | 'balance' | 'bill' | 'credit' | 'credit-note' | 'debt' | 'interest-bill' | 'payment';

/** The regime speaks of these. The ledger's other entries are the distributor's policy. */
const REGULATED = ['bill.issued', 'interest-bill.presented', 'bill.cancelled', 'payment.received', 'payment.reversed'];

const WORDING: PaymentWording = {
  billClause: ARREARS,
  agreementClause: DISTRIBUTORS_POLICY,
  settledClause: ARREARS,
  money: (amount) => amount.toFixed(2),
};

const postToLedger = (file: AccountFile, event: AccountEvent): void | Promise<void> => post(booksOf(file), event);

export const billing: Recorders<Topic> = {
  'ar.interest-bill.presented': postToLedger,
  'ar.bill.cancelled': postToLedger,
  'ar.bill.corrected': postToLedger,
  'ar.bill.extended': postToLedger,
  'ar.credit-note.issued': postToLedger,
  'ar.credit.refunded': postToLedger,
  'ar.debt.written-off': postToLedger,
  'ar.payment.received': postToLedger,
  'ar.payment.reversed': postToLedger,
  'ar.agreement.signed': postToLedger,
  'ar.balance.stated': recordStatedBalance,
  'ar.account.closed': (file, event) => recordClosure(file, booksOf(file), event),

  async 'ar.bill.issued'(file, event) {
    await postToLedger(file, event);
    noteCycle(file, event);
  },

  async 'ar.account.adopted'(file, event) {
    const { supply } = event.data;
    if (!(await adopt(file, booksOf(file), event)) || supply === 'on') return;
    const minimumDebt = file.rule(accountRules.minimumDebt);
    insertByTime(file.state.fieldWork, { at: offSince(file, event), kind: 'suspension', minimumDebt, adopted: supply });
  },
};

export function booksOf(file: AccountFile): Books {
  const { ledger } = file.state;
  const workings: Working[] = [];
  let issued: Bill | undefined;
  return {
    ledger,
    async datesOf(debts) {
      const dates: Dates[] = [];
      for (const debt of debts) {
        const { result, steps } = await datesOf(file, debt);
        dates.push(result);
        workings.push(...steps);
      }
      return dates;
    },
    admit(bill) {
      const id = bill.addsTo ?? bill.id;
      if (bill.printed.dueOn < file.dateOf(bill.issuedAt))
        reject(
          `Lo facturado en ${id} vence antes de su emisión`,
          `What bill ${id} charges falls due before it is issued`,
        );
      file.state.settled = false;
      issued = bill;
    },
    note(step, data) {
      if (step === 'history.noted') return file.step(step, 'Plazos', data);
      const figures = { ...data, ...(issued && { dueOn: issued.dates.dueOn }), balance: balanceOf(ledger).toString() };
      const clause = REGULATED.includes(step) ? ARREARS : DISTRIBUTORS_POLICY;
      // Buenos Aires counts no term from a bill's delivery.
      file.step(
        step as Exclude<typeof step, 'bill.delivered'>,
        clause,
        figures,
        workings.length ? workings : undefined,
      );
    },
    repeated: (id) => showRepeated(file, id),
  };
}

/** An instalment has the terms of a supply bill. */
async function datesOf(
  file: AccountFile,
  { kind, printed }: Pick<Debt, 'kind' | 'printed'>,
): Promise<Calculated<Dates>> {
  if (kind === 'interest-bill') {
    const days = file.rule(accountRules.interestBillDays, printed.dueOn);
    const term = { country: 'AR', from: printed.dueOn, days, rollForward: true } as const;
    const { result, steps } = await file.calculate('term', ARREARS, term);
    return { result: { dueOn: result.endsOn, enforceableOn: result.endsOn, suspendOn: result.endsOn }, steps };
  }
  const { result, steps } = await file.calculate('ar.arrears-dates', ARREARS, { dueOn: printed.dueOn });
  return { result: { dueOn: result.dueOn, enforceableOn: result.suspendFrom, suspendOn: result.suspendFrom }, steps };
}

export function keepBooks(file: AccountFile, statement: Statement): void {
  followPayments(file, statement, WORDING);
  followSettlement(file, statement, WORDING);
}
