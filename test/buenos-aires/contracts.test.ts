import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { calculate } from '../../activities/calculations.ts';
import { readScheduleFile } from '../../operations/files/schedule-file.ts';
import { withSchedules } from '../../operations/input/priced-input.ts';
import { readScenario, rehearse } from '../../operations/rehearsals/rehearse.ts';
import { capacityLetters, seasonalLetters } from '../../shared/buenos-aires/contracts/letters.ts';
import { readEvents } from '../../shared/events.ts';
import { penFor } from '../../shared/letters.ts';
import { acceptEvents } from '../../store/intake.ts';
import { readSchedules, readScheduleVersions } from '../../store/schedules.ts';
import { serveApi } from '../support/api.ts';
import { event, heardOn, instant, reading, rehearsed } from '../support/scenarios.ts';
import { startEngine } from '../support/servers.ts';

let engine;
const folder = mkdtempSync(join(tmpdir(), 'schedules-'));
beforeAll(async () => (engine = await startEngine()));
afterAll(async () => {
  rmSync(folder, { recursive: true });
  await engine.stop();
});

const on = (when, type, data = {}, subject?) => ({
  ...event(when, type, data, subject),
  time: instant(when, '-03:00'),
});
const decider = (process, key?) => (when, task, decision) =>
  on(when, 'plazos.task.decided', { process, key, task, decision, reason: 'test' });
const tasks = (t) => t.data('task.opened').map(({ kind }) => kind);
const example = (name) => JSON.parse(readFileSync(`examples/buenos-aires-${name}.json`, 'utf8')).events;

async function run(events, until = '12-01') {
  const t = await rehearsed(engine.database, until, events);
  for (const data of t.data('notice.ordered')) {
    const letter = { ...capacityLetters, ...seasonalLetters }[`notice:${data.notice}`](data as never, {
      ...penFor('AR'),
      word: String,
    });
    expect(JSON.stringify(letter)).not.toMatch(/undefined|NaN|Invalid/);
  }
  return t;
}

describe('schedules', () => {
  const send = (...events) =>
    acceptEvents(
      engine.database,
      readEvents(
        events.map((one) => ({ ...one, specversion: '1.0', source: 'test' })),
        Date.now(),
      ),
      'tariffs',
    );
  const loaded = (when, validFrom, rate, category = 'T4') =>
    on(when, 'ar.schedule.loaded', { validFrom, fixed: '1', rate }, category);
  const rates = async (from, to, rehearsal?) =>
    (await readSchedules(engine.database, 'T4', from, to, rehearsal)).map(({ rate }) => rate);
  const filed = (...rows) => {
    writeFileSync(join(folder, 'prices.csv'), ['Tarifa;Vigencia;Concepto;Precio', ...rows].join('\n'));
    return readScheduleFile(join(folder, 'prices.csv'));
  };

  test('a correction adds a version, a withdrawal uncovers the earlier prices, and a rehearsal keeps its own', async () => {
    await send(
      loaded('2025-01-01', '2025-01-01', '10'),
      loaded('2025-01-01', '2025-03-01', '20'),
      loaded('2025-01-01', '2025-05-01', '30'),
    );
    await send(loaded('2025-02-01', '2025-03-01', '21'));
    const { id } = await run([loaded('2025-06-01', '2025-03-01', '99')]);
    expect(await rates('2025-03-01', '2025-05-01')).toEqual(['21']);
    expect(await rates('2025-02-28', '2025-05-02')).toEqual(['10', '21', '30']);
    expect(await rates('2025-01-01', '2026-01-01', id)).toEqual(['99']);
    await send(on('2025-02-02', 'ar.schedule.withdrawn', { validFrom: '2025-03-01' }, 'T4'));
    expect(await rates('2025-03-01', '2025-05-01')).toEqual(['10']);
    expect((await readScheduleVersions(engine.database, 'T4')).map(({ actor }) => actor)).toEqual(
      Array(5).fill('tariffs'),
    );
    expect(() => send(loaded('2025-01-01', '2025-01-01', '1', 'T9'))).toThrow(/subject.*must be one of/);
  });

  test('the example file prices a bill in blocks', async () => {
    const all = await readScheduleFile('examples/files/cuadro-tarifario.csv');
    const bill = { category: 'T1R', from: '2026-03-01', to: '2026-05-01', kwh: '900' };
    const input = await withSchedules('ar.bill', bill, async (wanted) =>
      all.filter(({ category }) => category === wanted).map(({ schedule }) => schedule),
    );
    // 2 × 4,000 + 200 × 200 + 200 × 220 + 400 × 230 + 100 × 250
    expect(calculate('ar.bill', input).result).toMatchObject({ total: '209000.00' });
  });

  test('prices loaded by the command serve a bill asked of the API', async () => {
    const api = await serveApi(engine.database, engine.client);
    try {
      const bill = () =>
        api.post('/v1/calculations/ar.bill', { category: 'T1RE', from: '2026-03-01', to: '2026-05-01', kwh: '100' });
      expect((await bill()).body.errors).toMatchObject([{ field: 'schedules' }]);
      const command = ['bin/plazos.js', 'load-schedules', 'examples/files/cuadro-tarifario.csv', '--reason', 'Test'];
      await promisify(execFile)(process.execPath, command, {
        env: { ...process.env, PLAZOS_URL: api.url, PLAZOS_API_KEY: api.keys.operator },
      });
      // 2 × 9,000 + 100 × 240
      expect((await bill()).body.result.total).toBe('42000.00');
    } finally {
      await api.stop();
    }
  });

  test('a file with a repeated, unknown, ambiguous or missing charge is refused', async () => {
    const fixed = 'T1 RE;01/02/2026;CARGO FIJO;10';
    expect(await filed(fixed, 'T1RE;01/02/2026;Cargo variable;2,5')).toEqual([
      { category: 'T1RE', schedule: { validFrom: '2026-02-01', fixed: '10', rate: '2.5' } },
    ]);
    await expect(filed(fixed, fixed)).rejects.toThrow(/row 3, Cargo.*repeats row 2/);
    await expect(filed(fixed, 'T1RE;01/02/2026;Cargo varable;2')).rejects.toThrow(/row 3.*no known charge/);
    await expect(filed(fixed, 'T1RE;01/02/2026;Cargo variable;1.234')).rejects.toThrow(/row 3.*ambiguous/);
    await expect(filed(fixed, 'T1RE;01/02/2026;Cargo variable 2;2')).rejects.toThrow(/bands\[0\]/);
    await expect(filed(fixed)).rejects.toThrow(/T1RE from 2026-02-01.*must price energy/);
  });
});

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

  test('a reserve supply lasts at least twelve months, and staff renew or end it', async () => {
    const terms = (when, months) =>
      on(when, 'ar.reserve.agreed', { requestId: 'R', kw: '50', startsOn: '2026-03-01', months });
    const t = await run(
      [
        on('02-01', 'ar.reserve.requested', { requestId: 'R', ground: 'auxiliary-feed' }),
        terms('02-10', 11),
        terms('02-12', 12),
        decider('ar-reserve', 'R')('2027-03-05', 'renew-reserve', 'no-agreement'),
      ],
      '2027-04-01',
    );
    expect(t.data('reserve-terms.ordered')).toMatchObject([{ lastDay: '2027-02-28' }]);
    expect(tasks(t)).toEqual(['agree-reserve', 'unexpected-event', 'renew-reserve']);
    expect(t.when('reserve.ended')).toEqual(['2027-03-05 09:00']);
  });
});

