import { readEvents } from '../../shared/events.ts';
import { shiftMonth } from '../../shared/time.ts';
import { acceptEvents } from '../../store/intake.ts';
import { event, heardOn, rehearsed, voided } from '../support/scenarios.ts';
import { startEngine } from '../support/servers.ts';
import { comesTrue } from '../support/waiting.ts';

let engine;
beforeAll(async () => (engine = await startEngine()));
afterAll(() => engine.stop());

const run = (events, until = '2021-01-01') => rehearsed(engine.database, until, events);
const on = (when, fact, data = {}) => event(when, `co.loss-plan.${fact}`, data, 'OR-9');

// From 30% down a point each period, with a tolerance of 0.2 points. Period 1 is the first semester of 2013.
const GOALS = ['0.29', '0.28', '0.27', '0.26', '0.25', '0.24', '0.23', '0.22', '0.21', '0.2'];
const PATH = { initialIndex: '0.3', goals: GOALS, presentedCost: '1000' };
const AWARD = { efficientCost: '1000', annualCost: '24000' };
const started = (when = '2013-01-01', more = {}) => on(when, 'started', { ...PATH, ...AWARD, ...more });
const index = (period, totalIndex, day = `${shiftMonth('2013-02', 6 * period)}-01`) =>
  on(day, 'index-reported', { period, totalIndex });
/** `+` meets its goal and `-` misses it. */
const results = (signs) => [...signs].map((sign, at) => index(at + 1, sign === '+' ? GOALS[Math.min(at, 9)] : '0.31'));
const trust = (when) => on(when, 'trust-constituted');
const finding = (when, cause, more = {}) => on(when, 'finding-reported', { cause, ...more });
const cancellations = (t) =>
  t.steps('plan.cancelled').map(({ at, data }) => [at.slice(0, 10), data.cause, data.periods]);

/** 1,000 kWh a month at constant prices, all known on the given day: CPROG is 24,000 ÷ 12,000 = 2 $/kWh. */
const market = (day, first, count) =>
  Array.from({ length: count }, (_, at) => shiftMonth(first, at)).flatMap((month) => [
    on(day, 'sales-reported', { month, retailerId: 'C1', kwh: '1000' }),
    on(day, 'price-index-reported', { month, priceIndex: '100', basePriceIndex: '100' }),
  ]);
const amounts = (t, payee) => t.data('month.settled', { payee }).map(({ amount }) => Number(amount));

describe('before the plan starts', () => {
  const required = (level1Index) => on('2012-01-10', 'required', { level1Index, recognisedIndex: '0.1' });
  const approved = [on('2012-03-01', 'filed', PATH), on('2012-09-03', 'approved', AWARD)];

  test('a plan filed, approved and ratified starts with the month after its first charge is published', async () => {
    const ratified = [on('2012-09-10', 'summary-published'), on('2012-09-24', 'ratified')];
    const t = await run(
      [required('0.2'), ...approved, ...ratified, on('2012-11-06', 'first-charge-published')],
      '2013-01-01',
    );
    expect(t.data('deadline.set').map(({ dueOn }) => dueOn)).toEqual(['2012-04-09', '2012-09-24', '2012-09-24']);
    expect(t.data('start.set')).toEqual([{ startsOn: '2012-11-01' }, { startsOn: '2012-12-01' }]);
    expect(t.when('plan.started')).toEqual(['2012-12-01 00:00']);
  });

  test.each([
    ['not-filed', () => [required('0.2')], '2012-04-10 00:00'],
    ['not-ratified', () => [...approved, on('2012-09-10', 'summary-published')], '2012-09-25 00:00'],
    ['not-approved', () => [approved[0], on('2012-05-02', 'rejected')], '2012-05-02 09:00'],
  ])('there is no plan when it is %s', async (cause, events, when) => {
    expect((await run(events())).when('plan.forfeited', { cause })).toEqual([when]);
  });

  test('losses equal to those recognised call for a study in 30 days', async () => {
    const study = { level1Index: '0.1' };
    const t = await run([
      required('0.1'),
      on('2012-02-09', 'study-filed', study),
      on('2012-05-02', 'study-approved', study),
    ]);
    expect(t.data('deadline.set')).toMatchObject([{ name: 'study', dueOn: '2012-02-09' }]);
    expect([t.steps('deadline.met').length, t.steps('study.approved').length]).toEqual([1, 1]);
  });

  test('a path that takes half of its fall in one year is a task', async () => {
    const goals = ['0.29', '0.28', '0.24', '0.235', '0.23', '0.225', '0.22', '0.215', '0.21', '0.2'];
    const t = await run([on('2012-03-01', 'filed', { ...PATH, goals })]);
    expect(t.steps('task.opened', { kind: 'invalid-goals' })).toHaveLength(1);
  });
});

