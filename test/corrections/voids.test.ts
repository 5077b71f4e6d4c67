// Voids on live cases, through the API.
import { randomUUID } from 'node:crypto';
import { readScenario, rehearse } from '../../operations/rehearsals/rehearse.ts';
import { leaseMessages } from '../../store/outbox.ts';
import { bill, executed, pay } from '../colombia-supply/events.ts';
import { order, payment, serveApi, serveIdleApi, storeTurn } from '../support/api.ts';
import { examples, iso } from '../support/histories.ts';
import { allAtRest, keepCrewsAtWork, liveCase, now } from '../support/live.ts';
import { event } from '../support/scenarios.ts';
import { startEngine } from '../support/servers.ts';

let engine, api;
beforeAll(async () => {
  engine = await startEngine();
  await keepCrewsAtWork(engine.database);
  api = await serveApi(engine.database, engine.client);
});
afterAll(async () => {
  await api.stop();
  await engine.stop();
});

const oldBill = () => bill('2025-03-03', 'B1', '120000', '2025-03-17', '2025-03-21');
const voiding = ({ id }, more = {}) =>
  now('plazos.event.voided', { eventId: id, reason: 'Cuenta equivocada', ...more });

function account(name) {
  const live = liveCase(engine, `co-account:void-${name}`);
  const subject = `void-${name}`;
  const post = (as, ...events) =>
    api.post(
      '/v1/events',
      events.map((one) => ({ ...one, specversion: '1.0', source: subject, subject })),
      as,
    );
  return { ...live, post, read: () => api.get(`/v1/cases/${live.id}`) };
}

test('a payment on the wrong account is struck through, with who and why, and the suspension is ordered now', async () => {
  const wrong = account('wrong');
  const paid = pay('2025-03-10', '120000');
  await wrong.send(oldBill(), paid);
  const sentAt = Date.now();
  expect((await wrong.post('operator', voiding(paid))).status).toBe(202);
  await wrong.atRest();

  const { stage, status, timeline, orders, deadlines } = await wrong.read();
  expect([stage, status, await wrong.sent()]).toEqual(['suspension-ordered', 'open', ['suspension-1 issued']]);
  expect(Date.parse(orders[0].orderedAt)).toBeGreaterThan(sentAt - 2000);
  expect(deadlines.filter(({ name }) => name === 'payment')).toMatchObject([{ status: 'missed', closedAt: null }]);
  expect(timeline.find(({ step }) => step === 'payment.received')).toMatchObject({
    supersededAt: expect.any(String),
    event: { id: paid.id, voided: { actor: 'operator', reason: 'Cuenta equivocada' } },
  });
  expect(timeline.filter(({ supersededAt }) => supersededAt).map(({ step }) => step)).toEqual([
    'payment.received',
    'deadline.met',
    'account.settled',
  ]);
});

test('a void can be voided, and so can that one', async () => {
  const twice = account('twice');
  const paid = pay('2025-03-10', '120000');
  const first = voiding(paid);
  const second = voiding(first);
  await twice.send(oldBill(), paid);
  await twice.send(first);
  await twice.send(second);
  expect([await twice.stage(), await twice.sent()]).toEqual([
    'settled',
    ['suspension-1 issued', 'suspension-1 withdrawn'],
  ]);
  const { timeline } = await twice.read();
  expect(timeline.filter(({ step }) => step === 'payment.received').map(({ event }) => event.voided)).toEqual([
    null,
    null,
  ]);

  await twice.send(voiding(second));
  expect((await twice.sent()).slice(2)).toEqual(['suspension-2 issued']);
});

test('an order that both tellings want keeps its id, and is not sent again', async () => {
  const kept = account('kept');
  const part = pay('2025-03-10', '20000');
  await kept.send(oldBill(), part);
  await kept.send(voiding(part), pay('2025-03-10', '2000'));
  expect([await kept.stage(), await kept.sent()]).toEqual(['suspension-ordered', ['suspension-1 issued']]);
});

test('interest that billing has taken is put right by a credit that names it', async () => {
  const late = account('interest');
  // At 6% a year on 120,000: 100 days late is 1,972.60, and 10 days is 197.26.
  const paid = pay('2025-06-25', '120000');
  await late.send(oldBill(), paid);
  await late.send(now('co.bill.issued', bill('01-01', 'B2', '1973', '2090-03-17', '2090-03-21').data));
  await late.send(voiding(paid), pay('2025-03-27', '120000'));
  const { orders } = await late.read();
  expect(orders.map(({ kind, status, data }) => [kind, status, data.amount, data.corrects])).toEqual([
    ['charge', 'executed', '1973', undefined],
    ['credit', 'issued', '1776', ['charge-1']],
  ]);
});

