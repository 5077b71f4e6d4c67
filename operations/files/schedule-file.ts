// A Buenos Aires schedule as it is kept in a spreadsheet: a row for each category and charge.
import { CATEGORIES, type Category } from '../../shared/buenos-aires/categories.ts';
import { schedule, type Schedule } from '../../shared/buenos-aires/schemas.ts';
import type { Data } from '../../shared/cases.ts';
import { EVENT_LIMITS } from '../../shared/events.ts';
import { date, parse, positive, quantity } from '../../shared/fields.ts';
import type { ImportOptions } from '../../shared/imports.ts';
import { refuse, Refusal, type Problem } from '../../shared/refusal.ts';
import type { Shape } from '../input/shapes.ts';
import { BrokenCell, folded, type Row } from './cells.ts';
import { Convention, DATE_ORDER, DECIMAL_MARK } from './conventions.ts';
import { openTable, type Table } from './table.ts';
import { observe, valueOf, type Locale } from './values.ts';

export type ScheduleFileOptions = Pick<ImportOptions, 'decimal' | 'dates' | 'sheet' | 'ignore'>;

export interface FiledSchedule {
  category: Category;
  schedule: Schedule;
}

const MOST_ROWS = 20_000;

const COLUMNS = {
  category: { names: ['Categoría', 'Tarifa'], shape: {} },
  validFrom: { names: ['Vigente desde', 'Vigencia', 'Desde', 'Fecha de vigencia'], shape: { format: 'date' } },
  charge: { names: ['Cargo', 'Concepto'], shape: {} },
  value: { names: ['Valor', 'Precio', 'Importe'], shape: { format: 'decimal' } },
  upToKwh: { names: ['Hasta kWh', 'Hasta kWh/mes'], shape: { format: 'decimal' } },
  method: { names: ['Método'], shape: {} },
  kva: { names: ['kVA', 'Potencia kVA'], shape: { format: 'decimal' } },
} satisfies Record<string, { names: string[]; shape: Shape }>;
type Column = keyof typeof COLUMNS;
type Layout = { column: Column; name: string; at: number }[];
type Values = Partial<Record<Column, string>>;

const REQUIRED: Column[] = ['category', 'validFrom', 'charge', 'value'];
const METHODS = new Map(Object.entries({ bloques: 'blocks', blocks: 'blocks', escalon: 'band', band: 'band' }));

/** By the words that tell a charge apart, its place in a schedule. */
const PLAIN_CHARGES = new Map(
  Object.entries({
    fijo: 'fixed',
    variable: 'rate',
    potenciapico: 'demand.peak',
    potenciafuerapico: 'demand.offPeak',
    energiapico: 'energy.peak',
    energiafuerapico: 'energy.offPeak',
    energiaresto: 'energy.rest',
    energiavalle: 'energy.valley',
    energiareactiva: 'reactive',
    bajofactorpotencia: 'reactive',
    rehabilitacion: 'restoration',
  }),
);

/** "Cargo variable por energía demandada en pico" and "Energía pico" are one charge. */
const comparableName = (charge: string): string =>
  folded(charge.replace(/\b(cargo|recargo|servicio|por|en|de|demandada|excedente)\b/gi, '')).replace(
    /^variable(?=energia)/,
    '',
  );

const columnNamed = (name: string): Column | undefined =>
  (Object.keys(COLUMNS) as Column[]).find((column) =>
    [column, ...COLUMNS[column].names].some((one) => folded(one) === folded(name)),
  );

/** One schedule while its rows are read. */
interface Draft {
  category: Category;
  prices: Data & { validFrom: string };
  /** The row that gave each charge. */
  rows: Map<string, number>;
}

/** Every schedule in the file, or a refusal that names the bad rows. */
export async function readScheduleFile(path: string, options: ScheduleFileOptions = {}): Promise<FiledSchedule[]> {
  const table = await openTable(path, { knows: (name) => !!columnNamed(name), sheet: options.sheet });
  const layout = layOut(table, options.ignore);
  const locale: Locale = {
    country: 'AR',
    numbers: new Convention(DECIMAL_MARK, options.decimal),
    // Schedules begin on the first of a month, so their dates seldom show which comes first.
    dates: new Convention(DATE_ORDER, options.dates, 'dmy'),
  };
  const rows: Row[] = [];
  for await (const row of table.rows()) {
    if (rows.push(row) > MOST_ROWS) refuse('file', `has more than ${MOST_ROWS} rows`);
    for (const { column, name, at } of layout) observe(locale, name, COLUMNS[column].shape, row.cells[at]);
  }
  if (!rows.length) refuse('file', 'has no rows below its header');

  const drafts = new Map<string, Draft>();
  readEach(
    rows,
    ({ number }) => `row ${number}`,
    (row) => addRow(drafts, valuesOf(row, layout, locale), row.number),
  );
  return readEach(
    [...drafts.values()],
    ({ category, prices, rows }) => `${category} from ${prices.validFrom} (row ${Math.min(...rows.values())} on)`,
    ({ category, prices }) => ({ category, schedule: parse(schedule, prices) }),
  );
}

