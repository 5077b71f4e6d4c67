// Batches by themselves, with no worker to take one unasked: how they are shared, and what they add up to.
import { readEvents } from '../../shared/events.ts';
import { addMonths, DAY } from '../../shared/time.ts';
import { acceptEvents } from '../../store/intake.ts';
import { readVitals } from '../../store/vitals.ts';
import { BATCH_SIZE, takeBatch } from '../../workers/cycles/batch.ts';
import { serveIdleApi } from '../support/api.ts';
import { runPlazos } from '../support/commands.ts';
import { visitor } from '../support/console.ts';
import { inDays, now } from '../support/live.ts';
import { comesTrue } from '../support/waiting.ts';
import { bill, pay } from './events.ts';

let api;
beforeEach(async () => (api = await serveIdleApi()));
afterEach(() => api.stop());

function accept(events) {
  const enveloped = events.map(([subject, event]) => ({ ...event, subject, specversion: '1.0', source: 'billing' }));
  return acceptEvents(api.database, readEvents(enveloped, Infinity), 'test');
}
const billMany = (count) => accept(Array.from({ length: count }, (_, n) => [`A${n}`, bill('07')]));
const take = (dueBy = 0, cycle = '07') => takeBatch(api.database, { process: 'co-account', cycle }, dueBy);
const takeAll = async (cycle?) => {
  while (await take(0, cycle));
};

/** Holds every batch at its last statement, until the returned function is called. */
async function stallBatches() {
  const gate = await api.database.connect();
  await gate.query('BEGIN; LOCK TABLE cycle_tallies');
  return () => gate.query('COMMIT').finally(() => gate.release());
}
const STALLED = `pg_locks WHERE NOT granted AND relation = 'cycle_tallies'::regclass
  AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

test('two workers take different accounts at the same time, and each bill counts once', async () => {
  await billMany(BATCH_SIZE + 50);
  expect(await readVitals(api.database)).toMatchObject({ inboxCases: BATCH_SIZE + 50, inboxLag: expect.any(Number) });
  const letGo = await stallBatches();
  const both = Promise.all([take(), take()]);
  await comesTrue(async () => (await api.count(STALLED)) === 2);
  await letGo();
  expect(Math.min(...(await both))).toBeGreaterThan(0);
  await takeAll();
  expect(await api.count(`steps WHERE step = 'bill.issued'`)).toBe(BATCH_SIZE + 50);
  expect((await api.get('/v1/billing-cycles')).items).toMatchObject([{ billed: BATCH_SIZE + 50, waiting: 0 }]);
});

test('a batch that is killed stores nothing, and the next stores it all', async () => {
  await billMany(5);
  const letGo = await stallBatches();
  const killed = take().catch(({ code }) => code);
  await comesTrue(() => api.count(STALLED));
  await api.database.query(`SELECT pg_terminate_backend(pid) FROM ${STALLED}`);
  expect(await killed).toBe('57P01');
  await letGo();
  expect([await api.count('steps'), await take(), await api.count('cases')]).toEqual([0, 5, 5]);
});

test('a timer is taken only once the workflow says that it is due, and harm is left to a workflow', async () => {
  await accept([['A', bill('07', { dueIn: 30, suspendIn: 60 })]]);
  expect([await take(), await take(Date.now())]).toEqual([1, 0]);
  expect(await take(Date.now() + 40 * DAY)).toBe(1);
  expect((await api.get('/v1/cases/co-account:A')).stage).toBe('overdue');

  // Each of its timers in turn, since only one in working hours can lead to an order.
  for (let timer; (timer = (await api.get('/v1/billing-cycles/co-account-cycle:07')).nextTimer);)
    await take(Date.parse(timer.at));
  const { stage, orders, workflowId } = await api.get('/v1/cases/co-account:A');
  expect([stage, orders, workflowId]).toEqual(['overdue', [], 'co-account:A']);
});

describe('the collection of a cycle', () => {
  // A Wednesday and a Thursday, so that neither due date moves. Nothing may be suspended for yet.
  const billed = (billId, issued, dueOn, amount, cycle = '07') => ({
    ...now('co.bill.issued', {
      billId,
      amount,
      dueOn,
      suspendFrom: addMonths(inDays(0), 6),
      customerClass: 'residential',
      cycle,
    }),
    time: `${issued}T10:00:00-05:00`,
  });
  const paid = (day, amount) => ({ ...pay(amount), time: `${day}T10:00:00-05:00` });
  const slip = paid('2026-03-20', '30000');

  beforeEach(async () => {
    await accept([
      ['A', billed('A2', '2026-02-02', '2026-02-18', '100000')],
      ['A', paid('2026-02-16', '100000')],
      ['A', billed('A3', '2026-03-02', '2026-03-19', '60000')],
      ['A', paid('2026-03-19', '60000')],
      ['B', billed('B3', '2026-03-02', '2026-03-19', '140000')],
      ['B', paid('2026-03-14', '40000')],
      ['B', slip],
    ]);
    await takeAll();
  });
  const collection = async (cycle = '07') => (await api.get(`/v1/billing-cycles/co-account-cycle:${cycle}`)).collection;
  const february = { month: '2026-02', due: '100000', collected: '100000', days: [{ day: -2, collected: '100000' }] };

  test('adds up its payments by the days from the due date, and follows a void and a move', async () => {
    const days = [
      { day: -5, collected: '40000' },
      { day: 0, collected: '100000' },
    ];
    expect(await collection()).toEqual([
      { month: '2026-03', due: '200000', collected: '130000', days: [...days, { day: 1, collected: '130000' }] },
      february,
    ]);

    await accept([['B', now('plazos.event.voided', { eventId: slip.id, reason: 'Otra cuenta' })]]);
    await takeAll();
    expect(await collection()).toEqual([{ month: '2026-03', due: '200000', collected: '100000', days }, february]);

    await accept([['B', billed('B4', '2026-04-01', '2026-04-22', '5000', '08')]]);
    await takeAll();
    expect((await collection()).map(({ due, collected }) => [due, collected])).toEqual([
      ['60000', '60000'],
      ['100000', '100000'],
    ]);
    expect((await collection('08')).map(({ due, collected }) => [due, collected])).toEqual([
      ['5000', '0'],
      ['140000', '40000'],
    ]);
  });

  test('is in the console and on the command line', async () => {
    await accept([['C', bill('<b>9</b>')]]);
    await takeAll('<b>9</b>');
    const open = await visitor(api, 'viewer');
    const list = await open('/cycles');
    expect(list.text).toMatch(/07 Colombia 2 0 1 1 0 65\s% \(mar 2026\)/);
    expect(list.html).toContain('&lt;b&gt;9&lt;/b&gt;');

    expect((await open('/cases/co-account:A')).html).toContain('href="/cycles/co-account-cycle:07"');
    const { text } = await open('/cycles/co-account-cycle:07');
    expect(text).toContain('Curva de recaudo');
    // By the due date, half of March and all of February, whose line ended two days before.
    expect(text).toContain(' -2 20 100 -1 20 — 0 50 — 1 65 — ');
    expect((await open('/cycles/co-account-cycle:99')).status).toBe(404);

    const { stdout } = await runPlazos(['cycles'], { PLAZOS_URL: api.url, PLAZOS_API_KEY: api.keys.viewer });
    expect(stdout).toMatch(/^07 +0 +1 +1 +0 +0 +130000 of 200000 due in 2026-03.* co-account-cycle:07$/m);
  });
});
