import { readEvents } from '../../shared/events.ts';
import { acceptEvents } from '../../store/intake.ts';
import { openClient } from '../../workers/temporal.ts';
import { payment, serveApi } from '../support/api.ts';
import { openBrowser } from '../support/browser.ts';
import { runPlazos } from '../support/commands.ts';
import { createDatabase, temporalFor } from '../support/servers.ts';

const client = openClient(temporalFor());
let database;
let api;

beforeAll(async () => {
  ({ database } = await createDatabase());
  api = await serveApi(database, client);
});

afterAll(async () => {
  await api.stop();
  await client.connection.close();
  await database.end();
});

const count = async (from) => Number((await database.query(`SELECT count(*) FROM ${from}`)).rows[0].count);
const file = (rows) => ['cuenta;fecha;pago;valor', ...rows].join('\n');
const post = (text, as = 'billing', query = 'type=co.payment.received') =>
  api.post(`/v1/imports?${query}`, text, as, 'text/csv');

test('the command imports a file once, whichever way it was saved', async () => {
  const settings = { PLAZOS_URL: api.url, PLAZOS_API_KEY: api.keys.billing };
  const run = (name) => runPlazos(['import', 'co.bill.issued', `examples/files/${name}`], settings);
  expect(await run('bills.csv')).toEqual({ code: 0, stdout: '3 stored, 0 already known.\n', stderr: '' });
  expect((await run('facturas.csv')).stdout).toBe('0 stored, 3 already known.\n');
  expect(await count('inbox')).toBe(3);
});

test('a bad last row stores nothing, and a mended file lands beside live batches in unbroken order', async () => {
  const rows = Array.from({ length: 1000 }, (_, at) => `A${at % 50};2026-03-${28 - (at % 7)};P${at};10`);
  const refused = await post(file([...rows, 'A1;2026-03-16;P;diez']));
  expect([refused.status, refused.body.detail]).toEqual([400, 'row 1002, valor: "diez" is not a number']);
  expect(await count("events WHERE subject LIKE 'A%'")).toBe(0);

  const live = () => acceptEvents(database, readEvents([payment('A9'), payment('A1')], Date.now()), 'billing');
  await live();
  const [{ body }] = await Promise.all([post(file([...rows, rows[0]])), live(), live()]);
  expect(body).toMatchObject({ rows: 1001, stored: 1000, known: 1 });
  const { rows: inbox } = await database.query(
    "SELECT seq, time, source FROM inbox JOIN events ON pk = event_pk WHERE case_id = 'co-account:A1' ORDER BY seq",
  );
  expect(inbox.map(({ seq }) => seq)).toEqual(Array.from({ length: 23 }, (_, at) => at + 1));
  const times = inbox.filter(({ source }) => source === 'import').map(({ time }) => +time);
  expect(times).toEqual(times.toSorted());
});

test('an operator imports only what is theirs to send, and with a reason', async () => {
  expect((await post(file(['1;2026-03-16;P;1']), 'operator')).status).toBe(403);
  const holds = (query) => post('cuenta;fecha;retención\nH;2026-03-16;H1', 'operator', `type=co.hold.placed${query}`);
  expect((await holds('')).body.detail).toMatch(/lacks the column reason/);
  expect((await holds('&reason=Tutela')).body.stored).toBe(1);
  expect((await holds('&reason=Otra')).body.known).toBe(1);
});

test('in the console, a file is refused, tried with an option and then imported, and its markup stays text', async () => {
  const browser = await openBrowser(api);
  try {
    const page = await browser.signedIn('billing');
    await page.goto('/import');
    await page.getByLabel('Qué contiene').selectOption('co.payment.received');
    const buffer = Buffer.from(file(['W1;16/03/2026;<b>P</b>;1.234']));
    await page.locator('[name=file]').setInputFiles({ name: 'pagos.csv', mimeType: 'text/csv', buffer });
    await page.getByRole('button', { name: 'Importar' }).click();
    await page.getByText('Fila 2, valor').waitFor();
    await page.getByLabel('Decimales').selectOption('comma');
    await page.getByRole('button', { name: 'Probar' }).click();
    await page.getByRole('cell', { name: '<b>P</b>' }).waitFor();
    expect(await count("events WHERE subject = 'W1'")).toBe(0);
    await page.getByRole('button', { name: 'Importar' }).click();
    await page.getByText('Archivo importado. Filas nuevas: 1.').waitFor();
    expect(await count("events WHERE subject = 'W1' AND data->>'amount' = '1234'")).toBe(1);
  } finally {
    await browser.close();
  }
});
