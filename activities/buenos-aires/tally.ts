import { Decimal, ZERO, type DecimalText } from '../../shared/decimal.ts';

const DECIMALS = 6;
const WHOLE_DIGITS = 9;
const SCALES = [1_000_000, 100_000, 10_000, 1000, 100, 10, 1];
/** A value is below 10^15 millionths, so one more on top of this is still below 2^53, where whole numbers are exact. */
const CARRY_AT = 8e15;
const POINT = 46;
const DIGIT_ZERO = 48;

/** The exact sum and maximum of unsigned decimals, kept as whole millionths. What does not fit goes to `Decimal`. */
export class Tally {
  count = 0;
  private millionths = 0;
  private mostMillionths = 0;
  private carried = ZERO;
  private mostCarried = ZERO;

  add(text: DecimalText): void {
    this.count += 1;
    let digits = 0;
    let point = text.length;
    for (let at = 0; at < text.length; at += 1) {
      const code = text.charCodeAt(at);
      if (code === POINT) point = at;
      else digits = digits * 10 + (code - DIGIT_ZERO);
    }
    const decimals = Math.max(0, text.length - point - 1);
    if (decimals > DECIMALS || point > WHOLE_DIGITS) {
      this.carried = this.carried.plus(text);
      this.mostCarried = Decimal.max(this.mostCarried, text);
      return;
    }
    const value = digits * SCALES[decimals]!;
    if (value > this.mostMillionths) this.mostMillionths = value;
    if ((this.millionths += value) < CARRY_AT) return;
    this.carried = this.sum;
    this.millionths = 0;
  }

  get sum(): Decimal {
    const sum = unscaled(this.millionths);
    return this.carried.isZero() ? sum : sum.plus(this.carried);
  }

  get max(): Decimal {
    const most = unscaled(this.mostMillionths);
    return this.mostCarried.isZero() ? most : Decimal.max(most, this.mostCarried);
  }
}

const unscaled = (millionths: number): Decimal => new Decimal(`${millionths}e-${DECIMALS}`);
