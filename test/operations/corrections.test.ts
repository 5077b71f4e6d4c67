// What staff see of a correction: in the console, on paper and on the command line.
import type { Page } from 'playwright-core';
import { readScenario, rehearse } from '../../operations/rehearsals/rehearse.ts';
import { HOUR } from '../../shared/time.ts';
import type { StepView } from '../../shared/views.ts';
import { payment, serveApi, type Api } from '../support/api.ts';
import { openBrowser, type Browser } from '../support/browser.ts';
import { futureBill, plazos } from '../support/commands.ts';
import { visitor } from '../support/console.ts';
import { allAtRest } from '../support/live.ts';
import { startEngine, type Engine } from '../support/servers.ts';

const MARKUP = '<img src=x onerror="document.title=1"></textarea><b>&amp;';

let engine: Engine;
let api: Api;
let browser: Browser;
let page: Page;

beforeAll(async () => {
  engine = await startEngine();
  api = await serveApi(engine.database, engine.client);
  browser = await openBrowser(api);
  page = await browser.signedIn('operator');
});

afterAll(async () => {
  await browser?.close();
  await api?.stop();
  await engine?.stop();
});

const textOf = async (selector = 'main') =>
  (await page.locator(selector).allInnerTexts()).join(' ').replace(/\s+/g, ' ');
const eventsOf = async (subject: string) =>
  (await engine.database.query('SELECT * FROM events WHERE subject = $1 ORDER BY received_at, place', [subject])).rows;
const formOnPage = () =>
  page
    .locator('main form')
    .evaluate((form) => Object.fromEntries(new FormData(form as HTMLFormElement)) as Record<string, string>);

async function press(name: string, role: 'button' | 'link' = 'button') {
  const loaded = page.waitForEvent('load');
  await page.getByRole(role, { name }).first().click();
  await loaded;
}

async function preview(reason: string) {
  await page.getByLabel('Motivo *').fill(reason);
  await press('Ver qué pasaría');
}

async function confirm() {
  await press('Confirmar');
  await allAtRest(engine.database);
  await page.reload();
}

async function send(...events: object[]) {
  expect((await api.post('/v1/events', events)).status).toBe(202);
  await allAtRest(engine.database);
}

const hoursAgo = (hours: number) => new Date(Date.now() - hours * HOUR).toISOString().replace(/\d\d\.\d+Z/, '17.250Z');

/** A bill of 120,000 that is not yet due, and a payment whose id is `pay-SUBJECT`. */
async function paidAccount(subject: string, amount = '120000') {
  const paid = payment(subject, { id: `pay-${subject}`, time: hoursAgo(2), data: { paymentId: 'P1', amount } });
  await send({ ...futureBill(subject), time: hoursAgo(3) }, paid);
  return { paid, path: `/cases/co-account:${subject}` };
}

async function rehearsed(until: string, events: object[]) {
  const { id } = await rehearse(engine.database, readScenario({ until, events }), 'test', engine.client);
  return (await api.get(`/v1/cases?rehearsal=${id}`)).items[0].id as string;
}

async function run(args: string[], { input = '', key = 'operator' } = {}) {
  const command = plazos(args, { PLAZOS_URL: api.url, PLAZOS_API_KEY: api.keys[key]! });
  command.child.stdin!.end(input);
  return { code: await command.ended, output: command.stdout + command.stderr };
}

test("an operator corrects billing's payment: its form, the preview, and one batch however often it is sent", async () => {
  const { paid, path } = await paidAccount('8100001', '120000.500');
  await page.goto(path);
  expect(await page.getByRole('link', { name: 'Corregir' }).count()).toBe(2);
  await press('Corregir: Pago recibido', 'link');
  expect(await page.locator('[name="data.amount"]').inputValue()).toBe('120000,500');
  await preview('Sin tocar nada');
  expect(await textOf('.notice')).toBe('No cambió ningún dato del evento.');
  await page.locator('[name="data.amount"]').fill('12.000');
  await preview('');
  expect(await textOf('.invalid')).toMatch(/miles o decimales.*Motivo.*Falta este dato/);
  await page.locator('[name="data.amount"]').fill('12000');
  await preview(MARKUP);
  await press('Volver al formulario');
  await press('Ver qué pasaría');
  expect(await textOf('.preview')).toMatch(
    /Pasa a la etapa: Hay una factura por pagar.*sin efecto.*120\.000,50.*nuevos.*\$ 12\.000/,
  );
  expect(await eventsOf('8100001')).toHaveLength(2);

  const form = await formOnPage();
  const clicks = await Promise.all([1, 2].map(() => page.request.post(page.url(), { form, maxRedirects: 0 })));
  expect(clicks.map((click) => click.status())).toEqual([303, 303]);
  await confirm();
  expect((await eventsOf('8100001')).slice(2)).toMatchObject([
    { type: 'plazos.event.voided', actor: 'operator', reason: MARKUP },
    { type: 'co.payment.received', time: new Date(paid.time), data: { paymentId: 'P1', amount: '12000' } },
  ]);
  expect(await textOf('.struck:has(.voided)')).toMatch(/120\.000,50.* Anulado Lo anuló operator el \d+ \w+ \d{4}/);
  expect(await textOf('.voided .prose')).toBe(MARKUP);
  expect(await page.locator('main img, .struck a').count()).toBe(0);
});

