// The brake, reminders and metrics, on live cases.
import { brakeView } from '../../shared/brakes.ts';
import { readEvents } from '../../shared/events.ts';
import { readSettings } from '../../shared/settings.ts';
import { addDays, HOUR, localDate } from '../../shared/time.ts';
import { acceptEvents } from '../../store/intake.ts';
import { leaseMessages, readFeed } from '../../store/outbox.ts';
import { EVENTS_WAITING } from '../../store/lists.ts';
import { changeRules } from '../../store/rules.ts';
import { loggable } from '../../workers/log.ts';
import { bill, march, pay, suspended } from '../colombia-supply/events.ts';
import { accept, order, payment, serveApi, serveIdleApi, storeTurn } from '../support/api.ts';
import { visitor } from '../support/console.ts';
import { event, heardOn, rehearsed } from '../support/scenarios.ts';
import { createDatabase, startEngine } from '../support/servers.ts';
import { eventually } from '../support/waiting.ts';

let engine, api;
const today = localDate('CO', Date.now());
const oldBill = () => bill('2025-03-03', 'B1', '120000', '2025-03-17', '2025-03-21');
const now = (happened, ago = 0) => ({ ...happened, time: new Date(Date.now() - ago).toISOString() });
const rows = async (sql, ...values) => (await engine.database.query(sql, values)).rows;
const atRest = () =>
  eventually(async () => expect(await rows(`SELECT FROM mailboxes WHERE ${EVENTS_WAITING}`)).toEqual([]));

async function send(names: string[], ...events) {
  const batch = names.flatMap((name) =>
    events.map((one) => ({ ...one, subject: `brake-${name}`, specversion: '1.0', source: name })),
  );
  await acceptEvents(engine.database, readEvents(batch, Infinity), 'test');
  await atRest();
}
async function change(route: string, body = {}, regime = 'colombia-supply') {
  const answer = await api.post(`/v1/brakes/${regime}/${route}`, { reason: 'Prueba', ...body }, 'operator');
  await atRest();
  return answer;
}
const brake = async () => brakeView.parse((await api.get('/v1/brakes')).items[0]);
const ordered = async (prefix: string, kind = 'suspension') =>
  (await api.get('/v1/orders/feed')).items
    .filter(({ subject, data }) => subject.startsWith(`brake-${prefix}`) && data.kind === kind)
    .map(({ subject }) => subject.slice(6));
const openAllDay = (days: object) =>
  changeRules(
    engine.database,
    readSettings({ 'co.calendar.opens-at': '00:00', 'co.calendar.closes-at': '24:00', holidays: { CO: days } }),
    'test',
    'Prueba',
  );
const theseDays = [today, addDays(today, 1)];

beforeAll(async () => {
  engine = await startEngine();
  api = await serveApi(engine.database, engine.client);
  await openAllDay({ remove: theseDays });
});
afterAll(async () => {
  await api.stop();
  await engine.stop();
});