describe('evaluation', () => {
  test('ten goals met complete the plan, and all the monthly data that is missing is one task', async () => {
    const t = await run([started(), ...results('++++++++++')]);
    expect(t.when('plan.completed')).toEqual(['2018-02-21 00:00']);
    expect(t.data('task.opened')).toMatchObject([{ kind: 'missing-data', missing: 'sales' }]);
  });

  test('an index corrected after observations is the one judged, and equal to goal plus tolerance is met', async () => {
    const observed = on('2013-08-12', 'observations-filed', { period: 1 });
    const t = await run([started(), index(1, '0.3'), observed, index(1, '0.292', '2013-08-20')], '2013-09-01');
    // 7 and 19 August are holidays.
    expect(['index.calculated', 'index.published', 'period.evaluated'].flatMap((step) => t.when(step))).toEqual([
      '2013-08-08 00:00',
      '2013-08-09 00:00',
      '2013-08-23 00:00',
    ]);
    expect(t.data('period.evaluated')).toMatchObject([
      { totalIndex: '0.292', goal: '0.29', tolerance: '0.002', met: true },
    ]);
    expect(t.steps('deadline.met', { name: 'observations' })).toHaveLength(1);
  });

  test('a corrected index or restatement stands when what it corrects arrives after it', async () => {
    const restated = (day, totalIndex) => on(day, 'sales-restated', { period: 1, totalIndex });
    const indices = [index(1, '0.29', '2013-08-14'), heardOn('2013-08-15', index(1, '0.31'))];
    const restatements = [restated('2013-10-02', '0.291'), heardOn('2013-10-03', restated('2013-10-01', '0.31'))];
    const t = await run([started(), ...indices, ...restatements], '2013-11-01');
    expect(t.data('period.evaluated')).toMatchObject([{ totalIndex: '0.29', met: true }]);
    expect(cancellations(t)).toEqual([]);
  });

  test('a missing result is a task and no miss, and counts from its arrival', async () => {
    const t = await run([started(), ...results('-'), heardOn('2014-05-06', index(2, '0.31'))], '2014-05-10');
    expect(t.data('task.opened', { kind: 'missing-index' })).toMatchObject([{ period: 2 }]);
    expect(t.when('remuneration.suspended')).toEqual(['2014-05-06 09:00']);
  });

  test('the index comes from twelve balances, and a restated one cancels: 12 × 290 + 120 lost of 12,000 is 30%', async () => {
    const balance = (day, month, salesKwh) =>
      on(day, 'balance-reported', { month, levels: [{ level: 1, fromGridKwh: '1000', salesKwh }] });
    const year = Array.from({ length: 12 }, (_, at) => balance('2013-07-20', shiftMonth('2012-07', at), '710'));
    const t = await run([started(), ...year, balance('2013-10-01', '2013-03', '590')], '2013-11-01');
    expect(t.data('period.evaluated')).toMatchObject([{ totalIndex: '0.29', met: true }]);
    expect(t.data('period.restated')).toMatchObject([{ totalIndex: '0.3', met: false }]);
    expect(cancellations(t)).toEqual([['2013-10-01', 'sales-restated', [1]]]);
  });

  test('a miss in the tenth period is made good by the eleventh', async () => {
    const t = await run([started(), ...results('+++++++++-+')]);
    expect(t.data('period.evaluated', { period: 11 })).toMatchObject([{ goal: '0.2', met: true }]);
    expect(t.when('plan.completed')).toEqual(['2018-08-23 00:00']);
  });

  test('sales restated within a year of the end cancel a completed plan, and later ones are a task', async () => {
    const restated = (day) =>
      run([started(), ...results('++++++++++'), on(day, 'sales-restated', { period: 4, totalIndex: '0.27' })]);
    expect(cancellations(await restated('2019-02-21'))).toEqual([['2019-02-21', 'sales-restated', [4]]]);
    const late = await restated('2019-02-22');
    expect([cancellations(late), late.steps('task.opened', { kind: 'unexpected-event' }).length]).toEqual([[], 1]);
  });

  test('a new final goal brings its CAP, and cannot be asked for twice', async () => {
    const ask = (day, last) => on(day, 'goals-change-requested', { goals: [...GOALS.slice(0, 9), last] });
    const approved = on('2013-10-15', 'goals-change-approved', { annualCost: '36000' });
    const events = [
      ...market('2013-01-01', '2011-10', 26),
      started(),
      ...results('+'),
      ask('2013-09-02', '0.19'),
      approved,
    ];
    const t = await run([...events, ask('2013-11-01', '0.18')], '2013-11-30');
    expect(t.data('charge.published').slice(-2)).toMatchObject([
      { month: '2013-11', charge: '2' },
      { month: '2013-12', charge: '3' },
    ]);
    expect(t.steps('task.opened', { kind: 'unexpected-event' })).toHaveLength(1);
  });
});

