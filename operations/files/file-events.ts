// One event for each row of a file.
import { hash } from 'node:crypto';
import type { Data } from '../../shared/cases.ts';
import { EVENT_LIMITS, readEvents, type CloudEvent } from '../../shared/events.ts';
import { fieldLabel } from '../../shared/field-words.ts';
import { countryOfType, importableType, type ImportOptions } from '../../shared/imports.ts';
import { refuse, Refusal, type Problem } from '../../shared/refusal.ts';
import { byText } from '../../shared/text.ts';
import type { Shape } from '../input/shapes.ts';
import type { FileRef } from './bytes.ts';
import { BrokenCell, folded, type OnProgress, type Row } from './cells.ts';
import { fieldNamed, rowShape, type Field } from './columns.ts';
import { Convention, DATE_ORDER, DECIMAL_MARK } from './conventions.ts';
import { openTable, type Table } from './table.ts';
import { observe, valueOf, type Locale } from './values.ts';

const SOURCE = 'import';

export interface FileEvents {
  /** Gives events until the first bad row, and at the end throws a refusal that lists the bad rows. */
  read(onProgress?: OnProgress): AsyncGenerator<CloudEvent>;
  /** The number of the row that `read` gave last. */
  lastRow(): number;
  /** Whether reading took 02/03 for 2 March with no date in the file to prove it. */
  assumedDayFirst(): boolean;
}

type Column = Field & { name: string; at: number };
interface Layout {
  columns: Column[];
  problems: string[];
}

/** Reads the file once, to learn how it writes numbers and dates. */
export async function openEvents(file: FileRef, options: ImportOptions, onProgress?: OnProgress): Promise<FileEvents> {
  const shape = rowShape(importableType(options.type));
  const table = await openTable(file, { knows: (name) => !!fieldNamed(shape, name), sheet: options.sheet });
  const layoutOf = layouts(table, shape, options);
  const locale: Locale = {
    country: countryOfType(options.type),
    numbers: new Convention(DECIMAL_MARK, options.decimal, table.format === 'jsonl' ? 'point' : undefined),
    dates: new Convention(DATE_ORDER, options.dates, isSpanish(table, shape) ? 'dmy' : undefined),
  };
  let rows = 0;
  for await (const row of table.rows(onProgress)) {
    rows += 1;
    for (const { name, shape, at } of layoutOf(row).columns) observe(locale, name, shape, row.cells[at]);
  }
  if (!rows) refuse('file', 'has no rows below its header');

  let lastRow = 0;
  async function* read(onProgress?: OnProgress): AsyncGenerator<CloudEvent> {
    const problems: Problem[] = [];
    for await (const row of table.rows(onProgress)) {
      lastRow = row.number;
      const event = eventOf(row, layoutOf(row), shape, locale, options);
      if (Array.isArray(event)) problems.push(...event);
      else if (!problems.length) yield event;
      if (problems.length < EVENT_LIMITS.problems) continue;
      problems.push({ field: 'file', message: `was not checked past row ${row.number}, as there are so many faults` });
      break;
    }
    if (problems.length) throw new Refusal(problems);
  }
  return { read, lastRow: () => lastRow, assumedDayFirst: () => locale.dates.wasAssumed };
}

/** Where the day comes first, Excel separates with semicolons and people head their columns in Spanish. */
function isSpanish({ delimiter, header }: Table, shape: Shape): boolean {
  const time = header.names.find((name) => fieldNamed(shape, name)?.path[0] === 'time') ?? 'time';
  return delimiter === ';' || !/^(time|date)$/i.test(time);
}

/** Refuses a bad header at once. In JSON Lines the header is each row's own, and so are its faults. */
function layouts({ format, header }: Table, shape: Shape, options: ImportOptions): (row: Row) => Layout {
  const lay = (names: string[]): Layout => layOut(names, shape, options);
  if (format === 'jsonl') {
    let last = { key: '', layout: lay([]) };
    return ({ names = [] }) => {
      const key = JSON.stringify(names);
      if (key !== last.key) last = { key, layout: lay(names) };
      return last.layout;
    };
  }
  if (!header.number) refuse('file', `has no header row with the columns ${shape.required?.map(bothNames).join(', ')}`);
  const layout = lay(header.names);
  if (layout.problems.length) {
    throw new Refusal(layout.problems.map((message) => ({ field: `row ${header.number}`, message })));
  }
  return () => layout;
}

