// A preview says what then happens, and stores nothing.
import { openRehearsal, readScenario } from '../../operations/rehearsals/rehearse.ts';
import { readScenarioEvents } from '../../shared/events.ts';
import { DAY } from '../../shared/time.ts';
import { moveClock, sendToRehearsal } from '../../store/rehearsals.ts';
import { seeded } from '../chaos/random.js';
import { bill } from '../colombia-supply/events.ts';
import { serveApi } from '../support/api.ts';
import { examples, iso } from '../support/histories.ts';
import { allAtRest, inDays, keepCrewsAtWork, liveCase } from '../support/live.ts';
import { startEngine } from '../support/servers.ts';

const SEEDS = Number(process.env.SEEDS ?? 1);
const TABLES = ['events', 'inbox', 'mailboxes', 'cases', 'steps', 'deadlines', 'tasks', 'orders', 'outbox', 'voidings'];

let engine, api;
beforeAll(async () => {
  engine = await startEngine();
  api = await serveApi(engine.database, engine.client);
});
afterAll(async () => {
  await api.stop();
  await engine.stop();
});

async function preview(request) {
  const digest = TABLES.map(
    (table) => `(SELECT md5(string_agg(one::text, '' ORDER BY one::text)) FROM ${table} AS one)`,
  );
  const stored = async () => (await engine.database.query({ text: `SELECT ${digest}`, rowMode: 'array' })).rows;
  const before = await stored();
  const { status, body } = await api.post('/v1/previews', request, 'viewer');
  expect(await stored()).toEqual(before);
  return { status, ...body };
}

const trials = examples.flatMap((example) => Array.from({ length: SEEDS }, (_, seed) => ({ ...example, seed })));

test.each(trials)('$name, seed $seed: a void, new facts and a later date go as previewed', async (trial) => {
  const { database } = engine;
  const { below } = seeded(trial.seed, trial.name);
  const byTime = trial.events.toSorted((a, b) => Date.parse(a.time) - Date.parse(b.time));
  const split = 1 + below(Math.min(byTime.length, 40));
  const [known, coming] = [byTime.slice(0, split), byTime.slice(split, split + 3)];
  const at = Date.parse(known.at(-1).time) + 1000;
  const rehearsal = await openRehearsal(
    database,
    readScenario({ settings: trial.settings, events: known, until: iso(at) }),
    'test',
  );
  await allAtRest(database);

  const { id: eventId, subject } = known[below(known.length)];
  const voided = {
    id: 'void',
    type: 'plazos.event.voided',
    subject,
    time: iso(at),
    data: { eventId, reason: 'Error' },
  };
  const events = [voided, ...coming].map((event) => ({ ...event, source: 'scenario' }));
  const until = iso(Math.max(at, ...coming.map(({ time }) => Date.parse(time))) + 20 * DAY);
  const ids = (await api.get(`/v1/cases?rehearsal=${rehearsal}`)).items.map(({ id }) => id);
  const read = (id) => api.get(`/v1/cases/${id}`);
  const before = new Map(await Promise.all(ids.map(async (id) => [id, await read(id)])));
  const { status, cases } = await preview({ events, until, rehearsal, cases: ids });
  expect(status).toBe(200);

  await sendToRehearsal(database, rehearsal, readScenarioEvents(events), 'viewer');
  await moveClock(database, rehearsal, Date.parse(until));
  await allAtRest(database);
  expect(cases.length).toBe((await api.get(`/v1/cases?rehearsal=${rehearsal}`)).items.length);
  for (const { id, stage, status, timeline, deadlines, tasks, orders } of cases) {
    const now = await read(id);
    const was = before.get(id) ?? { timeline: [], orders: [] };
    const isAsItWas = (order) => was.orders.some((one) => one.id === order.id && one.status === order.status);
    expect({ stage, status, timeline, orders }).toEqual({
      stage: now.stage,
      status: now.status,
      timeline: now.timeline.slice(was.timeline.length),
      orders: now.orders.filter((order) => !isAsItWas(order)),
    });
    expect(deadlines.filter(({ closedAt }) => !closedAt)).toEqual(now.deadlines.filter(({ closedAt }) => !closedAt));
    expect(now.tasks).toEqual(expect.arrayContaining(tasks));
  }
});

describe('a live account that owes 120,000 and is about to be suspended', () => {
  const subject = 'previewed';
  const pays = (amount, more = {}) => ({
    type: 'co.payment.received',
    subject,
    data: { paymentId: 'P', amount },
    ...more,
  });
  const shown = ({ orders }) => orders.map(({ kind, status }) => `${kind} ${status}`);
  let account;
  beforeAll(async () => {
    await keepCrewsAtWork(engine.database);
    account = liveCase(engine, `co-account:${subject}`);
    await account.send(bill('2025-03-03', 'B1', '120000', '2025-03-17', '2025-03-21'));
  });

  test('what if she pays 50,000 today?', async () => {
    const [one] = (await preview({ events: [pays('50000')] })).cases;
    expect([one.stage, shown(one)]).toEqual(['suspension-ordered', []]);
    expect(one.timeline).toMatchObject([{ step: 'payment.received', data: { amount: '50000', balance: '70000' } }]);
  });

  test('what if she pays it all in a week?', async () => {
    const time = `${inDays(7)}T12:00:00-05:00`;
    const [one] = (await preview({ events: [pays('120000', { time })] })).cases;
    expect([one.stage, shown(one)]).toEqual(['settled', ['suspension withdrawn', 'charge open']]);
    expect(one.orders.map(({ closedAt, orderedAt }) => closedAt ?? orderedAt)).toEqual([time, time]);
  });

  test.each([
    [{}, 400, 'events: is required'],
    [{ events: [pays('mucho')] }, 400, 'events[0].data.amount'],
    [{ events: [pays('1')], until: '2020-01-01T00:00:00Z' }, 400, 'until: is in the past'],
    [{ events: [pays('1')], until: '2090-01-01T00:00:00Z' }, 400, 'at most 731 days'],
    [{ cases: ['co-account:nobody'] }, 404, 'there is no case co-account:nobody'],
    [{ events: [{ type: 'plazos.event.voided', subject, data: { eventId: 'x', reason: 'y' } }] }, 409, 'no event x'],
  ])('%j is refused', async (request, status, words) => {
    expect(await preview(request)).toMatchObject({ status, detail: expect.stringContaining(words) });
  });

  test('and when she does pay, it goes as previewed', async () => {
    const paid = pays('120000', { id: 'paid', time: new Date().toISOString() });
    const [one] = (await preview({ events: [paid] })).cases;
    const steps = (await account.steps()).length;
    await account.send(paid);
    const now = await api.get(`/v1/cases/${account.id}`);
    const told = (timeline) => timeline.map(({ step, data }) => ({ step, data }));
    expect([one.stage, told(one.timeline), shown(one)]).toEqual([
      now.stage,
      told(now.timeline.slice(steps)),
      shown(now),
    ]);
  });
});