test('a suspension that the corrected facts leave without cause is owed back, free', async () => {
  const off = account('undue');
  const billed = oldBill();
  await off.send(billed);
  await off.send(now('co.order.executed', executed('01-01', 'suspension').data));
  await off.send(voiding(billed));
  const { stage, orders } = await off.read();
  expect([stage, orders.map(({ kind, status }) => `${kind} ${status}`)]).toEqual([
    'restoring',
    ['suspension executed', 'reconnection open'],
  ]);
  expect(orders[1].data).toMatchObject({ fee: '0', undue: true });
});

test("a task's decision can be voided: its order is withdrawn and the question is asked again", async () => {
  const sheltered = account('decision');
  await sheltered.send(
    oldBill(),
    event('2025-03-04', 'co.protection.granted', { ground: 'life-support', reason: 'Soporte vital' }),
  );
  const [task] = await sheltered.openTasks();
  await api.post(`/v1/tasks/${task.id}/decision`, { decision: 'proceed', reason: 'Por error' });
  await sheltered.atRest();
  const { event: decision } = (await sheltered.read()).timeline.find(({ step }) => step === 'task.decided');
  await sheltered.send(voiding(decision, { eventSource: decision.source }));
  expect(await sheltered.sent()).toEqual(['suspension-1 issued', 'suspension-1 withdrawn']);
  expect(await sheltered.openTasks()).toMatchObject([{ kind: 'protected-customer' }]);
});

test('a case that only recalled the event is told again too, and one with nothing left closes', async () => {
  const held = account('recalled');
  const disturbance = liveCase(engine, 'co-disturbance:void-recalled:D1');
  const hold = event('2025-03-01', 'co.hold.placed', { holdId: 'H', reason: 'Tutela' });
  const found = event('2025-03-03', 'co.disturbance.identified', { caseId: 'D1', powerFactor: '0.8' });
  const decision = {
    process: 'co-disturbance',
    key: 'D1',
    task: 'disconnect',
    decision: 'load',
    reason: 'Sin acuerdo',
  };
  const decided = event('2025-04-01', 'plazos.task.decided', decision);
  await disturbance.send(hold, found, decided);
  expect(await disturbance.steps()).toContain('disconnection.barred');

  await held.accept(voiding(hold));
  await allAtRest(engine.database);
  expect((await disturbance.sent()).at(-1)).toBe('disconnection-1 issued');

  await disturbance.send(voiding(found), voiding(decided));
  expect(await api.get(`/v1/cases/${disturbance.id}`)).toMatchObject({ status: 'closed', nextDeadline: null });
  expect(await disturbance.sent()).toContain('disconnection-1 withdrawn');
});

test('an ordinary late payment does not have its account told again', async () => {
  const late = account('ordinary');
  await late.send(bill('2026-09-01', 'B1', '120000', '2026-09-17', '2026-09-21'));
  const { runId } = await late.workflow().describe();
  await late.send(pay('2026-09-10', '100000'));
  expect((await late.workflow().describe()).runId).toBe(runId);
  expect(await late.rows('SELECT FROM steps WHERE case_id = $1 AND superseded_at IS NOT NULL')).toEqual([]);
});

