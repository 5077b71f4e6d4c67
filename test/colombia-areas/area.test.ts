import { readdirSync, readFileSync } from 'node:fs';
import { readScenario, rehearse } from '../../operations/rehearsals/rehearse.ts';
import { decimal } from '../../shared/decimal.ts';
import { serveApi } from '../support/api.ts';
import { runPlazos } from '../support/commands.ts';
import { event, heardOn, reading, rehearsed } from '../support/scenarios.ts';
import { startEngine } from '../support/servers.ts';
import { comesTrue } from '../support/waiting.ts';

let engine, api;
beforeAll(async () => {
  engine = await startEngine();
  api = await serveApi(engine.database, engine.client);
});
afterAll(async () => {
  await api.stop();
  await engine.stop();
});

const run = (until, events) => rehearsed(engine.database, until, events);
const on = (when, fact, data) => event(when, `co.area.${fact}`, data, 'ADD-9');
const charge = (when, operatorId, month, charge) =>
  on(when, 'charge-reported', { operatorId, month, level: 2, charge, level4Charge: '0', lossFactor: '0' });
const energy = (when, operatorId, month, kwh) => on(when, 'energy-reported', { operatorId, month, level: 2, kwh });
const finals = (t) => t.data('charge.final').map(({ unifiedCharge }) => unifiedCharge);

/** (100 × 3,000 + 140 × 1,000) ÷ 4,000 = 110 $/kWh, from March. */
const area = (chargeOfB = '140') => [
  on('02-01', 'started', { month: '2026-03' }),
  charge('02-20', 'A', '2026-03', '100'),
  charge('02-20', 'B', '2026-03', chargeOfB),
  energy('02-20', 'A', '2026-01', '3000'),
  energy('02-20', 'B', '2026-01', '1000'),
];

test('a month runs on its days, takes corrections in time, and falls back to the last report', async () => {
  const t = await run('05-11', [
    ...area(),
    energy('02-28', 'B', '2026-01', '2000'),
    on('03-08', 'comment-filed', { agentId: 'B', month: '2026-03', level: 2 }),
    charge('03-09', 'B', '2026-03', '150'),
    energy('04-20', 'A', '2026-03', '3000'),
    energy('04-20', 'B', '2026-03', '1000'),
  ]);
  expect(t.when('energy.published', { month: '2026-01' })).toEqual(['02-25 17:00', '03-01 00:00']);
  expect(t.when('charge.preliminary')[0]).toBe('03-07 17:00');
  expect(t.when('charge.final')[0]).toBe('03-10 00:00');
  // (300,000 + 280,000) ÷ 5,000, and then with B at 150. In May ΔI = 120 × 4,000 − 450,000 = 30,000.
  expect(t.data('charge.preliminary')[0].unifiedCharge).toBe('116');
  expect(finals(t)).toEqual(['120', '120', '105']);
  expect(t.data('charge.final')[0]).toMatchObject({ version: 2, comments: [{ agentId: 'B' }] });
  expect(t.data('report.missing', { month: '2026-04', operatorId: 'A' })).toMatchObject([{ used: '2026-03' }]);
  // B's share of 480,000 is a third, and it collected 120,000.
  expect(t.when('revenue.settled')).toEqual(['05-07 17:00']);
  expect(t.data('redirection.ordered')).toMatchObject([{ fromId: 'A', toId: 'B', amount: '40000' }]);
  expect(t.steps('deadline.missed', { owedBy: 'agent' })).toEqual([]);
});

test('an overpaid operator returns it with interest, once, and an underpaid one gets nothing', async () => {
  const t = await run('08-11', [
    ...area(),
    on('02-01', 'rate-certified', { bankRate: '0.2' }),
    charge('05-20', 'B', '2026-03', '130'),
    charge('05-20', 'A', '2026-03', '101'),
    charge('02-21', 'A', '2026-04', '100'),
    charge('02-21', 'B', '2026-04', '140'),
    charge('06-20', 'B', '2026-03', '130'),
  ]);
  // 10 × 1,000 for the 31 days from 7 May: 10,000 × 1.2^(31/365) = 10,156.05. 110 − 10,156 ÷ 4,000 = 107.461.
  expect(t.data('charge.ordered')).toMatchObject([{ operatorId: 'B', amount: '10156' }]);
  expect(finals(t)).toEqual(['110', '110', '110', '107.461', '110', '110']);

  const { items } = await api.get(`/v1/settlements?area=ADD-9&month=2026-03&level=2&rehearsal=${t.id}`);
  const revenue = items.filter(({ step }) => step.startsWith('revenue')).map(({ data }) => data);
  expect(revenue.map(({ version, outcome }) => [version, outcome])).toEqual([
    [1, undefined],
    [2, 'overpaid'],
    [3, 'not-made-good'],
  ]);
  expect(revenue[0].inputs.operators[1].charge).toBe('140');
  const listed = await runPlazos(['settlements', '--area', 'ADD-9', '--month', '2026-03', '--rehearsal', t.id], {
    PLAZOS_URL: api.url,
    PLAZOS_API_KEY: api.keys.viewer,
  });
  expect(listed.stdout).toContain('version 2, on data of B: it was overpaid');

  const notices = await api.get(`/v1/orders?kind=notice&rehearsal=${t.id}`);
  expect(notices.items).toHaveLength(1);
  const letter = await fetch(`${api.url}/v1/orders/${notices.items[0].id}/letter`, {
    headers: { authorization: `Bearer ${api.keys.viewer}` },
  });
  expect(await letter.text()).toMatch(/Superintendencia de Servicios Públicos Domiciliarios.*10\.156/s);
});

