// An xlsx workbook, a row at a time. Only its table of texts is held in memory, packed into one buffer.
import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { SaxesParser } from 'saxes';
import ssf from 'ssf';
import yauzl from 'yauzl';
import { refuse, Refusal } from '../../shared/refusal.ts';
import type { FileRef } from './bytes.ts';
import {
  BrokenCell,
  FILE_LIMITS,
  StoredNumber,
  tidy,
  tooLarge,
  type Cell,
  type OnProgress,
  type Row,
} from './cells.ts';
import { dateOfSerial } from './dates.ts';

export interface Sheet {
  name: string;
  isHidden: boolean;
  rows(onProgress?: OnProgress): AsyncGenerator<Row>;
}

type Attributes = Record<string, string | undefined>;
interface Listener {
  open?(tag: string, attributes: Attributes): void;
  /** `text` is what stood just before the closing tag. */
  close?(tag: string, text: string): void;
}

const MOST = { parts: 10_000, smallPartBytes: 16 * 2 ** 20, depth: 64, styles: 65_536 };
const EXCEL_DIGITS = 15;
const DAYS_1900_TO_1904 = 1462;

const isTrue = (value?: string): boolean => value === '1' || value === 'true';
const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

function damaged(error: unknown): never {
  if (error instanceof Refusal) throw error;
  return refuse('file', 'is damaged or is not an xlsx workbook. Open it in Excel and save it as xlsx');
}

function openZip(file: FileRef): Promise<yauzl.ZipFile> {
  const options = { autoClose: false, lazyEntries: true };
  return typeof file === 'string'
    ? promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(file, options)
    : promisify<number, yauzl.Options, yauzl.ZipFile>(yauzl.fromFd)(file, options);
}

/** Pauses after each piece, with the share read so far. Opening the zip each time leaves nothing to close later. */
async function* scan(file: FileRef, part: string, mostBytes: number, listener: Listener): AsyncGenerator<number> {
  const zip = await openZip(file).catch(damaged);
  try {
    if (zip.entryCount > MOST.parts) tooLarge('file', `has more than ${MOST.parts} parts`);
    const entry = await new Promise<yauzl.Entry>((resolve, reject) => {
      zip.on('entry', (one: yauzl.Entry) => (one.fileName === part ? resolve(one) : zip.readEntry()));
      zip.on('end', reject).on('error', reject).readEntry();
    });
    // yauzl fails a part that turns out longer than it declares.
    if (entry.uncompressedSize > mostBytes) tooLarge('file', `has a part that expands to more than ${mostBytes} bytes`);
    const stream = await promisify<yauzl.Entry, Readable>(zip.openReadStream.bind(zip))(entry);

    const parser = new SaxesParser({ position: false, xmlns: false });
    const local = (name: string): string => name.slice(name.indexOf(':') + 1);
    let text = '';
    let sinceTag = 0;
    let read = 0;
    let depth = 0;
    parser.on('opentag', ({ name, attributes }) => {
      if (++depth > MOST.depth) throw new Error('Nested too deep');
      text = '';
      sinceTag = 0;
      listener.open?.(local(name), attributes);
    });
    parser.on('text', (more) => (text += more));
    parser.on('cdata', (more) => (text += more));
    parser.on('closetag', ({ name }) => {
      depth -= 1;
      listener.close?.(local(name), text);
    });
    const decoder = new TextDecoder();
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      if ((sinceTag += chunk.length) > FILE_LIMITS.rowLength) cellTooLong();
      parser.write(decoder.decode(chunk, { stream: true }));
      yield (read += chunk.length) / entry.uncompressedSize;
    }
    parser.close();
  } catch (error) {
    damaged(error);
  } finally {
    if (typeof file === 'string') zip.close();
  }
}

/** A small zip can list one thing millions of times. */
function addTo<T>(list: T[], item: T, what: 'parts' | 'styles'): void {
  if (list.push(item) > MOST[what]) tooLarge('file', `has more than ${MOST[what]} ${what}`);
}

function cellTooLong(): never {
  return tooLarge('file', `has a cell of more than ${FILE_LIMITS.cellLength} characters`);
}

async function readPart(file: FileRef, part: string, listener: Listener, bytes = MOST.smallPartBytes): Promise<void> {
  const pieces = scan(file, part, bytes, listener);
  while (!(await pieces.next()).done);
}

interface Lookups {
  textAt(index: number): string | undefined;
  /** By style, how to read a number. */
  formats: ((value: number) => Cell)[];
}

export async function openWorkbook(file: FileRef): Promise<Sheet[]> {
  const parts: { id?: string; type: string; part: string }[] = [];
  await readPart(file, 'xl/_rels/workbook.xml.rels', {
    open: (_, { Id: id, Type = '', Target = '' }) =>
      addTo(parts, { id, type: posix.basename(Type), part: posix.resolve('/xl', Target).slice(1) }, 'parts'),
  });
  const partOf = (wanted: string): string | undefined => parts.find(({ type }) => type === wanted)?.part;

  const listed: Attributes[] = [];
  let epoch = 0;
  await readPart(file, 'xl/workbook.xml', {
    open(tag, attributes) {
      if (tag === 'workbookPr' && isTrue(attributes.date1904)) epoch = DAYS_1900_TO_1904;
      if (tag === 'sheet') addTo(listed, attributes, 'parts');
    },
  });
  const lookups = {
    textAt: await readTexts(file, partOf('sharedStrings')),
    formats: await readFormats(file, partOf('styles'), epoch),
  };
  return listed.flatMap(({ name = '', state = 'visible', ...more }) => {
    const id = Object.entries(more).find(([key]) => key.endsWith(':id'))?.[1];
    const part = parts.find((one) => one.id === id && one.type === 'worksheet')?.part;
    if (!part) return [];
    return { name, isHidden: state !== 'visible', rows: (hear?: OnProgress) => sheetRows(file, part, lookups, hear) };
  });
}

