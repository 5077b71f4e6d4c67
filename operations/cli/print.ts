import type { Page } from '../../shared/views.ts';

// Control characters would move the cursor or forge a line, and direction marks would reorder one.
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One line that a terminal shows as text, whoever wrote it. */
export function plain(value: unknown): string {
  const text = typeof value === 'string' ? value : value == null ? '' : JSON.stringify(value);
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  // Inside a JSON string, the escape that `plain` writes means the same character.
  print(plain(JSON.stringify(value)));
}

export function aligned(rows: unknown[][]): string {
  const cells = rows.map((row) => row.map(plain));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const line = (row: string[]): string => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ');
  return cells.map((row) => line(row).trimEnd()).join('\n');
}

/** By heading, how to get each cell. */
export type Columns<Item> = Record<string, (item: Item) => unknown>;

export function table<Item>(items: Item[], columns: Columns<Item>): string {
  if (!items.length) return 'None.';
  return aligned([Object.keys(columns), ...items.map((item) => Object.values(columns).map((cell) => cell(item)))]);
}

export function printPage<Item>(page: Page<Item>, columns: Columns<Item>, json?: boolean): void {
  if (json) return printJson(page);
  print(table(page.items, columns));
  if (page.next) print(`\nFor the next page, add: --after ${plain(page.next)}`);
}

/** `2026-03-24 08:00`, in the zone that it was written in. */
export function shortTime(time: string | null): string {
  return time?.slice(0, 16).replace('T', ' ') ?? '';
}
