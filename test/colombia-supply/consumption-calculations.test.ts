import { work } from '../../activities/calculation.ts';
import { supplyCalculations } from '../../activities/colombia-supply/index.ts';

const calc = (name, input, settings = {}) => {
  const values = Object.fromEntries(
    Object.entries(settings).map(([key, value]) => [key, [{ from: '2024-07-24', value }]]),
  );
  return work(supplyCalculations[`co.${name}`], input, { values, days: {} }).result;
};
const around = (low, high) => [low, high, low, high, low, high];
const steady = around('90', '110');

describe('deviations', () => {
  test.each([
    ['59', true],
    ['60', false],
    ['170', false],
    ['171', true],
  ])('%s kWh against 100 − 4 × 10 and 100 + 7 × 10', (kwh, significant) => {
    expect(calc('deviation', { previousKwh: ['9999', ...steady], kwh })).toMatchObject({
      lowerKwh: '60',
      upperKwh: '170',
      significant,
    });
  });

  test.each([
    ['290.4', '310.4', '370'],
    ['290.5', '310.5', '361'],
    ['4990', '5010', '5060'],
    ['4991', '5011', '5051'],
    ['49990', '50010', '50050'],
    ['49991', '50011', '50041'],
  ])('the rounded average of %s and %s picks the row', (low, high, upperKwh) => {
    expect(calc('deviation', { previousKwh: around(low, high), kwh: '0' }).upperKwh).toBe(upperKwh);
  });

  test('three periods are a bimonthly history, and too few for a monthly one', () => {
    const input = { previousKwh: ['100', '200', '300'], kwh: '0' };
    expect(calc('deviation', input)).toMatchObject({ lowerKwh: '0', upperKwh: '772', significant: false });
    expect(() => calc('deviation', { ...input, billingMonths: 1 })).toThrow(/previousKwh.*6 periods/);
  });

  test("a seasonal account may also be near its year's peak", () => {
    const previousKwh = [...around('400', '100'), ...steady];
    const verdicts = ['100', '359', '360', '460', '461'].map(
      (kwh) => calc('deviation', { previousKwh, kwh, seasonal: true }).significant,
    );
    expect(verdicts).toEqual([false, true, false, false, true]);
  });

  test("CREG's method scales to 30 days, and applies from the setting's date", () => {
    const input = { previousKwh: [...steady, ...steady], previousDays: Array(12).fill(30), days: 33 };
    const creg = (more) => calc('deviation', { ...input, ...more }, { 'co.deviation.method': 'creg-105-007' });
    expect(creg({ kwh: '143' })).toMatchObject({ lowerKwh: '70', upperKwh: '130', significant: false });
    expect(creg({ kwh: '144' }).significant).toBe(true);
    expect(creg({ kwh: '144', on: '2024-07-23' }).significant).toBe(false);
  });
});