test('a higher final goal takes what was received and projected from the cost that gives the new CAP', async () => {
  const none = Array(5).fill('0');
  const budget = { useAssets: none, otherAssets: none, expenses: Array(5).fill('100000'), recognisedExpenses: '0' };
  const asked = on('2013-09-02', 'goals-change-requested', { goals: [...GOALS.slice(0, 9), '0.205'] });
  const approved = on('2013-10-15', 'goals-change-approved', { budget, efficientCost: '118000' });
  const t = await run(
    [...market('2013-01-01', '2011-10', 24), started(), ...results('+'), asked, approved],
    '2013-10-31',
  );
  // (118,000 − 6 × 2,000 received − 3 × 2,000 projected) ÷ 5.
  expect(t.data('goals.changed')).toMatchObject([{ annualCost: '20000' }]);
});

describe('suspension and cancellation', () => {
  const links = (day, usersMismatched) => on(day, 'links-checked', { usersFound: 200, usersMismatched });

  test.each([
    ['two-misses', () => [...results('--+'), trust('2014-03-21')], '2014-02-21 00:00', '2014-08-25 00:00'],
    [
      'user-links',
      () => [
        ...results('+++'),
        links('2014-03-03', 10),
        links('2014-03-04', 11),
        trust('2014-03-21'),
        links('2014-09-01', 2),
      ],
      '2014-03-04 09:00',
      '2014-09-01 09:00',
    ],
    [
      'boundaries',
      () => [
        ...results('+++'),
        finding('2014-03-04', 'boundaries', { correctBy: '2014-04-01' }),
        trust('2014-03-21'),
        on('2014-04-01', 'finding-corrected', { cause: 'boundaries' }),
      ],
      '2014-03-04 09:00',
      '2014-08-25 00:00',
    ],
    [
      'flow-factors',
      () => [
        ...results('+++'),
        finding('2013-12-04', 'flow-factors'),
        finding('2014-03-04', 'flow-factors'),
        trust('2014-03-21'),
      ],
      '2014-03-04 09:00',
      '2014-08-25 00:00',
    ],
    [
      'user-links',
      () => [
        ...results('+++'),
        links('2014-03-04', 11),
        on('2014-03-07', 'finding-withdrawn', { cause: 'user-links' }),
      ],
      '2014-03-04 09:00',
      '2014-03-07 09:00',
    ],
  ])('%s suspends, and payment resumes', async (cause, events, suspended, resumed) => {
    const t = await run([started(), ...events()], '2015-01-01');
    expect([t.when('remuneration.suspended', { cause }), t.when('remuneration.resumed')]).toEqual([
      [suspended],
      [resumed],
    ]);
    expect(cancellations(t)).toEqual([]);
  });

  test.each([
    ['three-misses', () => [...results('---'), trust('2014-03-03')], '2014-08-25', [1, 2, 3]],
    ['recurrence', () => [...results('--+--'), trust('2014-03-03')], '2015-08-25', [4, 5, 6]],
    [
      'links-uncorrected',
      () => [...results('+++'), links('2014-03-04', 11), links('2014-03-10', 12), trust('2014-03-21')],
      '2014-09-05',
      [3],
    ],
    [
      'boundaries-uncorrected',
      () => [...results('++'), finding('2014-03-04', 'boundaries', { correctBy: '2014-03-20' })],
      '2014-03-21',
      [3],
    ],
    ['existing-networks', () => [...results('++'), finding('2014-03-04', 'existing-networks')], '2014-03-04', [3]],
    ['no-trust', () => results('--'), '2014-03-22', [1, 2, 3]],
    [
      'missed-while-suspended',
      () => [...results('++-'), finding('2014-03-04', 'flow-factors'), trust('2014-03-21')],
      '2014-08-25',
      [3],
    ],
    ['eleventh-missed', () => results('+++++++++--'), '2018-08-23', [9, 10]],
    ['request', () => [...results('-+'), on('2014-03-04', 'cancellation-requested')], '2014-03-04', []],
    [
      'merger',
      () => [...results('+-'), on('2014-03-04', 'cancellation-requested', { cause: 'merger' })],
      '2014-03-04',
      [2],
    ],
    ['split', () => [on('2013-03-04', 'cancellation-requested', { cause: 'split' })], '2013-03-04', []],
  ])('%s cancels', async (cause, events, day, periods) => {
    const t = await run([started(), ...events()]);
    expect(cancellations(t)).toEqual([[day, cause, periods]]);
    expect(t.steps('plan.completed')).toEqual([]);
  });

  test('a trust constituted in time but heard of after the cancellation undoes it', async () => {
    const t = await run([started(), ...results('--'), heardOn('2014-04-01', trust('2014-03-20'))], '2014-06-01');
    expect([cancellations(t.superseded), cancellations(t)]).toEqual([[['2014-03-22', 'no-trust', [1, 2, 3]]], []]);
    expect(t.when('deadline.met', { name: 'trust' })).toEqual(['2014-03-20 09:00']);
    for (const step of ['charge-stop.withdrawn', 'redirection.ordered'])
      expect(t.when(step)).toEqual(['2014-04-01 09:00']);
  });
});

