import { z } from 'zod';
import { EVENT_VOIDED } from './cases.ts';
import { eventTypes } from './catalogue.ts';
import { eventVoided } from './events.ts';
import { country, line, prose } from './fields.ts';
import type { EventType } from './process.ts';
import { refuse } from './refusal.ts';
import type { Country } from './time.ts';

export function importableType(name: string): EventType {
  if (name === EVENT_VOIDED) return eventVoided;
  return eventTypes.get(name) ?? refuse('type', `${name} is not a known event type`);
}

/** A void is of no country, and its own time decides nothing. It goes by UTC-5, as Colombia and Peru do. */
export const countryOfType = (name: string): Country => country.catch('CO').parse(name.slice(0, 2).toUpperCase());

/** The fields that an import adds up. A sum of rates, indices or meter readings would mean nothing. */
export const SUMMED_FIELDS = [
  'amount',
  'financedAmount',
  'disputedAmount',
  'grantedAmount',
  'materialsAmount',
  'balance',
  'total',
  'kwh',
];

export const importOptions = z.strictObject({
  type: line(200).describe('The event type of every row'),
  dryRun: z.stringbool().optional().describe('Check and count, and store nothing'),
  decimal: z.enum(['comma', 'point']).optional().describe('The decimal mark, if the file does not show it'),
  dates: z.enum(['dmy', 'mdy']).optional().describe('Day or month first, if the file does not show it'),
  sheet: line(100).optional(),
  ignore: line(2000).optional().describe('Headers of columns to leave out, between commas'),
  reason: prose.optional().describe('For rows that have none'),
  fileName: line(255).optional().describe('For the list of imports'),
});
export type ImportOptions = z.output<typeof importOptions>;

export const importView = z.object({
  id: z.string().nullable().describe('Null in a dry run'),
  rows: z.int(),
  stored: z.int().describe('New events; in a dry run, those that would be'),
  known: z.int().describe('Rows imported before, or repeated in the file'),
  dryRun: z.boolean(),
  assumedDayFirst: z.boolean().describe('No date in the file showed whether the day or the month comes first'),
  sample: z.array(z.record(z.string(), z.unknown())).describe('The first events'),
});
export type ImportView = z.output<typeof importView>;

export const importInPath = z.strictObject({ id: line(100).describe('The id of an import') });
export const voidingRequest = z.strictObject({ reason: prose });

const time = z.iso.datetime({ offset: true });
const totals = z.record(z.string(), z.string());

export const listedImport = z.object({
  id: z.string(),
  type: z.string(),
  fileName: z.string().nullable(),
  digest: z.string().describe("The file's SHA-256, in hexadecimal"),
  actor: z.string(),
  importedAt: time,
  rows: z.int(),
  stored: z.int().describe('New events, which are what voiding it takes back'),
  known: importView.shape.known,
  subjects: z.int().describe('How many subjects its new events have'),
  totals: totals.describe('By field, the exact sum over every row of the file'),
  storedTotals: totals.describe('The same over its new events, voided or not'),
  voided: z.int().describe('How many of its new events are voided now, with the import or by themselves'),
  voiding: z
    .object({ actor: z.string(), reason: z.string(), at: time, isFinished: z.boolean() })
    .nullable()
    .describe('The latest work on voiding it whole'),
});
export type ListedImport = z.output<typeof listedImport>;

export const voidingView = listedImport.extend({
  voidedNow: z.int().describe('By this request'),
  isFinished: z.boolean().describe('Until it is, send the request again'),
});
export type VoidingView = z.output<typeof voidingView>;

export interface ImportProgress {
  phase: 'sending' | 'waiting' | 'reading' | 'checking' | 'storing';
  /** Of that phase, from 0 to 1. */
  share: number;
}