describe('estimates', () => {
  const home = { customerClass: 'residential', days: 10 };
  const shop = { customerClass: 'non-residential', days: 10 };
  const everything = {
    stratumKwh: '150',
    inventoryKw: '2',
    previousKwh: steady.map(() => '120'),
    componentsKw: ['9', '3'],
    billedKwh: '20',
    registeredShare: '0.25',
    laboratoryShare: '0.5',
    phases: [
      { volts: '120', amperes: '5' },
      { volts: '100', amperes: '4' },
    ],
  };

  test('all six methods, and the greatest', () => {
    expect(calc('estimate', { ...home, ...everything })).toEqual({
      methods: {
        'stratum-average': '50',
        inventory: '96',
        'own-average': '40',
        capacity: '144',
        'registered-share': '40',
        'instant-power': '48',
      },
      method: 'capacity',
      kwh: '144',
    });
    expect(calc('estimate', { ...home, ...everything, method: 'registered-share', faultOutsideMeter: true }).kwh).toBe(
      '80',
    );
  });

  test('a special case admits only its own methods', () => {
    expect(
      calc('estimate', { ...home, ...everything, situation: 'unmetered', stratumKwh: around('60', '120') }).kwh,
    ).toBe('30');
    expect(Object.keys(calc('estimate', { ...shop, ...everything, situation: 'unmetered' }).methods)).toEqual([
      'inventory',
      'capacity',
    ]);
    expect(() =>
      calc('estimate', { ...home, ...everything, situation: 'technical-fault', method: 'own-average' }),
    ).toThrow(/19.4.7.4/);
    expect(() => calc('estimate', { ...shop, stratumKwh: '150' })).toThrow(/evidence for none/);
  });

  test('the factor follows the appliance, its share of the load, and a day of over eight hours', () => {
    const kwh = (input) => calc('estimate', input).kwh;
    expect(
      kwh({
        ...home,
        appliances: [
          { kind: 'stove', kw: '2' },
          { kind: 'water-heater', kw: '4' },
        ],
        inventoryKw: '1',
      }),
    ).toBe('144');
    expect(['8', '10'].map((hoursPerDay) => kwh({ ...shop, inventoryKw: '1', hoursPerDay }))).toEqual(['72', '100']);
    expect(
      ['1', '2'].map((kw) =>
        kwh({ ...shop, hoursPerDay: '10', inventoryKw: '1', appliances: [{ kind: 'welder', kw }] }),
      ),
    ).toEqual(['200', '244']);
    expect(kwh({ ...shop, inventoryKw: '1', outdoorLighting: true })).toBe('120');
  });

  test('unregistered energy goes back five months unless intent is proved, and is never negative', () => {
    const found = {
      customerClass: 'residential',
      since: '2025-07-01',
      detectedOn: '2026-07-01',
      tariff: '800.5',
      inventoryKw: '1',
    };
    expect(calc('unregistered-energy', { ...found, billedKwh: '219' })).toMatchObject({
      days: 150,
      limited: true,
      energyKwh: '501',
      amount: '401051',
    });
    expect(calc('unregistered-energy', { ...found, billedKwh: '0', intentProved: true }).energyKwh).toBe('1752');
    expect(calc('unregistered-energy', { ...found, billedKwh: '721' }).amount).toBe('0');
    const year = { from: '2025-07-01', to: '2026-07-01', kwh: '365' };
    expect(calc('unregistered-energy', { ...found, bills: [year] }).energyKwh).toBe('570');
    expect(() => calc('unregistered-energy', { ...found, bills: [year, year] })).toThrow(/overlap/);
    expect(() => calc('unregistered-energy', { ...found, bills: [{ ...year, to: '2026-06-01' }] })).toThrow(
      /leave out/,
    );
  });
});

describe('bills', () => {
  test('readings, a register that passes zero, a shared meter and prepayment', () => {
    const readings = { previousReading: '9990', reading: '5', factor: '40' };
    expect(calc('consumption', { ...readings, digits: 4, customers: 3 })).toEqual({ kwh: '600', kwhEach: '200' });
    expect(() => calc('consumption', readings)).toThrow(/reading.*below/);
    expect(calc('prepaid-energy', { amount: '20000', tariff: '800' }).kwh).toBe('25');
  });

  test('reactive energy is free up to half the active, and one hour does not offset another', () => {
    expect(['50', '51'].map((kvarh) => calc('reactive-energy', { kwh: '100', kvarh }).billableKvarh)).toEqual([
      '0',
      '1',
    ]);
    expect(
      calc('reactive-energy', {
        hours: [
          { kwh: '50', kvarh: '0' },
          { kwh: '50', kvarh: '50' },
        ],
        distributionCharge: '200',
      }),
    ).toEqual({ billableKvarh: '25', amount: '5000' });
  });

  test('exactly five pesos goes down, and a group is rounded once', () => {
    expect(['1235', '1235.01', '1245', '-4'].map((amount) => calc('bill-total', { amount }).total)).toEqual([
      '1230',
      '1240',
      '1240',
      '0',
    ]);
    expect(
      calc('grouped-bill', {
        mainAccount: '1',
        accounts: [
          { account: '1', amount: '104' },
          { account: '2', amount: '204' },
        ],
      }),
    ).toMatchObject({ transferred: '204', total: '310' });
  });

  test('the tariff of most days, or the lower in a tie', () => {
    const tariffs = [
      { from: '2026-04-01', tariff: '820' },
      { from: '2026-03-01', tariff: '800' },
    ];
    expect(
      ['2026-04-16', '2026-04-17'].map((to) => calc('period-tariff', { from: '2026-03-17', to, tariffs }).tariff),
    ).toEqual(['800', '820']);
  });

  test("what a bill must show depends on the account's circumstances", () => {
    const missing = (bill, circumstances?) => calc('bill-contents', { bill, circumstances }).missing;
    expect(missing({ customerClass: 'residential', subsidy: '100', previousKwh: steady.slice(1) })).toEqual(
      expect.arrayContaining(['stratum', 'subsidyBase', 'previousKwh', 'reading']),
    );
    const unread = missing({ customerClass: 'non-residential', previousKwh: steady, arrears: '0' }, ['no-reading']);
    expect(unread).toContain('noReadingCause');
    for (const item of ['stratum', 'subsidyBase', 'previousKwh', 'reading', 'arrears'])
      expect(unread).not.toContain(item);
  });
});

