// Any file as a header and rows of typed cells. It knows nothing of what the columns mean.
import { refuse, Refusal } from '../../shared/refusal.ts';
import { bytesOf, checkFileSize, statOf, type FileRef } from './bytes.ts';
import { FILE_LIMITS, folded, tooLarge, type Cell, type OnProgress, type Row } from './cells.ts';
import { csvRows, encodingOf, jsonRows, textOf } from './text-files.ts';
import { openWorkbook } from './workbook.ts';

export interface Table {
  format: 'csv' | 'xlsx' | 'jsonl';
  delimiter?: string;
  /** Its cells are empty in JSON Lines. */
  header: { number: number; names: string[] };
  /** Those below the header that are not empty. Each call reads the file anew. */
  rows(onProgress?: OnProgress): AsyncGenerator<Row>;
}

export interface TableOptions {
  /** The header is the row with the most names that this knows. That also settles the delimiter and the sheet. */
  knows(name: string): boolean;
  sheet?: string;
}

type Source = (onProgress?: OnProgress) => AsyncGenerator<Row>;
type Headed = Pick<Table, 'header' | 'rows'> & { known: number };

const DELIMITERS = [',', ';', '\t', '|'];

export async function openTable(ref: FileRef, options: TableOptions): Promise<Table> {
  const { size, start } = await peek(ref);
  const mark = start.toString('hex', 0, 4);
  if (mark === 'd0cf11e0') refuse('file', 'is an old .xls workbook or has a password. Save it as xlsx, without one');
  if (mark === '504b0304') return { format: 'xlsx', ...(await chooseSheet(ref, options)) };

  const file = { ref, size, encoding: await encodingOf(ref, start) };
  let opening = '';
  for await (const text of textOf(file)) if ((opening = text.trimStart())) break;
  if (!opening) refuse('file', 'is empty');
  if (/^\[\s*\{/.test(opening)) refuse('file', 'is a JSON list. JSON Lines has one object on each line, and no list');
  if (opening.startsWith('{')) {
    const header = { number: 0, names: [] };
    return { format: 'jsonl', header, rows: (onProgress) => below(header, jsonRows(file, onProgress)) };
  }
  const tries: (Headed & { delimiter: string })[] = [];
  for (const delimiter of DELIMITERS) {
    tries.push({ delimiter, ...(await headed((hear) => csvRows(file, delimiter, hear), options, delimiter)) });
  }
  return { format: 'csv', ...best(tries) };
}

async function peek(file: FileRef): Promise<{ size: number; start: Buffer }> {
  try {
    const stat = statOf(file);
    if (!stat.isFile()) refuse(String(file), 'is not a file');
    checkFileSize(stat.size);
    for await (const start of bytesOf(file, 1024)) return { size: stat.size, start };
    return { size: 0, start: Buffer.alloc(0) };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const { code } = error as NodeJS.ErrnoException;
    return refuse(String(file), code === 'ENOENT' ? 'there is no such file' : `cannot be read (${code})`);
  }
}

function best<Try extends Headed>(tries: Try[]): Try {
  return tries.reduce((a, b) => (b.known > a.known ? b : a));
}

async function chooseSheet(file: FileRef, options: TableOptions): Promise<Headed> {
  const sheets = await openWorkbook(file);
  const { sheet: wanted } = options;
  const names = (some: { name: string }[]): string => some.map(({ name }) => JSON.stringify(name)).join(', ');
  const tries: (Headed & { name: string })[] = [];
  for (const { name, isHidden, rows } of sheets) {
    if (wanted ? folded(name) === folded(wanted) : !isHidden) tries.push({ name, ...(await headed(rows, options)) });
  }
  if (!tries.length) refuse('--sheet', `must be one of ${names(sheets)}`);
  const fitting = tries.filter(({ known }) => known >= 2);
  if (fitting.length > 1) refuse('file', `has such columns in the sheets ${names(fitting)}. Choose one with --sheet`);
  return best(tries);
}

async function headed(source: Source, { knows }: TableOptions, delimiter?: string): Promise<Headed> {
  let header: Table['header'] = { number: 0, names: [] };
  let known = 0;
  let seen = 0;
  for await (const { number, cells } of source()) {
    if (cells.every(isEmpty)) continue;
    const names = Array.from(cells.slice(0, FILE_LIMITS.columns), (cell) => (typeof cell === 'string' ? cell : ''));
    const count = new Set(names.filter((name) => name && knows(name))).size;
    if (count > known) {
      header = { number, names };
      known = count;
    }
    if (++seen === FILE_LIMITS.titleRows) break;
  }
  return { header, known, rows: (onProgress) => below(header, source(onProgress), delimiter) };
}

const isEmpty = (cell: Cell): boolean => cell === undefined;

async function* below(header: Table['header'], rows: AsyncIterable<Row>, delimiter?: string): AsyncGenerator<Row> {
  let count = 0;
  for await (const row of rows) {
    if (row.number <= header.number || (!row.fault && row.cells.every(isEmpty))) continue;
    // A report repeats its header on each page.
    if (header.number && header.names.every((name, at) => name === (row.cells[at] ?? ''))) continue;
    if (++count > FILE_LIMITS.rows) tooLarge('file', `has more than ${FILE_LIMITS.rows} rows`);
    row.fault ??= faultOf(row, row.names ?? header.names, delimiter);
    yield row;
  }
}

function faultOf({ cells }: Row, names: string[], delimiter?: string): string | undefined {
  if (cells.findLastIndex((cell) => !isEmpty(cell)) >= FILE_LIMITS.columns) {
    return `has more than ${FILE_LIMITS.columns} columns`;
  }
  if (cells.some((cell) => typeof cell === 'string' && cell.length > FILE_LIMITS.cellLength)) {
    return `has a cell of more than ${FILE_LIMITS.cellLength} characters`;
  }
  if (delimiter === ',' && cells.length > names.length && /(^|,)[\d.$ ]+,\d+(\.\d+)?(,|$)/.test(cells.join())) {
    return `has ${cells.length} cells and the header has ${names.length}. A number with a comma needs quotes`;
  }
  const stray = cells.findIndex((cell, at) => !isEmpty(cell) && !names[at]);
  return stray < 0 ? undefined : `has a value in column ${stray + 1}, which has no header`;
}