describe('with no worker', () => {
  let idle;
  beforeAll(async () => void (idle = await serveIdleApi()));
  afterAll(() => idle.stop());

  const voidOf = ({ id, subject }, more = {}) => ({
    ...payment(subject),
    ...{ type: 'plazos.event.voided', data: { eventId: id, reason: 'Error' } },
    ...more,
  });
  const answer = async (events, as?) => {
    const { status, body } = await idle.post('/v1/events', events, as);
    return status === 202 ? body : [status, body.detail];
  };
  const refusal = (status, words) => [status, expect.stringContaining(words)];

  test('a faulty void gets a clear answer, and its batch is not stored', async () => {
    const paid = payment('faulty');
    expect(await answer([payment('faulty'), voidOf(paid)])).toEqual(refusal(409, `there is no event ${paid.id}`));
    await answer([paid]);
    expect(await answer([voidOf(paid, { source: 'other' })])).toEqual(refusal(409, 'from the source other'));
    expect(await answer([voidOf(paid, { subject: 'another' })])).toEqual(refusal(400, 'names an event of faulty'));
    expect(await answer([voidOf(paid), voidOf(paid)])).toEqual(refusal(409, 'already voided'));
    expect(await answer([voidOf(paid, { data: { eventId: paid.id } })])).toEqual(refusal(400, 'reason'));
    const [one, other] = [randomUUID(), randomUUID()];
    const circle = [voidOf({ ...paid, id: other }, { id: one }), voidOf({ ...paid, id: one }, { id: other })];
    expect(await answer(circle)).toEqual(refusal(409, 'has not arrived yet'));
    expect(await idle.count(`events WHERE subject IN ('faulty', 'another')`)).toBe(1);

    const voided = voidOf(paid);
    expect(await answer([voided])).toEqual({ stored: 1, known: 0 });
    expect(await answer([voided, paid])).toEqual({ stored: 0, known: 2 });
    expect(await answer([voidOf(paid)])).toEqual(refusal(409, 'already voided'));
  });

  test('of two people who void one event at once, one is refused', async () => {
    const paid = payment('race');
    await answer([paid]);
    const answers = await Promise.all([1, 2, 3, 4].map(() => idle.post('/v1/events', [voidOf(paid)])));
    expect(answers.map(({ status }) => status).sort()).toEqual([202, 409, 409, 409]);
  });

  test('an operator may void and put right any event, and billing only the kinds that it may send', async () => {
    const [paid, again] = [payment('roles'), payment('roles')];
    const hold = payment('roles', { type: 'co.hold.placed', data: { holdId: 'H', reason: 'Tutela' } });
    await answer([paid, again, hold]);
    expect(await answer([voidOf(hold)], 'billing')).toEqual(refusal(403, 'names a co.hold.placed'));
    expect(await answer([voidOf(paid)], 'viewer')).toEqual(refusal(403, 'role'));
    expect(await answer([voidOf(again)], 'billing')).toEqual({ stored: 1, known: 0 });

    const right = (subject = 'roles') =>
      payment(subject, { data: { paymentId: 'P1', amount: '100', reason: 'Error' } });
    expect(await answer([voidOf(paid), right(), right()], 'operator')).toEqual(refusal(403, 'events[2].type'));
    expect(await answer([voidOf(paid), right('another')], 'operator')).toEqual(refusal(403, 'events[1].type'));
    expect(await answer([voidOf(paid), right()], 'operator')).toEqual({ stored: 2, known: 0 });

    const lifted = voidOf(hold);
    await answer([lifted], 'operator');
    expect(await answer([voidOf(lifted)], 'billing')).toEqual(refusal(403, 'names a co.hold.placed'));
  });

  test('a harmful order in the outbox waits from the moment that a void is accepted', async () => {
    const paid = payment('waits');
    await storeTurn(idle.database, 'waits', { orders: [order('suspension-1')] }, paid);
    await answer([voidOf(paid)]);
    expect(await leaseMessages(idle.database, 10, 1000)).toEqual([]);
    expect((await idle.get('/v1/orders/feed')).items).toMatchObject([{ data: { eventsWaiting: true } }]);
  });
});

describe('a correction against the customer', () => {
  const example = (name) => examples.find((one) => one.name === name);
  const voidAt = (time, { id, subject }) => ({ ...voiding({ id }), subject, time });
  const openTasks = async (id) => (await api.get(`/v1/tasks?rehearsal=${id}&status=open&kind=rebuild-differs`)).items;
  const rehearsed = async ({ settings, until }, events) =>
    (await rehearse(engine.database, readScenario({ settings, until, events }), 'test')).id;

  test('that takes back a refund already paid waits for a person', async () => {
    const claim = example('peru-claim.json');
    const opened = claim.events.find(({ type }) => type === 'pe.refund.detected');
    const id = await rehearsed(claim, [...claim.events, voidAt(claim.until, opened)]);
    expect(await openTasks(id)).toMatchObject([{ data: { differences: [{ about: 'refund', name: 'payment' }] } }]);
  });

  test('that raises a delivered report asks a person, until the finding is voided too', async () => {
    const tampering = example('peru-tampering.json');
    const found = tampering.events.find(({ type }) => type === 'pe.irregularity.detected');
    const { until } = tampering;
    const raised = { ...found, id: 'raised', recordedtime: until, data: { ...found.data, tariff: '9.9' } };
    const events = [...tampering.events, voidAt(until, found), raised];
    expect(await openTasks(await rehearsed(tampering, events))).toMatchObject([
      { data: { differences: [{ about: 'letter' }] } },
    ]);

    const later = iso(Date.parse(until) + 1000);
    expect(
      await openTasks(await rehearsed({ ...tampering, until: later }, [...events, voidAt(later, raised)])),
    ).toEqual([]);
  });
});