describe('connections', () => {
  test.each([
    [{ loadKw: '34' }, { loadKw: '34.1' }, 'load'],
    [{ area: 'cundinamarca', loadKw: '20' }, { loadKw: '20.1' }, 'load'],
    [{ accounts: 8 }, { accounts: 9 }, 'accounts'],
    [{}, { voltageLevel: 2 }, 'voltage-level'],
    [{ extensionMetres: '30' }, { extensionMetres: '31' }, 'extension'],
    [{ temporaryWorks: true, loadKw: '15' }, { loadKw: '16' }, 'temporary-works'],
    [{ temporaryWorks: true, area: 'cundinamarca', loadKw: '9' }, { loadKw: '10' }, 'temporary-works'],
    [{ breakerAmperes: '99' }, { breakerAmperes: '100' }, 'breaker'],
  ])('%j needs no study, but does with %j', (within, beyond, reason) => {
    const request = { voltageLevel: 1, area: 'bogota', loadKw: '5', ...within };
    expect(calc('feasibility', request).required).toBe(false);
    expect(calc('feasibility', { ...request, ...beyond })).toMatchObject({ required: true, reasons: [reason] });
  });

  test("the meter's class changes at 10, 100 and 30,000 kVA", () => {
    const classes = ['9.9', '10', '99.9', '100', '29999', '30000'].map((loadKva) =>
      calc('meter-class', { loadKva }).activeClasses.join(),
    );
    expect(classes).toEqual(['1,2', '1', '1', '0.5S', '0.5S', '0.2S']);
  });

  test('a lease guarantee is (160 × 1.5 × 800 + 1000) × 2', () => {
    expect(
      calc('lease-guarantee', { stratumKwh: ['150', '160', '170'], tariff: '800', fixedCharge: '1000' }).amount,
    ).toBe('386000');
  });

  test('power quality on a limit complies, and past it does not', () => {
    const measure = (tddPercent, percent, unbalancePercent, powerFactor, pst, plt) =>
      calc('power-quality', {
        shortCircuitRatio: '20',
        tddPercent,
        harmonics: [{ order: 11, percent }],
        unbalancePercent,
        powerFactor,
        pst,
        plt,
      });
    expect(measure('8', '3.5', '2', '0.9', '1', '0.8').compliant).toBe(true);
    expect(measure('8.1', '3.6', '2.1', '0.89', '1.1', '0.81').breaches).toHaveLength(6);
    expect(
      ['1000', '1001'].map(
        (shortCircuitRatio) =>
          calc('power-quality', { shortCircuitRatio, harmonics: [{ order: 10, percent: '3.5' }] }).compliant,
      ),
    ).toEqual([false, true]);
  });
});
