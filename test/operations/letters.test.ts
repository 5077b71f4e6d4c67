import { readFileSync } from 'node:fs';
import { Figure } from '../../operations/documents/chart.tsx';
import { letterOf } from '../../operations/documents/read.ts';
import { processNamed } from '../../shared/catalogue.ts';
import { penFor } from '../../shared/letters.ts';
import { recall } from '../../store/recall.ts';
import { log } from '../../workers/log.ts';
import { payment, serveApi, type Api } from '../support/api.ts';
import { textOf, visitor } from '../support/console.ts';
import { event } from '../support/scenarios.ts';
import { startEngine, type Engine } from '../support/servers.ts';
import { comesTrue } from '../support/waiting.ts';

const CUSTOMER = {
  name: 'Ejemplo <script>alert(1)</script> & Cía',
  identityNumber: 'CC 987654321',
  address: 'Calle "Ejemplo" <b>7</b>',
};
const ESCAPED = 'Ejemplo &lt;script&gt;alert(1)&lt;/script&gt; &amp; Cía';

let engine: Engine;
let api: Api;
let visit: Awaited<ReturnType<typeof visitor>>;
const logged: unknown[] = [];

beforeAll(async () => {
  for (const level of ['trace', 'debug', 'info', 'warn', 'error']) log[level] = (...line) => logged.push(line);
  engine = await startEngine();
  api = await serveApi(engine.database, engine.client);
  visit = await visitor(api, 'operator');
});
afterAll(async () => {
  await api.stop();
  await engine.stop();
});

const example = (name: string) => JSON.parse(readFileSync(`examples/${name}.json`, 'utf8'));

async function printed(path: string) {
  const response = await fetch(api.url + path, { headers: { authorization: `Bearer ${api.keys.viewer}` } });
  expect([response.status, response.headers.get('content-type')]).toEqual([200, 'text/html; charset=utf-8']);
  return response.text();
}

async function run(scenario: object, process: string) {
  const { body } = await api.post('/v1/rehearsals', scenario);
  const { items } = await api.get(`/v1/cases?rehearsal=${body.id}&process=${process}`);
  const file = await api.get(`/v1/cases/${items[0].id}`);
  const letter = (name: string) =>
    printed(`/v1/orders/${file.orders.findLast(({ kind, data }) => (data.notice ?? kind) === name).id}/letter`);
  return { id: body.id, file, letter };
}

function expectAll(text: string, ...parts: string[]) {
  for (const part of parts) expect(text).toContain(part);
}

test('a suspension record gives the cause, what reconnection takes and the appeals, to the owner of its day', async () => {
  const scenario = example('colombia-suspension');
  scenario.events.forEach((one) => (one.id = `example-${one.id}`));
  scenario.events.push(
    event('08-10', 'co.customer.identified', CUSTOMER, '2000001'),
    event('08-11', 'pe.customer.identified', { name: 'Otro país', address: 'Lima' }, '2000001'),
    event('09-01', 'co.customer.identified', { name: 'Nuevo dueño', address: 'Calle 2' }, '2000001'),
  );
  scenario.settings['co.letterhead.name'] = 'Distribuidora <i>Ejemplo</i>';
  const { id, file, letter } = await run(scenario, 'co-account');
  const html = await letter('suspension');
  expectAll(html, ESCAPED, 'Distribuidora &lt;i&gt;', '[Falta: dirección de la empresa]', 'ENSAYO');
  expectAll(
    textOf(html),
    'falta de pago',
    'F-0826',
    '$ 186.400',
    '$ 48.000',
    '24 horas',
    '5 días hábiles',
    'Superintendencia',
  );
  expect(html).not.toMatch(/<script|Nuevo dueño|Otro país/);

  const reconnection = file.orders.find(({ kind }) => kind === 'reconnection');
  expect((await api.call('GET', `/v1/orders/${reconnection.id}/letter`)).status).toBe(404);
  expect((await api.call('GET', `/v1/cases/${file.id}/file`, undefined, '')).status).toBe(401);
  const wanted = { subject: '2000001', rehearsal: id, types: ['co.customer.identified'], until: 4e12, knownBy: 4e12 };
  await expect(recall(engine.database, { ...wanted, process: 'co-account' })).rejects.toThrow('must list');
  expect(await historyOf(file.id)).not.toMatch(/987654321|Ejemplo|dueño/);
});

