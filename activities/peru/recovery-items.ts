// RR 9.2.1 for the items of a bill other than its energy.
import { decimal, type DecimalText } from '../../shared/decimal.ts';
import { rr } from '../../shared/peru/clauses.ts';
import type { RecoveryInput } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import { byText } from '../../shared/text.ts';
import type { Month } from '../../shared/time.ts';
import type { Worksheet } from '../calculation.ts';
import { withinLimit } from './recovery-period.ts';

/** Its `amount` is unrounded, and negative where more was billed than was due. */
export type RecoveredItem = NonNullable<RecoveryInput['items']>[number] & { amount: DecimalText };

/** With no figure of its energy, a billing error is in its other items alone. */
export function hasOnlyItems({
  items,
  finding,
  correctHistory,
  billedFactor,
  correctFactor,
  fieldReadings,
}: RecoveryInput): boolean {
  return items !== undefined && !(finding ?? correctHistory ?? billedFactor ?? correctFactor ?? fieldReadings);
}

export function recoverItems(input: RecoveryInput, sheet: Worksheet): { items: RecoveredItem[]; excluded: Month[] } {
  const given = input.items ?? [];
  if (given.length && input.cause !== 'billing-error') refuse('items', 'are recovered only for a billing error');
  given.forEach(({ month, item }, index) => {
    if (given.findIndex((row) => row.month === month && row.item === item) < index)
      refuse(`items[${index}]`, `repeats ${item} of ${month}`);
  });
  const all = [...new Set(given.map(({ month }) => month))].sort();
  // Another recovery of a month's energy leaves its other items owed.
  const months = all.length ? withinLimit({ ...input, recoveredMonths: [] }, all, sheet) : [];
  const items = given
    .filter(({ month }) => months.includes(month))
    .sort((a, b) => byText(a.month, b.month))
    .map((row) => {
      const { month, item, billed, correct, price = '1' } = row;
      const amount = decimal(correct).minus(billed).times(price).toString();
      sheet.step(`${item} ${month}`, '(correct − billed) × price', { correct, billed, price }, amount, rr('9.2.1'));
      return { ...row, amount };
    });
  return { items, excluded: all.filter((month) => !months.includes(month)) };
}