describe('the brake', () => {
  test('holds suspensions by hand, and on release suspends only who still owes, in working hours', async () => {
    expect((await change('engagement')).body.engaged).toMatchObject({ actor: 'operator', reason: 'Prueba' });
    await send(['a-owes', 'a-pays'], oldBill());
    await send(['a-owes'], now(pay('03-02', '1')));
    await send(['a-pays'], now(pay('03-02', '999999')));
    expect([await ordered('a'), (await brake()).heldCases]).toEqual([[], 2]);
    expect((await api.get('/v1/metrics')).split('\n')).toContain('plazos_brake_engaged{regime="colombia-supply"} 1');
    expect((await rehearsed(engine.database, '03-25', [march()])).when('suspension.ordered')).toHaveLength(1);

    await openAllDay({ add: theseDays });
    await change('release');
    expect(await ordered('a')).toEqual([]);
    await openAllDay({ remove: theseDays });
    await atRest();
    expect(await ordered('a')).toEqual(['a-owes']);
    const { timeline } = await api.get('/v1/cases/co-account:brake-a-owes');
    expect(timeline.map(({ step }) => step).filter((step) => /^brake|^suspension.ordered/.test(step))).toEqual([
      'brake.held',
      'brake.released',
      'suspension.ordered',
    ]);
  });

  test('engages at the order that would pass the rate, and its backlog does not engage it again', async () => {
    await change('limits', { mostPerHour: 2 });
    await send(['b1', 'b2', 'b3', 'b4', 'b5'], oldBill());
    expect(await ordered('b')).toHaveLength(2);
    expect(await brake()).toMatchObject({ engaged: { action: 'rate-passed', actor: null }, heldCases: 3 });
    await change('release');
    expect(await ordered('b')).toHaveLength(5);
    expect(await brake()).toMatchObject({ engaged: null, heldCases: 0, lastHour: 0 });

    await send(['b6', 'b7'], oldBill());
    await rows(`UPDATE recent_harm SET at = at - interval '1 hour'`);
    await send(['b8'], oldBill());
    expect(await brake()).toMatchObject({ engaged: null, lastHour: 1 });
  });

  test('engages when no payment has come for too long, and a release gives the feed a new period', async () => {
    await change('limits', { mostPerHour: null, quietMinutes: 60 });
    await rows(`UPDATE brakes SET listening_since = now() - interval '1 day'`);
    await rows(`UPDATE events SET received_at = now() - interval '58 minutes'`);
    await send(['c1'], oldBill());
    await rows(`UPDATE events SET received_at = now() - interval '61 minutes'`);
    await send(['c2'], oldBill());
    expect(await ordered('c')).toEqual(['c1']);
    expect((await brake()).engaged).toMatchObject({ action: 'feed-quiet', figures: { quietMinutes: 60 } });
    await change('release');
    expect([await ordered('c'), (await brake()).engaged]).toEqual([['c1', 'c2'], null]);
  });

  test("is an operator's to work in the console, where everyone sees its banner", async () => {
    const [operator, viewer] = [await visitor(api, 'operator'), await visitor(api, 'viewer')];
    expect((await viewer('/brake/peru/engage', { reason: 'Prueba' })).status).toBe(403);
    expect((await viewer('/brake')).text).not.toContain('Poner el freno');
    const mistyped = await operator('/brake/peru/limits', { reason: 'Prueba', mostPerHour: '1.000' });
    expect(mistyped).toMatchObject({ status: 400, text: expect.stringContaining('Escriba un número entero') });
    await operator('/brake/peru/engage', { reason: '<b>Prueba</b>' });
    expect((await viewer('/')).text).toContain('Lo puso operator: «&lt;b&gt;Prueba&lt;/b&gt;»');
    const twice = await operator('/brake/peru/engage', { reason: 'Otra vez' });
    expect(twice).toMatchObject({ status: 409, text: expect.stringContaining('no se cambió nada') });
    await operator('/brake/peru/release', { reason: 'Prueba' });
    expect((await viewer('/')).text).not.toContain('Freno puesto');
  });

  test('refuses what makes no sense', async () => {
    const answers = [
      await change('release'),
      await change('engagement', {}, 'chile'),
      await change('engagement', { reason: ' ' }),
      await change('limits', { mostPerHour: 0 }),
      await change('limits', { quietMinutes: 5 }, 'colombia-losses'),
    ];
    expect(answers.map(({ body }) => body.errors[0].field)).toEqual([
      'regime',
      'regime',
      'reason',
      'mostPerHour',
      'quietMinutes',
    ]);
  });

  test('keeps a suspension in the outbox, and lets reconnections and withdrawals past', async () => {
    const { database } = await createDatabase();
    await storeTurn(database, 'x', { orders: [order('s'), order('r', { kind: 'reconnection', harmful: false })] });
    await storeTurn(database, 'y', { orders: [order('s')] });
    await database.query(`INSERT INTO brakes (regime, engaged) VALUES ('colombia-supply', true)`);
    await storeTurn(database, 'y', { orders: [order('s', { status: 'withdrawn' })] });
    const { items } = await readFeed(database, { limit: 9 });
    expect(items.map(({ data }) => data.held)).toEqual([true, false, false, false]);
    const leases = await leaseMessages(database, 9, 60_000);
    expect(leases.map(({ message, moot }) => `${message.data.orderId} ${moot}`).sort()).toEqual([
      'co-account:x:r false',
      'co-account:y:s true',
    ]);
    await database.end();
  });
});