test('an operator with no charge on record holds the month until it reports', async () => {
  const t = await run('03-20', [...area().toSpliced(2, 1), charge('03-12', 'B', '2026-03', '140')]);
  expect(t.when('task.opened', { kind: 'cannot-settle' })).toEqual(['03-07 17:00']);
  expect(t.steps('deadline.missed', { name: 'preliminary' })).toHaveLength(1);
  expect([t.when('charge.final'), finals(t)]).toEqual([['03-15 00:00'], ['110']]);
});

test("a transition's charges apply and are what operators collect", async () => {
  const enters = (operatorId, kwh) =>
    on('02-01', 'transition-ordered', { operatorId, month: '2026-03', level: 2, transitionPhase: 2, kwh, months: 2 });
  const t = await run('05-11', [...area('184'), enters('A', '3000'), enters('B', '1000')]);
  // From 100 to 121 in two months is 10% a month. A raises 30,000, which takes 30 off B.
  const applied = t.data('charge.final').map(({ applied }) => applied.map(({ charge }) => charge));
  expect(applied).toEqual([
    ['110', '154'],
    ['121', '121'],
    ['121', '121'],
  ]);
  expect(t.data('redirection.ordered')).toMatchObject([{ fromId: 'A', toId: 'B', amount: '30000' }]);
});

test('a corrected listing, transition or discount stands when what it corrects arrives after it', async () => {
  const atLevel1 = area('184').map((one) => ({ ...one, data: { ...one.data, ...(one.data.level && { level: 1 }) } }));
  const row = { operatorId: 'A', level: 1 };
  const enters = (when, more) =>
    on(when, 'transition-ordered', { ...row, month: '2026-03', transitionPhase: 2, kwh: '3000', ...more });
  const terms = { investmentCharge: '20', yearsSinceApproval: 0, priceIndex: '100', basePriceIndex: '100' };
  const discount = (when, kwh) =>
    on(when, 'discount-reported', { operatorId: 'A', retailerId: 'R', month: '2026-03', kwh, ...terms });
  const t = await run('05-11', [
    ...atLevel1,
    on('02-10', 'retailer-listed', { ...row, retailerId: 'R', hasLeft: true }),
    heardOn('02-11', on('02-09', 'retailer-listed', { ...row, retailerId: 'R' })),
    enters('02-10', { operatorId: 'B', kwh: '1000' }),
    enters('02-10', { months: 2 }),
    heardOn('02-11', enters('02-09', { months: 60 })),
    discount('04-10', '100'),
    heardOn('04-11', discount('04-09', '900')),
  ]);
  expect(t.data('energy.published')[0].retailers).toEqual([]);
  expect(t.data('transition.started')).toMatchObject([{ monthsLeft: 2 }]);
  expect(t.data('revenue.settled')[0].operators[0]).toMatchObject({ id: 'A', ownerDiscount: '2000' });
});

