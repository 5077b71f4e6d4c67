// How money meets debts. Each regime says in which order.
import { Decimal, sum } from '../../shared/decimal.ts';
import { byText } from '../../shared/text.ts';
import type { Instant } from '../../shared/time.ts';

export interface Allocated<Fund> {
  outstanding: Decimal;
  paid: { fund: Fund; amount: Decimal; at: Instant }[];
}

/** A fund, and what is left of it to pay with. */
export interface Source<Fund> {
  fund: Fund;
  left: Decimal;
}

/** Funds pay in the order of their own times. The id breaks a tie, so that the order of arrival never does. */
export function sourcesOf<Fund extends { id: string; at: Instant }>(
  funds: Fund[],
  amountOf: (fund: Fund) => Decimal,
): Source<Fund>[] {
  return funds.toSorted((a, b) => a.at - b.at || byText(a.id, b.id)).map((fund) => ({ fund, left: amountOf(fund) }));
}

/** Pays each position in turn, as far as the fund goes. */
export function payInOrder<Fund>(source: Source<Fund>, at: Instant, positions: Allocated<Fund>[]): void {
  for (const position of positions) {
    if (source.left.isZero()) return;
    if (position.outstanding.isZero()) continue;
    const amount = Decimal.min(source.left, position.outstanding);
    source.left = source.left.minus(amount);
    position.outstanding = position.outstanding.minus(amount);
    position.paid.push({ fund: source.fund, amount, at });
  }
}

export function outstandingAt({ outstanding, paid }: Allocated<unknown>, at: Instant): Decimal {
  return paid.reduce((total, part) => (part.at > at ? total.plus(part.amount) : total), outstanding);
}

export function totalAt(positions: Allocated<unknown>[], at: Instant): Decimal {
  return sum(positions.map((position) => outstandingAt(position, at)));
}
