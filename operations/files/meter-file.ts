import { Findings, summarise, wallTime } from '../../activities/buenos-aires/meter-data.ts';
import { Worksheet } from '../../activities/calculation.ts';
import {
  MAX_INTERVALS,
  meterTime,
  type MeterFileOptions,
  type MeterInput,
  type MeterView,
} from '../../shared/buenos-aires/meter-data.ts';
import type { Calculated } from '../../shared/cases.ts';
import { refuse } from '../../shared/refusal.ts';
import { Rulebook, type Overrides } from '../../shared/rules.ts';
import { DAY, HOUR, MINUTE } from '../../shared/time.ts';
import type { FileRef } from './bytes.ts';
import { BrokenCell, StoredNumber, tooLarge, type Cell, type Row } from './cells.ts';
import { Convention, DATE_ORDER, DECIMAL_MARK } from './conventions.ts';
import { dateReadings, type DateOrder } from './dates.ts';
import { meterClock } from './meter-clock.ts';
import { meterColumns, roleOf, type MeterColumns } from './meter-columns.ts';
import { numberReadings, plainDecimal, type DecimalMark } from './numbers.ts';
import { openTable, type Table } from './table.ts';

/** `ar.meter-data` on one meter's CSV or xlsx file. */
export async function readMeterFile(
  file: FileRef,
  options: MeterFileOptions,
  overrides?: Overrides,
): Promise<Calculated<MeterView>> {
  const table = await openTable(file, { knows: (name) => Boolean(roleOf(name, options)), sheet: options.sheet });
  if (table.format === 'jsonl') refuse('file', 'is JSON. Give its intervals to the calculation ar.meter-data');
  const columns = meterColumns(table.header.names, options);
  const unit = options.unit ?? columns.unit ?? refuse('--unit', 'is needed, kWh or kW: the header does not say which');
  const notes = columns.unused.length ? [`Columns not used: ${columns.unused.join(', ')}.`] : [];
  if (columns.unit && columns.unit !== unit) notes.push(`The header says ${columns.unit}, and --unit overrides it.`);

  const findings = new Findings();
  const rows = await readRows(table, columns, options, findings, notes);
  if (!rows.length) refuse('file', `has no row that can be read. ${findings.listed[0]?.detail ?? ''}`.trim());
  const written = rows.map(({ wall }) => wall);
  const { minutes, marks, times } = meterClock(written, { ...options, marks: options.marks ?? columns.marks }, notes);
  const intervals = rows.map((row, at) => ({ ...row, time: new Date(times[at]!).toISOString().slice(0, 19) }));

  const sheet = new Worksheet(new Rulebook(overrides));
  const input = { unit, reactiveUnit: columns.reactiveUnit, marks, minutes, intervals } as MeterInput;
  const result = summarise(input, sheet, findings);
  return { result: { ...result, notes: [...result.notes, ...notes] }, steps: sheet.steps };
}

interface MeterRow {
  row: number;
  wall: number;
  active: string | null;
  reactive?: string | null;
}

const END_OF_DAY = /(?<=[\sT])24(?=:00(:00)?$)/;

async function readRows(
  table: Table,
  columns: MeterColumns,
  options: MeterFileOptions,
  findings: Findings,
  notes: string[],
): Promise<MeterRow[]> {
  const isSpanish = table.delimiter === ';' || /fecha|d[ií]a/i.test(table.header.names[columns.date] ?? '');
  const dates = new Convention<DateOrder>(DATE_ORDER, options.dates, isSpanish ? 'dmy' : undefined);
  const numbers = new Convention<DecimalMark>(DECIMAL_MARK, options.decimal);
  const rows: Row[] = [];
  for await (const { number, fault, cells: all } of table.rows()) {
    if (rows.length === MAX_INTERVALS) tooLarge('file', `has more than ${MAX_INTERVALS} rows`);
    const cells = [columns.date, columns.hour, columns.active, columns.reactive].map((at) => all[at ?? -1]);
    rows.push({ number, fault, cells });
    if (fault) continue;
    dates.observe('time', textOf(cells[0]).replace(END_OF_DAY, '00'));
    for (const cell of cells.slice(2)) if (typeof cell === 'string') numbers.observe('value', cell);
  }

  const valueOf = (cell: Cell, row: number): string | null => {
    if (cell instanceof StoredNumber) return plainDecimal(cell.value);
    const text = textOf(cell);
    if (!Object.keys(numberReadings(text)).length) return text.slice(0, 64) || null;
    const value = numbers.read('value', text);
    return value instanceof BrokenCell ? refuse(`row ${row}`, `${JSON.stringify(text)} ${value.why}`) : value;
  };
  const wallOf = ([date, hour]: Cell[], row: number): number => {
    const text = textOf(date).replace(END_OF_DAY, '00');
    const reading = dates.read('time', text);
    if (reading instanceof BrokenCell) {
      const { dmy, mdy } = dateReadings(text.slice(0, 64));
      return dmy || mdy ? refuse(`row ${row}`, `${JSON.stringify(text)} ${reading.why}`) : NaN;
    }
    const time = reading.length === 10 ? `${reading}T00:00:00` : reading;
    if (!meterTime.safeParse(time).success) return NaN;
    const wall = wallTime(time) + (text === textOf(date) ? 0 : DAY);
    return columns.hour === undefined ? wall : wallTime(time.slice(0, 10) + 'T00:00') + sinceMidnight(textOf(hour));
  };

  const read = rows.flatMap(({ number: row, fault, cells }): MeterRow | [] => {
    const wall = fault ? NaN : wallOf(cells, row);
    if (Number.isNaN(wall)) {
      const time = JSON.stringify(cells.slice(0, 2).map(textOf).join(' ').trim().slice(0, 64));
      findings.add('unreadable', row, `The row ${fault ?? `has ${time} for a time`}: left out`);
      return [];
    }
    const reactive = columns.reactive === undefined ? undefined : valueOf(cells[3], row);
    return { row, wall, active: valueOf(cells[2], row), reactive };
  });
  if (dates.wasAssumed) notes.push('Dates are taken as day first. --dates overrides this.');
  return read;
}

function textOf(cell: Cell): string {
  if (cell instanceof StoredNumber) return cell.value;
  return cell instanceof BrokenCell ? cell.why : String(cell ?? '');
}

/** `18:15`, `6:15 p. m.`, `24:00`, a whole hour, or Excel's fraction of a day. */
function sinceMidnight(text: string): number {
  if (/^24(:00){0,2}$/.test(text)) return DAY;
  if (/^([01]?\d|2[0-3])$/.test(text)) return Number(text) * HOUR;
  if (/^0\.\d+$/.test(text)) return Math.round((Number(text) * DAY) / MINUTE) * MINUTE;
  return Date.parse(`${dateReadings(`1970-01-01 ${text}`).dmy?.slice(0, 23)}Z`) + (text ? 0 : NaN);
}
