// Expected values are worked by hand, or with Python's decimal module where powers are involved.
import { calculate } from '../../activities/calculations.ts';
import { decimal } from '../../shared/decimal.ts';
import { shiftMonth } from '../../shared/time.ts';

const run = (name, input, values = {}) => calculate(`co.loss-plan.${name}`, input, { values, days: {} }).result;
const setting = (key, value, from = '2011-12-01') => ({ [`co.loss-plan.${key}`]: [{ from, value }] });
const six = (value) => decimal(value).toFixed(6);

const budget = {
  efficientCost: '5000',
  useAssets: ['900', '700', '500', '300', '100'],
  otherAssets: ['200', '200', '100', '0', '0'],
  expenses: Array(5).fill('300'),
  recognisedExpenses: '50',
};
const raised = {
  ...budget,
  efficientCost: '3000',
  approvedFinalGoal: '0.15',
  requestedFinalGoal: '0.16',
  lastIndex: '0.161',
  received: '400',
};
const shares = { referenceShare: '0.02', spentShare: '0.04' };

describe('the cost of a plan', () => {
  test('a plan under the efficient cost is paid on its own cost, and one over it on the efficient cost', () => {
    const { presentedCost, shares, annualCost } = run('annual-cost', budget);
    expect([presentedCost, shares.useAssets, shares.otherAssets, shares.expenses, annualCost].map(six)).toEqual([
      '3387.554430',
      '0.569573',
      '0.118943',
      '0.311484',
      '533.001909',
    ]);
    expect(six(run('annual-cost', { ...budget, efficientCost: '3000' }).annualCost)).toBe('466.303358');
  });

  test('expenses already recognised take the annual cost to zero and no further', () => {
    expect(run('annual-cost', { ...budget, recognisedExpenses: '584' }).annualCost).toBe('0');
    expect(six(run('annual-cost', { ...budget, recognisedExpenses: '583' }).annualCost)).toBe('0.001909');
  });

  test('past expenses are averaged over the years reported, alone or inside the annual cost', () => {
    const pastExpenses = { ...shares, reported: ['80', '90', '130'] };
    expect(run('recognised-expenses', pastExpenses)).toEqual({ recognisedExpenses: '50' });
    expect(six(run('annual-cost', { ...budget, recognisedExpenses: undefined, pastExpenses }).annualCost)).toBe(
      '533.001909',
    );
  });

  test.each([
    [['8', '1', '4', '2'], '25'],
    [['8', '1', '4', '2', '9'], '40'],
    [['3'], '15'],
  ])('an operator that reported nothing takes the 75th percentile of %j per cent', (percents, recognisedExpenses) => {
    const peers = percents.map((percent) => ({ reported: [percent, percent], spent: '100' }));
    expect(run('recognised-expenses', { ...shares, spent: '1000', peers })).toEqual({ recognisedExpenses });
  });

  test('raising the final goal deducts income received and projected; lowering it deducts nothing', () => {
    const cost = (more) => six(run('revised-cost', { ...raised, ...more }).annualCost);
    expect(cost({ projected: '120' })).toBe('376.810776');
    expect(cost({ currentAnnualCost: '480' })).toBe('376.810776');
    expect(cost({ projected: '2601' })).toBe('0.000000');
    expect(cost({ requestedFinalGoal: '0.14', projected: '120' })).toBe('466.303358');
  });
});

describe('goals and checks', () => {
  const goals = ['0.29', '0.28', '0.27', '0.26', '0.25', '0.24', '0.23', '0.22', '0.21', '0.20'];
  const check = (more, values = {}) => run('goals', { initialIndex: '0.30', goals, ...more }, values);

  test('a year may bring just under 40% of the reduction, and not 40%', () => {
    expect(check({ goals: goals.with(7, '0.2399') })).toEqual({ valid: true, breaches: [] });
    expect(check({ goals: goals.with(7, '0.24') })).toEqual({
      valid: false,
      breaches: [{ period: 8, cause: 'too-steep', value: '0.04', limit: '0.04' }],
    });
  });

  test('a steep first year is a breach only by a setting', () => {
    expect(check({ initialIndex: '0.40' }).valid).toBe(true);
    expect(check({ initialIndex: '0.40' }, setting('goals.limit-first-year', true)).breaches).toMatchObject([
      { period: 0, value: '0.12', limit: '0.08' },
    ]);
  });

  test('a path must end below its start, and changed goals below the last index', () => {
    expect(check({ initialIndex: '0.20' }).breaches).toMatchObject([{ cause: 'no-reduction' }]);
    expect(check({ fromPeriod: 3, lastIndex: '0.2701' }).valid).toBe(true);
    expect(check({ fromPeriod: 3, lastIndex: '0.27' }).breaches).toMatchObject([
      { period: 3, cause: 'not-below-last-index' },
    ]);
  });

  test.each([
    ['120', '0.002'],
    ['90.01', '0.002'],
    ['90', '0.004'],
    ['80.01', '0.004'],
    ['80', '0.006'],
    ['60.01', '0.006'],
    ['60', '0.008'],
    ['59.99', '0.008'],
  ])('a plan at %s per cent of the efficient cost has a tolerance of %s', (presentedCost, tolerance) => {
    expect(run('tolerance', { presentedCost, efficientCost: '100' }).tolerance).toBe(tolerance);
  });

  test('exactly 5% of wrong links passes, and one more does not', () => {
    expect(run('link-check', { usersFound: 400, usersMismatched: 20 })).toEqual({ share: '0.05', breached: false });
    expect(run('link-check', { usersFound: 400, usersMismatched: 21 })).toEqual({ share: '0.0525', breached: true });
  });
});

