import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { eventTypes } from '../../shared/catalogue.ts';
import { readEvents } from '../../shared/events.ts';
import { acceptEvents } from '../../store/intake.ts';
import { freePort } from '../../workers/ports.ts';
import { payment, serveIdleApi, type IdleApi } from '../support/api.ts';
import { openBrowser } from '../support/browser.ts';
import { plazos, runPlazos, stopCommands } from '../support/commands.ts';
import { visitor } from '../support/console.ts';
import { temporalFor } from '../support/servers.ts';
import { comesTrue, eventually } from '../support/waiting.ts';
import { workbook } from '../support/workbooks.js';

const TMPDIR = mkdtempSync(join(tmpdir(), 'plazos-test-'));
let api: IdleApi;

beforeAll(async () => {
  api = await serveIdleApi();
});

afterAll(async () => {
  await stopCommands();
  await api.stop();
  rmSync(TMPDIR, { recursive: true });
});

const file = (rows) => ['cuenta;fecha;pago;valor', ...rows].join('\n');
const post = (text, as = 'billing', query = 'type=co.payment.received') =>
  api.post(`/v1/imports?${query}`, text, as, 'text/csv');

test('the command imports a file once, whichever way it was saved', async () => {
  const settings = { PLAZOS_URL: api.url, PLAZOS_API_KEY: api.keys.billing };
  const run = (name) => runPlazos(['import', 'co.bill.issued', `examples/files/${name}`], settings);
  expect(await run('bills.csv')).toEqual({ code: 0, stdout: '3 stored, 0 already known.\n', stderr: '' });
  expect((await run('facturas.csv')).stdout).toBe('0 stored, 3 already known.\n');
  expect(await api.count('inbox')).toBe(3);
});

test('a workbook is imported from a pipe', async () => {
  const command = plazos(['import', 'co.payment.received', '-'], {
    PLAZOS_URL: api.url,
    PLAZOS_API_KEY: api.keys.billing,
  });
  command.child.stdin!.end(await workbook());
  expect([await command.ended, command.stdout]).toEqual([0, '1 stored, 0 already known.\n']);
  expect(await api.count("events WHERE subject = '0000012' AND data->>'amount' = '1200.5'")).toBe(1);
});

test('a service and a command that are killed in mid-import leave no file behind', async () => {
  const settings = {
    TMPDIR,
    DATABASE_URL: api.databaseUrl,
    TEMPORAL_ADDRESS: temporalFor().connection.address!,
    PLAZOS_PORT: await freePort(),
    PLAZOS_API_KEY: api.keys.billing,
  };
  const service = plazos(['api'], settings);
  await eventually(() => fetch(`http://127.0.0.1:${settings.PLAZOS_PORT}/health`));
  // Locking the table of events holds the import at its last step.
  const gate = await api.database.connect();
  await gate.query('BEGIN; LOCK TABLE events');
  const command = plazos(['import', 'co.payment.received', '-'], settings);
  command.child.stdin!.end(file(['K1;2026-03-16;P;1']));
  await comesTrue(() => api.count("pg_locks WHERE NOT granted AND relation = 'events'::regclass"));

  for (const { child } of [command, service]) child.kill('SIGKILL');
  await Promise.all([command.ended, service.ended]);
  await gate.query('COMMIT').finally(() => gate.release());

  expect(readdirSync(TMPDIR)).toEqual([]);
  expect(await api.count("events WHERE subject = 'K1'")).toBe(0);
});

test('a bad last row stores nothing, and a mended file lands beside live batches in unbroken order', async () => {
  const rows = Array.from({ length: 1000 }, (_, at) => `A${at % 50};2026-03-${28 - (at % 7)};P${at};10`);
  const refused = await post(file([...rows, 'A1;2026-03-16;P;diez']));
  expect([refused.status, refused.body.detail]).toEqual([400, 'row 1002, valor: "diez" is not a number']);
  expect(await api.count("events WHERE subject LIKE 'A%'")).toBe(0);

  const live = () => acceptEvents(api.database, readEvents([payment('A9'), payment('A1')], Date.now()), 'billing');
  await live();
  const [{ body }] = await Promise.all([post(file([...rows, rows[0]])), live(), live()]);
  expect(body).toMatchObject({ rows: 1001, stored: 1000, known: 1 });
  const { rows: inbox } = await api.database.query(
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

test('the console offers every event type for import', async () => {
  const { html } = await (await visitor(api, 'admin'))('/import');
  expect([...eventTypes.keys()].filter((type) => !html.includes(`value="${type}"`))).toEqual([]);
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
    expect(await api.count("events WHERE subject = 'W1'")).toBe(0);
    await page.getByRole('button', { name: 'Importar' }).click();
    await page.getByText('Archivo importado. Filas nuevas: 1.').waitFor();
    expect(await api.count("events WHERE subject = 'W1' AND data->>'amount' = '1234'")).toBe(1);
  } finally {
    await browser.close();
  }
});