describe('the seasonal review', () => {
  const changes = (t) => t.data('category.ordered').map(({ from, category }) => `${from} ${category}`);

  test('a summer house goes to T1RE, asks to leave, stays seasonal and pays the differences', async () => {
    const t = await run(example('seasonal'), '06-01');
    expect(changes(t)).toEqual(['2025-01-01 T1RE', '2025-04-01 T1R', '2026-04-01 T1RE']);
    // 12 × (9,000 − 4,000) + (900 + 5 × 200) × (240 − 200)
    expect(t.data('charge.ordered')).toMatchObject([{ amount: '136000.00' }]);
    expect(tasks(t)).not.toContain('unexpected-event');
  });

  test('a reclassification stands when use has changed', async () => {
    const steady = example('seasonal')
      .filter(({ data }) => data.task !== 'still-seasonal')
      .map((one) => (one.data.to === '2026-04-01' ? { ...one, data: { ...one.data, kwh: '220' } } : one));
    const t = await run(steady, '06-01');
    expect(t.data('reclassification.verified')).toMatchObject([{ seasonal: false }]);
    expect(changes(t)).toHaveLength(2);
  });

  test('a short first year is not judged, and a later one with a gap asks for its bills', async () => {
    const t = await run(
      example('seasonal').filter(({ type, data }) => type === 'ar.consumption.billed' && !/-06-01/.test(data.to)),
      '06-01',
    );
    expect(t.data('year.skipped')).toEqual([{ year: 2024 }]);
    expect(tasks(t)).toEqual(['missing-bills']);
    expect(changes(t)).toEqual([]);
  });
});

test('the authority has ten business days to approve a schedule, and silence approves nothing', async () => {
  // From Monday 18 May 2026, past the holiday of the 25th.
  const t = await run([
    on('05-18', 'ar.revision.due', { revisionId: 'V' }),
    on('06-05', 'ar.revision.approved', { revisionId: 'V', validFrom: '2026-06-05' }),
  ]);
  expect(t.data('deadline.missed')).toMatchObject([{ dueOn: '2026-06-02', owedBy: 'authority' }]);
  expect(tasks(t)).toEqual(['approval-overdue', 'apply-schedule', 'publish-schedule']);
});