async function historyOf(workflowId: string) {
  let text = '';
  const walk = (value) => {
    if (value instanceof Uint8Array || typeof value === 'string') text += Buffer.from(value).toString();
    else if (value && typeof value === 'object') Object.values(value).forEach(walk);
  };
  for (let runId: string | null | undefined; ;) {
    const history = await engine.client.workflow.getHandle(workflowId, runId ?? undefined).fetchHistory();
    walk(history);
    runId = history.events![0].workflowExecutionStartedEventAttributes!.continuedExecutionRunId;
    if (!runId) break;
  }
  // The payloads were read, so that finding no name in them means something.
  expect(text).toContain('"amount"');
  return text;
}

test("a live customer's name and the letterhead reach neither Temporal nor the log, and no rehearsal's name is theirs", async () => {
  const subject = `L${Date.now()}`;
  await visit('/rules/co.letterhead.tax-id', { value: '555444333-1', from: '2020-01-01', reason: 'Alta' });
  const named = payment(subject, { type: 'co.customer.identified', data: CUSTOMER });
  expect((await api.post('/v1/events', named, 'billing')).status).toBe(202);
  expect((await api.post('/v1/events', { ...named, data: { ...CUSTOMER, city: 'Otra' } }, 'billing')).status).toBe(409);
  expect((await engine.database.query('SELECT FROM mailboxes WHERE subject = $1', [subject])).rowCount).toBe(0);
  await api.post('/v1/events', payment(subject), 'billing');
  const id = `co-account:${subject}`;
  await comesTrue(async () => (await api.get(`/v1/cases/${id}`)).timeline);
  expectAll(await printed(`/v1/cases/${id}/file`), ESCAPED, '555444333-1');
  expect((await historyOf(id)) + JSON.stringify(logged)).not.toMatch(/987654321|Ejemplo|555444333/);

  const apart = await run({ until: '2026-04-01T00:00:00Z', events: [payment(subject)] }, 'co-account');
  expect(await printed(`/v1/cases/${apart.file.id}/file`)).toContain('[Falta: nombre del cliente]');
  const form = { name: 'Solo <u>ensayo</u>', address: 'Calle 3' };
  const refused = await visit(`/cases/${apart.file.id}/customer`, form);
  expect([refused.status, refused.html]).toEqual([400, expect.stringContaining('Solo &lt;u&gt;')]);
  await visit(`/cases/${apart.file.id}/customer`, { ...form, reason: 'Llamó' });
  expect((await visit(`/cases/${apart.file.id}/file`)).html).toContain('Solo &lt;u&gt;');
  expect(await printed(`/v1/cases/${id}/file`)).not.toContain('Solo');
});

test('a cut decision gives its ground, the appeals and when it is final', async () => {
  const { letter } = await run(example('colombia-cut'), 'co-account');
  expectAll(
    textOf(await letter('cut-decision')),
    'Cliente de ejemplo',
    '20.4.1',
    'Saldo vencido',
    'reposición',
    'apoderado',
    'en firme pasados los 5 días hábiles',
  );
});

