import { buenosAiresCalculations } from '../../activities/buenos-aires/index.ts';
import { work } from '../../activities/calculation.ts';

/** The calculation's own example, with some fields changed. */
function calc(name, changes = {}) {
  const calculation = buenosAiresCalculations[`ar.${name}`];
  return work(calculation, { ...calculation.example, ...changes }).result;
}

describe('classification', () => {
  const transition = { takeoverOn: '2024-06-02' };
  const lastDay = { transition, on: '2026-06-02' };
  const homeWork = (kw, openToPublic = false) => ({ homeWork: { machinesKw: kw.split(' '), openToPublic } });

  test.each([
    [{ demandKw: '9.99' }, 'T1R'],
    [{ demandKw: '10' }, 'T2BT'],
    [{ demandKw: '49.99', voltageKv: '1' }, 'T2MT'],
    [{ demandKw: '50', voltageKv: '0.99' }, 'T3BT'],
    [{ demandKw: '50', voltageKv: '65.9' }, 'T3MT'],
    [{ demandKw: '50', voltageKv: '66' }, 'T3AT'],
    [{ demandKw: '10', rural: true }, 'T4'],
    [{ demandKw: '10.01', rural: true }, 'T2BT'],
    [{ demandKw: '900', voltageKv: '33', wheeling: true }, 'T5MT'],
    [{ use: 'public-lighting' }, 'T1AP'],
    [{ use: 'general', monthlyKwh: '1000' }, 'T1GBC'],
    [{ use: 'general', monthlyKwh: '1000.1' }, 'T1GAC'],
    [{ kwh: ['700', '100'] }, 'T1RE'],
    [{ use: 'general', kwh: ['300', '100'] }, 'T1GE'],
    [{ ...lastDay, demandKw: '29.9' }, 'T1R'],
    [{ ...lastDay, demandKw: '30' }, 'T2BT'],
    [{ ...lastDay, demandKw: '99.9' }, 'T2BT'],
    [{ ...lastDay, demandKw: '100' }, 'T3BT'],
    [{ transition, on: '2026-06-03', demandKw: '29.9' }, 'T2BT'],
    [{ transition: { ...transition, newMeterBilledFrom: '2025-03-01' }, on: '2025-03-01', demandKw: '29.9' }, 'T2BT'],
    [{ practice: { professionals: 1, employees: 1 } }, 'T1R'],
    [{ practice: { professionals: 2, employees: 0 } }, 'T1GBC'],
    [{ practice: { professionals: 1, employees: 2 } }, 'T1GBC'],
    [homeWork('0.5 0.5 0.5 0.5 0.5 0.5'), 'T1R'],
    [homeWork('0.5 0.5 0.5 0.5 0.5 0.5 0.1'), 'T1GBC'],
    [homeWork('0.51'), 'T1GBC'],
    [homeWork('0.1', true), 'T1GBC'],
    [{ shop: { installedKw: '1.9', dwellingKw: '2' } }, 'T1R'],
    [{ shop: { installedKw: '2', dwellingKw: '2' } }, 'T1GBC'],
  ])('%j is %s', (supply, category) => {
    expect(calc('classify', { monthlyKwh: '200', ...supply }).category).toBe(category);
  });

  test('a medium demand at high voltage has no category', () => {
    expect(() => calc('classify', { demandKw: '20', voltageKv: '132' })).toThrow('voltageKv: T2 has no high-voltage');
  });

  test.each([
    // 1,200 kWh in six bills is a mean of 200.
    ['T1R', '350 170 170 170 170 170', 'T1RE'],
    ['T1RE', '349 171 170 170 170 170', 'T1R'],
    ['T1GAC', '300 180 180 180 180 180', 'T1GE'],
    ['T1GE', '299 181 180 180 180 180', 'T1GBC'],
    // The mean is 166.66…, and half as much again is exactly 250.
    ['T1GBC', '250 150 150 150 150 150', 'T1GE'],
    ['T1GE', '2000 2000', 'T1GBC'],
    ['T1GE', '2000 2001', 'T1GAC'],
    ['T1R', '0 0 0', 'T1R'],
  ])('%s with a year of %s kWh becomes %s', (category, kwh, next) => {
    expect(calc('seasonal', { category, kwh: kwh.split(' ') }).category).toBe(next);
  });
});