const bothNames = (field: string): string => `${field} (${fieldLabel(field, 'es')})`;

function layOut(names: string[], shape: Shape, { ignore = '', type, reason }: ImportOptions): Layout {
  const ignored = ignore.split(',').map(folded).filter(Boolean);
  const columns: Column[] = [];
  const problems: string[] = [];
  for (const [at, name] of names.entries()) {
    if (!name || ignored.includes(folded(name))) continue;
    const field = fieldNamed(shape, name);
    const quoted = JSON.stringify(name.slice(0, 60));
    const twin = columns.find(({ path }) => path.every((step, depth) => step === (field?.path[depth] ?? step)));
    // A misspelt header must not drop a column unnoticed.
    if (!field) problems.push(`the column ${quoted} is no field of ${type}. Rename it, or give --ignore ${quoted}`);
    else if (twin) problems.push(`"${twin.name}" and ${quoted} are both ${field.path[0]}. Drop one with --ignore`);
    else columns.push({ ...field, name, at });
  }
  const present = [...columns.map(({ path }) => path[0]), reason && 'reason'];
  const missing = shape.required?.filter((field) => !present.includes(field)) ?? [];
  return { columns, problems: [...problems, ...missing.map((field) => `lacks the column ${bothNames(field)}`)] };
}

function eventOf(row: Row, layout: Layout, shape: Shape, locale: Locale, given: ImportOptions): CloudEvent | Problem[] {
  const place = (column?: string): string => `row ${row.number}${column ? `, ${column}` : ''}`;
  const faults = row.fault ? [row.fault] : layout.problems;
  if (faults.length) return faults.map((message) => ({ field: place(), message }));

  const problems: Problem[] = [];
  const values: Data = given.reason ? { reason: given.reason } : {};
  for (const { name, path, shape, at } of layout.columns) {
    const value = valueOf(locale, name, shape, row.cells[at]);
    if (value instanceof BrokenCell) problems.push({ field: place(name), message: value.why });
    else if (value !== undefined) put(values, path, value);
  }
  const { subjects = [] } = importableType(given.type);
  const { subject = subjects.length === 1 ? subjects[0] : undefined, time, ...data } = withoutGaps(values) as Data;
  try {
    const envelope = { specversion: '1.0', id: '-', source: SOURCE, type: given.type, subject, time, data };
    const [event] = readEvents([envelope], Date.now()) as [CloudEvent];
    event.id = idOf(event, shape);
    return problems.length ? problems : event;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const broken = problems.map(({ field }) => field);
    for (const { field, message } of error.problems) {
      const path = field.replace(/^events\[0\]\.(data\.)?/, '');
      const column = layout.columns.find((one) => one.path.join() === path);
      const at = place(column?.name ?? path);
      const isEmpty = column && row.cells[column.at] === undefined;
      if (!broken.includes(at)) problems.push({ field: at, message: isEmpty ? 'is required' : message });
    }
    return problems;
  }
}

function put(target: Data, [step = '', ...rest]: Field['path'], value: unknown): void {
  if (!rest.length) target[step] = value;
  else put((target[step] ??= typeof rest[0] === 'number' ? [] : {}) as Data, rest, value);
}

/** Closes the gaps that a list has when its columns begin at 1, or some are empty. */
function withoutGaps(value: unknown): unknown {
  if (Array.isArray(value)) return value.flat(0).map(withoutGaps);
  if (typeof value !== 'object' || !value) return value;
  for (const [name, inner] of Object.entries(value)) (value as Data)[name] = withoutGaps(inner);
  return value;
}

/** The reason is not part of the fact. Defaults are left out, so a field added to a schema changes no id. */
function idOf({ type, subject, time, data }: CloudEvent, { properties }: Shape): string {
  const facts = Object.entries(data)
    .filter(([field, value]) => field !== 'reason' && value !== properties?.[field]?.default)
    .sort(([a], [b]) => byText(a, b));
  return hash('sha256', JSON.stringify([type, subject, Date.parse(time), facts])).slice(0, 32);
}
