// The event that takes over an account as it stands.
import { z } from 'zod';
import { decimal, sum, type Decimal } from '../decimal.ts';
import { billNumber, date, identifier, oldDate, positive, signedDecimal } from '../fields.ts';
import { checked, eventType, type EventType } from '../process.ts';
import { billKey } from '../text.ts';
import { cycle, instalments } from './events.ts';

const openBill = z.strictObject({
  billId: billNumber,
  amount: positive.describe('What is still unpaid of it'),
  dueOn: date,
  issuedOn: date.optional(),
  suspendFrom: date.optional().describe('In Colombia, the suspension date printed on it'),
});

const standing = z.strictObject({
  balance: signedDecimal.describe('All that is billed and unpaid, with any instalments to come. Negative for credit'),
  dueOn: date.optional().describe('The due date of the oldest debt that `bills` and `agreement` do not list'),
  supply: z.enum(['on', 'suspended', 'cut']).default('on'),
  since: oldDate.optional().describe('The day on which the supply went off'),
  bills: z.array(openBill).max(240).optional().describe('The open bills that are part of the balance'),
  agreement: z
    .strictObject({ agreementId: identifier, instalments: instalments.describe('Those that are still unpaid') })
    .optional(),
  interestFrom: date
    .optional()
    .describe('The last day whose late interest the balance already holds. Without it, the day of the event'),
  cycle,
});

export type Adoption = z.output<typeof standing>;

/** The part of the balance that no bill or instalment accounts for. */
export function unlistedPart({ balance, bills = [], agreement }: Adoption): Decimal {
  const listed = [...bills, ...(agreement?.instalments ?? [])];
  return decimal(balance).minus(sum(listed.map(({ amount }) => amount)));
}

const CHECKS: [field: keyof Adoption, message: string, holds: (adoption: Adoption) => boolean][] = [
  [
    'balance',
    'must not be less than the bills and instalments that are listed',
    (adoption) => (!adoption.bills?.length && !adoption.agreement) || unlistedPart(adoption).gte(0),
  ],
  [
    'dueOn',
    'is required for a balance that the bills and instalments do not make up',
    (adoption) => adoption.dueOn !== undefined || unlistedPart(adoption).lte(0),
  ],
  ['since', 'must not be given while the supply is on', ({ since, supply }) => !since || supply !== 'on'],
  [
    'bills',
    'must not list a bill twice',
    ({ bills = [] }) => new Set(bills.map(({ billId }) => billKey(billId))).size === bills.length,
  ],
];

/** With the fields that a country adds. */
export function accountAdopted<Shape extends z.ZodRawShape>(
  more: Shape,
): EventType<z.ZodObject<typeof standing.shape & Shape, z.core.$strict>> {
  const type = eventType('system', ['Tomar una cuenta existente', 'Adopt an existing account'], {
    ...standing.shape,
    ...more,
  });
  return CHECKS.reduce(
    (soFar, [field, message, holds]) => checked(soFar, field as never, message, (data) => holds(data as Adoption)),
    type,
  );
}