/** 100 kWh in January 2012, 200 in February, and so on. */
const reports = Array.from({ length: 14 }, (_, index) => ({
  retailerId: 'A',
  month: shiftMonth('2012-01', index),
  kwh: `${index + 1}00`,
}));
const past = { month: '2013-01', charge: '3', settledKwh: '100', adjustedKwh: '120' };

describe('the monthly charge', () => {
  const without = (...months) =>
    run('sales', { month: '2013-04', sales: reports.filter(({ month }) => !months.includes(month)).reverse() });

  test("April's sales run from February of the year before to January", () => {
    expect(without()).toEqual({ salesKwh: '9000', estimated: [] });
  });

  test('missing months take the mean of the six reports before them, and say so', () => {
    expect(without('2012-09', '2012-10')).toEqual({
      salesKwh: '8200',
      estimated: ['2012-09', '2012-10'].map((month) => ({ retailerId: 'A', month, kwh: '550' })),
    });
    expect(without('2012-03').estimated).toMatchObject([{ kwh: '150' }]);
    expect(without('2012-01', '2012-02').estimated).toMatchObject([{ month: '2012-02', kwh: '550' }]);
  });

  test('a retailer is not estimated outside its stay in the market', () => {
    const sales = [
      ...reports,
      { retailerId: 'B', month: '2012-06', kwh: '10' },
      { retailerId: 'C', month: '2013-02', kwh: '10' },
    ];
    expect(run('sales', { month: '2013-04', sales }).salesKwh).toBe('9120');
    expect(
      run('sales', { month: '2013-04', sales, stays: [{ retailerId: 'B', from: '2012-06', until: '2012-07' }] }),
    ).toEqual({ salesKwh: '9020', estimated: [{ retailerId: 'B', month: '2012-07', kwh: '10' }] });
  });

  test('a charge that never terminates can still be settled', () => {
    const { charge } = run('charge', { annualCost: '1000', salesKwh: '330', priceIndex: '110', basePriceIndex: '100' });
    expect(charge).toBe('3.333333333333333333');
    expect(run('settlement', { charge, retailers: [{ retailerId: 'A', kwh: '300' }] }).total).toBe('1000');
  });

  test('grouped boundaries lose Psf, and past months are adjusted at their own charge', () => {
    const retailers = [
      { retailerId: 'A', kwh: '100', groupedKwh: '1000' },
      { retailerId: 'B', kwh: '0', groupedKwh: '1000', lossFactor: '0' },
      {
        retailerId: 'C',
        kwh: '100',
        adjustments: [past, { ...past, month: '2013-02', charge: '2', adjustedKwh: '100', rebilledKwh: '-5' }],
      },
    ];
    expect(run('settlement', { charge: '2.5', retailers })).toEqual({
      retailers: [
        { retailerId: 'A', salesKwh: '1081', adjustment: '0', amount: '2703' },
        { retailerId: 'B', salesKwh: '1000', adjustment: '0', amount: '2500' },
        { retailerId: 'C', salesKwh: '100', adjustment: '50', amount: '300' },
      ],
      total: '5503',
    });
  });

  test('a refund is settled as a negative amount, and never as minus zero', () => {
    const { retailers } = run('settlement', {
      charge: '-2.5',
      retailers: [
        { retailerId: 'A', kwh: '101' },
        { retailerId: 'B', kwh: '0.1' },
      ],
    });
    expect(retailers.map(({ amount }) => amount)).toEqual(['-253', '0']);
  });
});

const to = (toLevel, share = '1') => ({ toLevel, share });
const twoLevels = (high = {}, low = {}) => [
  { level: 4, fromGridKwh: '1000', salesKwh: '240', recognisedLoss: '0.04', flows: [to(1)], ...high },
  { level: 1, salesKwh: '560', ...low },
];
const yearOf = (levelsIn) =>
  Array.from({ length: 12 }, (_, index) => ({ month: shiftMonth('2012-07', index), levels: levelsIn(index) }));

