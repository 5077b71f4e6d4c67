// Where an account stands, in either country.
import { z } from 'zod';
import type { DecimalText } from '../decimal.ts';
import type { Instant, LocalDate } from '../time.ts';

const amount = z.string().meta({ format: 'decimal' });
const day = z.iso.date();

const openDebt = z.object({
  billId: z.string().describe("A bill's number, or an agreement's with that of the instalment"),
  kind: z.enum(['bill', 'interest-bill', 'instalment', 'refund']),
  dueOn: day.describe('The effective due date'),
  amount,
  outstanding: amount,
  overdue: z.boolean(),
});

const restorationParts = z.object({
  overdue: amount.describe('The debts that keep the supply off'),
  writtenOff: amount.describe('Debt that was written off while the supply was off'),
  interest: amount.describe('Interest that is not yet billed'),
  charges: amount.describe('Other charges that are not yet billed, less credits'),
  fee: amount,
  paid: amount.describe('Money in hand, which is taken off the rest'),
  billIds: z.array(z.string()),
});

export const accountSummary = z.object({
  asOf: day,
  supply: z.enum(['on', 'suspended', 'cut']),
  balance: amount.describe('All that is billed and unpaid. Negative when the account is in credit'),
  overdue: amount,
  overdueSince: day.optional().describe('The due date of the oldest overdue debt'),
  disputed: amount.describe('What claims keep out of the balance'),
  debts: z.array(openDebt).describe('Those that are not paid, oldest first'),
  toRestore: amount
    .optional()
    .describe('What must be paid today to get the supply back. Only while it is off, and a payment can bring it back'),
  toRestoreIfSuspended: amount.optional().describe('The same, while a suspension is ordered and not yet carried out'),
  restorationParts: restorationParts.optional().describe('What makes up either of the two'),
  otherConditions: z.array(z.string()).optional().describe('What else keeps the supply off, as codes'),
});
export type AccountSummary = z.output<typeof accountSummary>;

export const CYCLE_STANDINGS = ['billed', 'paid', 'overdue'] as const;
export type CycleStanding = (typeof CYCLE_STANDINGS)[number];

/** For how many months of bills a cycle shows how they were collected. */
export const COLLECTION_MONTHS = 3;

/** What an account adds to its billing cycle's counts and collection curve. */
export interface CycleShare {
  name: string;
  standing: CycleStanding;
  /** Those due in the month of its last bill and the months just before. */
  bills: { dueOn: LocalDate; amount: DecimalText; collected: { on: LocalDate; amount: DecimalText }[] }[];
}

/** What lists and reports need of an account. It is stored with each write, and holds until the next. */
export interface AccountFigures {
  supply: AccountSummary['supply'];
  balance: DecimalText;
  /** What is unpaid, by effective due date, oldest first. What is overdue on any day follows from it. */
  unpaid: { dueOn: LocalDate; amount: DecimalText }[];
  /** Billing's latest balance, and ours at the same moment. */
  stated?: { at: Instant; balance: DecimalText; ours: DecimalText; agrees: boolean };
  cycle?: CycleShare;
}
