// A cell as the value that a field's schema asks for. The schema then judges it.
import { processes } from '../../shared/catalogue.ts';
import { valueWords } from '../../shared/field-words.ts';
import { localDate, type Country } from '../../shared/time.ts';
import type { Shape } from '../input/shapes.ts';
import { BrokenCell, folded, jsonCell, StoredNumber, tidy, type Cell } from './cells.ts';
import { propertyNamed } from './columns.ts';
import type { Convention } from './conventions.ts';
import { instantIn, monthIn, type DateOrder } from './dates.ts';
import { plainDecimal, type DecimalMark } from './numbers.ts';

export interface Locale {
  country: Country;
  numbers: Convention<DecimalMark>;
  dates: Convention<DateOrder>;
}

const YES = ['si', 's', 'true', 'verdadero', 'yes', 'y', 'x', '1'];
const NO = ['no', 'n', 'false', 'falso', '0'];

function kindOf(shape: Shape): 'number' | 'date' | undefined {
  if (shape.format === 'decimal' || shape.type === 'integer' || shape.type === 'number') return 'number';
  return ['date', 'date-time', 'month'].includes(shape.format ?? '') ? 'date' : undefined;
}

/** Lets the conventions see a cell, before any is read. */
export function observe(locale: Locale, column: string, shape: Shape, cell: Cell): void {
  if (typeof cell !== 'string') return;
  const kind = kindOf(shape);
  if (kind) (kind === 'number' ? locale.numbers : locale.dates).observe(column, cell);
  else if (shape.items && !cell.startsWith('[')) {
    for (const item of itemsIn(cell)) observe(locale, column, shape.items, item);
  }
}

const itemsIn = (text: string): Cell[] => text.split(/[;|\n]/).flatMap((item) => tidy(item) ?? []);

/** The value, or a `BrokenCell` that quotes the cell and says what is wrong with it. */
export function valueOf(locale: Locale, column: string, shape: Shape, cell: Cell, inJson = false): unknown {
  if (cell === undefined || cell instanceof BrokenCell) return cell;
  if (shape.items || shape.properties) return nestedValue(locale, column, shape, cell, inJson);
  if (shape.anyOf) {
    const values = shape.anyOf.map((one) => valueOf(locale, column, one, cell, inJson));
    return values.find((value) => !(value instanceof BrokenCell)) ?? values[0];
  }
  if (typeof cell === 'object' && !(cell instanceof StoredNumber)) return new BrokenCell('must be a single value');
  const text = cell instanceof StoredNumber ? cell.value : String(cell);
  const value = singleValue(locale, column, shape, cell, text, inJson);
  return value instanceof BrokenCell ? new BrokenCell(`${JSON.stringify(text.slice(0, 60))} ${value.why}`) : value;
}

function singleValue(locale: Locale, column: string, shape: Shape, cell: Cell, text: string, inJson: boolean): unknown {
  if (shape.type === 'boolean') {
    const word = text.toLowerCase().normalize('NFC').replace('í', 'i');
    return YES.includes(word) || (NO.includes(word) ? false : new BrokenCell('must be sí or no'));
  }
  const kind = kindOf(shape);
  if (kind === 'date') return dateValue(locale, column, shape, text);
  if (kind === 'number') {
    const isExact = cell instanceof StoredNumber || (inJson && /^-?\d+(\.\d+)?$/.test(text));
    const number = isExact ? plainDecimal(text) : locale.numbers.read(column, text);
    return number instanceof BrokenCell || shape.format === 'decimal' ? number : Number(number);
  }
  if (shape.enum)
    return choicesOf(shape).get(folded(text)) ?? new BrokenCell(`must be one of ${shape.enum.join(', ')}`);
  if (cell instanceof StoredNumber) return cell.padded ?? plainDecimal(text);
  if (/^\d[.,]\d+E\+\d+$/i.test(text)) return new BrokenCell('was cut short by Excel. Format its column as text');
  return text.normalize('NFC').replaceAll('\u00a0', ' ').replace(/\r\n?/g, '\n');
}

function dateValue({ country, dates }: Locale, column: string, shape: Shape, text: string): string | BrokenCell {
  const { format, mayBeMonth } = shape;
  const month = (format === 'month' || mayBeMonth) && monthIn(text);
  if (month && format === 'month') return month;
  const reading = month ? `${month}-01` : dates.read(column, text);
  if (reading instanceof BrokenCell) return reading;
  if (format !== 'date-time' && reading.length === 10) return reading.slice(0, format === 'month' ? 7 : 10);
  const instant = instantIn(country, reading);
  if (!instant) return new BrokenCell('has an offset that does not exist');
  if (format === 'date-time') return instant;
  // Programs write a bare date as midnight UTC, which here is the evening before.
  const date = reading.slice(0, 10);
  if (localDate(country, Date.parse(instant)) !== date)
    return new BrokenCell('is another day here. Give the date alone');
  return format === 'month' ? date.slice(0, 7) : date;
}

function nestedValue(locale: Locale, column: string, shape: Shape, cell: Cell, inJson: boolean): unknown {
  if (typeof cell === 'string' && /^[[{]/.test(cell)) {
    try {
      return valueOf(locale, column, shape, jsonCell(cell), true);
    } catch {
      return new BrokenCell('is not valid JSON');
    }
  }
  const { items, properties } = shape;
  if (items) {
    const cells = Array.isArray(cell) ? cell : typeof cell === 'string' ? itemsIn(cell) : [cell];
    const values = Array.from(cells, (item) => valueOf(locale, column, items, item, inJson));
    return values.find((value) => value instanceof BrokenCell) ?? values;
  }
  if (cell?.constructor !== Object) return new BrokenCell('must be a JSON object, or be spread over dotted columns');
  const object: Record<string, unknown> = {};
  for (const [name, inner] of Object.entries(cell as Record<string, Cell>)) {
    const field = propertyNamed(shape, name) ?? '';
    const known = !(field in object) && properties?.[field];
    const value = known ? valueOf(locale, column, known, inner, inJson) : new BrokenCell('is unknown or given twice');
    if (value instanceof BrokenCell) return new BrokenCell(`${name.slice(0, 60)}: ${value.why}`);
    object[field] = value;
  }
  return object;
}

const choices = new WeakMap<Shape, Map<string, string | number | undefined>>();

/** By each of its words, every choice of a field. A word that two choices share names neither. */
function choicesOf(shape: Shape): Map<string, string | number | undefined> {
  let byWord = choices.get(shape);
  if (byWord) return byWord;
  choices.set(shape, (byWord = new Map<string, string | number | undefined>()));
  for (const code of shape.enum ?? []) {
    const words = [valueWords, ...processes.map(({ words }) => words.codes)].flatMap((codes) => codes[code] ?? []);
    for (const word of new Set(words.map(folded))) byWord.set(word, byWord.has(word) ? undefined : code);
  }
  for (const code of shape.enum ?? []) byWord.set(folded(String(code)), code);
  return byWord;
}
