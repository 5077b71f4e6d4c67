import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { readScenario, rehearse } from '../../operations/rehearsals/rehearse.ts';
import { processes, rules } from '../../shared/catalogue.ts';
import { addDays, DAY, localDate } from '../../shared/time.ts';
import { createKey, revokeKey } from '../../store/keys.ts';
import { order, payment, serveApi, serveIdleApi, storeTurn, type Api } from '../support/api.ts';
import { openBrowser, PHONE, type Browser } from '../support/browser.ts';
import { visitor } from '../support/console.ts';
import { startEngine, type Engine } from '../support/servers.ts';
import { eventually } from '../support/waiting.ts';

const MARKUP = '<img src=x onerror="document.title=1"></textarea><b>&amp;';
const ACCOUNT = '=<b>07001</b>';

let engine: Engine;
let api: Api;
let browser: Browser;
let operator: Page;

beforeAll(async () => {
  engine = await startEngine();
  api = await serveApi(engine.database, engine.client);
  browser = await openBrowser(api);
  operator = await browser.signedIn('operator');
});

afterAll(async () => {
  await browser?.close();
  await api?.stop();
  await engine?.stop();
});

const textOf = (page: Page, selector = 'main') => page.locator(selector).innerText();
const count = async (type: string) =>
  (await engine.database.query("SELECT FROM events WHERE type = $1 AND rehearsal = ''", [type])).rowCount;
const csrfOf = (page: Page) => page.locator('[name=csrf]').first().inputValue();

async function press(page: Page, name: string, role: 'button' | 'link' = 'button') {
  const loaded = page.waitForEvent('load');
  await page.getByRole(role, { name }).first().click();
  await loaded;
}

const shows = (page: Page, text: string, selector?: string) =>
  eventually(async () => {
    await page.reload();
    expect(await textOf(page, selector)).toContain(text);
  });

/** Sends the page's form twice at once, as a double click can. */
async function sendTwice(page: Page) {
  const form = await page
    .locator('main form')
    .evaluate((element) => Object.fromEntries(new FormData(element as HTMLFormElement)) as Record<string, string>);
  const answers = await Promise.all([1, 2].map(() => page.request.post(page.url(), { form, maxRedirects: 0 })));
  expect(answers.map((answer) => answer.status())).toEqual([303, 303]);
  await page.goto(answers[0]!.headers().location!);
}

async function choose(page: Page, type: string) {
  await page.getByLabel('Qué desea registrar').selectOption(type);
  await press(page, 'Continuar');
}