describe('the energy balance', () => {
  const indices = (input, values = {}) => {
    const { totalIndex, level1Index } = run('balance', input, values);
    return [six(totalIndex), six(level1Index)];
  };
  // 1000, 500, 800 and 800 kWh enter levels 4 to 1; 1200 enter the system and 940 leave it.
  const levels = [
    { level: 1, salesKwh: '600', recognisedLoss: '0.1' },
    { level: 2, fromOperatorsKwh: '100', salesKwh: '60', recognisedLoss: '0.05', flows: [to(1)] },
    { level: 3, generationKwh: '100', salesKwh: '90', recognisedLoss: '0.02', flows: [to(2, '0.75'), to(1, '0.25')] },
    {
      level: 4,
      fromGridKwh: '1000',
      salesKwh: '50',
      toOperatorsKwh: '100',
      toGridKwh: '40',
      recognisedLoss: '0.01',
      flows: [to(3, '0.5'), to(2, '0.5')],
    },
  ];

  test('energy flows down four levels, in whatever order they are given', () => {
    expect(indices({ levels })).toEqual(['0.236364', '0.250000']);
  });

  test('level 4 is left out from exactly 30% of sales', () => {
    expect(indices({ levels: twoLevels({ salesKwh: '239' }, { salesKwh: '561' }) })).toEqual(['0.200000', '0.221914']);
    expect(indices({ levels: twoLevels() })).toEqual(['0.253333', '0.222222']);
    expect(indices({ levels: twoLevels() }, setting('balance.level-4-losses', 'on-sales'))[0]).toBe('0.253731');
  });

  test('a level that delivers all it has passes nothing down', () => {
    const levels = twoLevels({ level: 2, salesKwh: '990' }, { generationKwh: '700' });
    expect(indices({ levels })).toEqual(['0.088235', '0.200000']);
  });

  test('a year is judged on its totals, though one month bills more than it received', () => {
    const months = yearOf((index) => (index ? twoLevels() : twoLevels({ salesKwh: '0' }, { salesKwh: '1100' })));
    expect(indices({ months })).toEqual(['0.175000', '0.182432']);
  });

  test.each([
    ['0.2', '240', '100'],
    ['0.25', '300', '120'],
    ['0.1', '120', '-20'],
  ])('with a goal of %s, the lesser of path and real losses is distributed', (previousGoal, pathKwh, lossesKwh) => {
    expect(run('losses-to-distribute', { levels, previousGoal })).toEqual({
      pathKwh,
      calculatedKwh: '260',
      recognisedKwh: '140',
      lossesKwh,
    });
  });
});

describe('recognised losses', () => {
  const peers = [
    { level1Index: '0.08', technicalLoss: '0.06' },
    { level1Index: '0.09', technicalLoss: '0.05' },
  ];
  const ended = { stage: 'ended', level1Index: '0.1', peers };
  const references = [
    { users: 100, technicalLoss: '0.12' },
    { users: 300, technicalLoss: '0.11' },
  ];

  test.each([
    ['in the second period of a study', { stage: 'study', level1Index: '0.08', period: 2 }, '0.1'],
    ['in the third', { stage: 'study', level1Index: '0.08', period: 3 }, '0.09'],
    ['in the fourth', { stage: 'study', level1Index: '0.08', period: 4 }, '0.09'],
    ['in the fifth', { stage: 'study', level1Index: '0.08', period: 5 }, '0.08'],
    ['of a study at the current losses', { stage: 'study', level1Index: '0.1', period: 5 }, '0.1'],
    ['of a running plan above them', { stage: 'running', level1Index: '0.101' }, '0.1'],
    ['of a running plan below them', { stage: 'running', level1Index: '0.099' }, '0.099'],
    ['of a plan that ended below them', { stage: 'ended', level1Index: '0.099' }, '0.099'],
    ["when the market's index is the greater", { ...ended, technicalLoss: '0.09' }, '0.093'],
    ["when the peers' index is", { ...ended, technicalLoss: '0.07' }, '0.09'],
    [
      "when the peers' index exceeds the current one",
      { ...ended, technicalLoss: '0.07', currentLoss: '0.085' },
      '0.085',
    ],
    ['of a new operator', { ...ended, users: 199, references }, '0.123'],
    ['of a new operator halfway between two', { ...ended, users: 200, references }, '0.113'],
    [
      'after a merger',
      {
        stage: 'merger',
        companies: [
          { recognisedLoss: '0.08', salesKwh: '300' },
          { recognisedLoss: '0.12', salesKwh: '100' },
        ],
      },
      '0.09',
    ],
  ])('%s', (_, input, recognisedLoss) => {
    expect(run('recognised-losses', { currentLoss: '0.1', ...input })).toEqual({ recognisedLoss });
  });
});