test('an annulled reclassification is back-billed from the day it was granted, and never below zero', () => {
  // 47,000 as seasonal less 36,000 billed, over 61 days.
  expect(calc('back-billing')).toMatchObject({ category: 'T1RE', total: '11000.00' });
  expect(calc('back-billing', { category: 'T1GBC', reclassifiedOn: '2026-04-01' })).toMatchObject({
    category: 'T1GE',
    total: '5409.84',
  });
  expect(calc('back-billing', { reclassifiedOn: '2026-05-01' }).total).toBe('0.00');
  expect(calc('back-billing', { schedules: [{ validFrom: '2026-01-01', fixed: '9000', rate: '200' }] }).total).toBe(
    '0.00',
  );
  const period = { from: '2026-03-01', to: '2026-05-01', kwh: '1' };
  expect(() => calc('back-billing', { periods: [period, period] })).toThrow('periods[1]: overlaps periods[0]');
});

test("a transformer's losses are shared by average use, or equally when there was none", () => {
  const shares = (customers) => calc('transformer-losses', { customers }).shares.map(({ kwhPerMonth }) => kwhPerMonth);
  expect(calc('transformer-losses').shares[0]).toEqual({ account: '1001', share: '0.75', kwhPerMonth: '30' });
  expect(
    shares([
      { account: 'a', kwh: '1200' },
      { account: 'b', kwh: '1200', months: 3 },
    ]),
  ).toEqual(['8', '32']);
  expect(
    shares([
      { account: 'a', kwh: '0' },
      { account: 'b', kwh: '0' },
    ]),
  ).toEqual(['20', '20']);
});

test('undeclared equipment is charged for a year at most, at no more than 20% over the schedule', () => {
  // 15 kW × 14,000 × 1.2 is 252,000 a month.
  expect(calc('undeclared-equipment').total).toBe('1008000.00');
  expect(calc('undeclared-equipment', { detectedOn: '2026-06-25' }).total).toBe('1134000.00');
  expect(calc('undeclared-equipment', { inServiceOn: '2025-06-09' }).total).toBe('3024000.00');
  expect(calc('undeclared-equipment', { inServiceOn: '2020-01-01', detectedOn: '2028-02-29' }).total).toBe(
    '3024000.00',
  );
  expect(() => calc('undeclared-equipment', { markupPercent: '20.01' })).toThrow('markupPercent: must be at most 20');
});

test('reconnecting costs the capacity of the time away, until a year has passed', () => {
  // 920,000 a month: four and a half months, then eleven and 30/31.
  expect(calc('reconnection-capacity').total).toBe('4140000.00');
  expect(calc('reconnection-capacity', { reconnectOn: '2027-01-31' }).total).toBe('11010322.58');
  expect(calc('reconnection-capacity', { reconnectOn: '2027-02-01', schedules: undefined })).toEqual({
    withinYear: false,
    freeFrom: '2027-02-01',
    total: '0.00',
  });
});

test('a restoration is charged at the schedule of its day', () => {
  expect(calc('service-charges').total).toBe('9000.00');
  expect(() => calc('service-charges', { connection: { line: 'underground', phases: 3, on: '2026-06-01' } })).toThrow(
    'no charge for a 3-phase underground connection',
  );
});

describe('power factor', () => {
  test.each([
    ['T1R', '0.85', false, false, 60],
    ['T1R', '0.849', true, false, 60],
    ['T4', '0.6', true, false, 60],
    ['T4', '0.599', true, true, 60],
    ['T2BT', '0.95', false, false, 60],
    ['T2BT', '0.949', true, false, 60],
    ['T2MT', '0.6', true, false, 60],
    ['T3AT', '0.7', true, false, 30],
    ['T3AT', '0.699', true, true, 30],
  ])('%s at %s', (category, powerFactor, low, belowFloor, noticeDays) => {
    expect(calc('power-factor', { category, powerFactor, kwh: undefined, kvarh: undefined })).toMatchObject({
      low,
      belowFloor,
      noticeDays,
    });
  });

  test("comes from a period's energy, and an idle supply has none", () => {
    expect(calc('power-factor')).toMatchObject({ powerFactor: '0.8', low: true, excessKvarh: '16840' });
    expect(calc('power-factor', { kwh: '0', kvarh: '0' })).toMatchObject({ powerFactor: null, low: false });
  });

  test("in T5 follows the customer's demand", () => {
    expect(['49', '50'].map((demandKw) => calc('power-factor', { category: 'T5MT', demandKw }).noticeDays)).toEqual([
      60, 30,
    ]);
  });
});
