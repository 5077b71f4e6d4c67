import { z } from 'zod';
import { line, prose } from './fields.ts';

export const importOptions = z.strictObject({
  type: line(200).describe('The event type of every row'),
  dryRun: z.stringbool().optional().describe('Check and count, and store nothing'),
  decimal: z.enum(['comma', 'point']).optional().describe('The decimal mark, if the file does not show it'),
  dates: z.enum(['dmy', 'mdy']).optional().describe('Day or month first, if the file does not show it'),
  sheet: line(100).optional(),
  ignore: line(2000).optional().describe('Headers of columns to leave out, between commas'),
  reason: prose.optional().describe('For rows that have none'),
});
export type ImportOptions = z.output<typeof importOptions>;

export const importView = z.object({
  rows: z.int(),
  stored: z.int().describe('New events; in a dry run, those that would be'),
  known: z.int().describe('Rows imported before, or repeated in the file'),
  dryRun: z.boolean(),
  assumedDayFirst: z.boolean().describe('No date in the file showed whether the day or the month comes first'),
  sample: z.array(z.record(z.string(), z.unknown())).describe('The first events'),
});
export type ImportView = z.output<typeof importView>;

export interface ImportProgress {
  phase: 'sending' | 'waiting' | 'reading' | 'checking' | 'storing';
  /** Of that phase, from 0 to 1. */
  share: number;
}
