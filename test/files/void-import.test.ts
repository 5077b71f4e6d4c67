import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { spool } from '../../operations/files/bytes.ts';
import { openEvents } from '../../operations/files/file-events.ts';
import { acceptFile } from '../../store/imports.ts';
import { freePort } from '../../workers/ports.ts';
import { payment, serveIdleApi, type IdleApi } from '../support/api.ts';
import { openBrowser } from '../support/browser.ts';
import { plazos, runPlazos, stopCommands } from '../support/commands.ts';
import { visitor } from '../support/console.ts';
import { temporalFor } from '../support/servers.ts';
import { comesTrue, eventually } from '../support/waiting.ts';
import { workbook } from '../support/workbooks.js';

let api: IdleApi;
beforeAll(async () => {
  api = await serveIdleApi();
});
afterAll(async () => {
  await stopCommands();
  await api.stop();
});

const as = (role: string) => ({ PLAZOS_URL: api.url, PLAZOS_API_KEY: api.keys[role] });
const upload = (type, file, role = 'billing', query = '') =>
  api.post(`/v1/imports?type=${type}${query}`, file, role, 'application/octet-stream');
const paymentsFile = (rows: string[]) => ['cuenta;fecha;pago;valor', ...rows].join('\n');
const postPayments = async (rows: string[], query = '') =>
  (await upload('co.payment.received', paymentsFile(rows), 'billing', query)).body;

/** As the service imports them, less the second that it takes to start a process for each file. */
async function pay(rows: string[], fileName?: string) {
  const type = 'co.payment.received';
  const spooled = await spool([Buffer.from(paymentsFile(rows))]);
  const file = await openEvents(spooled.fd, { type });
  async function* fileRows() {
    for await (const event of file.read()) yield { row: file.lastRow(), event };
  }
  const actor = { name: 'billing', roles: ['billing' as const] };
  return acceptFile(api.database, fileRows(), { type, fileName, actor, digest: '' }).finally(() => spooled.close());
}

const voidImport = (id, role = 'operator') => api.post(`/v1/imports/${id}/voiding`, { reason: 'Otro mes' }, role);
const voidedOf = async (id) => (await api.get(`/v1/imports/${id}`)).voided;
const voidsSentTo = (account: string) =>
  api.count(
    `inbox JOIN events ON pk = event_pk WHERE case_id = 'co-account:${account}' AND type = 'plazos.event.voided'`,
  );

async function lastEventOf(subject: string) {
  const sql = 'SELECT source, id, subject FROM events WHERE subject = $1 ORDER BY pk DESC LIMIT 1';
  return (await api.database.query(sql, [subject])).rows[0];
}

async function voidByItself({ source, id, subject }) {
  const data = { eventId: id, eventSource: source, reason: 'Mal digitado' };
  const { status } = await api.post('/v1/events', payment(subject, { type: 'plazos.event.voided', data }), 'operator');
  expect(status).toBe(202);
}

test('the commands import a file, list it, void it and import it again', async () => {
  const path = 'examples/files/payments.jsonl';
  const run = async (...args) => (await runPlazos(args, as('billing'))).stdout;
  const { id } = JSON.parse(await run('import', 'co.payment.received', path, '--json'));
  expect(await run('imports', 'void', id, '--reason', 'Otro mes')).toBe('2 of 2 events are voided, 2 of them now.\n');
  const digest = hash('sha256', readFileSync(path)).slice(0, 8);
  expect(await run('imports')).toMatch(
    new RegExp(`${id} .* billing +payments.jsonl +${digest} +co.payment.received +2 +2 +0 +amount [\\d.]+ +2\n`),
  );
  expect(await run('imports', 'show', id)).toMatch(/Voiding .* by billing: Otro mes\n/);
  expect((await upload('co.payment.received', readFileSync(path))).body).toMatchObject({ stored: 2, known: 0 });
});

