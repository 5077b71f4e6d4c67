// CSV and JSON Lines, in the encodings that Windows and Excel save.
import { pipeline, Readable } from 'node:stream';
import { CsvError, parse } from 'csv-parse';
import { refuse } from '../../shared/refusal.ts';
import { bytesOf, type FileRef } from './bytes.ts';
import { FILE_LIMITS, jsonCell, tidy, tooLarge, type Cell, type OnProgress, type Row } from './cells.ts';

export interface TextFile {
  ref: FileRef;
  size: number;
  encoding: string;
}

/** The whole file is looked at, since its only accent may be in the last row. */
export async function encodingOf(file: FileRef, start: Buffer): Promise<string> {
  const mark = start.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff)/.test(mark)) refuse('file', 'is in UTF-32. Save it as UTF-8');
  if (/^(fffe|..00..00)/.test(mark)) return 'utf-16le';
  if (/^(feff|00..00)/.test(mark)) return 'utf-16be';
  if (start.includes(0)) refuse('file', 'is not CSV, xlsx or JSON Lines');
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let hasUtf8 = false;
  let hasOther = false;
  for await (const chunk of bytesOf(file)) {
    const text = decoder.decode(chunk as Buffer, { stream: true });
    hasOther ||= text.includes('\ufffd');
    hasUtf8 ||= /[\u00a0-\u00ff\ufeff]/.test(text);
  }
  hasOther ||= decoder.decode() !== '';
  if (hasUtf8 && hasOther) refuse('file', 'mixes UTF-8 with another encoding. Save it again as UTF-8');
  return hasOther ? 'windows-1252' : 'utf-8';
}

export async function* textOf({ ref, size, encoding }: TextFile, onProgress?: OnProgress): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (bytes?: Buffer): string => {
    try {
      // Ctrl-Z ends a file that a DOS program wrote.
      const text = decoder.decode(bytes, { stream: !!bytes });
      return read === size && text.endsWith('\x1a') ? text.slice(0, -1) : text;
    } catch {
      return refuse('file', `is cut short or is not valid ${encoding}`);
    }
  };
  let read = 0;
  for await (const chunk of bytesOf(ref, 32 * 1024) as AsyncIterable<Buffer>) {
    read += chunk.length;
    onProgress?.(read / size);
    yield decode(chunk);
  }
  yield decode();
}

/** Stops a line that never ends before it fills the memory. */
async function* inShortLines(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let length = 0;
  for await (const text of texts) {
    const end = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
    length = end < 0 ? length + text.length : text.length - end;
    if (length > FILE_LIMITS.rowLength) tooLarge('file', `has a line of more than ${FILE_LIMITS.rowLength} characters`);
    yield text;
  }
}

export async function* csvRows(file: TextFile, delimiter: string, onProgress?: OnProgress): AsyncGenerator<Row> {
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== '\t',
    max_record_size: FILE_LIMITS.rowLength,
  });
  // A failure of either reaches the loop below.
  pipeline(Readable.from(inShortLines(textOf(file, onProgress)), { objectMode: false }), parser, () => {});
  let number = 0;
  try {
    for await (const record of parser as AsyncIterable<string[]>)
      yield { number: ++number, cells: record.map(csvCell) };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const fault = `has a quote that is never closed, or more than ${FILE_LIMITS.rowLength} characters`;
    yield { number: Number(error.records) + 1, cells: [], fault };
  }
}

/** Takes off the two wrappings that keep Excel from changing a cell: '0012 and ="0012". */
function csvCell(text: string): Cell {
  return tidy(text)?.replace(/^'(?=[=+\-@\d])|^="(.*)"$/, '$1') || undefined;
}

export async function* jsonRows(file: TextFile, onProgress?: OnProgress): AsyncGenerator<Row> {
  let number = 0;
  let rest = '';
  for await (const text of inShortLines(textOf(file, onProgress))) {
    const lines = (rest + text).split(/\r*\n|\r(?=[^\r\n])/);
    rest = lines.pop() ?? '';
    for (const line of lines) yield jsonRow(++number, line.trim());
  }
  yield jsonRow(number + 1, rest.trim());
}

function jsonRow(number: number, line: string): Row {
  if (!line) return { number, cells: [] };
  const faulty = { number, cells: [], fault: 'is not one whole JSON object' };
  if (!line.startsWith('{')) return faulty;
  try {
    const { data, ...outer } = jsonCell(line) as Record<string, Cell>;
    // Fields may stand beside the subject, or under `data` as they do in an event.
    const inner =
      data?.constructor === Object ? Object.entries(data as Record<string, Cell>) : [['data', data] as const];
    const entries = [...Object.entries(outer), ...(data === undefined ? [] : inner)];
    return { number, names: entries.map(([name]) => name), cells: entries.map(([, cell]) => cell) };
  } catch {
    return faulty;
  }
}
