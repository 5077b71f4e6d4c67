// Whole plans on real Temporal, judged by a model and by arithmetic that owe nothing to the product's code.
import { readFileSync } from 'node:fs';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { readScenario, rehearse } from '../../operations/rehearsals/rehearse.ts';
import { event, reading, rehearsed } from '../support/scenarios.ts';
import { startEngine } from '../support/servers.ts';
import { evaluationDay, goal, lifeOf } from './plan-model.ts';

const SEED = Number(process.env.SEED ?? 20111201);
const OPERATORS = Number(process.env.OPERATORS ?? 14);

const termsAt = (cost) => ({
  initialIndex: '0.20',
  goals: Array.from({ length: 10 }, (_, period) => `0.${goal(period + 1)}`),
  presentedCost: `${cost}000000000`,
  efficientCost: '100000000000',
  annualCost: '18000000000',
});

let engine;
beforeAll(async () => (engine = await startEngine()));
afterAll(() => engine.stop());

describe('random results and trusts (arts. 11, 12 and 14)', () => {
  const result = fc.record({
    excess: fc.constantFrom(-150, -1, 0, 0, 1, 1, 90),
    daysLate: fc.constantFrom(0, 0, 0, 0, 1, 5),
  });
  const operator = fc.record({
    cost: fc.constantFrom(110, 91, 90, 81, 80, 61, 60, 59),
    results: fc.array(result, { minLength: 11, maxLength: 11 }),
    trust: fc.constantFrom('early', 'early', 'last day', 'last day', 'a day late', 'never'),
  });
  // The model is cheap and a rehearsal is not: draw many lives, and take each way of ending in turn.
  const byEnding = new Map();
  for (const drawn of fc.sample(operator, { seed: SEED, numRuns: 40 * OPERATORS, unbiased: true })) {
    const life = { ...drawn, ...lifeOf(drawn) };
    byEnding.set(life.ending, [...(byEnding.get(life.ending) ?? []), life]);
  }
  const endings = [...byEnding.values()];
  const lives = Array.from({ length: OPERATORS }, (_, n) => endings[n % endings.length].pop()).filter(Boolean);

  const OUTCOMES = ['remuneration.suspended', 'remuneration.resumed', 'plan.cancelled', 'plan.completed'];
  function asTheModelSays({ step, data }) {
    if (step === 'period.evaluated') return `period ${data.period} ${data.met ? 'met' : 'missed'}`;
    if (step === 'deadline.set' && data.name === 'trust') return `trust due ${data.dueOn}`;
    return OUTCOMES.includes(step) ? step : undefined;
  }

  test('every plan is suspended, resumed, cancelled or completed on the days that the model gives', async () => {
    const events = lives.flatMap(({ cost, sent }, n) => {
      return [['2012-10-01', 'started', termsAt(cost)], ...sent].map(([day, fact, data]) =>
        event(day, `co.loss-plan.${fact}`, data, `OR-${n}`),
      );
    });
    const { timeline } = await rehearsed(engine.database, '2018-10-01', events);

    expect(new Set(lives.map(({ ending }) => ending)).size).toBe(7);
    lives.forEach(({ steps, ending }, n) => {
      const happened = timeline
        .filter((entry) => entry.subject === `OR-${n}` && asTheModelSays(entry))
        .map((entry) => [entry.at.slice(0, 10), asTheModelSays(entry)]);
      expect({ seed: SEED, n, ending, steps: happened }).toEqual({ seed: SEED, n, ending, steps });
    });
  });
});