describe('money', () => {
  test('three misses return a year of income with interest, and then the trust', async () => {
    const rate = on('2014-01-01', 'bank-rate-reported', { bankRate: '0.14' });
    const t = await run([
      ...market('2013-01-01', '2011-10', 54),
      started(),
      ...results('---'),
      trust('2014-03-03'),
      rate,
    ]);
    expect(amounts(t, 'operator')).toEqual(Array(12).fill(2000));
    expect(amounts(t, 'trust')).toEqual(Array(8).fill(2000));
    // ITD = 24,000 × 1.21^((6 + 6 + 6) ÷ 12) = 24,000 × 1.331.
    expect(t.data('refund.calculated').map(({ total }) => total)).toEqual(['31944', '16000']);
    expect(amounts(t, 'customers')).toEqual([...Array(12).fill(-2662), ...Array(6).fill(-2667)]);
    expect(t.when('trust.released')).toEqual(['2016-04-15 00:00']);
  });

  test('a missing month is estimated, a changed one is resettled, and a request stops the charge that day', async () => {
    const sales = market('2013-01-01', '2011-10', 20).filter(({ data }) => !(data.month === '2012-03' && data.kwh));
    const changed = on('2013-03-20', 'sales-reported', {
      month: '2013-01',
      retailerId: 'C1',
      kwh: '1000',
      rebilledKwh: '-50',
    });
    const t = await run([...sales, started(), changed, on('2013-04-16', 'cancellation-requested')]);
    expect(t.data('charge.published')[0]).toMatchObject({ charge: '2', basis: 'estimated-sales' });
    expect(t.data('month.resettled')).toMatchObject([{ month: '2013-01', payee: 'operator', amount: '-100' }]);
    expect(amounts(t, 'operator')).toEqual([2000, 2000, 2000, 1000]);
    expect(t.data('charge-stop.ordered')).toEqual([{ from: '2013-04-16' }]);
  });

  test('the base price index counts though the report that brings it has been corrected', async () => {
    const prices = (day, data) => on(day, 'price-index-reported', { month: '2012-12', ...data });
    const withoutBase = market('2013-01-01', '2011-10', 16).map(({ data, ...report }) => ({
      ...report,
      data: { ...data, ...('basePriceIndex' in data && { basePriceIndex: undefined }) },
    }));
    const original = heardOn('2013-01-02', prices('2012-12-20', { priceIndex: '150', basePriceIndex: '50' }));
    const t = await run([...withoutBase, started(), original], '2013-02-28');
    // Prices have doubled since the base month.
    expect(t.data('charge.published').map(({ charge }) => charge)).toEqual(['4', '4', '4']);
  });

  test('corrected sales and prices stand when what they correct arrives after them', async () => {
    const overtaken = [
      on('2012-12-20', 'sales-reported', { month: '2012-06', retailerId: 'C1', kwh: '13000' }),
      on('2012-12-20', 'price-index-reported', { month: '2013-01', priceIndex: '150' }),
    ].map((report) => heardOn('2013-01-02', report));
    const t = await run([...market('2013-01-01', '2011-10', 16), started(), ...overtaken], '2013-02-28');
    expect(t.data('charge.published').map(({ charge }) => charge)).toEqual(['2', '2', '2']);
  });

  test('one adopted under a finding keeps its six months, and the same finding again is no recurrence', async () => {
    const standing = { startsOn: '2013-01-01', suspendedOn: '2013-04-10', suspendedFor: 'user-links' };
    const adopted = started('2013-05-10', { ...standing, trustConstitutedOn: '2013-04-20' });
    const t = await run([adopted, finding('2013-06-04', 'user-links')], '2013-11-01');
    expect(cancellations(t)).toMatchObject([['2013-10-11', 'links-uncorrected', expect.anything()]]);
  });

  test('new intermediate goals apply once approved, keep the CAP, and do nothing if refused', async () => {
    const goals = ['0.29', '0.285', '0.275', ...GOALS.slice(3)];
    const asked = [started(), ...results('+'), on('2013-09-02', 'goals-change-requested', { goals })];
    const goalOfPeriod2 = async (answer) =>
      (await run([...asked, on('2013-10-01', answer), index(2, '0.284')], '2014-03-01')).data('period.evaluated')[1];
    expect(await goalOfPeriod2('goals-change-approved')).toMatchObject({ goal: '0.285', met: true });
    expect(await goalOfPeriod2('goals-change-rejected')).toMatchObject({ goal: '0.28', met: false });
  });

  test('a plan adopted while suspended goes on from its standing and orders nothing for its past', async () => {
    const standing = { startsOn: '2013-01-01', evaluatedPeriods: 2, consecutiveMisses: 2, suspendedOn: '2014-02-21' };
    const adopted = started('2014-07-10', { ...standing, trustConstitutedOn: '2014-03-03' });
    const t = await run([adopted, ...market('2014-07-10', '2011-10', 34), index(3, '0.27')], '2014-08-31');
    expect(t.data('tariff.ordered').map(({ month }) => month)).toEqual(['2014-07', '2014-08', '2014-09']);
    expect(t.data('settlement.ordered').map(({ month }) => month)).toEqual(['2014-05', '2014-06']);
    expect(t.data('trust.released')).toEqual([{ amount: '12000' }]);
    expect(t.steps('task.opened')).toEqual([]);
  });
});

