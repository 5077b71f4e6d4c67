import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { Tally } from '../../activities/buenos-aires/tally.ts';
import { calculate } from '../../activities/calculations.ts';
import { readMeterFile } from '../../operations/files/meter-file.ts';

const folder = mkdtempSync(join(tmpdir(), 'plazos-meter-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function read(lines: string[], options = {}) {
  writeFileSync(join(folder, 'meter.csv'), lines.join('\n'));
  return (await readMeterFile(join(folder, 'meter.csv'), options)).result;
}

function summed(rows, more = {}, overrides?) {
  const intervals = rows.map(([time, active, reactive]) => ({ time: `2026-03-02T${time}`, active, reactive }));
  const input = { unit: 'kWh', marks: 'start', minutes: 15, intervals, ...more };
  return calculate('ar.meter-data', input, overrides).result;
}

const edges = [
  ['05:00', '1'],
  ['18:00', '20'],
  ['23:00', '300'],
];

test('an interval at the edge of a band falls by its start, whichever end its time marks', () => {
  expect(summed(edges).months[0]).toMatchObject({
    kwhByBand: { rest: '1', peak: '20', valley: '300' },
    registeredKw: { peak: '80', offPeak: '1200' },
  });
  expect(summed(edges, { marks: 'end' }).months[0].kwhByBand).toEqual({ valley: '1', rest: '20', peak: '300' });
  expect(summed([['21:00:00Z', '7']]).months[0].kwhByBand.peak).toBe('7');
});

test('a quarter of an hour in kW is a quarter as many kWh', () => {
  expect(summed(edges, { unit: 'kW' }).months[0]).toMatchObject({ kwh: '80.25', registeredKw: { peak: '20' } });
});

test('band hours are dated settings, and may not cut an interval', () => {
  const peakAt = (value, from) => ({ values: { 'ar.bands.peak-starts-at': [{ from, value }] }, days: {} });
  expect(summed(edges, {}, peakAt('18:30', '2026-03-02')).months[0].kwhByBand.rest).toBe('21');
  expect(summed(edges, {}, peakAt('18:30', '2026-03-03')).months[0].kwhByBand.rest).toBe('1');
  expect(() => summed(edges, { minutes: 60 }, peakAt('18:30', '2026-01-01'))).toThrow(/cuts an interval/);
});

test('every interval that is not counted as it came is named', () => {
  const { months, findings } = summed([
    ['10:00', '4', '3'],
    ['10:00', '4.0', '3'],
    ['10:15', 'nan', '9'],
    ['10:30', '-2', '9'],
    ['11:15', '5', '0'],
    ['11:15', '6', '0'],
    ['11:20', '7', '0'],
    ['11:30', '10', null],
  ]);
  expect(findings.map(({ kind, row }) => `${kind} ${row ?? ''}`.trim())).toEqual([
    'off-grid 7',
    'repeated 2',
    'no-value 3',
    'negative 4',
    'gap',
    'conflict 6',
    'no-value 8',
  ]);
  expect(findings[4].detail).toBe('No row from 2026-03-02 10:45 to 2026-03-02 11:15 (intervals: 2)');
  expect(months).toMatchObject([{ intervals: 2, missing: 31 * 96 - 2, kwh: '14', kvarh: '3', powerFactor: '0.8' }]);
});

test('sums stay exact beyond what a whole number holds', () => {
  const value = fc.tuple(fc.bigInt(0n, 10n ** 16n), fc.integer({ min: 1, max: 9 }));
  fc.assert(
    fc.property(fc.array(value), (some) => {
      const values = [...some, ...Array(20).fill([10n ** 15n - 1n, 6])];
      const tally = new Tally();
      for (const [digits, scale] of values) {
        const text = String(digits).padStart(scale + 1, '0');
        tally.add(`${text.slice(0, -scale)}.${text.slice(-scale)}`);
      }
      const nanos = values.map(([digits, scale]) => digits * 10n ** BigInt(9 - scale));
      expect(tally.sum.times('1e9').toString()).toBe(String(nanos.reduce((a, b) => a + b)));
      expect(tally.max.times('1e9').toString()).toBe(String(nanos.reduce((a, b) => (a > b ? a : b))));
    }),
  );
});

test('the last interval of a month stays in it, however its midnight is written', async () => {
  const files = [
    ['date,kWh', '31/01/2026 23:45,1.5', '31/01/2026 00:00,2', '01/02/2026 00:15,4'],
    ['date,kWh', '01/02/2026 00:15,4', '31/01/2026 00:00,2', '31/01/2026 23:45,1.5'],
    ['Fecha;Hora fin;Energía (kWh)', '31/01/2026;23:45;1,5', '31/01/2026;24:00;2', '01/02/2026;00:15;4'],
    ['end,kW', '2026-01-31 23:45,6', '2026-02-01 00:00,8', '2026-02-01 00:15,16'],
    ['hasta,K Wh', '2026-01-31 23:45,1.5', '2026-01-31 24:00,2', '2026-02-01 00:15,4'],
  ];
  for (const lines of files) {
    expect(await read(lines)).toMatchObject({ months: [{ kwh: '3.5' }, { kwh: '4' }], findings: [] });
  }
});

test('a file that leaves a question open is refused with the option that answers it', async () => {
  const lines = ['time,consumo', '2026-03-02 10:00,1', '2026-03-02 11:00,NaN', 'Total,1'];
  await expect(read(lines)).rejects.toThrow(/^--unit/);
  await expect(read(lines, { unit: 'kWh' })).rejects.toThrow(/^--marks/);
  await expect(read(['start,kWh', '2026-03-02 10:00,1.234'])).rejects.toThrow(/^row 2.*--decimal/);
  await expect(read(['start,Energy (Wh)', '2026-03-02 10:00,1'])).rejects.toThrow(/kilo units/);
  const { findings, notes } = await read(lines, { unit: 'kWh', marks: 'start' });
  expect(findings).toMatchObject([
    { kind: 'unreadable', row: 4 },
    { kind: 'no-value', row: 3 },
  ]);
  expect(notes.join()).toContain('Demand is a mean of 60 minutes');
});
