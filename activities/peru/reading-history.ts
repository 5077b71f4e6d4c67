import { z } from 'zod';
import { Decimal, decimal, ZERO } from '../../shared/decimal.ts';
import { date, positive, quantity } from '../../shared/fields.ts';
import { registerDigits } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import { daysBetween, type LocalDate } from '../../shared/time.ts';
import { advance } from './figures.ts';

const row = z.strictObject({
  on: date,
  kind: z
    .enum(['read', 'average', 'estimate', 'inspection', 'meter-change'])
    .default('read')
    .describe('The first three close a billing period'),
  reading: quantity.optional().describe("As billed; at a meter change, the old meter's last"),
  fieldReading: quantity.optional().describe('As taken in the field, if known'),
  newReading: quantity.optional().describe("At a meter change, the new meter's first; 0 if left out"),
  billedKwh: quantity.optional().describe('If left out, it follows from the readings'),
  factor: positive.optional().describe('The factor billed, if not the true one'),
  accessDenied: z.boolean().default(false).describe('For an average: the lack of access is proved'),
  firstPeriodOf: z.enum(['new-supply', 'reinstallation', 'connection-change']).optional(),
});
export type Row = z.output<typeof row>;

export const readingHistory = z.strictObject({
  readings: z.array(row).min(2).max(600).describe('Oldest first'),
  factor: positive.default('1').describe('The true measuring factor'),
  digits: registerDigits,
});
export type ReadingHistory = z.output<typeof readingHistory>;

/** A real reading, on a scale that runs on through meter changes and wraps. */
export interface Point {
  row: Row;
  position: Decimal;
}

export interface Period {
  row: Row;
  /** Null for the row that opens the history. */
  from: LocalDate | null;
  /** What was billed. */
  kwh: Decimal;
  /** What the billed readings leave to bill; null where there is no reading to tell. */
  impliedKwh: Decimal | null;
}

export function check({ readings }: ReadingHistory): void {
  readings.forEach(({ on, kind, reading, billedKwh, newReading }, index) => {
    const field = `readings[${index}]`;
    const previous = readings[index - 1];
    if (previous && (on < previous.on || (on === previous.on && kind === previous.kind)))
      refuse(`${field}.on`, 'must be later than the row before: give the oldest first, each once');
    if (index === 0 && (kind === 'average' || kind === 'estimate')) refuse(`${field}.kind`, 'must be a real reading');
    if (newReading !== undefined && kind !== 'meter-change')
      refuse(`${field}.newReading`, 'is only for a meter change');
    if (reading !== undefined) return;
    if (kind !== 'average' && kind !== 'estimate') refuse(`${field}.reading`, 'is required');
    if (billedKwh === undefined) refuse(`${field}.billedKwh`, 'is required where there is no reading');
  });
}

function track({ readings, digits }: ReadingHistory, readingOf: (row: Row) => string | undefined): Point[] {
  let last: string | undefined;
  let position = ZERO;
  return readings.flatMap((row) => {
    const reading = readingOf(row);
    if (reading === undefined) return [];
    position = position.plus(advance(last ?? reading, reading, digits));
    last = row.kind === 'meter-change' ? (row.newReading ?? '0') : reading;
    return [{ row, position }];
  });
}

export function realPoints(history: ReadingHistory): Point[] {
  return track(
    history,
    ({ kind, reading, fieldReading }) =>
      fieldReading ?? (kind === 'average' || kind === 'estimate' ? undefined : reading),
  );
}

export function periodsOf(history: ReadingHistory): Period[] {
  const positions = new Map(track(history, ({ reading }) => reading).map(({ row, position }) => [row, position]));
  let from: LocalDate | null = null;
  let base = ZERO;
  let billedSince = ZERO;
  return history.readings.flatMap((row, index): Period[] => {
    if (index === 0) {
      // An inspection or an installation opens no regular period, but the first bill counts from its reading.
      if (row.kind !== 'inspection') from = row.on;
      return row.billedKwh === undefined ? [] : [{ row, from: null, kwh: decimal(row.billedKwh), impliedKwh: null }];
    }
    if (row.kind === 'inspection' || row.kind === 'meter-change') return [];
    const position = positions.get(row);
    const impliedKwh =
      position
        ?.minus(base)
        .times(row.factor ?? history.factor)
        .minus(billedSince) ?? null;
    const period = { row, from, kwh: Decimal.max(0, row.billedKwh ?? impliedKwh ?? 0), impliedKwh };
    billedSince = position ? ZERO : billedSince.plus(period.kwh);
    base = position ?? base;
    from = row.on;
    return [period];
  });
}

/** The readings that break the sequence. Of two out of order, the one further from its neighbours' line is blamed. */
export function outOfSequence(points: Point[]): Row[] {
  const blamed = points.flatMap((later, index) => {
    const before = points[index - 2];
    const earlier = points[index - 1];
    const after = points[index + 1];
    if (!earlier || later.position.gte(earlier.position)) return [];
    if (!before || later.position.lt(before.position)) return [later.row];
    if (!after) return [earlier.row];
    const slope = after.position.minus(before.position).div(Math.max(1, daysBetween(before.row.on, after.row.on)));
    const stray = ({ row, position }: Point): Decimal =>
      before.position
        .plus(slope.times(daysBetween(before.row.on, row.on)))
        .minus(position)
        .abs();
    return [stray(earlier).gt(stray(later)) ? earlier.row : later.row];
  });
  return [...new Set(blamed)];
}