/** Goes on after a fault, so that one refusal names them all. */
function readEach<Item, Read>(items: Item[], place: (item: Item) => string, read: (item: Item) => Read): Read[] {
  const problems: Problem[] = [];
  const results = items.flatMap((item) => {
    try {
      return [read(item)];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      for (const { field, message } of error.problems)
        problems.push({ field: field ? `${place(item)}, ${field}` : place(item), message });
      return [];
    }
  });
  if (problems.length) throw new Refusal(problems.slice(0, EVENT_LIMITS.problems));
  return results;
}

function layOut({ header }: Table, ignore = ''): Layout {
  const required = REQUIRED.map((column) => COLUMNS[column].names[0]).join(', ');
  if (!header.number) refuse('file', `must be CSV or xlsx, with a header row that has the columns ${required}`);
  const ignored = ['', 'observaciones', ...ignore.split(',').map(folded)];
  const layout: Layout = [];
  const fault = (message: string): never => refuse(`row ${header.number}`, message);
  for (const [at, name] of header.names.entries()) {
    if (ignored.includes(folded(name))) continue;
    const quoted = JSON.stringify(name.slice(0, 60));
    const column = columnNamed(name) ?? fault(`the column ${quoted} is unknown. Rename it, or give --ignore ${quoted}`);
    if (layout.some((one) => one.column === column)) fault(`the column ${quoted} repeats another`);
    layout.push({ column, name, at });
  }
  const missing = REQUIRED.find((column) => !layout.some((one) => one.column === column));
  return missing ? fault(`lacks the column ${COLUMNS[missing].names[0]}`) : layout;
}

function valuesOf({ cells, fault }: Row, layout: Layout, locale: Locale): Values {
  if (fault) refuse('', fault);
  const values: Values = {};
  for (const { column, name, at } of layout) {
    const value = valueOf(locale, name, COLUMNS[column].shape, cells[at]);
    if (value instanceof BrokenCell) refuse(name, value.why);
    if (value === undefined && REQUIRED.includes(column)) refuse(name, 'is required');
    values[column] = value as string | undefined;
  }
  return values;
}

function addRow(drafts: Map<string, Draft>, values: Values, row: number): void {
  const category =
    CATEGORIES.find((one) => folded(one) === folded(values.category ?? '')) ??
    refuse('Categoría', `must be one of ${CATEGORIES.join(', ')}`);
  const validFrom = parse(date, values.validFrom, 'Vigente desde');
  const key = `${category} ${validFrom}`;
  const draft = drafts.get(key) ?? { category, prices: { validFrom }, rows: new Map<string, number>() };
  drafts.set(key, draft);

  const charge = addCharge(draft.prices, values);
  if (draft.rows.has(charge)) refuse('Cargo', `repeats row ${draft.rows.get(charge)}`);
  draft.rows.set(charge, row);

  if (!values.method) return;
  const method = METHODS.get(folded(values.method)) ?? refuse('Método', 'must be bloques or escalón');
  if ((draft.prices.method ??= method) !== method) refuse('Método', 'differs from an earlier row of this schedule');
}

/** Returns a name that no other charge of the schedule has. */
function addCharge(prices: Data, { charge = '', upToKwh, kva, ...values }: Values): string {
  const value = parse(quantity, values.value, 'Valor');
  const name = comparableName(charge);
  const list = (field: string): Data[] => (prices[field] ??= []) as Data[];
  const [, part, number] = /^(fijo|variable)([1-9]\d?)$/.exec(name) ?? [];
  const [, losses] = /^perdidas(?:transformacion|transformador)(mono|tri)fasic[oa]$/.exec(name) ?? [];
  const [, line, wires] = /^conexion(aerea|subterranea)(mono|tri)fasica$/.exec(name) ?? [];
  const phases = (losses ?? wires) === 'mono' ? 1 : 3;
  if (upToKwh && !part) refuse('Hasta kWh', 'belongs only to a numbered charge, such as "Cargo variable 1"');
  if (kva && !losses) refuse('kVA', 'belongs only to transformer losses');

  if (part) {
    const band = (list('bands')[Number(number) - 1] ??= {});
    band[part === 'fijo' ? 'fixed' : 'rate'] = value;
    if (upToKwh && (band.upToKwh ??= upToKwh) !== upToKwh) refuse('Hasta kWh', "differs from this band's other row");
  } else if (losses) {
    list('transformerLosses').push({ kva: parse(positive, kva, 'kVA'), phases, kwhPerMonth: value });
  } else if (line) {
    list('connection').push({ line: line === 'aerea' ? 'overhead' : 'underground', phases, charge: value });
  } else {
    const path =
      PLAIN_CHARGES.get(name) ??
      refuse(
        'Cargo',
        `${JSON.stringify(charge.slice(0, 60))} is no known charge. docs/buenos-aires/regime.md lists them`,
      );
    const [field = '', band] = path.split('.');
    prices[field] = band ? { ...(prices[field] as Data), [band]: value } : value;
    return path;
  }
  return losses ? `${phases} ${kva}` : name;
}
