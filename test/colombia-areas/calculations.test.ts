import fc from 'fast-check';
import { calculate } from '../../activities/calculations.ts';
import { decimal, sum } from '../../shared/decimal.ts';

const calc = (name, input, overrides?) => calculate(`co.area.${name}`, input, overrides).result;
const op = (id, charge, kwh, more = {}) => ({ id, charge, kwh, ...more });
const chargesOf = (month) => month.charges.map(({ charge }) => charge);
const NO_LEVEL_4 = { level4Charge: '0', lossFactor: '0' };

test('level 1 weighs every source level and network, and returns an excess and what is owed', () => {
  const operators = [
    { id: 'A', sourceLevel: 2, network: 'overhead', charge: '100', earlierCharge: '99', earlierKwh: '300' },
    { id: 'A', sourceLevel: 3, network: 'underground', charge: '140', earlierCharge: '139', earlierKwh: '100' },
  ];
  expect(calc('charge', { level: 1, operators })).toMatchObject({ revenueDifference: '0', unifiedCharge: '110' });
  expect(calc('charge', { level: 1, operators, earlierUnifiedCharge: '110', owed: ['200'] })).toEqual({
    kwh: '400',
    revisedCharge: '109',
    revenueDifference: '600',
    unifiedCharge: '108.5',
  });
  expect(calc('charge', { level: 1, operators, earlierUnifiedCharge: '108' }).unifiedCharge).toBe('111');
  expect(() => calc('charge', { level: 2, operators })).toThrow('sourceLevel: exists at level 1 only');
  expect(() => calc('charge', { level: 1, operators: [operators[0], operators[0]] })).toThrow('repeats operators[0]');
});

test('after phase 1, ΔI compares each transitional charge with the own one, and leaves other operators out', () => {
  const operators = [
    { id: 'A', charge: '100', earlierCharge: '99', earlierAppliedCharge: '110', earlierKwh: '300' },
    { id: 'B', charge: '140', earlierCharge: '139', earlierAppliedCharge: '130', earlierKwh: '100' },
    { id: 'C', charge: '150', earlierCharge: '149', earlierKwh: '100' },
  ];
  // 11 × 300 − 9 × 100 + 200.
  expect(calc('charge', { level: 2, operators, owed: ['200'] }).revenueDifference).toBe('2600');
  expect(() => calc('charge', { level: 2, operators, earlierUnifiedCharge: '110' })).toThrow('cannot be given with');
  const unknown = [{ ...operators[0], earlierCharge: undefined }];
  expect(() => calc('charge', { level: 2, operators: unknown })).toThrow('operators[0].earlierCharge: is required');
});

test('revenue leaves out level 4, shares ΔI and bears the discount to owners', () => {
  const ownerAssets = { investmentCharge: '20', years: 1, ipp: '150', baseIpp: '100', kwh: '1000' };
  const operators = [
    op('A', '100', '3000', { level4Charge: '19', lossFactor: '0.05', ownerAssets }),
    op('B', '140', '1000', { level4Charge: '18', lossFactor: '0.1' }),
  ];
  // Level 4 is 20 for both. The discount is 20 × 0.9958 × 1.5 = 29.874 a kWh.
  expect(calc('revenue', { level: 1, unifiedCharge: '110', revenueDifference: '300', operators })).toMatchObject({
    areaRevenue: '360000',
    operators: [
      { role: 'surplus', recognisedRevenue: '240000', revenue: '210326', transfer: '-30000' },
      { role: 'deficit', recognisedRevenue: '120000', revenue: '120100', transfer: '30000' },
    ],
    instructions: [{ from: 'A', to: 'B', amount: '30000' }],
  });
  expect(() => calc('revenue', { level: 2, unifiedCharge: '110', operators })).toThrow('level 1 only');
  expect(calc('owner-discount', { ...ownerAssets, unifiedCharge: '25' })).toEqual({
    discountPerKwh: '29.874',
    netCharge: '-4.874',
    discount: '29874',
  });
});

test('an overpayment bears interest, and an underpayment is not made up', () => {
  const input = { settledRevenue: '5000', correctRevenue: '4000', settledOn: '2024-03-07', on: '2026-03-07' };
  expect(calc('overpayment', { ...input, annualRate: '0.1' })).toMatchObject({
    owed: '1210',
    notifySuperintendencia: true,
  });
  expect(calc('overpayment', { ...input, correctRevenue: '5001' })).toMatchObject({
    owed: '0',
    notifySuperintendencia: false,
  });
  expect(() => calc('overpayment', input)).toThrow('co.area.interest-rate');
});