describe('reminders', () => {
  const reminders = async (events, settings?) =>
    (await rehearsed(engine.database, '04-10', events, settings)).when('reminder.ordered', { name: 'reconnection' });
  const paid = () => pay('03-26 10:00', '999999');

  test('a reconnection due in 24 hours is recalled 4 hours before, unless it is done or that time has passed', async () => {
    expect(await reminders([...suspended(), paid()])).toEqual(['03-27 06:00']);
    expect(await reminders([...suspended(), paid()], { 'co.reminder.hours-before': 0 })).toEqual([]);
    expect(await reminders([...suspended(), heardOn('03-27 07:00', paid())])).toEqual([]);
    const done = event('03-26 15:00', 'co.order.executed', { kind: 'reconnection' });
    expect(await reminders([...suspended(), paid(), done])).toEqual([]);
  });

  test("a live reminder moves with its deadline, and leaves on Temporal's timer", async () => {
    const cutOff = event('2025-03-26', 'co.order.executed', { kind: 'suspension' });
    // The change reaches this file's open cases a few at a time, and must reach this one before its reminder is due.
    await send(['r'], oldBill(), cutOff, now(pay('03-02', '999999'), HOUR - 40_000));
    expect(await ordered('r', 'reminder')).toEqual([]);
    await changeRules(engine.database, readSettings({ 'co.reconnection.hours': 5 }), 'test', 'Prueba');
    await eventually(async () => expect(await ordered('r', 'reminder')).toEqual(['r']));
  });
});

test('metrics show what waits and what is owed, and need a key, which readiness does not', async () => {
  const idle = await serveIdleApi();
  const { database } = idle;
  const deadline = (id: string, owedBy: string, status: string, more = {}) => ({
    ...{ id, name: 'reconnection', owedBy, clause: '1', data: {}, dueOn: '2026-03-02', endsAt: 0, status, ...more },
  });
  const deadlines = [
    deadline('owed', 'company', 'missed'),
    deadline('done', 'company', 'missed', { closedAt: 1 }),
    deadline('theirs', 'customer', 'missed'),
    deadline('unnoticed', 'company', 'running'),
  ];
  await storeTurn(database, 'm', { deadlines, orders: [order('s')] } as never);
  await accept(database, payment('m'));
  await database.query(`UPDATE events SET received_at = now() - interval '1000 seconds';
    UPDATE outbox SET created_at = now() - interval '2000 seconds'; UPDATE mailboxes SET relay_attempts = 3`);

  const text = await idle.get('/v1/metrics');
  const value = (name: string) => Number(new RegExp(`^plazos_${name} (.*)$`, 'm').exec(text)?.[1]);
  expect(['inbox', 'outbox'].map((box) => Math.floor(value(`${box}_lag_seconds`) / 1000))).toEqual([1, 2]);
  expect(['missed_deadlines', 'late_timers', 'unanswered_cases', 'temporal_up'].map(value)).toEqual([1, 1, 1, 1]);
  expect(value('failing_workflows')).toBeGreaterThanOrEqual(0);
  expect((await idle.call('GET', '/v1/metrics', undefined, '')).status).toBe(401);
  expect((await idle.call('GET', '/ready', undefined, '')).body).toEqual({ status: 'ready', temporal: true });
  await database.query(`DELETE FROM migrations WHERE name LIKE '007%'`);
  expect((await idle.call('GET', '/ready', undefined, '')).status).toBe(503);

  const failure = await database.query(`INSERT INTO brakes VALUES ('Cliente de ejemplo', NULL)`).catch((e) => e);
  expect(failure.detail).toContain('Cliente de ejemplo');
  expect(JSON.stringify(loggable(failure))).not.toContain('Cliente de ejemplo');
  await idle.stop();
});