test('totals are exact, and a voiding takes only what its import stored', async () => {
  const first = await pay(['T1;2026-03-16;P1;0,10']);
  const rows = ['T1;2026-03-16;P1;0,10', 'T2;2026-03-16;P2;0,20', 'T2;2026-03-16;P3;9007199254740993,01'];
  expect((await postPayments(rows, '&dryRun=true')).id).toBeNull();
  const { id } = await postPayments([...rows, rows[1]], '&fileName=marzo.csv');
  const { items, next } = await api.get('/v1/imports?limit=1');
  expect(items).toMatchObject([
    {
      ...{ id, fileName: 'marzo.csv', actor: 'billing', rows: 4, stored: 2, known: 2, subjects: 1, voiding: null },
      totals: { amount: '9007199254740993.51' },
      storedTotals: { amount: '9007199254740993.21' },
    },
  ]);
  expect((await api.get(`/v1/imports?after=${next}`)).items[0].id).toBe(first.id);
  expect((await voidImport(id)).body).toMatchObject({ voided: 2, voidedNow: 2, isFinished: true });
  expect((await voidImport(id)).body).toMatchObject({ voided: 2, voidedNow: 0, isFinished: true });
  expect([await voidsSentTo('T1'), await voidsSentTo('T2'), await voidedOf(first.id)]).toEqual([0, 2, 0]);
});

test('rows come again after each voiding, but for one that staff voided by itself', async () => {
  const rows = ['R1;2026-03-16;P;1', 'R2;2026-03-16;P;2', 'R3;2026-03-16;P;4'];
  const first = await pay(rows);
  await voidByItself(await lastEventOf('R1'));
  expect([await voidedOf(first.id), (await pay(rows)).stored]).toEqual([1, 0]);
  expect((await voidImport(first.id)).body).toMatchObject({ voided: 3, voidedNow: 2 });

  const second = await pay(rows);
  expect([second.stored, (await pay(rows)).stored]).toEqual([2, 0]);
  await voidByItself(await lastEventOf('R2'));
  expect((await voidImport(second.id)).body).toMatchObject({ voidedNow: 1, storedTotals: { amount: '6' } });
  expect((await pay(rows)).stored).toBe(1);
  expect((await lastEventOf('R3')).id).toMatch(/^[0-9a-f]{32}-3$/);
});

test('a row whose void was voided counts, so it is known, and can be voided again', async () => {
  const rows = ['U1;2026-03-16;P;1'];
  const { id } = await pay(rows);
  await voidImport(id);
  await voidByItself(await lastEventOf('U1'));
  expect([await voidedOf(id), (await pay(rows)).stored]).toEqual([0, 0]);
  expect([(await voidImport(id)).body.voidedNow, (await pay(rows)).stored]).toEqual([1, 1]);
});

test('billing voids only its own kinds, and a voiding needs a reason and an import', async () => {
  const { body } = await upload(
    'co.hold.placed',
    'cuenta;fecha;retención\nH;2026-03-16;H1',
    'operator',
    '&reason=Tutela',
  );
  expect((await voidImport(body.id, 'billing')).status).toBe(403);
  expect((await api.post(`/v1/imports/${body.id}/voiding`, { reason: ' ' })).status).toBe(400);
  expect((await voidImport('0123456789')).body.detail).toBe('id: there is no import 0123456789');
  expect((await (await visitor(api, 'billing'))(`/imports/${body.id}`)).text).not.toContain('Anular la importación');
  expect(await voidedOf(body.id)).toBe(0);
});

test('a voiding that is killed leaves whole accounts, and two people finish it together', async () => {
  // 7 rows for each of 200 accounts, spread over the file. The 72nd account takes the first part past 500 rows, to 504.
  const rows = Array.from({ length: 1400 }, (_, at) => `K${100 + (at % 200)};2026-03-16;P${at};10`);
  const { id } = await pay(rows);
  const PLAZOS_PORT = await freePort();
  const TEMPORAL_ADDRESS = temporalFor().connection.address!;
  const service = plazos(['api'], { DATABASE_URL: api.databaseUrl, TEMPORAL_ADDRESS, PLAZOS_PORT });
  await eventually(() => fetch(`http://127.0.0.1:${PLAZOS_PORT}/health`));
  const gate = await api.database.connect();
  await gate.query(`BEGIN; SELECT FROM mailboxes WHERE case_id = 'co-account:K172' FOR UPDATE`);
  const args = ['imports', 'void', id, '--reason', 'Otro mes'];
  const command = plazos(args, { PLAZOS_PORT, PLAZOS_API_KEY: api.keys.operator });
  await comesTrue(() => api.count(`pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`));
  service.child.kill('SIGKILL');
  expect(await command.ended).toBe(1);
  await gate.query('COMMIT').finally(() => gate.release());

  expect(await api.get(`/v1/imports/${id}`)).toMatchObject({ voided: 504, voiding: { isFinished: false } });
  expect([await voidsSentTo('K171'), await voidsSentTo('K172')]).toEqual([7, 0]);
  expect((await postPayments(rows)).detail).toContain(`the import ${id}, which is half voided`);

  const both = await Promise.all(['operator', 'billing'].map((role) => runPlazos([...args, '--json'], as(role))));
  const [one, other] = both.map(({ stdout }) => JSON.parse(stdout));
  expect([one.voided, other.voided, one.voidedNow + other.voidedNow]).toEqual([1400, 1400, 896]);
  expect(await api.count(`events WHERE subject LIKE 'K%' AND type = 'plazos.event.voided'`)).toBe(1400);
}, 60_000);

