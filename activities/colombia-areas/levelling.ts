// One month of a transition: low charges rise, and what they raise brings the highest ones down.
import { Decimal, sum } from '../../shared/decimal.ts';
import { billed, energy } from './figures.ts';

export interface Operator {
  id: string;
  charge: Decimal;
  kwh: Decimal;
}

/** Operators that pay for one another: a department in phase 1, the area in phase 2. */
export interface Pool {
  operators: Operator[];
  /** The area's. Charges below it may rise, and those above it fall no further. */
  unified: Decimal;
  /** No charge rises past it. */
  ceiling: Decimal;
}

/** The charge to which the highest ones come down together when `amount` is handed out among them. */
function levelAfter(amount: Decimal, deficit: Operator[]): Decimal {
  const highestFirst = deficit.toSorted((a, b) => b.charge.cmp(a.charge));
  const levels = highestFirst.map((_, index) => {
    const lowered = highestFirst.slice(0, index + 1);
    return billed(lowered).minus(amount).div(energy(lowered));
  });
  // Too few operators give a level under the next charge, and too many raise a charge: both fall short of the true one.
  return Decimal.max(...levels);
}

export interface Levelled {
  operators: Operator[];
  raised: Decimal;
  /** The deficit operators have reached the unified charge. */
  isDone: boolean;
}

/** The pool's charges once those that rise have grown by the factor `growth` from their own. */
export function level({ operators, unified, ceiling }: Pool, growth: Decimal): Levelled {
  const deficit = operators.filter(({ charge }) => charge.gt(unified));
  if (deficit.length === 0) return { operators, raised: new Decimal(0), isDone: true };
  const rise = ({ charge }: Operator): Decimal =>
    charge.lt(unified) && charge.lt(ceiling)
      ? Decimal.min(charge.times(growth), ceiling).minus(charge)
      : new Decimal(0);
  const offered = sum(operators.map((operator) => rise(operator).times(operator.kwh)));
  const needed = billed(deficit).minus(energy(deficit).times(unified));
  const isDone = offered.gte(needed);
  const [raised, part] = isDone ? [needed, needed.div(offered)] : [offered, 1];
  const top = levelAfter(raised, deficit);
  return {
    operators: operators.map((operator) => ({
      ...operator,
      charge: Decimal.min(operator.charge.plus(rise(operator).times(part)), top),
    })),
    raised,
    isDone,
  };
}
