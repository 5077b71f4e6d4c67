// What a supply owes. The answer depends on the facts and their own times, never on the order in which they came.
import { decimal, sum, type Decimal, type DecimalText } from '../../../shared/decimal.ts';
import { byText } from '../../../shared/text.ts';
import type { Instant, LocalDate } from '../../../shared/time.ts';
import { payInOrder, sourcesOf, type Allocated } from '../../accounts/allocation.ts';

export interface Bill {
  id: string;
  kind: 'supply' | 'interest';
  issuedAt: Instant;
  amount: DecimalText;
  /** For an interest bill, the day on which it was presented. */
  printedOn: LocalDate;
  dueOn: LocalDate;
  /** Only a supply bill leads to suspension. */
  suspendableAt?: Instant;
  cancelled?: boolean;
  /** Its interest so far, and the late payments that it was worked out from. */
  interest?: { amount: DecimalText; basis: string };
}

interface Payment {
  id: string;
  at: Instant;
  /** Once it is closed, what the closed bills left of it. */
  amount: DecimalText;
  reversed?: boolean;
}

export interface Ledger {
  bills: Bill[];
  payments: Payment[];
  /** The ids that `closeBooks` took, so that a repeated report is known for what it is years later. */
  closed: { bills: string[]; payments: string[] };
}

export interface Position extends Allocated<Payment> {
  bill: Bill;
}

export interface Statement {
  /** Oldest first. Cancelled bills are left out. */
  positions: Position[];
  credit: Decimal;
}

/** Art. 2: a payment goes to the pending interest bills, then to the oldest supply bill. The rest awaits later bills. */
export function statementOf({ bills, payments }: Ledger): Statement {
  const positions: Position[] = bills
    .filter(({ cancelled }) => !cancelled)
    .sort((a, b) => byText(a.printedOn, b.printedOn) || a.issuedAt - b.issuedAt || byText(a.id, b.id))
    .map((bill) => ({ bill, outstanding: decimal(bill.amount), paid: [] }));
  const asIssued = [...positions].sort((a, b) => a.bill.issuedAt - b.bill.issuedAt);
  const sources = sourcesOf(
    payments.filter(({ reversed }) => !reversed),
    ({ amount }) => decimal(amount),
  );
  for (const source of sources) {
    const { at } = source.fund;
    const pending = positions.filter(({ bill }) => bill.issuedAt <= at);
    payInOrder(source, at, [...pending.filter(({ bill }) => bill.kind === 'interest'), ...pending, ...asIssued]);
  }
  return { positions, credit: sum(sources.map(({ left }) => left)) };
}

/** The bills issued before an instant that are cancelled, or were paid by then. */
export function settledBefore({ bills }: Ledger, { positions }: Statement, before: Instant): Bill[] {
  const open = positions.filter(
    ({ outstanding, paid }) => !outstanding.isZero() || paid.some(({ at }) => at >= before),
  );
  return bills.filter((bill) => bill.issuedAt < before && !open.some((position) => position.bill === bill));
}

/** Takes out settled bills with the money that paid them, and old reversed payments. Every other position stands. */
export function closeBooks(ledger: Ledger, { positions }: Statement, settled: Bill[], before: Instant): void {
  const parts = positions.filter(({ bill }) => settled.includes(bill)).flatMap(({ paid }) => paid);
  for (const { fund, amount } of parts) fund.amount = decimal(fund.amount).minus(amount).toString();
  const isVoid = ({ at, reversed }: Payment): boolean => Boolean(reversed) && at < before;
  const payments = [...parts.map(({ fund }) => fund), ...ledger.payments.filter(isVoid)];

  const { closed } = ledger;
  closed.bills.push(...settled.map(({ id }) => id));
  for (const { id } of payments) if (!closed.payments.includes(id)) closed.payments.push(id);
  ledger.bills = ledger.bills.filter((bill) => !settled.includes(bill));
  ledger.payments = ledger.payments.filter((payment) => !isVoid(payment) && !decimal(payment.amount).isZero());
}
