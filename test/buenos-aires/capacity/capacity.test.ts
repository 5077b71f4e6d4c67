import { readScenario, rehearse } from '../../../operations/rehearsals/rehearse.ts';
import { heardOn, instant, reading } from '../../support/scenarios.ts';
import { decider, on, run, example, tasks, engine } from '../setup.ts';

describe('contracted capacity', () => {
  const decide = decider('ar-capacity');
  const kw = (peak, offPeak = '150') => ({ peak, offPeak });
  const fact = (when, name, data?) => on(when, `ar.capacity.${name}`, data);
  const agreed = (when, more = {}) => fact(when, 'agreed', { category: 'T3BT', capacityKw: kw('100'), ...more });
  const demand = (from, to, peak) =>
    fact(to, 'demand-recorded', { from: `2026-${from}`, to: `2026-${to}`, registeredKw: kw(peak) });
  const terms = (t) => t.data('capacity-terms.ordered').map(({ from, peakKw }) => `${from} ${peakKw}`);

  test('given up inside the term, it is owed to its end, and four months off cost four months of capacity', async () => {
    const t = await run(example('capacity'), '06-01');
    expect(terms(t)).toEqual(['2025-01-01 80', '2025-04-01 100', '2026-01-01 0']);
    // 4 × (100 × 12,000 + 150 × 5,000)
    expect(t.data('charge.ordered')).toMatchObject([{ amount: '7800000.00' }]);
    expect(t.steps('reconnection.cleared')).toEqual([]);
    expect(tasks(t)).not.toContain('unexpected-event');
  });

  test('a trial counts in the first twelve months and leaves no excess; a corrected demand leaves the record', async () => {
    const t = await run(
      [
        agreed('01-01', { trialMonths: 2 }),
        demand('02-01', '03-01', '130'),
        demand('03-01', '04-01', '101'),
        demand('04-01', '05-01', '100'),
        demand('05-01', '06-01', '110'),
        heardOn('06-10', demand('03-01', '04-01', '99')),
      ],
      '2028-02-01',
    );
    expect(t.data('excess-record.ordered').map(({ earlierExcesses }) => earlierExcesses.peak)).toEqual([
      ['2026-03'],
      ['2026-03', '2026-05'],
      ['2026-05'],
    ]);
    expect(t.when('capacity.renewed')).toEqual(['2027-01-01 00:00', '2028-01-01 00:00']);
    expect(tasks(t)).toEqual(['unfixed-capacity']);
    expect(tasks(await run([agreed('01-01', { trialMonths: 4 })]))).toEqual(['unexpected-event']);
  });

  test('an increase is billed from the next period and starts twelve months that a reduction must wait out', async () => {
    const t = await run(
      [
        agreed('01-10'),
        demand('01-10', '02-10', '90'),
        fact('03-02', 'change-requested', { capacityKw: kw('140') }),
        decide('03-05', 'capacity-increase', 'grant'),
        fact('04-20', 'made-available'),
        fact('08-01', 'change-requested', { capacityKw: kw('60') }),
      ],
      '2027-07-01',
    );
    expect(terms(t)).toEqual(['2026-01-10 100', '2026-05-10 140', '2027-05-10 60']);
    expect(t.when('capacity.renewed')).toEqual(['2027-04-20 00:00']);
  });

  test('a term that was stored with no length renews month by month', async () => {
    const scenario = readScenario({ until: instant('03-15'), events: [agreed('01-01')] });
    const settings = [{ key: 'ar.capacity.term-months', from: '1990-01-01', value: 0 }];
    const t = reading((await rehearse(engine.database, { ...scenario, settings }, 'test')).timeline);
    expect(t.when('capacity.renewed')).toEqual(['02-01 00:00', '03-01 00:00']);
  });

  test('a customer who takes back a waiver keeps the supply', async () => {
    const t = await run([agreed('2025-01-01'), fact('03-10', 'given-up'), fact('03-20', 'request-withdrawn')]);
    expect(terms(t)).toEqual(['2025-01-01 100', '2026-04-01 0', '2026-04-01 100']);
    expect(tasks(t)).toEqual([]);
  });

  test('reconnection is free after a year; a day sooner it waits for prices, a decision and payment', async () => {
    const off = [agreed('2024-01-01'), fact('2025-06-01', 'disconnected')];
    expect(tasks(await run([...off, fact('05-20', 'reconnection-requested', { on: '2026-06-01' })]))).toEqual([
      'reconnect',
    ]);
    const prices = { validFrom: '2025-01-01', fixed: '1', demand: kw('31', '0'), energy: kw('1', '1') };
    const t = await run([
      ...off,
      fact('05-20', 'reconnection-requested', { on: '2026-05-31' }),
      { ...heardOn('05-21', on('05-21', 'ar.schedule.loaded', prices, 'T3BT')) },
      decide('05-22', 'load-prices', 'retry'),
      decide('05-23', 'early-reconnection', 'charge'),
      fact('05-27', 'reconnection-paid'),
      agreed('05-31'),
    ]);
    // 11 months of 3,100 and 30 of May's 31 days
    expect(t.data('charge.ordered')).toMatchObject([{ amount: '37100.00' }]);
    expect(t.when('reconnection.cleared')).toEqual(['05-27 09:00']);
    expect(terms(t).at(-1)).toBe('2026-05-31 100');
    expect(tasks(await run([...off, fact('05-20', 'reconnection-requested', { on: '2026-05-31' })]))).toEqual([
      'load-prices',
    ]);
  });
});