test('an operator finds a bill, sees what comes next, holds the account and decides a task', async () => {
  const page = operator;
  const dueOn = addDays(localDate('CO', Date.now()), 20);
  const data = {
    billId: 'F-77',
    amount: '186400',
    dueOn,
    suspendFrom: addDays(dueOn, 9),
    customerClass: 'residential',
  };
  const time = new Date(Date.now() - DAY).toISOString();
  await api.post('/v1/events', payment(ACCOUNT, { type: 'co.bill.issued', time, data }));
  await api.post('/v1/events', payment(ACCOUNT, { type: 'co.bill.delivered', time, data: { billId: 'F-77' } }));
  await eventually(async () => expect((await api.get('/v1/cases')).items).toMatchObject([{ eventsWaiting: false }]));

  await page.getByRole('searchbox').fill('f-77');
  await page.keyboard.press('Enter');
  await page.waitForURL(/\/cases\//);
  expect(await textOf(page, 'h1')).toBe('Hay una factura por pagar, aún sin vencer');
  expect(await textOf(page)).toContain(ACCOUNT);
  expect(await textOf(page)).toContain('F-77 por $ 186.400');
  expect(await textOf(page, '#next')).toMatch(/Vence el plazo[^]*Llega la fecha de suspensión de F-77/);
  expect(await page.getByRole('link', { name: 'Ver en Temporal' }).getAttribute('href')).toContain(
    '/workflows/co-account',
  );

  await choose(page, 'co.hold.placed');
  await page.getByLabel('Motivo').fill(MARKUP);
  await press(page, 'Registrar');
  expect(await textOf(page, '.invalid:has([name="data.holdId"])')).toContain('Falta este dato');
  expect(await page.getByLabel('Motivo').inputValue()).toBe(MARKUP);
  await page.locator('[name="data.holdId"]').fill('<i>H1');
  await sendTwice(page);
  expect(await count('co.hold.placed')).toBe(1);
  await shows(page, 'Se puso la retención <i>H1');
  expect(await textOf(page, 'blockquote')).toBe(`${MARKUP} — operator`);
  expect(await page.locator('main img, main i').count()).toBe(0);

  // No cut was decided, so notice of one does not fit the case.
  await choose(page, 'co.cut.notified');
  await page.getByLabel('Motivo').fill('Informe de la cuadrilla');
  await press(page, 'Registrar');
  await page.goto('/');
  await shows(page, '1\nTareas abiertas', '.tiles');
  await press(page, 'Revisar un evento', 'link');
  await press(page, 'Decidir', 'link');
  await page.getByRole('radio').first().check();
  await press(page, 'Decidir');
  expect(await textOf(page, '.invalid')).toContain('Falta este dato');
  await page.getByLabel('Motivo').fill('Era de otra cuenta');
  await sendTwice(page);
  expect(await count('plazos.task.decided')).toBe(1);
  await shows(page, 'Era de otra cuenta');

  await choose(page, 'co.agreement.signed');
  await page.locator('[name="data.agreementId"]').fill('C1');
  await page.getByLabel('Motivo').fill('Firmado en oficina');
  await press(page, 'Más filas');
  await page.locator('[name="data.instalments[5].dueOn"]').fill(dueOn);
  await page.locator('[name="data.instalments[5].amount"]').fill('186.400');
  await press(page, 'Registrar');
  expect(await textOf(page, '.invalid')).toContain('miles o decimales');
  await page.locator('.invalid input').fill('186.400,00');
  await press(page, 'Registrar');
  await shows(page, 'Se firmó el convenio C1 por $ 186.400');

  const csv = await (await page.request.get('/cases.csv')).text();
  expect(csv).toContain(`\n'${ACCOUNT};`);
  await press(page, 'English', 'link');
  expect(await textOf(page)).toContain('Hold <i>H1 was placed');
  await press(page, 'Español', 'link');
});

test('an operator files a claim, which opens its case, and every event that people send has a form', async () => {
  const page = operator;
  await page.goto('/new-case/pe-claim?type=pe.claim.filed');
  await page.getByLabel('Cuenta o suministro').fill('console-claim');
  await page.locator('[name="data.claimId"]').fill('R-1');
  await page.locator('[name="data.matter"]').selectOption('excessive-consumption');
  await page.locator('[name="data.disputedAmount"]').fill('1,250.50');
  await page.getByLabel('Motivo').fill('Presentado en ventanilla');
  await press(page, 'Registrar');
  await shows(page, 'Vence el plazo');
  const { timeline } = await api.get('/v1/cases/pe-claim:console-claim:R-1');
  expect(timeline[0].event).toMatchObject({ actor: 'operator', data: { disputedAmount: '1250.50' } });

  for (const { name, events } of processes) {
    for (const [type, { from }] of Object.entries(events)) {
      const answer = await page.request.get(`/new-case/${name}?type=${type}`);
      expect([type, answer.status()]).toEqual([type, from === 'system' ? 403 : 200]);
    }
  }
});

test('a rehearsed case opens its amounts to their working, and fits a phone', async () => {
  const scenario = readScenario(JSON.parse(readFileSync('examples/peru-tampering.json', 'utf8')));
  const { id } = await rehearse(engine.database, scenario, 'admin');
  const page = await browser.signedIn('viewer', PHONE);
  await page.goto(`/cases?rehearsal=${id}&process=pe-recovery`);
  await page.locator('tbody a').first().click();
  await page.getByText('Ver el cálculo').last().click();
  expect(await page.locator('.workings:visible li').count()).toBeGreaterThan(0);
  expect(await textOf(page)).toContain('Esto es un ensayo');
  expect(await textOf(page)).not.toMatch(/\{|\d[.,]\d{12}/);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  await page.close();
});

test('Today counts breaches and field work only, and lists page and export whole', async () => {
  const still = await serveIdleApi();
  const endsAt = Date.parse('2026-03-10T05:00:00Z');
  const missed = {
    name: 'reconnection',
    owedBy: 'company' as const,
    clause: '23',
    data: {},
    dueOn: '2026-03-09',
    endsAt,
    status: 'missed' as const,
  };
  await storeTurn(still.database, '1', {
    deadlines: [
      { ...missed, id: 'a' },
      { ...missed, id: 'b', window: true, closedAt: endsAt },
      { ...missed, id: 'c', owedBy: 'customer' },
    ],
    orders: [
      order('s'),
      ...Array.from({ length: 1001 }, (_, n) =>
        order(`c${n}`, { kind: 'charge', harmful: false, data: { amount: '10.5' } }),
      ),
    ],
  });
  const page = await browser.newPage();
  try {
    await page.goto(`${still.url}/deadlines`);
    await page.getByLabel('Clave de acceso').fill(still.keys.viewer!);
    await press(page, 'Entrar');
    expect(await page.locator('tbody .badge').allInnerTexts()).toEqual(['Vencido', 'Terminó sin usarse', 'Vencido']);
    await press(page, 'Hoy', 'link');
    expect(await page.locator('.tile strong').allInnerTexts()).toEqual(['1', '0', '0', '1']);
    await press(page, 'Órdenes en campo', 'link');
    expect(await page.locator('tbody tr').count()).toBe(1);
    await page.locator('[name=field]').selectOption('false');
    await press(page, 'Filtrar');
    await press(page, 'Página siguiente', 'link');
    expect(await page.locator('tbody tr').count()).toBe(50);
    const download = async (name: string) =>
      (await page.request.get(still.url + (await page.getByRole('link', { name }).getAttribute('href')))).text();
    expect((await download('CSV')).match(/;10,5;/g)).toHaveLength(1001);
    expect(await download('Excel')).toMatch(/^PK/);
    expect((await page.request.get(`${still.url}/orders.csv?status=none`)).status()).toBe(400);
  } finally {
    await page.close();
    await still.stop();
  }
});

test('each role does only what its key may, and only from a page of the console', async () => {
  const hold = '/new-case/co-account?type=co.hold.placed';
  const form = { id: 'limits', subject: 'console-limits', 'data.holdId': 'H', reason: 'Prueba' };
  for (const role of ['viewer', 'billing']) {
    const page = await browser.signedIn(role);
    const post = async (path: string) =>
      (await page.request.post(path, { form: { ...form, csrf: await csrfOf(page) } })).status();
    expect([await post(hold), await post('/cases/any/tasks/any')]).toEqual([403, 403]);
    const fieldResult = await page.request.get('/new-case/co-account?type=co.order.executed');
    expect(fieldResult.status()).toBe(role === 'billing' ? 200 : 403);
    await page.close();
  }
  const { request } = operator;
  expect((await request.post(hold, { form })).status()).toBe(403);
  expect((await request.post(hold, { multipart: form })).status()).toBe(403);
  expect((await request.post('/sign-in', { form: { key: api.keys.admin! } })).status()).toBe(403);
  expect((await api.get('/v1/cases?subject=console-limits')).items).toEqual([]);
  expect((await request.get('/v1/cases')).status()).toBe(401);
  const lost = await request.get('/cases/nobody');
  expect([lost.status(), lost.headers()['content-security-policy']]).toEqual([
    404,
    expect.stringContaining("default-src 'none'"),
  ]);
});

test('a session ends with sign-out, with time and with its key', async () => {
  const { database } = engine;
  api.keys.ana = (await createKey(database, { name: 'ana', roles: ['viewer'], reason: 'Test' }, 'admin')).key;
  const endings = [
    (page: Page) => press(page, 'Salir'),
    () => database.query("UPDATE sessions SET expires_at = now() WHERE key_name = 'ana'"),
    () => revokeKey(database, 'ana', 'admin', 'Test'),
  ];
  for (const end of endings) {
    const page = await browser.signedIn('ana');
    const [cookie] = await page.context().cookies();
    expect(cookie).toMatchObject({ httpOnly: true, sameSite: 'Lax' });
    const status = async () =>
      (await fetch(`${api.url}/cases`, { redirect: 'manual', headers: { cookie: `${cookie!.name}=${cookie!.value}` } }))
        .status;
    expect(await status()).toBe(200);
    await end(page);
    expect(await status()).toBe(303);
    await page.close();
  }
});

test('an operator changes a rule value and a holiday with a reason, and a viewer cannot', async () => {
  const visit = await visitor(api, 'operator');
  const path = '/rules/co.fee.reconnection.residential';
  const change = { value: '48000,5', from: '2026-01-01', reason: 'Tarifa <b>nueva</b>' };
  expect((await visit(path, { ...change, value: '48.000' })).text).toContain('escriba 48000 si son miles');
  expect(await visit(path, { ...change, reason: ' ' })).toMatchObject({
    status: 400,
    text: expect.stringContaining('Falta este dato'),
  });
  expect((await visit(path, change)).text).toContain('48.000,5 Tarifa &lt;b&gt;nueva&lt;/b&gt; operator');
  expect((await api.get('/v1/rules')).items.find(({ key }) => path.endsWith(key)).changes).toMatchObject([
    { value: '48000.5' },
  ]);
  const day = { date: '2026-07-14', reason: 'Día cívico' };
  expect((await visit('/holidays?country=PE', day)).text).toContain('mar 14 jul 2026 Día cívico');

  const viewer = await visitor(api, 'viewer');
  expect((await viewer('/rules?q=reconexion')).text).toContain('48.000,5');
  for (const forbidden of [
    path,
    '/holidays?country=PE',
    '/rehearsals',
    '/rehearsals/0123456789/clock',
    '/rehearsals/0123456789/delete',
    '/cases/x/customer',
  ]) {
    expect((await viewer(forbidden, change)).html).toContain('the role operator');
  }
});

test('an operator starts an example, moves its clock and deletes it', async () => {
  const visit = await visitor(api, 'operator');
  const { path, text } = await visit('/rehearsals', { example: 'colombia-suspension.json' });
  expect(text).toContain('Reloj: 3 ago 2026, 09:00');
  expect(text).not.toContain('20.1.1');
  expect((await visit(`${path}/clock`, { day: '2026-08-18' })).text).toMatch(/Reloj: 18 ago 2026, 23:59.*20\.1\.1/);
  expect((await visit(`${path}/clock`, { day: '2026-08-10' })).text).toContain('no puede retroceder');
  await visit(`${path}/delete`, {});
  expect((await visit(path)).status).toBe(404);
  expect((await visit('/rehearsals', { example: 'absent.json' })).status).toBe(404);
});

test('the page of rules lists every rule value', async () => {
  const { html } = await (await visitor(api, 'viewer'))('/rules');
  expect([...rules.keys()].filter((key) => !html.includes(`"/rules/${key}"`))).toEqual([]);
});