describe('refunds', () => {
  const owed = { received: '1000000000', bankRate: '0.2' };

  test('interest runs for half the breach, the suspension and half the refund', () => {
    expect(run('refund', { ...owed, monthsInBreach: 9 })).toEqual({ total: '1258057332' });
    expect(
      run('refund', { ...owed, monthsInBreach: 12, monthsSuspended: 6, trustBalance: '3000', salesKwh: '1000' }),
    ).toEqual({ total: '1482228053', refundCharge: '-1482228.053', trustCharge: '-6' });
  });

  test("the trust goes back twice as fast as the operator's income", () => {
    const charge = (input) => run('refund-charge', { ...input, salesKwh: '400' }).charge;
    expect([{ total: '1000' }, { trustBalance: '1000' }, { trustBalance: '0' }].map(charge)).toEqual([
      '-2.5',
      '-5',
      '0',
    ]);
  });

  test('a changed rule applies from its date', () => {
    const values = setting('refund.bank-rate-multiple', '1', '2015-01-01');
    const total = (on) => run('refund', { ...owed, monthsInBreach: 12, on }, values).total;
    expect(['2014-12-31', '2015-01-01'].map(total)).toEqual(['1300000000', '1200000000']);
  });
});

const nothing = Array(5).fill('0');
test.each([
  ['balance', { levels: twoLevels({ flows: [to(1, '0.99')] }) }, /levels\[0\].flows.*sum to 1, not 0.99/],
  ['balance', { levels: twoLevels({ flows: [] }) }, /levels\[0\].flows.*720 kWh are left/],
  ['balance', { levels: twoLevels({ flows: [to(2)] }) }, /level 2 is not in the balance/],
  ['balance', { levels: twoLevels({}, { flows: [to(1)] }) }, /toLevel.*lower than 1/],
  ['balance', { levels: twoLevels({ recognisedLoss: undefined }) }, /recognisedLoss.*is required/],
  ['balance', { levels: twoLevels({ recognisedLoss: '1.0' }) }, /recognisedLoss.*less than 1/],
  ['balance', { levels: twoLevels({}, { level: 4 }) }, /levels\[1\].*repeats the level/],
  ['balance', { levels: twoLevels({}, { salesKwh: '761' }) }, /more energy leaves the system/],
  ['balance', { levels: twoLevels({}, { salesKwh: '721' }) }, /more energy leaves level 1/],
  ['balance', { levels: twoLevels({ salesKwh: '0' }, { salesKwh: '0' }) }, /no sales/],
  ['balance', { levels: twoLevels({ level: 2, salesKwh: '960' }, { salesKwh: '0' }) }, /no energy enters level 1/],
  [
    'balance',
    { months: yearOf(() => twoLevels()).with(3, { month: '2014-01', levels: twoLevels() }) },
    /2012-10 is missing/,
  ],
  ['balance', {}, /levels.*is required/],
  ['losses-to-distribute', { levels: twoLevels(), previousGoal: '0.2' }, /levels\[1\].recognisedLoss/],
  ['annual-cost', { ...budget, useAssets: nothing, otherAssets: nothing, expenses: nothing }, /neither investment/],
  ['annual-cost', { ...budget, recognisedExpenses: undefined, pastExpenses: shares }, /pastExpenses.spent/],
  ['revised-cost', { ...raised, lastIndex: '0.16' }, /below the last index/],
  ['revised-cost', { ...raised, requestedFinalGoal: '0.150' }, /is the approved goal/],
  ['sales', { month: '2013-04', sales: [] }, /no sales from 2012-02 to 2013-01/],
  ['sales', { month: '2013-04', sales: [reports[0], reports[0]] }, /sales\[1\].*repeats/],
  [
    'settlement',
    { charge: '1', retailers: [{ retailerId: 'A', kwh: '1', adjustments: [past, past] }] },
    /adjustments\[1\].*repeats/,
  ],
  ['link-check', { usersFound: 3, usersMismatched: 4 }, /usersMismatched/],
  ['recognised-losses', { stage: 'study', period: 1, currentLoss: '0.1', level1Index: '0.101' }, /calls for a plan/],
  ['recognised-losses', { stage: 'ended', currentLoss: '0.1', level1Index: '0.2' }, /peers.*is required/],
  ['refund-charge', { total: '1', trustBalance: '1', salesKwh: '1' }, /together with total/],
])('impossible input to %s is refused with its cause (%#)', (name, input, cause) => {
  expect(() => run(name, input)).toThrow(cause);
});