describe('a file of voids', () => {
  const csv = (...rows) => ['Anulaciones', 'cuenta;fecha;evento;origen;motivo', ...rows].join('\n');
  const send = (file, role = 'billing', query = '') => upload('plazos.event.voided', file, role, query);

  test('is checked and routed as a batch is, names its bad rows, and can be voided in turn', async () => {
    const hold = { id: 'hold', type: 'co.hold.placed', data: { holdId: 'H', reason: 'Tutela' } };
    await api.post('/v1/events', [payment('V1', { id: 'paid' }), payment('V2', hold)]);
    const good = 'V1;2026-03-17;paid;billing;Error';
    const faultOf = async (row, query?) => (await send(csv(good, row), 'billing', query)).body.detail;
    expect(await faultOf('V2;2026-03-17;hold;billing;Error')).toMatch(/^row 4: names a co.hold.placed, which only/);
    expect(await faultOf('V1;2026-03-17;paid;;Error', '&dryRun=true')).toMatch(/^row 4: there is no event paid from/);
    expect(await faultOf('V9;2026-03-17;paid;billing;Error')).toMatch(/^row 4: names an event of V1/);
    expect(await faultOf('V1;2026-03-18;paid;billing;Error')).toBe('row 4: the event paid is already voided');
    const file = csv(good, 'V2;2026-03-17;hold;billing;Error');
    expect((await send(file, 'operator', '&dryRun=true')).body.stored).toBe(2);
    expect(await voidsSentTo('V1')).toBe(0);

    const { id } = (await send(file, 'operator')).body;
    expect((await send(file, 'operator')).body).toMatchObject({ stored: 0, known: 2 });
    expect([await voidsSentTo('V1'), await voidsSentTo('V2')]).toEqual([1, 1]);
    expect((await voidImport(id)).body.voidedNow).toBe(2);
    expect((await send(file, 'operator')).body.stored).toBe(2);
    expect(await voidsSentTo('V1')).toBe(3);
  }, 60_000);

  test('may be a workbook or JSON Lines, and names imported events by their id alone', async () => {
    const { id } = await pay(['X1;2026-03-16;P;1']);
    const row = { subject: 'X1', time: '2026-03-17', eventId: (await lastEventOf('X1')).id, reason: 'Error' };
    const cells = (texts) => `<row>${texts.map((one) => `<c t="inlineStr"><is><t>${one}</t></is></c>`).join('')}</row>`;
    const sheet = `<worksheet>${cells(Object.keys(row))}${cells(Object.values(row))}</worksheet>`;
    expect((await send(await workbook({ 'sheet.xml': sheet }))).body.stored).toBe(1);
    expect((await send(JSON.stringify(row))).body.known).toBe(1);
    expect(await voidedOf(id)).toBe(1);
  });
});

test('the console says what it will void, asks why, and voids it', async () => {
  const { id } = await pay(['C1;2026-03-16;P1;1200,50', 'C1;2026-03-16;P2;800'], '<b>abril.csv');
  const browser = await openBrowser(api);
  try {
    const page = await browser.signedIn('operator');
    await page.goto('/imports');
    await page.getByRole('link', { name: '<b>abril.csv' }).click();
    await page.getByText('Eventos que se anularán: 2. Cuentas de la importación: 1.').waitFor();
    expect(await page.textContent('main')).toMatch(/2\.000,50.*ponga antes el freno/);
    await page.getByRole('button', { name: 'Anular la importación' }).click();
    await page.locator('.error').waitFor();
    await page.getByLabel('Motivo').fill('Otro mes');
    await page.getByRole('button', { name: 'Anular la importación' }).click();
    await page.getByText('La importación está anulada').waitFor();
    expect(await voidedOf(id)).toBe(2);
  } finally {
    await browser.close();
  }
});
