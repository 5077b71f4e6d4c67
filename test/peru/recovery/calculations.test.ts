import { calculate } from '../../../activities/calculations.ts';
import { decimal, sum } from '../../../shared/decimal.ts';
import { shiftMonth } from '../../../shared/time.ts';

const months = (first, kwh) => kwh.map((value, index) => ({ month: shiftMonth(first, index), kwh: String(value) }));
const result = (name, input) => Object(calculate(name, input).result);
const cents = (value) => decimal(value).toFixed(2);
const recover = (cause, finding, detectedOn, period, more) => {
  const [affectedFrom, affectedTo] = period;
  const { result, steps } = calculate('pe.recovery', {
    cause,
    finding,
    detectedOn,
    affectedFrom,
    affectedTo,
    tariff: '0.5',
    ...more,
  });
  return { ...result, step: (name) => cents(steps.find((step) => step.name === name)!.value) };
};
const inflection = (history, detectedOn?) => result('pe.inflection', { history, detectedOn }).affectedFrom;
const measured = (measuredKw) => ({ use: 'domestic', inventoryRefused: true, measuredKw });

describe('the worked tables of Chapter II', () => {
  test('a whole digit read as a decimal recovers nine times the last twelve months', () => {
    const history = months(
      '2007-11',
      [11.7, 12.1, 9.3, 10.4, 11.3, 11.2, 12.9, 12.8, 13.8, 13.5, 17.2, 11.1, 9.8, 9.9, 11.1, 13.2, 9.8, 11.8, 11.6],
    );
    expect(recover('billing-error', 'decimal-digit', '2009-06-02', ['2007-11', '2009-05'], { history })).toMatchObject({
      from: '2008-06',
      to: '2009-05',
      energyKwh: '1310.4',
      interest: '0.00',
    });
  });

  test('an accumulation averages 245 kWh against a usual 247', () => {
    const history = months(
      '2007-06',
      [262, 235, 230, 245, 260, 250, 110, 101, 99, 113, 110, 115, 102, 0, 0, 255, 98, 0, 190, 152, 0, 215, 110, 105],
    );
    const fieldReadings = {
      before: { on: '2007-11-30', reading: '4745' },
      after: { on: '2009-06-04', reading: '9250' },
    };
    const found = recover('billing-error', 'accumulation', '2009-06-04', ['2007-12', '2009-05'], {
      history,
      fieldReadings,
    });
    expect([found.step('projectedKwh'), found.step('usualKwh'), cents(found.energyKwh)]).toEqual([
      '244.84',
      '247.00',
      '1721.21',
    ]);
    expect(found).toMatchObject({ from: '2008-06', warnings: [] });
  });

  test('a factor of 20 for 40 recovers as much again', () => {
    const history = months('2008-06', [495, 510, 505, 495, 498, 502, 495, 498, 505, 492, 500, 460]);
    expect(
      recover('billing-error', 'wrong-factor', '2009-06-05', ['2007-11', '2009-05'], {
        history,
        billedFactor: '20',
        correctFactor: '40',
      }),
    ).toMatchObject({ from: '2008-06', energyKwh: '5955' });
  });

  test('a stuck disk is recovered only from the month in which it stopped', () => {
    const history = months('2008-08', [135, 126, 55, 60, 33, 0, 0, 0, 141, 114, 162]);
    expect(recover('meter-error', 'stuck-disk', '2009-03-26', ['2008-10', '2009-03'], { history })).toMatchObject({
      excludedMonths: ['2008-10', '2008-11'],
      referenceKwh: '92.5',
      energyKwh: '337',
      instalments: Array(10).fill('16.85'),
    });
  });

  test('a tangled register is recovered from 6 to 20 March only', () => {
    const history = months('2008-12', [472, 807, 578, 642, 558, 650, 640]);
    const found = recover('meter-error', 'tangled-register', '2009-03-20', ['2009-04', '2009-04'], {
      history,
      lastValidReadingOn: '2009-03-06',
      registeredKwh: '0',
    });
    expect([found.days, found.step('referenceKwh'), cents(found.energyKwh)]).toEqual([14, '627.50', '292.83']);
  });

  test('rolled-back readings with no inflection use a load that 1900 kWh a month bears out', () => {
    const history = months(
      '2008-02',
      [941, 1031, 1027, 969, 1177, 1195, 1150, 1098, 1245, 1136, 1147, 1258, 1167, 1078, 1244, 1197],
    );
    const fieldReadings = {
      before: { on: '2009-05-30', reading: '32205' },
      after: { on: '2009-06-10', reading: '32902' },
    };
    const run = (more) =>
      recover('tampering', 'rolled-back-readings', '2009-05-30', ['2008-06', '2009-05'], {
        history,
        noEarlierRecords: true,
        load: measured('8'),
        ...more,
      });
    expect(inflection(history)).toBeUndefined();
    expect([run({ fieldReadings }).step('projectedKwh'), run({ fieldReadings }).energyKwh]).toEqual([
      '1900.91',
      '8948',
    ]);
    expect(() => run({})).toThrow(/^fieldReadings:/);
  });

  test.each([
    [
      'rolled-back-readings',
      '2009-05-30',
      '2008-02',
      [941, 1031, 1027, 969, 1177, 1195, 781, 848, 741, 755, 768, 810, 520, 680, 575, 442, 1508],
      ['2008-08', '2009-05'],
      '1092',
      '4000',
    ],
    [
      'homopolar-current',
      '2008-12-31',
      '2007-06',
      [1099, 1219, 1068, 1440, 2016, 1417, 1366, 854, 850, 654, 967, 721, 742, 848, 833, 634, 721, 634, 829, 1024],
      ['2008-01', '2008-12'],
      '1559.75',
      '9430',
    ],
    [
      'homopolar-current',
      '2008-12-31',
      '2007-06',
      [792, 776, 858, 669, 491, 1026, 1241, 628, 612, 467, 613, 436, 552, 539, 536, 284, 492, 284, 424, 890],
      ['2008-01', '2008-12'],
      '856.75',
      '4414',
    ],
  ])(
    '%s: the inflection is where the table marks it (%#)',
    (finding, on, first, kwh, period, referenceKwh, energyKwh) => {
      const history = months(first, kwh);
      expect(inflection(history, on)).toBe(period[0]);
      expect(recover('tampering', finding, on, period, { history })).toMatchObject({ referenceKwh, energyKwh });
    },
  );

  test('an empty box is recovered from July, once a fourth earlier month is supplied', () => {
    const history = months('2008-04', [1205, 1152, 1248, 0, 0, 0, 0, 0, 0, 0]);
    const run = (history) => recover('tampering', 'empty-box', '2009-01-26', ['2008-05', '2009-01'], { history });
    expect(() => run(history)).toThrow('history: lacks the month 2008-03');
    expect(run([...history, ...months('2008-03', [1195])])).toMatchObject({ from: '2008-07', energyKwh: '8400' });
  });
});

