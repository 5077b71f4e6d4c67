import { billInput } from '../../activities/buenos-aires/bill-input.ts';
import { bill, rateBill, SilentWorksheet } from '../../activities/buenos-aires/bill.ts';
import { work } from '../../activities/calculation.ts';
import { Rulebook } from '../../shared/rules.ts';

const rate = (input) => work(bill, input).result;
const validFrom = '2026-01-01';
const kw = (peak, offPeak) => ({ peak: String(peak), offPeak: String(offPeak) });

describe('a small demand', () => {
  const bands = [{ upToKwh: '100', rate: '10' }, { upToKwh: '200', rate: '20' }, { rate: '30' }];
  const flat = { validFrom, fixed: '500', rate: '10', reactive: '4' };
  const small = (category, more, ...schedules) =>
    rate({ category, from: '2026-03-01', to: '2026-04-30', schedules: schedules.length ? schedules : [flat], ...more });

  test.each([
    ['blocks', '0', '1000.00'],
    ['blocks', '200', '3000.00'],
    ['blocks', '201', '3020.00'],
    ['blocks', '401', '7030.00'],
    ['band', '200', '3000.00'],
    ['band', '201', '5020.00'],
    ['band', '400', '9000.00'],
    ['band', '401', '13030.00'],
  ])('by %s, with limits doubled for two months, pays for %s kWh', (method, kwh, total) => {
    expect(small('T1R', { kwh }, { validFrom, fixed: '500', method, bands }).total).toBe(total);
  });

  test('pays the fixed charge of the band that it reaches', () => {
    const schedule = {
      validFrom,
      method: 'band',
      bands: bands.map((band, index) => ({ ...band, fixed: `${index + 1}00` })),
    };
    expect(small('T1R', { kwh: '201' }, schedule).total).toBe('4420.00');
  });

  test.each(['T1RE', 'T1GBC', 'T1GAC', 'T1GE', 'T4'])('in %s pays two fixed charges and one rate', (category) => {
    expect(small(category, { kwh: '300' }).total).toBe('4000.00');
  });

  test('for lighting pays one fixed charge a bill, metered or not', () => {
    expect(small('T1AP', { kwh: '300' }).total).toBe('3500.00');
    // 2.5 kW × 330 h × 2 × 1.05
    expect(small('T1AP', { lamps: [{ watts: '250', count: 10 }] })).toMatchObject({ kwh: '1732.5', total: '17825.00' });
  });

  test("in the country pays its share of the transformer's losses", () => {
    const schedule = { ...flat, transformerLosses: [{ kva: '10', phases: 1, kwhPerMonth: '40' }] };
    const rural = (transformer) => small('T4', { kwh: '300', transformer }, schedule).total;
    expect(rural({ kva: '10', phases: 1 })).toBe('4800.00');
    expect(rural({ kva: '10.0', phases: 1, share: '0.25' })).toBe('4200.00');
    expect(() => rural({ kva: '10', phases: 3 })).toThrow('no losses for a 3-phase transformer of 10 kVA');
  });

  test('pays for reactive energy over 63% only once its notice has run out', () => {
    const total = (kvarh, reactiveSurcharge) => small('T1GBC', { kwh: '100', kvarh, reactiveSurcharge }).total;
    expect([total('90', false), total('63', true), total('64', true)]).toEqual(['2000.00', '2000.00', '2004.00']);
  });

  test('has schedules weighted by days, but a connection and a restoration priced on their day', () => {
    const connection = [{ line: 'overhead', phases: 1, charge: '700' }];
    const schedules = [
      { ...flat, validFrom: '2026-04-30', rate: '99' },
      { ...flat, validFrom: '2026-04-10', rate: '40', restoration: '90' },
      { ...flat, connection, restoration: '50' },
    ];
    const services = { connection: { line: 'overhead', phases: 1, on: '2026-03-01' }, restoredOn: '2026-04-10' };
    // 2000 × 40/60 + 5000 × 20/60 + 700 + 90
    expect(small('T1RE', { kwh: '100', ...services }, ...schedules).total).toBe('3790.00');
  });

  test('has its total rounded once, half up', () => {
    const schedules = [validFrom, '2026-03-21', '2026-04-10'].map((validFrom) => ({
      validFrom,
      fixed: '0',
      rate: '1.015',
    }));
    expect(small('T1RE', { kwh: '1' }, ...schedules)).toMatchObject({ total: '1.02', rounding: '0.00' });
    expect(small('T1RE', { kwh: '1' }, { validFrom, fixed: '0.002', rate: '0.004' })).toMatchObject({
      total: '0.01',
      rounding: '0.01',
    });
  });

  test.each([
    [{ to: '2026-03-01' }, flat, 'to: must be after from'],
    [{ kwh: undefined }, flat, 'kwh: is required'],
    [{ registeredKw: kw(1, 1) }, flat, 'registeredKw: does not apply to T1R'],
    [{}, { ...flat, validFrom: '2026-03-02' }, 'none is in force on 2026-03-01'],
    [{}, { validFrom, fixed: '1', bands }, 'schedules[0].method: is required'],
    [{}, { validFrom, fixed: '1', method: 'band', bands: [bands[1], bands[0], bands[2]] }, 'must be above 200'],
    [
      {},
      { validFrom, fixed: '1', method: 'band', bands: [bands[0], { upToKwh: 'x', rate: '1' }, bands[2]] },
      'bands[1].upToKwh: must be a decimal',
    ],
  ])('is refused when its input cannot be billed (%#)', (more, schedule, message) => {
    expect(() => small('T1R', { kwh: '1', ...more }, schedule)).toThrow(message);
  });
});