test('a live plan with years behind it sends no moot order, and keeps its place from one run to the next', async () => {
  const id = 'co-loss-plan:OR-9';
  const rows = async (sql) => (await engine.database.query(sql, [id])).rows;
  const send = async (events) => {
    const complete = events.map((one) => ({ ...one, specversion: '1.0', source: 'test' }));
    await acceptEvents(engine.database, readEvents(complete, Infinity), 'test');
    await comesTrue(async () => (await rows('SELECT FROM mailboxes WHERE case_id = $1 AND relay_at IS NULL')).length);
  };
  const count = async (step) => (await rows(`SELECT FROM steps WHERE case_id = $1 AND step = '${step}'`)).length;
  const runId = async () => (await engine.client.workflow.getHandle(id).describe()).runId;

  await send([started(), ...market('2013-01-01', '2011-10', 36), ...results('--+'), trust('2014-03-03')]);
  await comesTrue(() => count('remuneration.resumed'));
  const first = await runId();
  while ((await runId()) === first) await send([on('2014-01-01', 'bank-rate-reported', { bankRate: '0.14' })]);
  await send([index(4, '0.26')]);
  await comesTrue(async () => (await count('period.evaluated')) === 4);
  expect([await count('plan.started'), await count('month.settled'), await count('index.published')]).toEqual([
    1, 21, 4,
  ]);
  expect(await rows('SELECT kind FROM outbox JOIN orders ON id = order_id WHERE case_id = $1')).toEqual([]);
});

