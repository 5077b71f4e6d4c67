import { Decimal as Library } from 'decimal.js';

/** Forty digits keep every product of two inputs exact, and quotients far finer than any rule rounds. */
export const Decimal = Library.clone({
  precision: 40,
  rounding: Library.ROUND_HALF_UP,
  toExpNeg: -9e15,
  toExpPos: 9e15,
});
export type Decimal = Library;

/** Money and energy as they cross every boundary: `"120000"`, `"0.6512"`. */
export type DecimalText = string;
export type Amount = Decimal | DecimalText;

export const ZERO = new Decimal(0);

export function decimal(value: Amount | number): Decimal {
  return new Decimal(value);
}

export function sum(values: readonly Amount[]): Decimal {
  return values.reduce<Decimal>((total, value) => total.plus(value), ZERO);
}

export function mean(values: readonly Amount[]): Decimal {
  return sum(values).div(values.length);
}

/** As many decimals as an input may have, so that one calculation's result can be the next one's input. */
export const figure = (value: Decimal): DecimalText => value.toDecimalPlaces(18).toString();