describe('the example: a plan that is filed, suspended, cancelled and refunded', () => {
  const example = JSON.parse(readFileSync('examples/colombia-loss-plan.json', 'utf8'));
  const Exact = Decimal.clone({ precision: 50, rounding: Decimal.ROUND_HALF_UP });
  const total = (amounts) => Exact.sum(0, ...amounts);
  const shift = (month, by) =>
    new Date(Date.UTC(+month.slice(0, 4), month.slice(5) - 1 + by)).toISOString().slice(0, 7);
  const months = (first, count) => Array.from({ length: count }, (_, n) => shift(first, n));
  const reports = (fact, by = '9999') =>
    example.events.filter(({ type, time }) => type === `co.loss-plan.${fact}` && time < by).map(({ data }) => data);

  /** Each retailer's last report of a month, as known on a day. */
  const salesOf = (month, by?) => [
    ...new Map(
      reports('sales-reported', by)
        .filter((sales) => sales.month === month)
        .map((sales) => [sales.retailerId, sales]),
    ).values(),
  ];
  const yearOfSales = (m) =>
    total(
      months(shift(m, -14), 12)
        .flatMap((month) => salesOf(month, `${m}-05`))
        .flatMap(({ kwh, groupedKwh = 0 }) => [kwh, groupedKwh]),
    );
  const priceIndex = (month) => reports('price-index-reported').find((report) => report.month === month).priceIndex;
  const billed = (month, charge) =>
    total(
      salesOf(month).map(({ kwh, groupedKwh = 0 }) =>
        new Exact(groupedKwh).times('0.981').plus(kwh).times(charge).round(),
      ),
    );

  /** Annex 3: CAP over a year of sales, indexed, as published the month before. */
  function paidIn(month) {
    const indexed = new Exact('18000000000').times(priceIndex(shift(month, -2))).div(priceIndex('2010-12'));
    return billed(month, indexed.div(yearOfSales(shift(month, -1))));
  }
  const paid = (first, count) => total(months(first, count).map(paidIn));

  // Suspended on 20 February 2015, when December's sales had been settled and January's had not.
  const [toOperator, toTrust] = [paid('2012-10', 27), paid('2015-01', 8)];
  // Periods 3 and 4 are the year 2014, so t = 12, Ps = 6 and n = 18, at 1.5 × 19%.
  const ITD = paid('2014-01', 12).times(new Exact('1.285').pow('1.5')).round();
  // The trustee's balance holds six months and their yield. July and August are settled after the cancellation.
  const trustYield = new Exact('150000000');
  const ITF = toTrust.plus(trustYield);
  const returned = (amount, first, count) =>
    months(first, count).map((month) => billed(month, amount.times(-12).div(count).div(yearOfSales(month))));
  const refunds = [...returned(ITD, '2015-09', 12), ...returned(ITF, '2016-09', 6)];

  let plan;
  beforeAll(async () => (plan = reading((await rehearse(engine.database, readScenario(example), 'test')).timeline)));
  const settled = (filter) =>
    total([...plan.data('month.settled', filter), ...plan.data('month.resettled', filter)].map(({ amount }) => amount));
  const days = (step) => plan.when(step).map((when) => when.slice(0, 10));

  test('its monthly balances meet two goals and miss three, and nothing is late or left to staff', () => {
    expect(plan.data('period.evaluated').map(({ met }) => met)).toEqual([true, true, false, false, false]);
    expect(['plan.started', 'remuneration.suspended', 'plan.cancelled'].flatMap(days)).toEqual([
      '2012-10-01',
      '2015-02-20',
      '2015-08-25',
    ]);
    expect(plan.data('deadline.missed').filter(({ name }) => name !== 'observations')).toEqual([]);
    expect(plan.data('task.opened').map(({ kind }) => kind)).toEqual(['missing-trust-balance']);
  });

  test('every month is settled once, for what the annexes give, to the operator, then the trust, then the customers', () => {
    const charged = months('2012-10', 35).map((month, n) => [
      month,
      n < 27 ? 'operator' : 'trust',
      paidIn(month).toFixed(),
    ]);
    const refunded = months('2015-09', 18).map((month, n) => [month, 'customers', refunds[n].toFixed()]);
    const actual = plan.data('month.settled').map(({ month, payee }) => [month, payee, settled({ month }).toFixed()]);
    expect(actual).toEqual([...charged, ...refunded]);
    expect(plan.data('month.resettled').map(({ month }) => month)).toEqual(['2013-03']);
  });

  test('what customers paid went to the operator or the trust, and billing was told of every peso', () => {
    expect([settled({ payee: 'operator' }), settled({ payee: 'trust' })].map(String)).toEqual(
      [toOperator, toTrust].map(String),
    );
    expect(reports('trust-balance-reported')).toEqual([{ balance: paid('2015-01', 6).plus(trustYield).toFixed() }]);
    const ordered = total(plan.data('settlement.ordered').map(({ amount }) => amount));
    expect(ordered.toFixed()).toBe(total([toOperator, toTrust, ...refunds]).toFixed());
  });

  test('customers get back the year in breach with interest, then the whole trust, which only then is released', () => {
    expect(plan.data('refund.calculated').map(({ source, total }) => [source, total])).toEqual([
      ['operator', ITD.toFixed()],
      ['trust', ITF.toFixed()],
    ]);
    expect(plan.data('refund.completed')).toEqual([{ amount: total(refunds).neg().toFixed(), unsettled: [] }]);
    // Annex 8 divides by past sales and has no true-up. This market grows about 1.7% a year, so a little more returns.
    const excess = total(refunds).neg().div(ITD.plus(ITF)).minus(1);
    expect([excess.gt(0), excess.lt('0.02')]).toEqual([true, true]);
    expect(days('trust.released')).toEqual(['2017-04-15']);
  });
});

test('income that passed through a released trust is refunded when its period is lost to restated sales', async () => {
  const fact = (day, name, data = {}) => event(day, `co.loss-plan.${name}`, data, 'OR-1');
  const results = ['0.1950', '0.2000', '0.1950', '0.1800'];
  const months = Array.from({ length: 18 }, (_, n) => new Date(Date.UTC(2013, 6 + n)).toISOString().slice(0, 7));
  const plan = await rehearsed(engine.database, '2015-04-10', [
    fact('2012-10-01', 'started', termsAt(95)),
    ...results.map((totalIndex, n) => fact(evaluationDay(n + 1, 3), 'index-reported', { period: n + 1, totalIndex })),
    fact('2014-09-04', 'trust-constituted'),
    ...months.map((month) => fact('2015-02-16', 'income-reported', { month, amount: '1000' })),
    fact('2015-02-17', 'sales-reported', { month: '2015-01', retailerId: 'COM-A', kwh: '1000' }),
    fact('2015-03-02', 'bank-rate-reported', { bankRate: '0.2' }),
    fact('2015-03-10', 'sales-restated', { period: 4, totalIndex: '0.19' }),
  ]);

  // July to December 2014 went to the trust, which the operator took when period 4 seemed met.
  expect(plan.data('trust.released')).toEqual([{ amount: '6000' }]);
  expect(plan.data('refund.calculated')).toMatchObject([{ source: 'operator', received: '18000', monthsInBreach: 18 }]);
});
