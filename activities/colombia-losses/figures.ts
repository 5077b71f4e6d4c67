import { ISSUED_ON } from '../../shared/colombia-losses/calculation-rules.ts';
import type { Decimal, DecimalText } from '../../shared/decimal.ts';
import { date } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';

export const MONTHS_IN_YEAR = 12;

/** The date whose rule values apply. Without it, the resolution applies as issued. */
export const rulesOn = date.default(ISSUED_ON);

export const pesos = (value: Decimal): DecimalText => value.toDecimalPlaces(0).toString();

export function needed<T>(value: T | undefined, field: string, when: string): T {
  return value ?? refuse(field, `is required ${when}`);
}

export function refuseRepeats(keys: readonly (string | number)[], field: string, what: string): void {
  const seen = new Set<string | number>();
  for (const [row, key] of keys.entries()) {
    if (seen.has(key)) refuse(`${field}[${row}]`, `repeats the ${what} of an earlier row`);
    seen.add(key);
  }
}