test('a preview that has gone stale is shown again, and a form left open finds its event voided', async () => {
  const { path } = await paidAccount('8100002');
  await page.goto(path);
  await press('Anular: Pago recibido', 'link');
  await preview('Era de otra cuenta');
  await send(payment('8100002', { time: hoursAgo(1), data: { paymentId: 'P2', amount: '120000' } }));
  await press('Confirmar');
  expect(await textOf('[role=alert]')).toContain('El caso cambió mientras lo revisaba');

  const data = { eventId: 'pay-8100002', reason: 'Archivo repetido' };
  await send(payment('8100002', { type: 'plazos.event.voided', time: new Date().toISOString(), data }));
  await press('Confirmar');
  expect(await textOf()).toMatch(/ya está anulado.*Lo anuló admin el .*Archivo repetido/);
  expect(await eventsOf('8100002')).toHaveLength(4);

  await press('Volver al caso', 'link');
  expect(await page.getByRole('link', { name: 'Corregir: Anular' }).count()).toBe(0);
  await press('Anular: Anular un evento', 'link');
  await preview('No estaba repetido');
  await confirm();
  expect(await page.getByRole('link', { name: 'Anular: Pago recibido' }).count()).toBe(2);
});

test('each role is offered what it may void, also an event that did not fit and a decision', async () => {
  const { path } = await paidAccount('8100003');
  const lifted = { id: 'lift', type: 'co.hold.lifted', time: new Date().toISOString(), data: { holdId: 'H9' } };
  await send(payment('8100003', lifted));
  const viewer = await visitor(api, 'viewer');
  const billing = await visitor(api, 'billing');
  const voidOf = (id: string) => `${path}/void?source=billing&event=${id}`;
  expect((await viewer(path)).text).not.toMatch(/Anular|Corregir/);
  expect((await viewer(voidOf('pay-8100003'), { id: 'x', reason: 'x' })).status).toBe(403);
  expect((await billing(path)).html.match(/>Anular</g)).toHaveLength(2);
  expect(await billing(voidOf('lift'))).toMatchObject({ status: 403, text: expect.stringContaining('Su rol') });
  expect((await billing(voidOf('pay-8100001'))).status).toBe(404);

  await page.goto(path);
  await press('Decidir', 'link');
  expect(await textOf('.corrections')).toBe('Corregir Anular');
  await page.getByLabel('Hecho').check();
  await page.getByLabel('Motivo').fill('No es de aquí');
  await press('Decidir');
  await allAtRest(engine.database);
  await page.reload();
  expect(await page.getByRole('link', { name: 'Corregir: Decidir' }).count()).toBe(0);
  await press('Anular: Decidir una tarea', 'link');
  await preview('Me apresuré');
  await confirm();
  expect(await textOf('.attention')).toContain('Revisar un evento');
});

test('a rehearsed recovery is corrected upwards: the difference, its task, its letters and its file', async () => {
  const kwh = ['400', '420', '390', '410', '150', '140', '160', '155', '145'];
  const months = ['2025-10', '2025-11', '2025-12', '2026-01', '2026-02', '2026-03', '2026-04', '2026-05', '2026-06'];
  const finding = {
    ...{ caseId: 'R1', cause: 'tampering', tariff: '0.600', tamn: '15.2', tipmn: '2.4' },
    ...{ affectedFrom: '2026-02', affectedTo: '2026-06' },
    history: months.map((month, index) => ({ month, kwh: kwh[index] })),
    evidence: ['prior-notice', 'dated-photographs', 'diagram', 'intervention-record'],
  };
  const subject = '8100004';
  const id = await rehearsed('2026-09-01T09:00:00-05:00', [
    { id: 'e1', subject, type: 'pe.irregularity.detected', time: '2026-07-22T09:00:00-05:00', data: finding },
    { id: 'e2', subject, type: 'pe.report.delivered', time: '2026-07-24T09:00:00-05:00', data: { caseId: 'R1' } },
  ]);
  await page.goto(`/cases/${id}`);
  await press('Corregir', 'link');
  await page.locator('[name="data.tariff"]').fill('0.800');
  await preview('La tarifa era otra');
  const difference = '(corrige la orden del 22 jul 2026)';
  expect(await textOf('.detail')).toMatch(/^Decía.* Tarifa ?:? ?0.600 Dirá.* Tarifa ?:? ?0.800$/);
  expect(await textOf('.preview')).toContain(difference);
  expect(await textOf('.preview')).toContain('Tareas Evaluado de nuevo');
  await confirm();
  expect(await textOf('#orders')).toContain(difference);
  expect(await textOf('.struck')).toMatch(/Anulado.*La tarifa era otra.*781\.85 Sin efecto desde el 1 sep 2026/);
  await press('Decidir', 'link');
  expect(await textOf('tbody')).toMatch(/^El informe de recupero Tarifa.*765\.00.*1,020\.00/);
  // 1,275 kWh cost 765.00 at 0.600 and 1,020.00 at 0.800. A third more on 781.85 is 260.62, which waits for this.
  const charged = async () =>
    (await api.get(`/v1/cases/${id}`)).orders.filter(({ kind }) => kind === 'charge').map(({ data }) => data.amount);
  expect(await charged()).toEqual(['781.85']);
  await api.post(`/v1/tasks/${id}:rebuild-differs-1/decision`, { decision: 'done', reason: 'Revisado' });
  await allAtRest(engine.database);
  expect(await charged()).toEqual(['781.85', '260.62']);
  await page.goto(`/cases/${id}/file`);
  expect(await textOf('.record')).toMatch(
    /781\.85 \[Sin efecto desde el 01\/09\/2026].*1,042\.47.*Hechos anulados.*operator La tarifa era otra/,
  );
  expect(await textOf('article:nth-of-type(2)')).toMatch(/REEMPLAZADA por la carta del 1 de se\w+ de 2026/);
  expect(await textOf('article:nth-of-type(3)')).toContain('corrige y reemplaza la del 22 de julio de 2026');

  // Without the finding there is nothing to draw, and the letter that has yet to be delivered is called back.
  const { timeline } = await api.get(`/v1/cases/${id}`);
  const right = timeline.findLast(({ event }: StepView) => event?.type === 'pe.irregularity.detected').event;
  expect((await run(['void', id, right.id, '--reason', 'Otro suministro'])).code).toBe(0);
  await allAtRest(engine.database);
  await page.goto(`/cases/${id}`);
  expect(await page.locator('.chart').count()).toBe(0);
  expect(await textOf('aside p:has(s)')).toContain('Retirada');
  expect(await page.locator('a[href^="/letters/"]').count()).toBe(1);
});

