import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { dateReadings, instantIn, monthIn } from '../../operations/files/dates.ts';
import { openEvents } from '../../operations/files/file-events.ts';
import { readMeterFile } from '../../operations/files/meter-file.ts';
import { numberReadings } from '../../operations/files/numbers.ts';
import { readScheduleFile } from '../../operations/files/schedule-file.ts';
import { decode, parseJson } from '../../operations/input/json.ts';
import { readScenario } from '../../operations/rehearsals/rehearse.ts';
import { shapeOf } from '../../operations/input/shapes.ts';
import { TASK_DECIDED } from '../../shared/cases.ts';
import { eventTypes, rules } from '../../shared/catalogue.ts';
import { casesOf, readEvents, typeNamed } from '../../shared/events.ts';
import { checkWorkingHours, readSettings, valueSchema, withChanges } from '../../shared/settings.ts';
import { readSettings as readEnvironment } from '../../workers/settings.ts';
import { PARTS, workbook } from '../support/workbooks.js';
import { changed, faultOf, fitting, isObject, runs, someChanges, unsoundIn } from './mutations.ts';

const folder = mkdtempSync(join(tmpdir(), 'plazos-bad-input-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Every input is read into something sound, or refused by its field. */
async function readsOrRefuses<T>(inputs: fc.Arbitrary<T>, count: number, read: (input: T) => unknown) {
  const faults = new Map();
  for (const input of fc.sample(inputs, runs(count))) {
    const fault = await (async () => read(input))().then(unsoundIn, faultOf);
    if (fault && faults.size < 3) faults.set(fault, JSON.stringify(input).slice(0, 600));
  }
  expect([...faults]).toEqual([]);
}

const nearly = (valid: fc.Arbitrary<unknown>) =>
  valid.chain((value) =>
    fc.oneof(
      fc.constant(value),
      someChanges({ value }).map((some) => changed({ value }, some)?.value),
    ),
  );

const SCRAPS = [
  ...'"\',;\t\n\r\0\\{}[]<>&-+.:/ é0'.split(''),
  ...[
    '',
    '\ufeff',
    '9'.repeat(40),
    '1e99',
    '1e999',
    '-1',
    '31/02/2026',
    '01/01/0001',
    '31/12/9999',
    '24:00',
    'constructor',
  ],
];

/** The text with a few of its words and marks replaced, or cut short. */
function garbled(text: string) {
  const tokens = text.match(/[\p{L}\d./:]+|[^]/gu)!;
  const edit = fc.tuple(fc.nat(tokens.length - 1), fc.constantFrom(...SCRAPS, ...new Set(tokens)));
  const end = fc.oneof({ arbitrary: fc.constant(tokens.length), weight: 5 }, fc.nat(tokens.length));
  return fc.tuple(fc.array(edit, { minLength: 1, maxLength: 3 }), end).map(([edits, end]) =>
    edits
      .reduce((all, [at, scrap]) => all.with(at, scrap), tokens)
      .slice(0, end)
      .join(''),
  );
}

function saved(content: string | Uint8Array) {
  writeFileSync(join(folder, 'file'), content);
  return join(folder, 'file');
}

async function eventsIn(path: string, type = 'co.payment.received') {
  const events = [];
  for await (const { time, data } of (await openEvents(path, { type })).read()) events.push({ time, data });
  // Text is the sender's own, and may well read 1e+9.
  return events.map(({ time, data }) => [time, data.amount, data.dueOn]);
}

const example = (name: string) => readFileSync(`examples/${name}`, 'utf8');

test.each([...eventTypes.keys(), TASK_DECIDED])('any %s is routed, or refused by its field', async (type) => {
  const { data, subjects = ['1000001'] } = typeNamed(type)!;
  const envelope = {
    specversion: '1.0',
    id: 'e',
    source: 's',
    type,
    subject: subjects[0],
    time: '2026-03-02T09:00:00Z',
  };
  await readsOrRefuses(nearly(fitting(shapeOf(data))), 25, (sent) => {
    const [event] = readEvents([{ ...envelope, data: sent }], Infinity);
    // A stored event's digest is of this text, so the compiled schema must give what the plain one gives.
    expect(JSON.stringify(event.data)).toBe(JSON.stringify(data.parse(sent ?? {})));
    return casesOf(event).map(({ id }) => id);
  });
});

test('any value of any rule is taken, or refused by its key', async () => {
  for (const [key, rule] of rules) {
    await readsOrRefuses(nearly(fitting(shapeOf(valueSchema(rule)))), 5, (value) => {
      checkWorkingHours(withChanges(readSettings({ [key]: value })));
    });
  }
});

test('a scenario with any envelope, settings and holidays is read or refused', async () => {
  const scenario = JSON.parse(example('colombia-suspension.json'));
  scenario.settings.holidays = { CO: { add: ['2026-03-02'], remove: ['2026-03-23'] } };
  scenario.settings['co.reconnection.hours'] = [{ from: '2026-01-01', value: 12 }];
  const scenarios = someChanges(scenario).map((some) => changed(scenario, some));
  await readsOrRefuses(scenarios.filter(isObject), 400, readScenario);
});

test('the environment is read, or refused by the name of the setting', async () => {
  const names = ['PORT', 'POSTGRES_PORT', 'RELAY_WINDOW', 'WEBHOOK_URL', 'TEMPORAL_UI_URL'].map(
    (end) => `PLAZOS_${end}`,
  );
  const values = fc.oneof(garbled('8480'), garbled('http://127.0.0.1:1/orders'));
  await readsOrRefuses(fc.dictionary(fc.constantFrom('DATABASE_URL', ...names), values), 300, readEnvironment);
});

test('any bytes are JSON or are refused, and JSON comes back as it was written', async () => {
  const bytes = fc.oneof(fc.uint8Array(), garbled(example('colombia-suspension.json')).map(Buffer.from));
  await readsOrRefuses(bytes, 400, (given) => void parseJson(decode(given, 'body'), 'body'));
  const property = fc.property(fc.json({ maxDepth: 5 }), fc.constantFrom('utf8', 'utf16le'), (json, encoding) => {
    expect(parseJson(decode(Buffer.from(`\ufeff${json}`, encoding), 'body'), 'body')).toEqual(JSON.parse(json));
  });
  fc.assert(property, runs(200));
});

test('a number is read as a plain decimal or not at all, and keeps every digit', () => {
  const texts = fc.oneof(...['$ 1.250.300,50', '(1,200.5)', '1.5E+3 kWh'].map(garbled));
  for (const text of fc.sample(texts, runs(2000))) {
    for (const reading of Object.values(numberReadings(text))) expect(reading).toMatch(/^-?\d+(\.\d*[1-9])?$/);
  }
  for (const whole of fc.sample(fc.bigInt(1n, 10n ** 18n), runs(200))) {
    expect(numberReadings(`${whole.toLocaleString('de')},25`).comma).toBe(`${whole}.25`);
    expect(numberReadings(`${whole.toLocaleString('en')}.25`).point).toBe(`${whole}.25`);
  }
});

test('a date is read as one that exists or not at all', async () => {
  const forms = [
    '2 de marzo de 2026, 6:15 p. m.',
    '2026-03-02T09:00:00.5-05:00',
    '02/03/26 23:59 +14',
    '46083,5',
    'mar-26',
  ];
  await readsOrRefuses(fc.oneof(...forms.map(garbled)), 2000, (text) => {
    const readings = Object.values(dateReadings(text)).filter(Boolean);
    for (const day of readings.map((one) => one.slice(0, 10))) expect(new Date(day).toISOString()).toContain(day);
    return [monthIn(text), readings.map((reading) => instantIn('AR', reading))];
  });
});

test.each([
  ['bills.csv', (path) => eventsIn(path, 'co.bill.issued')],
  ['facturas.csv', (path) => eventsIn(path, 'co.bill.issued')],
  ['payments.jsonl', eventsIn],
  ['medidor.csv', (path) => readMeterFile(path, {})],
  ['cuadro-tarifario.csv', readScheduleFile],
])('%s, however garbled, is read or refused by row or column', async (name, read) => {
  await read(`examples/files/${name}`);
  const contents = fc.oneof({ arbitrary: garbled(example(`files/${name}`)), weight: 9 }, fc.uint8Array());
  await readsOrRefuses<string | Uint8Array>(contents, 50, (content) => read(saved(content)));
});

test('a workbook with garbled XML or damaged bytes is read or refused', async () => {
  const whole = await workbook();
  expect(await eventsIn(saved(whole))).toEqual([['2023-03-15T00:00:00-05:00', '1200.5', undefined]]);
  const parts = fc.oneof(...Object.entries(PARTS).map(([name, xml]) => garbled(xml).map((text) => ({ [name]: text }))));
  await readsOrRefuses(parts, 30, async (part) => eventsIn(saved(await workbook(part))));
  const damage = fc.tuple(fc.nat(whole.length - 1), fc.nat(255));
  await readsOrRefuses(damage, 30, ([at, byte]) => eventsIn(saved(Uint8Array.from(whole).with(at, byte))));
});