async function readTexts(file: FileRef, part?: string): Promise<Lookups['textAt']> {
  if (!part) return () => undefined;
  // Memory is taken only as these fill.
  const bytes = Buffer.allocUnsafeSlow(FILE_LIMITS.sharedBytes);
  const ends = new Uint32Array(FILE_LIMITS.sharedTexts + 1);
  let count = 0;
  let used = 0;
  let isPhonetic = false;
  const full = (): never => tooLarge('file', `has more text than ${bytes.length} bytes or ${ends.length - 1} values`);
  const listener: Listener = {
    open: (tag) => (isPhonetic ||= tag === 'rPh'),
    close(tag, text) {
      if (tag === 'rPh') isPhonetic = false;
      if (tag === 't' && !isPhonetic) {
        if (used + Buffer.byteLength(text) > bytes.length) full();
        used += bytes.write(text, used);
        if (used - (ends[count] ?? 0) > FILE_LIMITS.rowLength) cellTooLong();
      }
      if (tag === 'si') ends[++count < ends.length ? count : full()] = used;
    },
  };
  await readPart(file, part, listener, FILE_LIMITS.sheetBytes);
  return (index) => (index < count ? bytes.toString('utf8', ends[index], ends[index + 1]) : undefined);
}

/** Excel stores binary fractions and means their first 15 digits. */
const digitsOf = (value: number): string => String(Number(value.toPrecision(EXCEL_DIGITS)));
const plainNumber = (value: number): Cell =>
  Math.abs(value) < 10 ** EXCEL_DIGITS
    ? new StoredNumber(digitsOf(value))
    : new BrokenCell(`has more than the ${EXCEL_DIGITS} digits that Excel keeps. Store it as text`);

async function readFormats(file: FileRef, part: string | undefined, epoch: number): Promise<Lookups['formats']> {
  const codes = new Map<number, string>();
  const formats: Lookups['formats'] = [];
  const formatFor = (id: number): ((value: number) => Cell) => {
    const code = codes.get(id) ?? '';
    const isBuiltInDate = !code && ((id >= 14 && id <= 17) || id === 22);
    if (isBuiltInDate || ssf.is_date(code)) return (value) => dateOfSerial(value + epoch) ?? plainNumber(value);
    if (!/^0[-0\\ "]*0(;@)?$/.test(code)) return plainNumber;
    return (value) =>
      Number.isInteger(value) && value < 10 ** EXCEL_DIGITS
        ? new StoredNumber(String(value), ssf.format(code, value))
        : plainNumber(value);
  };
  let section = '';
  const open: Listener['open'] = (tag, { numFmtId = '0', formatCode = '' }) => {
    if (tag === 'numFmt' && section === 'numFmts') codes.set(Number(numFmtId), formatCode);
    else if (tag === 'xf' && section === 'cellXfs') addTo(formats, formatFor(Number(numFmtId)), 'styles');
    else if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(tag)) section = tag;
  };
  if (part) await readPart(file, part, { open });
  return formats;
}

async function* sheetRows(file: FileRef, part: string, lookups: Lookups, onProgress?: OnProgress): AsyncGenerator<Row> {
  const ready: Row[] = [];
  let row: Row = { number: 0, cells: [] };
  let cell: Attributes = {};
  let column = 0;
  let length = 0;
  let value = '';
  let isFormula = false;
  const listener: Listener = {
    open(tag, attributes) {
      if (tag === 'row') {
        row = { number: Number(attributes.r) || row.number + 1, cells: [] };
        column = 0;
        length = 0;
      }
      if (tag === 'c') {
        cell = attributes;
        value = '';
        isFormula = false;
      }
    },
    close(tag, text) {
      if ((tag === 'v' || tag === 't') && (value += text).length > FILE_LIMITS.rowLength) cellTooLong();
      if (tag === 'f') isFormula = true;
      if (tag === 'row') ready.push(row);
      if (tag !== 'c') return;
      column = cell.r ? columnOf(cell.r) : column + 1;
      const read = cellOf(cell, value, isFormula, lookups);
      if (typeof read === 'string' && (length += read.length) > FILE_LIMITS.rowLength) {
        tooLarge('file', `has a row of more than ${FILE_LIMITS.rowLength} characters`);
      }
      if (read !== undefined) row.cells[Math.min(column - 1, FILE_LIMITS.columns)] = read;
    },
  };
  for await (const share of scan(file, part, FILE_LIMITS.sheetBytes, listener)) {
    onProgress?.(share);
    yield* ready.splice(0);
  }
}

/** 28 for AB7. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at += 1) column = column * 26 + reference.charCodeAt(at) - 64;
  return column;
}

function cellOf({ t: type = 'n', s: style }: Attributes, value: string, isFormula: boolean, lookups: Lookups): Cell {
  if (!value) return isFormula && type !== 'str' ? new BrokenCell('is a formula with no saved result') : undefined;
  if (type === 'b') return isTrue(value);
  if (type === 'e') return new BrokenCell(`holds the error ${value.slice(0, 20)}`);
  if (type === 'n') return (lookups.formats[Number(style ?? 0)] ?? plainNumber)(Number(value));
  return tidy(unescaped(type === 's' ? (lookups.textAt(Number(value)) ?? damaged(value)) : value));
}