test('an event that caused no step can be corrected too, and a list is filled in line by line', async () => {
  const plan = { initialIndex: '0.20', goals: Array(10).fill('0.195'), annualCost: '18000000000' };
  const costs = { presentedCost: '95000000000', efficientCost: '100000000000' };
  const subject = 'OR-81';
  const id = await rehearsed('2012-12-01T09:00:00-05:00', [
    { id: 'e1', subject, type: 'co.loss-plan.started', time: '2012-10-01T09:00:00-05:00', data: { ...plan, ...costs } },
    {
      id: 'e2',
      subject,
      type: 'co.loss-plan.price-index-reported',
      time: '2012-11-05T09:00:00-05:00',
      data: { month: '2012-10', priceIndex: '92.30' },
    },
  ]);
  await page.goto(`/cases/${id}`);
  await press('Corregir', 'link');
  expect(await page.locator('[name="data.goals"]').inputValue()).toBe(Array(10).fill('0,195').join('\n'));
  await press('Cancelar', 'link');
  await page.getByText('Otros eventos recibidos (1)').click();
  await page.locator('#other-events').getByText('Corregir').click();
  await page.getByLabel('Cuándo ocurrió').fill('2012-11-06T08:30');
  await preview('Llegó el martes');
  await confirm();
  await page.getByText('Otros eventos recibidos').click();
  expect(await textOf('#other-events')).toMatch(/6 nov 2012, 08:30.*5 nov 2012, 09:00.*Lo anuló operator/);
});

test('the command line previews a payment, finds an event, previews its void and voids it once', async () => {
  const id = 'co-account:8100005';
  await paidAccount('8100005', '70000');
  // 70,000 and 50,000 settle the bill of 120,000.
  const input = JSON.stringify({
    type: 'co.payment.received',
    subject: '8100005',
    data: { paymentId: 'P2', amount: '50000' },
  });
  const voiding = ['void', id, 'pay-8100005', '--reason', 'De otra cuenta'];
  const until = new Date(Date.now() + 30 * 24 * HOUR).toISOString().slice(0, 10);
  const [pays, waits, previewed, unknown, forbidden] = await Promise.all([
    run(['preview', '-'], { input, key: 'viewer' }),
    run(['preview', '--case', id, '--until', until]),
    run([...voiding, '--preview']),
    run(['void', id, 'nothing', '--reason', 'x']),
    run(voiding, { key: 'viewer' }),
  ]);
  expect(pays.output).toMatch(/The account owes nothing[^]*Steps that would follow\n.*50000[^]*Nothing was stored/);
  expect(waits.output).toContain('missed, still owed');
  expect(previewed.output).toMatch(/no longer stand\n.*70000/);
  expect(unknown).toEqual({ code: 1, output: expect.stringContaining('shows no event nothing') });
  expect(forbidden.code).toBe(1);
  expect(await eventsOf('8100005')).toHaveLength(2);

  expect((await run(voiding)).code).toBe(0);
  await allAtRest(engine.database);
  const [shown, again] = await Promise.all([run(['case', id]), run(voiding)]);
  expect(shown.output).toMatch(/\(voided\) .*70000[^]*\npay-8100005 +billing .* by operator: De otra cuenta/);
  expect(again).toEqual({ code: 1, output: 'The event pay-8100005 is already voided, by operator.\n' });
});
