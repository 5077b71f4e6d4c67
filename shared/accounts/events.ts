// What every account's ledger takes. Each country lists these under its own prefix.
import { z } from 'zod';
import type { CaseEvent } from '../cases.ts';
import { sum, type DecimalText } from '../decimal.ts';
import { billNumber as billId, date, identifier, positive, quantity, signedDecimal } from '../fields.ts';
import { checked, eventType, type EventOf } from '../process.ts';
import type { LocalDate } from '../time.ts';

export const instalments = z
  .array(z.strictObject({ dueOn: date, amount: positive }))
  .min(1)
  .max(120);

export const cycle = identifier
  .optional()
  .describe("The account's billing cycle. While it is in no trouble, the cycle's workflow holds it");

const agreementSigned = eventType('staff', ['Convenio de pago firmado', 'Payment agreement signed'], {
  agreementId: identifier,
  instalments,
  financedAmount: positive.optional().describe('The debt that it replaces, if less than the sum of the instalments'),
});

export const ledgerEvents = {
  'bill.cancelled': eventType('system', ['Factura anulada', 'Bill cancelled'], { billId }),
  'bill.corrected': eventType('system', ['Factura corregida', 'Bill corrected'], {
    billId,
    amount: quantity.describe("The bill's whole amount, as it should have been"),
    dueOn: date.optional().describe("When a rise falls due. Without it, on the bill's own due date"),
  }),
  'bill.extended': eventType('staff', ['Ampliar el vencimiento de una factura', "Extend a bill's due date"], {
    billId,
    dueOn: date.describe('The new due date'),
  }),
  'credit-note.issued': eventType('system', ['Nota crédito', 'Credit note issued'], {
    creditNoteId: identifier,
    amount: positive,
    billId: billId.optional().describe('The bill that it corrects. Without one it counts like a payment'),
  }),
  'credit.refunded': eventType('system', ['Saldo a favor devuelto', 'Credit refunded'], {
    refundId: identifier,
    amount: positive,
  }),
  'debt.written-off': eventType('system', ['Deuda castigada', 'Debt written off'], {
    writeOffId: identifier,
    amount: positive,
    billId: billId.optional().describe('Without one, the oldest debts'),
  }),
  'agreement.signed': checked(
    agreementSigned,
    'financedAmount',
    'must not exceed the sum of the instalments',
    ({ financedAmount, instalments }) => sum(instalments.map(({ amount }) => amount)).gte(financedAmount ?? 0),
  ),
};

export const balanceStated = eventType('system', ['Saldo según facturación', 'Balance stated by billing'], {
  balance: signedDecimal.describe('All that is billed and unpaid at the time of the event. Negative for credit'),
});

export const accountClosed = eventType('system', ['Cuenta cerrada', 'Account closed'], {});

export interface BillReport {
  billId: string;
  amount: DecimalText;
  dueOn: LocalDate;
  suspendFrom?: LocalDate;
}

/** An event without its country's prefix. The last few have other fields in each country, of which these matter. */
export type LedgerEvent =
  | EventOf<typeof ledgerEvents>
  | CaseEvent<'bill.issued', BillReport>
  | CaseEvent<'bill.delivered', { billId: string }>
  | CaseEvent<'interest-bill.presented', { billId: string; amount: DecimalText }>
  | CaseEvent<'payment.received', { paymentId: string; amount: DecimalText; billId?: string }>
  | CaseEvent<'payment.reversed', { paymentId: string; bouncedCheque?: boolean }>;
