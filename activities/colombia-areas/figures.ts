import { z } from 'zod';
import { ISSUED_ON } from '../../shared/colombia-areas/calculation-rules.ts';
import { decimal, sum, type Amount, type Decimal } from '../../shared/decimal.ts';
import { date, identifier } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';

export const rulesOn = date.default(ISSUED_ON).describe('The date whose rule values apply');
export const voltageLevel = z.literal([1, 2, 3]);
export const MOST_ROWS = 400;

/** At level 1 an operator may have a row for each source level and kind of network. */
export const rowKey = {
  id: identifier,
  sourceLevel: z.literal([2, 3]).optional().describe('Level 1 only: the level that feeds the network'),
  network: z.enum(['overhead', 'underground']).optional().describe('Level 1 only'),
};
type RowKey = z.output<z.ZodObject<typeof rowKey>>;

/** Refuses rows that would count the same energy twice. */
export function checkRows(rows: RowKey[], level?: number): void {
  const overlap = <T>(a?: T, b?: T): boolean => a === undefined || b === undefined || a === b;
  rows.forEach((row, index) => {
    for (const field of ['sourceLevel', 'network'] as const) {
      if (level !== 1 && row[field]) refuse(`operators[${index}].${field}`, 'exists at level 1 only');
    }
    const first = rows.findIndex(
      ({ id, sourceLevel, network }) =>
        id === row.id && overlap(sourceLevel, row.sourceLevel) && overlap(network, row.network),
    );
    if (first < index) refuse(`operators[${index}].id`, `repeats operators[${first}]`);
  });
}

export interface Charged {
  charge: Amount;
  kwh: Amount;
}

export const billed = (rows: Charged[]): Decimal => sum(rows.map(({ charge, kwh }) => decimal(charge).times(kwh)));
export const energy = (rows: Charged[]): Decimal => sum(rows.map(({ kwh }) => kwh));
export const meanCharge = (rows: Charged[]): Decimal => billed(rows).div(energy(rows));
