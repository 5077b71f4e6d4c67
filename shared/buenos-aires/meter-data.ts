import { z } from 'zod';
import { line, quantity, YEARS } from '../fields.ts';

export const MAX_INTERVALS = 250_000;

const unit = z.enum(['kWh', 'kW'], 'must be kWh (energy in the interval) or kW (its mean power)');
const marks = z.enum(['start', 'end'], 'must be start or end: which of an interval its time marks');
const midnight = z.enum(['opens', 'closes']).describe('Whether 00:00 opens or closes the day whose date it bears');
/** Any text, so that `nan` is a finding and does not refuse the other intervals. */
const reading = z.string('must be a string, such as "3.17"').max(64).nullish();

export const meterTime = z.iso
  .datetime({ local: true, offset: true, error: 'must be a time, as 2026-03-02T09:15', abort: true })
  .refine((text) => Number(text.slice(0, 4)) >= YEARS.first && Number(text.slice(0, 4)) <= YEARS.last, {
    message: `must be in the years ${YEARS.first} to ${YEARS.last}`,
  });

export const meterInput = z.strictObject({
  unit,
  reactiveUnit: z.enum(['kvarh', 'kvar']).optional().describe('Without it, that which matches `unit`'),
  marks,
  minutes: z.literal([15, 30, 60], 'must be 15, 30 or 60'),
  intervals: z
    .array(z.strictObject({ time: meterTime, active: reading, reactive: reading, row: z.int().positive().optional() }))
    .min(1)
    .max(MAX_INTERVALS),
});
export type MeterInput = z.output<typeof meterInput>;

export const meterFileOptions = z.strictObject({
  unit: unit.optional(),
  marks: marks.optional(),
  minutes: z.enum(['15', '30', '60']).optional(),
  midnight: midnight.optional(),
  active: line(200).optional().describe('The header of the active column'),
  reactive: line(200).optional().describe('The header of the lagging reactive column'),
  decimal: z.enum(['comma', 'point']).optional(),
  dates: z.enum(['dmy', 'mdy']).optional(),
  sheet: line(100).optional(),
});
export type MeterFileOptions = z.output<typeof meterFileOptions>;

const finding = z.object({
  kind: z.enum(['unreadable', 'off-grid', 'repeated', 'conflict', 'no-value', 'negative', 'gap']),
  row: z.int().optional(),
  detail: z.string(),
});
export type Finding = z.output<typeof finding>;

export const meterView = z.object({
  months: z.array(
    z.object({
      month: z.string(),
      intervals: z.int().describe('Those with a usable value'),
      missing: z.int().describe("The calendar month's other intervals"),
      kwh: quantity,
      kwhByBand: z.object({ peak: quantity, rest: quantity, valley: quantity }),
      registeredKw: z.object({ peak: quantity, offPeak: quantity }),
      kvarh: quantity.nullable(),
      powerFactor: z.string().nullable(),
    }),
  ),
  notes: z.array(z.string()).describe('How the data was read'),
  findingCounts: z.record(z.string(), z.int()),
  findings: z.array(finding).describe('The first 1,000 of each kind'),
});
export type MeterView = z.output<typeof meterView>;
