import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const folder = mkdtempSync(join(tmpdir(), 'plazos-limits-'));
afterAll(() => rmSync(folder, { recursive: true }));

const REFUSALS = {
  'a file too large': 'file: is larger than 536870912 bytes',
  'a JSON file too large': 'file: is larger than 67108864 bytes',
  'too many rows': 'file: has more than 2000000 rows',
  'too many intervals': 'file: has more than 250000 rows',
  'too many columns': 'row 2: has more than 256 columns',
  'a line with no end': 'file: has a line of more than 262144 characters',
  'a quote with no end': 'row 2: has a quote that is never closed',
  'deep JSON': 'body: nests more than 32 levels',
  'deep JSON Lines': ' 1: is not one whole JSON object',
  'too many digits': 'amount',
  'a vast exponent': 'amount',
  'a date far away': 'time',
  'a term far away': 'businessDays',
  'a cell that expands': 'file: has a cell of more than 32767 characters',
  'texts that expand': 'file: has more text than 67108864 bytes',
  'styles that expand': 'file: has a part that expands',
  'links that multiply': 'file: has more than 10000 parts',
  'sheets that multiply': 'file: has more than 10000 parts',
  'styles that multiply': 'file: has more than 65536 styles',
  'a row that expands': 'file: has a row of more than 262144 characters',
  'deep XML': 'file: is damaged',
};

test('input past each limit is refused by a process that may have 128 MB of heap', async () => {
  const args = ['--max-old-space-size=128', 'test/bad-input/past-limits.js', folder];
  const { outcomes, peakMegabytes } = JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
  const refusals = Object.entries(REFUSALS).map(([name, text]) => [name, expect.stringMatching(`^Refusal: .*${text}`)]);
  expect(outcomes).toEqual(Object.fromEntries(refusals));
  // The cap does not reach buffers.
  expect(peakMegabytes).toBeLessThan(512);
});
