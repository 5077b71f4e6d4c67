import { decimal, type Amount, type DecimalText } from '../../shared/decimal.ts';
import { date, YEARS } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';

/** A calculation has no clock, so one without a date takes the newest value of each rule. */
export const rulesDate = date.default(`${YEARS.last}-12-31`).describe('The date whose rule values and settings apply');

/** The row with the highest start that `value` reaches, however a distributor ordered the table. */
export function rowFor<Row>(rows: Row[], startOf: (row: Row) => DecimalText, value: Amount, field: string): Row {
  const reached = rows.filter((row) => decimal(value).gte(startOf(row)));
  return (
    reached.sort((a, b) => decimal(startOf(b)).cmp(startOf(a)))[0] ?? refuse(field, 'is below every row of the table')
  );
}