describe('a supply with contracted capacity', () => {
  const schedule = {
    validFrom,
    fixed: '80000',
    demand: kw(10000, 4000),
    energy: { peak: '140', rest: '130', valley: '120' },
    reactive: '10',
  };
  // Capacity is 1,800,000; the fixed charge and energy are 540,000.
  const june = {
    category: 'T3MT',
    from: '2026-06-01',
    to: '2026-07-01',
    contractedKw: kw(100, 200),
    registeredKw: kw(90, 150),
    kwhByBand: { peak: '1000', rest: '2000', valley: '500' },
    schedules: [schedule],
  };
  const over = (months) => ({ registeredKw: kw(105, 150), earlierExcesses: { peak: months.split(' ') } });
  const undeclared = { kw: kw(1, 0), inServiceOn: '2026-04-10', detectedOn: '2026-06-10', markupPercent: '20' };

  test.each([
    ['keeps within it', {}, '2340000.00'],
    ['is 5% over', { registeredKw: kw(105, 150) }, '2390000.00'],
    ['is just more than 5% over', { registeredKw: kw(105.1, 150) }, '2416500.00'],
    ['is 10% over off peak', { registeredKw: kw(90, 220) }, '2460000.00'],
    ['is over a third month running', over('2026-04 2026-05'), '2390000.00'],
    ['is over a fourth month running', over('2026-03 2026-05 2026-04'), '2415000.00'],
    ['was over three months running, then paused', over('2026-02 2026-03 2026-04'), '2390000.00'],
    ['is over a fifth time in twelve months', over('2025-06 2025-09 2025-11 2026-01 2026-03 2026-03'), '2390000.00'],
    ['is over a sixth time in twelve months', over('2025-07 2025-09 2025-11 2026-01 2026-03'), '2415000.00'],
    [
      'was over only in the other band',
      { registeredKw: kw(105, 150), earlierExcesses: { offPeak: ['2026-03', '2026-04', '2026-05'] } },
      '2390000.00',
    ],
    ['is on trial', { trial: true, registeredKw: kw(130, 50) }, '2040000.00'],
    ['begins with ten days left', { supplied: { from: '2026-06-21' } }, '1140000.00'],
    ['ends after fifteen days', { supplied: { to: '2026-06-16' } }, '1440000.00'],
    ['is temporary and begins', { supplied: { from: '2026-06-21', temporary: true } }, '2340000.00'],
    ['is temporary and ends', { supplied: { to: '2026-06-16', temporary: true } }, '1440000.00'],
    // 1,800,000 × 20/30 + 180,000 × 10/30
    [
      'suffers force majeure',
      { forceMajeure: { from: '2026-06-21', to: '2026-08-01', registeredKw: kw(10, 20) } },
      '1800000.00',
    ],
    [
      'joins two pumping stations',
      { contractedKw: undefined, pumpingStationsKw: [kw(40, 50), kw(70, 150)] },
      '2440000.00',
    ],
    ['hid a pump for two months', { undeclaredEquipment: [undeclared] }, '2364000.00'],
    // 32.9% of 3,500 is 1,151.5
    ['draws reactive energy after notice', { kvarh: '1200', reactiveSurcharge: true }, '2340485.00'],
    ['only wheels energy', { category: 'T5MT', kvarh: '1200', reactiveSurcharge: true }, '2340485.00'],
  ])('%s', (_, more, total) => {
    const input = { ...june, ...more };
    const explained = rate(input);
    expect(explained.total).toBe(total);
    expect(rateBill(billInput.parse(input), new SilentWorksheet(new Rulebook()))).toEqual(explained);
  });

  test('in T2 has its energy priced in two bands, though read in three', () => {
    const t2 = { ...june, category: 'T2BT', schedules: [{ ...schedule, energy: kw(140, 100) }] };
    expect(rate(t2).lines.at(-1)).toMatchObject({
      item: 'energy.offPeak',
      quantity: '2500',
      amount: '250000.00',
      clause: 'Subanexo A 8.3',
    });
    expect(rate({ ...t2, kwhByBand: kw(1000, 2500) }).total).toBe('2270000.00');
  });

  test.each([
    [{ kwhByBand: kw(1, 1) }, 'kwhByBand.rest: is required'],
    [{ contractedKw: undefined }, 'contractedKw: is required'],
    [over('2026-06'), 'earlierExcesses.peak[0]: must be before 2026-06'],
    [{ supplied: { from: '2026-07-01' } }, 'supplied.from: must be inside'],
    [{ forceMajeure: { from: '2026-05-01', to: '2026-06-01', registeredKw: kw(0, 0) } }, 'forceMajeure: must cover'],
    [{ reactiveSurcharge: true }, 'kvarh: is required'],
  ])('is refused when its input cannot be billed (%#)', (more, message) => {
    expect(() => rate({ ...june, ...more })).toThrow(message);
  });
});
