// Dates, times and months as people and Excel write them.
import { DAY, localInstant, localIso, type Country } from '../../shared/time.ts';
import type { Readings } from './numbers.ts';

export type DateOrder = 'dmy' | 'mdy';

/** Excel's numbers for 1970-01-01, and for the first days of 1990 and 2101. */
const SERIALS = { epoch: 25_569, first: 32_874, end: 73_416 };

const MONTHS = [
  'enero january',
  'febrero february',
  'marzo march',
  'abril april',
  'mayo may',
  'junio june',
  'julio july',
  'agosto august',
  'septiembre setiembre september',
  'octubre october',
  'noviembre november',
  'diciembre december',
].map((names) => names.split(' '));

const CLOCK =
  /(?:T|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?\s*(?:([ap])\.?\s*m\.?)?\s*(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;

const two = (number: string | number): string => String(number).padStart(2, '0');
const fullYear = (year: string): string => (year.length === 2 ? `${year < '90' ? 20 : 19}${year}` : year);

export function dateOfSerial(serial: number): string | undefined {
  if (!(serial >= SERIALS.first && serial < SERIALS.end)) return undefined;
  const seconds = Math.round(((serial - SERIALS.epoch) * DAY) / 1000);
  return new Date(seconds * 1000).toISOString().replace(/(T00:00:00)?\.000Z$/, '');
}

function monthNumber(text: string): number {
  if (/^\d\d?$/.test(text)) return Number(text);
  return text.length < 3 ? 0 : MONTHS.findIndex((names) => names.some((name) => name.startsWith(text))) + 1;
}

function dateOf(year: string, month: string, day: string): string | undefined {
  if (!/^(\d\d){1,2}$/.test(year) || !/^\d\d?$/.test(day)) return undefined;
  const date = `${fullYear(year)}-${two(monthNumber(month))}-${two(day)}`;
  return new Date(date).getUTCDate() === Number(day) ? date : undefined;
}

const partsOf = (text: string): string[] =>
  text
    .toLowerCase()
    .replace(/^(lun|mar(tes|\.?,)|mi[eé]|jue|vie|s[aá]b|dom)[a-z]*\.?,?\s+/, '')
    .split(/\s+del?\s+|[-/.,\s]+/);

/** Each reading is `YYYY-MM-DD`, then `THH:MM:SS.mmm` and an offset if the text has them. */
export function dateReadings(text: string): Readings<DateOrder> {
  if (/^\d{5}([.,]\d+)?$/.test(text)) return dateReadings(dateOfSerial(Number(text.replace(',', '.'))) ?? '');
  const found = CLOCK.exec(text);
  const clock = found ? clockOf(found) : '';
  const parts = partsOf(text.slice(0, found?.index).replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3'));
  if (parts.length !== 3 || clock === undefined) return {};
  const [a = '', b = '', c = ''] = parts;
  const at = (date?: string): string | undefined => date && date + clock;
  const [dmy, mdy] = /^\d{4}$/.test(a) ? [at(dateOf(a, b, c))] : [at(dateOf(c, b, a)), at(dateOf(c, a, b))];
  // A year in front, or a month in words, reads the same in either order.
  return /^\d\d?$/.test(a) && /^\d+$/.test(b) ? { dmy, mdy } : { dmy: dmy ?? mdy, mdy: dmy ?? mdy };
}

function clockOf([, hours, minutes = '', seconds = '00', fraction = '', half, zone]: string[]): string | undefined {
  if (Number(hours) > (half ? 12 : 23) || minutes > '59' || seconds > '59') return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const offset = zone?.replace(/^(z|utc)$/i, 'Z').replace(/^(.\d\d):?(\d*)$/, (_, h, m) => `${h}:${m || '00'}`) ?? '';
  return `T${two(hour)}:${minutes}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${offset}`;
}

/** `YYYY-MM` from 2026-03, 03/2026, 202603, mar-26 or marzo de 2026. */
export function monthIn(text: string): string | undefined {
  const parts = partsOf(text.replace(/^(\d{4})(\d\d)$/, '$1-$2'));
  const [year = '', month = ''] = /^\d{4}$/.test(parts[0] ?? '') ? parts : parts.toReversed();
  const isClear = parts.length === 2 && (year.length === 4 || /^[a-z]/.test(month));
  return isClear ? dateOf(year, month, '1')?.slice(0, 7) : undefined;
}

/** A reading with the country's offset. One with no offset is local there, and one with no time is its midnight. */
export function instantIn(country: Country, reading: string): string | undefined {
  const date = reading.slice(0, 10);
  const clock = reading.slice(11, 23) || '00:00:00';
  const offset = reading.slice(23);
  const instant = offset
    ? Date.parse(reading)
    : localInstant(country, date, clock.slice(0, 5)) + Math.round(Number(clock.slice(6)) * 1000);
  return Number.isNaN(instant) ? undefined : localIso(country, instant);
}
