import { decimal, type Amount, type DecimalText } from '../../shared/decimal.ts';
import { date } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { NEWEST } from '../calculation.ts';

export const rulesDate = date.default(NEWEST).describe('The date whose rule values and settings apply');

/** The row with the highest start that `value` reaches, however a distributor ordered the table. */
export function rowFor<Row>(rows: Row[], startOf: (row: Row) => DecimalText, value: Amount, field: string): Row {
  const reached = rows.filter((row) => decimal(value).gte(startOf(row)));
  return (
    reached.sort((a, b) => decimal(startOf(b)).cmp(startOf(a)))[0] ?? refuse(field, 'is below every row of the table')
  );
}