describe('phase 1', () => {
  const enters = (operatorId, month, transitionPhase, more = {}) =>
    on('02-01', 'transition-ordered', { operatorId, month, level: 2, transitionPhase, kwh: '1000', ...more });
  // On last year's energy the area's charge is 140 and the department's 133.1, which is 10% a month for A. C is outside.
  const phase1 = (months) => [
    ...area('166.2'),
    charge('02-20', 'C', '2026-03', '153.8'),
    energy('02-20', 'C', '2026-01', '1000'),
    enters('A', '2026-03', 1, { department: 'Valle', months }),
    enters('B', '2026-03', 1, { department: 'Valle' }),
    enters('C', '2026-03', 1),
  ];
  /** Each month's ΔI, and the charges of A, B and C. */
  const months = (t) =>
    t
      .data('charge.final')
      .map(({ revenueDifference, applied }) => [revenueDifference, ...applied.map((a) => a.charge)]);

  test('moves its department alone, and uses ΔI from its goal until phase 2', async () => {
    const t = await run('09-11', [...phase1(3), ...['A', 'B', 'C'].map((id) => enters(id, '2026-09', 2))]);
    expect(months(t)).toEqual([
      ['0', '110', '156.2', '153.8'],
      ['0', '121', '145.2', '153.8'],
      // The goal: B is at the area's charge.
      ['0', '126.2', '140', '153.8'],
      // A bills 3,000 kWh and B 1,000. April: 21 × 3,000 − 21 × 1,000, which is 10.5 on each of the 4,000 kWh.
      ['42000', '115.7', '129.5', '153.8'],
      // May: 26.2 × 3,000 − 26.2 × 1,000. June: 15.7 × 3,000 − 36.7 × 1,000.
      ['52400', '113.1', '126.9', '153.8'],
      ['10400', '123.6', '137.4', '153.8'],
      // Phase 1 used up the three months: (300,000 + 166,200 + 153,800) ÷ 5,000.
      ['0', '124', '124', '124'],
    ]);
    // B's part of March's 486,200 is 166,200 ÷ 466,200, or 173,330, and it collected 156,200.
    expect(t.data('redirection.ordered', { month: '2026-03' })).toMatchObject([
      { fromId: 'A', toId: 'B', amount: '17130' },
    ]);
    const [june] = t.data('revenue.settled', { month: '2026-06' });
    expect(june.inputs).toMatchObject({ revenueDifference: '42000', operators: [{ id: 'A' }, { id: 'B' }] });
  });

  test('that reaches its goal at once has no ΔI for two months, and keeps a returned overpayment out of it', async () => {
    const overstated = [
      on('02-01', 'rate-certified', { bankRate: '0' }),
      charge('02-21', 'B', '2026-04', '166.2'),
      charge('05-20', 'B', '2026-03', '162.2'),
    ];
    expect(months(await run('08-11', [...phase1(0), ...overstated])).map(([difference, a]) => [difference, a])).toEqual(
      [
        ['0', '126.2'],
        ['0', '126.2'],
        ['52400', '113.1'],
        // April's 52,400, and the 4 × 1,000 that B returns.
        ['56400', '112.1'],
        // May: 13.1 × 3,000 − 39.3 × 1,000. June is the same without the 1 $/kWh that B paid for.
        ['0', '126.2'],
        ['0', '126.2'],
      ],
    );
  });
});

const example = JSON.parse(readFileSync('examples/colombia-area.json', 'utf8'));

test('the example converges in its twelfth month, and its state stays bounded', async () => {
  const { id, timeline } = await rehearse(engine.database, readScenario(example), 'test');
  const t = reading(timeline);
  for (const level of [1, 2, 3]) {
    const spreads = t
      .data('charge.final', { level })
      .map(({ applied }) => decimal(applied[2].charge).minus(applied[0].charge));
    expect(spreads.map((spread) => spread.isZero())).toEqual(Array.from({ length: 24 }, (_, at) => at >= 11));
  }
  expect(t.data('notice.ordered')).toMatchObject([{ operatorId: 'OR-C', month: '2025-03', level: 2 }]);
  expect(t.steps('task.opened')).toEqual([]);
  const { rows } = await engine.database.query('SELECT memory::text FROM cases WHERE id = $1', [
    `rehearsal:${id}:co-area:ADD-EJEMPLO`,
  ]);
  expect(Object.keys(JSON.parse(rows[0].memory).state.books[2].sheets)).toHaveLength(14);
});

test("the example's spreadsheets hold the scenario's events", async () => {
  const facts = (events) =>
    events.map(({ type, subject, time, data }) => ({ type, subject, at: Date.parse(time), data }));
  let count = 0;
  for (const name of readdirSync('examples/files').filter((name) => name.startsWith('area-'))) {
    const type = name.replace(/^area-(.*)\.csv$/, 'co.area.$1');
    const { stdout, stderr, code } = await runPlazos(['import', type, `examples/files/${name}`, '--dry-run', '--json']);
    expect([code, code ? stderr : '']).toEqual([0, '']);
    const imported = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(facts(imported)).toEqual(facts(example.events.filter((one) => one.type === type)));
    count += imported.length;
  }
  expect(count).toBe(example.events.length);
});

test('an area imported with its past settles those months at once, and misses no deadline for them', async () => {
  const service = { PLAZOS_URL: api.url, PLAZOS_API_KEY: api.keys.admin };
  const load = async (fact) => {
    const { code } = await runPlazos(
      ['import', `co.area.${fact}`, `examples/files/area-${fact}.csv`, '--reason', 'Test'],
      service,
    );
    expect(code).toBe(0);
  };
  await Promise.all(['charge-reported', 'energy-reported', 'transition-ordered'].map(load));
  await load('started');
  const read = async (month) => (await api.get(`/v1/settlements?area=ADD-EJEMPLO&level=2&month=${month}`)).items;
  await comesTrue(async () => (await read('2025-12')).some(({ step }) => step === 'charge.final'));
  const steps = (await read('2024-01')).map(({ step }) => step);
  expect(steps).toEqual(['charge.preliminary', 'charge.final', 'energy.published', 'revenue.settled']);
  expect((await api.get('/v1/deadlines?subject=ADD-EJEMPLO&status=missed')).items).toEqual([]);
});
