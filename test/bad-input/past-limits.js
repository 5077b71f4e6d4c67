// Run by limits.test.ts under a memory cap. Gives the build input past each limit, and prints what became of each.
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { calculate } from '../../dist/activities/calculations.js';
import { openEvents } from '../../dist/operations/files/file-events.js';
import { readMeterFile } from '../../dist/operations/files/meter-file.js';
import { openTable } from '../../dist/operations/files/table.js';
import { parseJson, readJsonFile } from '../../dist/operations/input/json.js';
import { HEADER, workbook } from '../support/workbooks.js';

const MB = 2 ** 20;
const path = join(process.argv[2], 'file');
const saved = (content) => (writeFileSync(path, content), path);
const sparse = (bytes) => (truncateSync(saved('{}'), bytes), path);
const drain = async (rows) => {
  while (!(await rows.next()).done);
};
const imported = async (file) => drain((await openEvents(file, { type: 'co.payment.received' })).read());
const csv = (row) => imported(saved(`subject,time,paymentId,amount\n${row}\n`));
const xlsx = async (parts) => imported(saved(await workbook(parts)));
/** So many megabytes of `piece`. */
const swollen = (start, piece, megabytes) => [start, ...Array(megabytes).fill(piece.repeat(MB / piece.length))];
const sheetOf = (piece, megabytes) => ({ 'sheet.xml': swollen(`<worksheet>${HEADER}<row>`, piece, megabytes) });

const trials = {
  'a file too large': () => imported(sparse(513 * MB)),
  'a JSON file too large': () => readJsonFile(sparse(1024 * MB)),
  'too many rows': async () =>
    drain((await openTable(saved(`a\n${'1\n'.repeat(2_000_001)}`), { knows: (name) => name === 'a' })).rows()),
  'too many intervals': () => readMeterFile(saved(`Fecha;kWh\n${'16/03/2026 17:30;1\n'.repeat(250_001)}`), {}),
  'too many columns': () => csv('1,'.repeat(100_000)),
  'a line with no end': () => csv('x'.repeat(20 * MB)),
  'a quote with no end': () => csv(`"${'x\n'.repeat(5 * MB)}`),
  'deep JSON': () => parseJson('['.repeat(4 * MB), 'body'),
  'deep JSON Lines': () => imported(saved(`{"amount":${'['.repeat(100_000)}${']'.repeat(100_000)}}`)),
  'too many digits': () => csv(`1,2026-03-02,P1,${'9'.repeat(30_000)}`),
  'a vast exponent': () => imported(saved('{"subject":"1","time":"2026-03-02","paymentId":"P","amount":1e999999999}')),
  'a date far away': () => csv('1,9999-03-02,P1,1'),
  'a term far away': () => calculate('term', { country: 'CO', from: '2026-03-02', businessDays: 1e9 }),
  'a cell that expands': () => xlsx(sheetOf('x', 200)),
  'texts that expand': () => xlsx({ 'texts.xml': swollen('<sst>', `<si><t>${'x'.repeat(30_000)}</t></si>`, 70) }),
  'styles that expand': () => xlsx({ 'styles.xml': swollen('<styleSheet>', ' ', 17) }),
  'links that multiply': () => xlsx({ '_rels/workbook.xml.rels': swollen('<Relationships>', '<a/>', 15) }),
  'sheets that multiply': () => xlsx({ 'workbook.xml': swollen('<workbook>', '<sheet/>', 15) }),
  'styles that multiply': () => xlsx({ 'styles.xml': swollen('<cellXfs>', '<xf numFmtId="14"/>', 15) }),
  'a row that expands': () => {
    const cell = `<c t="str"><v>${'x'.repeat(200_000)}</v></c>`;
    return xlsx({ 'sheet.xml': swollen(`<worksheet>${HEADER}<row>`, cell, 60).concat('</row></worksheet>') });
  },
  'deep XML': () => xlsx(sheetOf('<a>', 5)),
};

const outcomes = {};
for (const [name, trial] of Object.entries(trials)) {
  console.error(name);
  outcomes[name] = await (async () => trial())().then(
    () => 'accepted',
    (error) => `${error.name}: ${error.message.slice(0, 200)}`,
  );
}
console.log(JSON.stringify({ outcomes, peakMegabytes: process.resourceUsage().maxRSS / 1024 }));
