import { Decimal, sum, type DecimalText } from '../../shared/decimal.ts';
import { byText } from '../../shared/text.ts';

export interface Instruction {
  /** The operator that leaves the amount unbilled. */
  from: string;
  /** The operator that bills it to the retailers in the other's system. */
  to: string;
  amount: DecimalText;
}

export interface Balance {
  id: string;
  /** Positive when the operator is to receive it. */
  amount: Decimal;
}

const byId = (a: Balance, b: Balance): number => byText(a.id, b.id);

/** Rounds balances that sum to zero so that they still do: the spare pesos go to the largest remainders. */
export function inWholePesos(balances: Balance[]): Balance[] {
  const remainder = ({ amount }: Balance): Decimal => amount.minus(amount.floor());
  const spare = sum(balances.map(remainder)).round().toNumber();
  const raised = new Set(balances.toSorted((a, b) => remainder(b).cmp(remainder(a)) || byId(a, b)).slice(0, spare));
  return balances.map((balance) => ({
    id: balance.id,
    amount: balance.amount.floor().plus(raised.has(balance) ? 1 : 0),
  }));
}

/** Pairs those that give with those that receive, the largest first, so that there are fewer bills than operators. */
export function instructionsFor(balances: Balance[]): Instruction[] {
  const side = (sign: number): Balance[] =>
    balances
      .map(({ id, amount }) => ({ id, amount: amount.times(sign) }))
      .filter(({ amount }) => amount.gt(0))
      .sort((a, b) => b.amount.cmp(a.amount) || byId(a, b));
  const receivers = side(1);
  const instructions: Instruction[] = [];
  for (const giver of side(-1)) {
    for (const receiver of receivers) {
      const amount = Decimal.min(giver.amount, receiver.amount);
      if (amount.isZero()) continue;
      instructions.push({ from: giver.id, to: receiver.id, amount: amount.toString() });
      giver.amount = giver.amount.minus(amount);
      receiver.amount = receiver.amount.minus(amount);
    }
  }
  return instructions;
}