describe('limits and methods', () => {
  const history = months('2026-01', [100, 100, 200, 200, 50, 180, 120, 140]);
  const run = (cause, more = {}, finding?) =>
    recover(cause, finding, '2026-07-01', ['2026-05', '2026-06'], { history, ...more });

  test('twelve months at most, and none more than twelve before detection', () => {
    const reach = (on, to) => recover('unauthorised-use', 'no-contract', on, ['2024-01', to], { load: measured('1') });
    expect(reach('2026-01-30', '2025-12')).toMatchObject({
      from: '2025-01',
      energyKwh: '2880',
      instalments: ['1440.00'],
    });
    // January 2025 ended twelve months before this day.
    expect(reach('2026-01-31', '2025-12')).toMatchObject({ from: '2025-02', energyKwh: '2640' });
    expect(reach('2026-02-01', '2025-12')).toMatchObject({ from: '2025-02', energyKwh: '2640' });
    expect(reach('2026-01-31', '2026-03')).toMatchObject({ from: '2025-02', to: '2026-01' });
    expect(reach('2026-01-31', '2024-12')).toMatchObject({ total: '0.00', instalments: [] });
  });

  test('a month above the reference takes nothing away, and each method has its own reference', () => {
    expect(run('tampering')).toMatchObject({ referenceKwh: '150', energyKwh: '100' });
    expect(run('installation-error')).toMatchObject({ referenceKwh: '165', warnings: [] });
    expect(run('meter-error', { referenceMonths: 4 }).referenceKwh).toBe('140');
    expect(run('meter-error', { history: history.slice(4) }).referenceKwh).toBe('130');
    expect(
      run('installation-error', { correctHistory: months('2026-05', [70, 190]) }, 'swapped-supplies').energyKwh,
    ).toBe('30');
    expect(run('tampering', { load: { use: 'domestic', measuredKw: '1' } }, 'bypass-line').energyKwh).toBe('250');
    expect(run('tampering', { noEarlierRecords: true, load: measured('1') }).energyKwh).toBe('480');
  });

  test('an accumulation never recovers more than the meter registered', () => {
    const fieldReadings = { before: { on: '2026-05-01', reading: '0' }, after: { on: '2026-06-30', reading: '240' } };
    expect(run('billing-error', { fieldReadings, noEarlierRecords: true }).energyKwh).toBe('10');
  });

  test.each(['tampering', 'meter-error'])('%s on a seasonal supply compares each month with its season', (cause) => {
    const history = months('2025-03', [300, 100, 100, 100, 100, 100, 100, 100, 100, 100, 330, 360, 30, 40]);
    const found = recover(cause, undefined, '2026-05-04', ['2026-03', '2026-04'], {
      history,
      highSeasonMonths: [1, 2, 3],
    });
    expect(found.months.map(({ energyKwh }) => energyKwh)).toEqual(['300', '60']);
  });

  test('tampering is one payment with interest and surcharge shown apart', () => {
    // 50 soles for 45 days from 31 May, 36 of them surcharged, at 0.000294932 a day.
    expect(run('tampering', { tamn: '19.5', tipmn: '2.9', interestTo: '2026-07-15' })).toMatchObject({
      interest: '0.66',
      surcharge: '0.08',
      instalments: ['50.74'],
    });
    expect(run('tampering')).not.toHaveProperty('interest');
  });

  test.each([
    ['tampering', { tariff: undefined }, 'tariff'],
    ['tampering', { referenceMonths: 3 }, 'referenceMonths'],
    ['tampering', { tamn: '15' }, 'tipmn'],
    ['tampering', { seasonal: true }, 'highSeasonMonths'],
    ['tampering', { finding: 'accuracy' }, 'finding'],
    ['tampering', { history: [...history, history[0]] }, 'history[8].month'],
    ['meter-error', { history: history.slice(0, 7) }, 'history'],
    ['billing-error', {}, 'correctHistory'],
    ['unauthorised-use', { load: { use: 'domestic', measuredKw: '1' } }, 'load.inventory'],
  ])('%s: what is wrong or absent is refused by field (%#)', (cause, more, field) => {
    expect(() => run(cause, more)).toThrow(`${field}: `);
  });

  test('a drop of a fifth is an inflection, and a smaller one is not', () => {
    expect([80, 81].map((kwh) => inflection(months('2026-01', [100, 100, kwh, kwh])))).toEqual(['2026-03', undefined]);
  });
});

