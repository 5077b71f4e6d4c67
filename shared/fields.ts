import { z } from 'zod';
import { Refusal, type Problem } from './refusal.ts';

/** Years outside this range are typing errors, and no holiday calendar answers for them. */
export const YEARS = { first: 1990, last: 2100 };
const inRange = (text: string): boolean => {
  const year = Number(text.slice(0, 4));
  return year >= YEARS.first && year <= YEARS.last;
};
const outOfRange = `must be a date in the years ${YEARS.first} to ${YEARS.last}`;
const expected = (what: string): { error: (issue: { input?: unknown }) => string; abort: true } => ({
  error: (issue: { input?: unknown }) => (issue.input === undefined ? 'is required' : `must be ${what}`),
  abort: true,
});

export const date = z.iso.date(expected('a date that exists, as YYYY-MM-DD')).refine(inRange, outOfRange);

/** For what may really be that old, such as a meter. No term is counted from it. */
export const oldDate = z.iso
  .date(expected('a date that exists, as YYYY-MM-DD'))
  .refine(
    (text) => text >= '1900' && text.slice(0, 4) <= String(YEARS.last),
    `must be a date in the years 1900 to ${YEARS.last}`,
  );

export const instant = z.iso
  .datetime({ offset: true, ...expected('a date and time with its offset, as 2026-03-02T09:00:00-05:00') })
  .refine(inRange, outOfRange);

export const month = z
  .string(expected('a month, as YYYY-MM'))
  .regex(/^\d{4}-(0[1-9]|1[0-2])$/, expected('a month, as YYYY-MM'))
  .refine(inRange, outOfRange)
  .meta({ format: 'month' });

function decimalText(pattern: RegExp, what: string): z.ZodString {
  const error = expected(`${what}, written as a string such as "120000.50" (at most 18 digits and 18 decimals)`);
  return z.string(error).regex(pattern, error).meta({ format: 'decimal' });
}

export const signedDecimal = decimalText(/^-?\d{1,18}(\.\d{1,18})?$/, 'a decimal number');
/** Money, energy or a rate that may be zero. */
export const quantity = decimalText(/^\d{1,18}(\.\d{1,18})?$/, 'a decimal number that is not negative');
export const positive = quantity.refine((value) => /[1-9]/.test(value), 'must be more than zero');
export const fraction = quantity.refine((value) => /^0*(0(\.\d+)?|1(\.0+)?)$/.test(value), 'must be from 0 to 1');

// Postgres cannot store NUL or half a surrogate pair, and other control characters forge lines in logs and terminals.
const ONE_LINE = /^[^\p{Cc}\p{Cs}]*$/u;
const LINES = /^(?:[^\p{Cc}\p{Cs}]|[\t\r\n])*$/u;

export function line(maxLength: number): z.ZodString {
  return z
    .string(expected('a string'))
    .min(1, 'must not be empty')
    .max(maxLength, `must have at most ${maxLength} characters`)
    .refine((value) => ONE_LINE.test(value), 'must not hold control characters');
}

/** An account, bill, payment or case number. */
export const identifier = line(64).refine((value) => value === value.trim(), 'must not begin or end with a space');

/** A bill's number. Billing systems pad it with spaces, which are no part of it. */
export const billNumber = z
  .string(expected('a string'))
  .trim()
  .min(1, 'must not be empty')
  .max(64, 'must have at most 64 characters')
  .refine((value) => ONE_LINE.test(value), 'must not hold control characters');

export const prose = z
  .string(expected('a string'))
  .max(2000, 'must have at most 2000 characters')
  .refine((value) => value.trim() !== '', 'must not be empty')
  .refine((value) => LINES.test(value), 'must not hold control characters');

export const country = z.enum(['CO', 'PE', 'AR']);

export function problemsOf(error: z.ZodError, prefix = ''): Problem[] {
  const field = (path: PropertyKey[]): string =>
    path
      .reduce<string>((text, key) => (typeof key === 'number' ? `${text}[${key}]` : `${text}.${String(key)}`), prefix)
      .replace(/^\./, '');
  return error.issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => ({ field: field([...issue.path, key.slice(0, 64)]), message: 'is not a known field' }))
      : [{ field: field(issue.path), message: issue.message }],
  );
}

/** The input as the schema reads it, or a refusal that names every bad field. */
export function parse<S extends z.ZodType>(schema: S, input: unknown, prefix = ''): z.output<S> {
  const read = schema.safeParse(input);
  if (!read.success) throw new Refusal(problemsOf(read.error, prefix));
  return read.data;
}