describe('corrections', () => {
  const books = () => [
    ...market('2013-01-01', '2011-10', 40),
    on('2013-01-01', 'bank-rate-reported', { bankRate: '0.14' }),
  ];
  const tariffsOn = (t, day) =>
    t.steps('tariff.ordered').flatMap(({ at, data }) => (at.startsWith(day) ? [data.month] : []));

  test('a suspension that a void brings to light gives the month for the trust from then', async () => {
    const wrong = index(2, '0.21');
    const right = heardOn('2014-05-06', index(2, '0.31'));
    const t = await run([started(), ...results('-'), wrong, voided('2014-05-06', wrong), right], '2014-06-10');
    expect(t.data('deadline.set', { name: 'trust' })).toMatchObject([{ dueOn: '2014-06-06' }]);
    expect(t.when('plan.cancelled')).toEqual(['2014-06-07 00:00']);
  });

  test('a cancellation that is heard of late refunds from the next month, and a later correction does not move it', async () => {
    const stray = on('2013-02-10', 'bank-rate-reported', { bankRate: '0.41' });
    const late = heardOn('2013-06-20', finding('2013-03-04', 'existing-networks'));
    const t = await run([...books(), started(), stray, late, voided('2013-10-10', stray)], '2013-10-11');
    expect([t.data('charge-stop.ordered'), t.steps('charge-stop.withdrawn')]).toEqual([[{ from: '2013-07-01' }], []]);
    expect(t.data('refund.scheduled')).toEqual([{ source: 'operator', from: '2013-07', to: '2014-06' }]);
    expect(tariffsOn(t, '2013-06-20')).toEqual([]);
  });

  test('a plan that goes on after all orders no tariff for the months that are over', async () => {
    const wrong = on('2013-03-04', 'cancellation-requested');
    const t = await run([...books(), started(), wrong, voided('2013-06-20', wrong)], '2013-06-21');
    expect([cancellations(t), tariffsOn(t, '2013-06-20')]).toEqual([[], ['2013-06', '2013-07']]);
  });
});