test('a recovery report has all of RR 7.3.2, and the file shows who decided and why', async () => {
  const { file, letter } = await run(example('peru-tampering'), 'pe-recovery');
  // The reference is (295 + 330 + 305 + 320) / 4 = 312.5 kWh, and five months registered 575 of 1,562.5, at S/ 0.68.
  expectAll(
    textOf(await letter('recovery-report')),
    'vulneración del suministro',
    'Febrero de 2026 a junio de 2026: 5 meses',
    'Febrero de 2026 312.5 120 192.5 S/ 130.90',
    'Total 987.5 S/ 671.50',
    'Intereses compensatorios',
    'Recargo por mora',
    'derecho a presentar un reclamo',
    'Acta de intervención',
  );
  expectAll(
    textOf(await printed(`/v1/cases/${file.id}/file`)),
    'admin La caída empieza en febrero.',
    'Norma RR 7.3.2',
    'energyKwh × tariff',
    '2026-02 120 312.5 Meses afectados',
    '2026-01 320 —',
    '5. Su derecho a reclamar',
  );

  await visit('/language?to=en');
  const [page, whole] = [await visit(`/cases/${file.id}`), await visit(`/cases/${file.id}/file`)];
  await visit('/language?to=es');
  expect(page.html.match(/<figure class="chart">/g)).toHaveLength(1);
  expect(whole.html).toBe(await printed(`/v1/cases/${file.id}/file`));
});

test('a refund notice values each month and offers the choice', async () => {
  const months = [
    { month: '2026-01', kwh: '200', tariff: '0.6512', paidOn: '2026-02-10' },
    { month: '2026-02', amount: '40' },
  ];
  const detected = event('04-20', 'pe.refund.detected', {
    refundId: 'R1',
    cause: 'billing-error',
    months,
    tamn: '15.9',
    tipmn: '2.0',
  });
  const { letter } = await run({ until: '2026-04-22T00:00:00Z', events: [detected] }, 'pe-refund');
  expectAll(
    textOf(await letter('refund')),
    'Enero de 2026 200 0.6512 S/ 130.24',
    'Tiene 5 días hábiles',
    'febrero de 2026 se corrigen: se les restan S/ 40.00',
    '[Falta: nombre del cliente]',
  );
});

test('the short notices print from their data, and so does one with no letter', () => {
  const write = (process: string, data: object) => JSON.stringify(letterOf({ process, kind: 'notice', data } as never));
  expect(write('co-account', { notice: 'missed-readings', periods: ['2026-01', '2026-02'] })).toContain(
    'enero de 2026 y febrero de 2026',
  );
  expect(write('pe-average-billing', { notice: 'cut-for-reading', months: ['2026-01'], days: 30 })).toContain(
    '30 días calendario',
  );
  expect(write('pe-refund', { notice: 'meter-replacement', dueOn: '2026-03-15', noticeHours: 48 })).toContain(
    '15 de marzo de 2026',
  );
  expect(write('co-account', { notice: 'otro', amount: '12', undue: true })).toMatch(/"Otro".*"12".*"sí"/);
  expect(write('co-account', { notice: 'cut-decision' })).toContain('datos para redactar esta carta');
  expect(penFor('CO').money('123456789012345678.05')).toBe('$\u00a0123.456.789.012.345.678,05');
});

test("a plan's chart keeps the goal that judged each period, and a flat or empty chart still draws", () => {
  const verdict = { period: 1, totalIndex: '0.2', goal: '0.19', tolerance: '0.002', met: false };
  const [make] = processNamed('co-loss-plan').charts!;
  const chart = make([
    { step: 'period.evaluated', data: verdict },
    { step: 'goals.changed', data: { initialIndex: '0.21', goals: ['0.5', '0.18'], tolerance: '0.002' } },
  ])!;
  expect(chart.series.map(({ values }) => values)).toEqual([
    ['21', '20', undefined],
    [undefined, '19', '18'],
  ]);
  expect(chart).toMatchObject({ bands: [{ high: [undefined, '19.2', '18.2'] }], marks: [{ label: '1', value: '20' }] });
  expect(make([])).toBeUndefined();
  for (const values of [['0', '0', '0'], ['-5', undefined, '-5'], []]) {
    const flat = { ...chart, bands: [], marks: [], series: [{ ...chart.series[0], values }] };
    expect(String(Figure({ chart: flat, language: 'en', number: penFor('CO').number }))).not.toMatch(/NaN|Infinity/);
  }
});
