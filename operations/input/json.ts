// The one place that turns bytes into JSON values, for files and for request bodies.
import { createReadStream } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Jsonc from 'jsonc-parser';
import { refuse } from '../../shared/refusal.ts';
import { REQUEST_LIMITS } from '../../shared/requests.ts';

const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'is a folder, not a file',
  EACCES: 'may not be read by this user',
};

/** Such a file is held whole in memory. An import is read a row at a time, and may be larger. */
const MOST_FILE_BYTES = 64 * 2 ** 20;

const nameOf = (path: string): string => (path === '-' ? 'standard input' : path);

/** `-` is standard input. */
export async function readJsonFile(path: string): Promise<unknown> {
  return parseJson(await readText(path), nameOf(path));
}

/** Like `readJsonFile`, but JSON Lines is also taken, and gives an array. */
export async function readJsonOrLines(path: string): Promise<unknown> {
  const text = await readText(path);
  const lines = text.split(LINE_END);
  const filled = lines.filter((line) => line.trim());
  if (filled.length < 2 || !/^\s*\{.*\}\s*$/s.test(filled[0] ?? '')) return parseJson(text, nameOf(path));
  return lines.flatMap((line, index) => (line.trim() ? [parseJson(line, nameOf(path), index + 1)] : []));
}

async function readText(path: string): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (path === '-' ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > MOST_FILE_BYTES) break;
      chunks.push(chunk);
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    refuse(nameOf(path), FILE_ERRORS[code] ?? message);
  }
  if (size > MOST_FILE_BYTES) refuse(nameOf(path), `is larger than ${MOST_FILE_BYTES} bytes`, 'too-large');
  return decode(Buffer.concat(chunks), nameOf(path));
}

/** UTF-8 or UTF-16, with or without a byte-order mark. A code page cannot be told from the bytes, so it is refused. */
export function decode(bytes: Uint8Array, name: string): string {
  const [first, second] = bytes;
  // JSON begins with an ASCII character, so a zero beside it gives UTF-16 away.
  const encoding = first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes('\0')) return text;
  } catch {
    // Refused below.
  }
  return refuse(name, 'is not text in UTF-8 or UTF-16: save it as UTF-8');
}

const LINE_END = /\r\n|\r|\n/;

export function parseJson(text: string, name: string, firstLine = 1): unknown {
  if (!text.trim()) refuse(name, 'is empty, where JSON was expected');
  if (nestsTooDeep(text)) refuse(name, `nests more than ${REQUEST_LIMITS.depth} levels deep`);
  try {
    return JSON.parse(text);
  } catch {
    return refuse(name, `is not valid JSON${firstFault(text, firstLine)}`);
  }
}

function nestsTooDeep(text: string): boolean {
  for (let at = 0, depth = 0, inString = false; at < text.length; at += 1) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') depth -= 1;
    else if ((character === '[' || character === '{') && ++depth > REQUEST_LIMITS.depth) return true;
  }
  return false;
}

/** `JSON.parse` gives no line, and for some faults no place at all. */
function firstFault(text: string, firstLine: number): string {
  const { visit, printParseErrorCode } = createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc;
  let fault = '';
  const onError: Jsonc.JSONVisitor['onError'] = (code, _offset, _length, line, column) => {
    const what = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
    fault = `: ${what.toLowerCase()} at line ${firstLine + line}, column ${column + 1}`;
    throw new SyntaxError(fault);
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // Thrown above, to stop at the first fault.
  }
  return fault;
}
