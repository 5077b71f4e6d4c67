import { refuse } from '../../shared/refusal.ts';

export const FILE_LIMITS = {
  bytes: 512 * 2 ** 20,
  rows: 2_000_000,
  columns: 256,
  cellLength: 32_767,
  rowLength: 256 * 1024,
  /** The header is among this many first rows that are not empty. */
  titleRows: 50,
  /** Of one sheet, unpacked. */
  sheetBytes: 2 ** 30,
  /** A workbook's table of texts, which has to be held in memory. */
  sharedBytes: 64 * 2 ** 20,
  sharedTexts: 5_000_000,
};

/** A number that the file stored as one, so that no convention applies to it. */
export class StoredNumber {
  readonly value: string;
  /** What Excel shows under a format such as 0000000. */
  readonly padded: string | undefined;

  constructor(value: string, padded?: string) {
    this.value = value;
    this.padded = padded;
  }
}

/** A cell that the file itself marks as wrong, such as #N/A. */
export class BrokenCell {
  readonly why: string;

  constructor(why: string) {
    this.why = why;
  }
}

/** Text is trimmed, and an empty cell is undefined. A workbook's date is ISO 8601 text. Lists and objects are JSON's. */
export type Cell = undefined | string | boolean | StoredNumber | BrokenCell | Cell[] | { [name: string]: Cell };

export interface Row {
  /** As Excel numbers it; in JSON Lines, the line. */
  number: number;
  cells: Cell[];
  /** In JSON Lines, where each row names its own cells. */
  names?: string[];
  /** Why the row cannot be read at all. */
  fault?: string;
}

/** Hears how much of the file has been read, from 0 to 1. */
export type OnProgress = (share: number) => void;

export function tidy(text: string): string | undefined {
  return text.replace(/^[\s\u200b]+/, '').trimEnd() || undefined;
}

/** For comparing names: no case, accents, spaces or punctuation. */
export function folded(name: string): string {
  return name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '');
}

export function tooLarge(field: string, what: string): never {
  return refuse(field, `${what}, which is the limit`, 'too-large');
}

/** JSON whose numbers keep every digit. */
export function jsonCell(text: string): Cell {
  const marked = text.replace(/"(?:[^"\\]|\\.)*"?|(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/gi, (token, number?: string) =>
    number ? `{"\\u0000":"${number}"}` : token,
  );
  return JSON.parse(marked, (_, value: unknown) => {
    if (value === null) return undefined;
    if (typeof value === 'string') return tidy(value);
    const number: unknown = Reflect.get(Object(value) as object, '\0');
    return typeof number === 'string' ? new StoredNumber(number) : value;
  }) as Cell;
}