test('an operator is in its listed area on the date, and a new one where most of its assets are', () => {
  expect(calc('membership', {}).members).toHaveLength(31);
  const moved = {
    days: {},
    values: { 'co.area.members': [{ from: '2020-01-01', value: [{ id: 'epm', name: 'EPM', area: 'norte' }] }] },
  };
  expect(calc('membership', { operator: 'epm', on: '2019-12-31' }, moved).area).toBe('centro');
  expect(calc('membership', { operator: 'epm', on: '2020-01-01' }, moved).area).toBe('norte');
  expect(calc('membership', { assets: { norte: '49', centro: '51' } }).area).toBe('centro');
  expect(() => calc('membership', { assets: { norte: '5', centro: '5' } })).toThrow('are equal');
});

test('the duration changes at gaps of exactly 15% and 25%', () => {
  const months = (unifiedCharge) => calc('transition-months', { charge: '100', unifiedCharge }).months;
  expect(['90', '114.99', '115', '124.99', '125'].map(months)).toEqual([0, 0, 12, 12, 60]);
});

test('phase 1 takes departments with a charge on each side, and no operator that serves two', () => {
  const at = (places) => ({
    departments: Object.entries(places).map(([name, transformers]) => ({ name, transformers })),
  });
  const { operators } = calc('transition-scope', {
    operators: [
      op('A', '100', '1', at({ V: 90 })),
      op('B', '140', '1', at({ V: 5 })),
      op('C', '120', '1', at({ V: 51, W: 49 })),
      op('D', '120', '1', at({ V: 50, W: 50 })),
      op('E', '120', '1', at({ X: 1 })),
    ],
  });
  expect(operators.map(({ existsIn, verdict }) => `${existsIn} ${verdict}`)).toEqual([
    'V applies',
    'V applies',
    'V several-departments',
    ' several-departments',
    'X single-operator',
  ]);
});

test('phase 2 lowers the highest charge first, in the months that phase 1 left, with the IPP', () => {
  // The mean is 121: 10% a month. The first 10 × 10 pesos take C from 300 to 200; B is still lower.
  const operators = [op('A', '100', '10'), op('B', '152', '1'), op('C', '300', '1')];
  const { schedule } = calc('transition', { operators, phase1Months: 10, baseIpp: '100', ipps: ['102'] });
  expect(schedule.map(chargesOf)).toEqual([
    ['110', '152', '200'],
    ['121', '121', '121'],
  ]);
  expect(schedule.map(({ charges }) => charges[0].indexedCharge)).toEqual(['112.2', null]);
  expect(calc('transition', { operators, phase1Months: 13 }).schedule.map(chargesOf)).toEqual([['121', '121', '121']]);
});

test("phase 1 stops when the deficit operator reaches the area's charge", () => {
  // The department's mean is 121 and the area's 130, so B needs only 12 of A's 21.
  const operators = [
    op('A', '100', '1', { department: 'V' }),
    op('B', '142', '1', { department: 'V' }),
    op('C', '148', '1'),
  ];
  expect(calc('transition', { phase: 1, operators, durationMonths: 2 }).schedule.map(chargesOf)).toEqual([
    ['110', '132', '148'],
    ['112', '130', '148'],
  ]);
});

const SEEDED = { seed: 58, numRuns: 60 };
const areas = fc
  .array(fc.tuple(fc.integer({ min: 5000, max: 30000 }), fc.integer({ min: 1, max: 1e9 })), {
    minLength: 1,
    maxLength: 7,
  })
  .map((rows) => rows.map(([cents, kwh], index) => op(`O${index}`, decimal(cents).div(100).toString(), String(kwh))));

test('transfers sum to zero to the peso, and the instructions carry them out', () => {
  fc.assert(
    fc.property(areas, (area) => {
      const { operators, instructions } = calc('revenue', {
        level: 2,
        unifiedCharge: '151.337',
        operators: area.map((row) => ({ ...row, ...NO_LEVEL_4 })),
      });
      expect(sum(operators.map(({ transfer }) => transfer)).toString()).toBe('0');
      for (const { id, transfer } of operators) {
        const total = (side) => sum(instructions.filter((each) => each[side] === id).map(({ amount }) => amount));
        expect(transfer).toMatch(/^-?\d+$/);
        expect(total('to').minus(total('from')).toString()).toBe(transfer);
      }
    }),
    SEEDED,
  );
});

test('the transition hands out what it raises, keeps the order of the charges and ends on the unified one', () => {
  fc.assert(
    fc.property(areas, (operators) => {
      const { schedule, unifiedCharge } = calc('transition', { operators });
      const ranked = operators
        .map((_, index) => index)
        .sort((a, b) => decimal(operators[a].charge).cmp(operators[b].charge));
      for (const charges of schedule.map(chargesOf)) {
        const net = sum(operators.map(({ charge, kwh }, index) => decimal(charges[index]).minus(charge).times(kwh)));
        expect(net.abs().lt('0.000001')).toBe(true);
        expect(ranked.map((index) => charges[index])).toEqual(charges.toSorted((a, b) => decimal(a).cmp(b)));
      }
      expect(chargesOf(schedule.at(-1))).toEqual(operators.map(() => unifiedCharge));
    }),
    SEEDED,
  );
});