test('the surcharge starts on the tenth day, and a series changes the rate on its date', () => {
  const late = (paidOn, rates: object = { tamn: '19.5', tipmn: '2.9' }) =>
    result('pe.late-interest', { amount: '25000', dueOn: '2026-03-10', paidOn, ...rates });
  expect(late('2026-03-09')).toMatchObject({ days: 0, interest: '0.00' });
  expect(late('2026-03-19')).toMatchObject({ interest: '66.36', surcharge: '0.00' });
  expect(late('2026-03-20')).toMatchObject({ interest: '73.73', surcharge: '1.11' });
  const rates = [
    { from: '2026-04', tamn: '0', tipmn: '0' },
    { from: '2026-03-11', tamn: '19.5', tipmn: '2.9' },
  ];
  // 21 days of March at 7.37330 a day, 12 of them surcharged.
  expect(late('2026-04-24', { rates })).toMatchObject({ interest: '154.84', surcharge: '13.27' });
  expect(() => late('2026-04-24', { rates: rates.slice(0, 1) })).toThrow('rates: has no rate in force on 2026-03-11');
});

test('a connected load is adjusted by its number of items, or measured if the inventory was refused', () => {
  const kw = (load) => result('pe.connected-load', { use: 'non-domestic', ...load }).kw;
  const inventory = (kind) => [1, 2, 3, 4, 5, 6].map((count) => kw({ inventory: [{ kind, watts: '1000', count }] }));
  expect(inventory('lighting')).toEqual(['1', '1.6', '1.8', '1.6', '1.5', '1.8']);
  expect(inventory('motor')).toEqual(['1', '1.8', '2.4', '2.8', '3', '3.6']);
  const current = { use: 'non-domestic', inventoryRefused: true, amperes: '10', volts: '220' };
  expect(result('pe.connected-load', current)).toEqual({ kw: '2.112', hours: 480, monthlyKwh: '1013.76' });
  expect(cents(kw({ ...current, phases: 3 }))).toBe('3.66');
});

test('instalments sum exactly', () => {
  for (const amount of ['0.09', '118.35', '999999999.99'])
    expect(sum(result('pe.instalments', { amount }).instalments).toFixed(2)).toBe(amount);
  expect(result('pe.instalments', { amount: '118.35' }).instalments.slice(-2)).toEqual(['11.83', '11.88']);
  expect(() => result('pe.instalments', { amount: '1.005' })).toThrow('amount: ');
});

test('a missing prior notice bars recovery for misuse until 7 December 2012, and for an error always', () => {
  const evidence = ['dated-photographs', 'diagram', 'intervention-record'];
  const check = (cause, on, more = {}) => result('pe.evidence', { cause, on, evidence, ...more });
  expect(check('tampering', '2012-12-06')).toMatchObject({ missing: ['prior-notice'], warnings: [] });
  expect(check('tampering', '2012-12-07')).toMatchObject({ missing: [], warnings: ['prior-notice'] });
  expect(check('installation-error', '2026-01-05').missing).toEqual(['prior-notice']);
  expect(check('tampering', '2012-12-06', { evidence: [...evidence, 'notice-certificate'] }).complete).toBe(true);
  expect(check('tampering', '2026-01-05', { finding: 'counter-phase' }).missing).toEqual(['internal-wiring-diagram']);
  expect(check('meter-error', '2026-01-05', { finding: 'stuck-disk', evidence: ['meter-test'] }).complete).toBe(true);
});
