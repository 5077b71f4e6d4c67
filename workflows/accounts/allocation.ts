// How money meets debts. Each regime says in which order.
import { Decimal } from '../../shared/decimal.ts';
import type { Instant } from '../../shared/time.ts';

export interface Allocated<Fund> {
  outstanding: Decimal;
  paid: { fund: Fund; amount: Decimal; at: Instant }[];
}

/** Pays each position in turn, as far as the purse goes. */
export function payInOrder<Fund>(
  purse: { fund: Fund; left: Decimal },
  at: Instant,
  positions: Allocated<Fund>[],
): void {
  for (const position of positions) {
    if (purse.left.isZero()) return;
    if (position.outstanding.isZero()) continue;
    const amount = Decimal.min(purse.left, position.outstanding);
    purse.left = purse.left.minus(amount);
    position.outstanding = position.outstanding.minus(amount);
    position.paid.push({ fund: purse.fund, amount, at });
  }
}

export function outstandingAt({ outstanding, paid }: Allocated<unknown>, at: Instant): Decimal {
  return paid.reduce((total, part) => (part.at > at ? total.plus(part.amount) : total), outstanding);
}
