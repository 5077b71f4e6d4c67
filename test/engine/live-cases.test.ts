// The case kit on live cases: real time, real timers, and the store's guard.
import { TestWorkflowEnvironment } from '@temporalio/testing';
import { readEvents } from '../../shared/events.ts';
import { readSettings } from '../../shared/settings.ts';
import { addDays, localDate } from '../../shared/time.ts';
import { acceptEvents, acceptEventsIn } from '../../store/intake.ts';
import { EVENTS_WAITING } from '../../store/lists.ts';
import { changeRules } from '../../store/rules.ts';
import { startRelay } from '../../workers/relay.ts';
import { registerSearchAttributes } from '../../workers/temporal.ts';
import { startWorker } from '../../workers/worker.ts';
import { bill, executed, pay } from '../colombia-supply/events.ts';
import { event, rehearsed } from '../support/scenarios.ts';
import { createDatabase, startEngine, timeSkippingServerPath } from '../support/servers.ts';
import { comesTrue } from '../support/waiting.ts';

let engine;
const today = localDate('CO', Date.now());
const inDays = (days) => addDays(today, days);
const justNow = (happened) => ({ ...happened, time: new Date().toISOString() });
const oldBill = () => bill('2025-03-03', 'B1', '120000', '2025-03-17', '2025-03-21');
const newBill = (billId = 'B1') => justNow(bill(today, billId, '120000', inDays(30), inDays(40)));

function account(name, database = engine.database) {
  const [subject, id] = [`live-${name}`, `co-account:live-${name}`];
  const rows = async (sql) => (await database.query(sql, [id])).rows;
  const accept = (events) =>
    acceptEvents(
      database,
      readEvents(
        events.map((one) => ({ ...one, subject, specversion: '1.0', source: subject })),
        Infinity,
      ),
      'test',
    );
  const atRest = () =>
    comesTrue(async () => (await rows(`SELECT FROM mailboxes WHERE case_id = $1 AND NOT ${EVENTS_WAITING}`)).length);
  return {
    id,
    rows,
    accept,
    atRest,
    send: (...events) => accept(events).then(atRest),
    steps: async () =>
      (await rows('SELECT step FROM steps WHERE case_id = $1 ORDER BY number')).map(({ step }) => step),
    sent: async () =>
      (
        await rows('SELECT kind, type FROM outbox JOIN orders ON id = order_id WHERE case_id = $1 ORDER BY position')
      ).map(({ kind, type }) => `${kind} ${type.slice(13)}`),
    workflow: () => engine.client.workflow.getHandle(id),
  };
}

beforeAll(async () => {
  engine = await startEngine();
  // Whenever the tests run, it is working hours.
  const always = {
    'co.calendar.opens-at': '00:00',
    'co.calendar.closes-at': '24:00',
    holidays: { CO: { remove: [today, inDays(1)] } },
  };
  await changeRules(engine.database, readSettings(always), 'test', 'Always open');
});
afterAll(() => engine.stop());

test('a bill whose dates are past is suspended now, and a payment withdraws the order', async () => {
  const late = account('late');
  await late.send(oldBill());
  expect(await late.sent()).toEqual(['suspension issued']);
  const [{ age }] = await late.rows(
    `SELECT extract(epoch FROM now() - ordered_at)::integer AS age FROM orders WHERE case_id = $1`,
  );
  expect(age).toBeLessThan(3600);
  expect(await late.workflow().query('status')).toMatchObject({
    stage: 'suspension-ordered',
    orders: [expect.stringContaining('20.1.1')],
  });

  await late.send(justNow(pay(today, '120000')));
  expect(await late.sent()).toEqual(['suspension issued', 'suspension withdrawn', 'charge issued']);
});

test('a year of history sends no order that the same history makes moot, however many signals it takes', async () => {
  const history = account('history');
  const readings = Array.from({ length: 520 }, () => event('2025-03-26', 'co.reading.taken'));
  await history.send(
    oldBill(),
    executed('2025-03-25', 'suspension'),
    ...readings,
    pay('2025-03-27', '120197'),
    executed('2025-03-27 16:00', 'reconnection'),
    bill('2025-04-01', 'B2', '90197', '2025-04-16', '2025-04-21'),
    pay('2025-04-10', '90000'),
  );
  expect(await history.steps()).toEqual(
    expect.arrayContaining(['service.suspended', 'service.restored', 'account.settled']),
  );
  expect(await history.sent()).toEqual([]);
});

test('a payment accepted while the order is being decided stops it', async () => {
  const racing = account('racing');
  // Locking the table of cases stalls the workflow's first read, after the relay has taken the bill alone.
  const gate = await engine.database.connect();
  await gate.query('BEGIN');
  await gate.query('LOCK TABLE cases');
  await racing.accept([oldBill()]);
  await comesTrue(
    async () =>
      (await engine.database.query(`SELECT FROM pg_locks WHERE NOT granted AND relation = 'cases'::regclass`)).rowCount,
  );
  // The payment's transaction holds the mailbox, unseen by that read, until the guarded write waits behind it.
  const payer = await engine.database.connect();
  await payer.query('BEGIN');
  await acceptEventsIn(
    payer,
    readEvents(
      [{ ...pay('2025-03-10', '120000'), subject: 'live-racing', specversion: '1.0', source: 'bank' }],
      Infinity,
    ),
    'test',
  );
  await gate.query('COMMIT');
  await comesTrue(
    async () =>
      (
        await engine.database.query(
          `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'transactionid'`,
        )
      ).rowCount,
  );
  await payer.query('COMMIT');
  [gate, payer].forEach((connection) => connection.release());

  await racing.atRest();
  expect(await racing.steps()).toContain('account.settled');
  expect(await racing.steps()).not.toContain('suspension.ordered');
  expect(await racing.sent()).toEqual([]);
});

test('a bill paid on time takes at most 30 history events, and shows its clauses in Temporal UI', async () => {
  const punctual = account('punctual');
  await punctual.send(newBill());
  await comesTrue(async () =>
    (await punctual.workflow().fetchHistory()).events.some((one) => one.timerStartedEventAttributes),
  );
  expect((await punctual.workflow().describe()).searchAttributes).toMatchObject({
    PlazosProcess: ['co-account'],
    PlazosSubject: ['live-punctual'],
    PlazosStage: ['billed'],
    PlazosNextDeadline: [expect.anything()],
  });

  await punctual.send(justNow(pay(today, '120000')));
  await punctual.workflow().result();
  const ended = `WorkflowId = '${punctual.id}' AND PlazosStage = 'settled' AND PlazosNextDeadline IS NULL`;
  await comesTrue(async () => (await engine.client.workflow.count(ended)).count === 1);
  const { events } = await punctual.workflow().fetchHistory();
  // On a busy machine the SDK adds a task of three events to keep a slow local activity alive. Those are not the case's.
  const keepAlives = events.filter(
    (one, index) => one.workflowTaskCompletedEventAttributes && events[index + 1]?.workflowTaskScheduledEventAttributes,
  ).length;
  expect(events.length - 3 * keepAlives).toBeLessThanOrEqual(30);
  const summaries = events
    .filter((one) => one.timerStartedEventAttributes ?? one.activityTaskScheduledEventAttributes)
    .map((one) => Buffer.from(one.userMetadata.summary.data).toString());
  expect(summaries).toEqual(Array(3).fill(expect.stringContaining('Contrato Codensa')));
});

test('events that wait together travel in one signal and one write, without the reason that staff gave', async () => {
  const together = account('together');
  await together.send(
    newBill(),
    newBill('B2'),
    justNow(event(today, 'co.hold.placed', { holdId: 'H', reason: 'Tutela de la señora del 301' })),
  );
  const history = await together.workflow().fetchHistory();
  const signals = history.events.filter((one) => one.workflowExecutionSignaledEventAttributes);
  expect(signals).toHaveLength(1);
  expect(history.events.filter((one) => one.activityTaskScheduledEventAttributes)).toHaveLength(1);
  const payload = Buffer.from(signals[0].workflowExecutionSignaledEventAttributes.input.payloads[0].data).toString();
  expect(payload).toContain('co.hold.placed');
  expect(payload).not.toContain('Tutela');
});

test('no event is lost or doubled as runs continue as new, and history stays bounded', async () => {
  const busy = account('busy');
  await busy.send(newBill());
  const { runId } = await busy.workflow().describe();
  for (let n = 0; n < 60; n += 1) {
    await busy.accept([justNow(pay(today, '1'))]);
    if (n % 5) await busy.atRest();
  }
  await busy.atRest();
  const balances = await busy.rows(
    `SELECT data->>'balance' AS balance FROM steps WHERE case_id = $1 AND step = 'payment.received' ORDER BY number`,
  );
  expect(balances.map(({ balance }) => balance)).toEqual(Array.from({ length: 60 }, (_, n) => String(119_999 - n)));
  expect((await engine.client.workflow.getHandle(busy.id, runId).describe()).status.name).toBe('CONTINUED_AS_NEW');
  expect((await busy.workflow().describe()).searchAttributes).toMatchObject({
    PlazosSubject: ['live-busy'],
    PlazosStage: ['billed'],
  });
});

test("news of a suspended account goes ahead of others in Temporal's queue", async () => {
  const off = account('hurried');
  const priority = async () => (await off.workflow().describe()).raw.workflowExecutionInfo.priority?.priorityKey;
  await off.send(oldBill(), executed('2025-03-25', 'suspension'));
  expect(await priority()).toBeFalsy();
  await off.send(justNow(pay(today, '500000')));
  expect(await priority()).toBe(1);
  expect(await off.sent()).toContain('reconnection issued');
});

test('a credit outlives the workflow that saw it', async () => {
  const ahead = account('ahead');
  await ahead.send(justNow(event(today, 'co.account.adopted', { customerClass: 'residential', balance: '-150000' })));
  await ahead.workflow().result();
  await engine.client.workflowService.deleteWorkflowExecution({
    namespace: 'default',
    workflowExecution: { workflowId: ahead.id },
  });
  await ahead.send(newBill());
  expect(await ahead.rows(`SELECT data FROM steps WHERE case_id = $1 AND step = 'account.settled'`)).toEqual([
    { data: { credit: '30000' } },
  ]);
});

test("a hold on the account at once withdraws another case's order to disconnect", async () => {
  const noisy = account('noisy');
  const orders = async () =>
    (
      await engine.database.query(
        `SELECT status FROM orders WHERE case_id = 'co-disturbance:live-noisy:D1' AND kind = 'disconnection'`,
      )
    ).rows;
  const decision = {
    process: 'co-disturbance',
    key: 'D1',
    task: 'disconnect',
    decision: 'load',
    reason: 'Sin acuerdo',
  };
  await noisy.accept([
    event('2025-03-03', 'co.disturbance.identified', { caseId: 'D1', powerFactor: '0.8' }),
    event('2025-04-01', 'plazos.task.decided', decision),
  ]);
  expect(await comesTrue(async () => (await orders())[0])).toEqual({ status: 'open' });
  await noisy.send(justNow(event(today, 'co.hold.placed', { holdId: 'H', reason: 'tutela' })));
  expect(await comesTrue(async () => (await orders()).find(({ status }) => status !== 'open'))).toEqual({
    status: 'withdrawn',
  });
});

test('a new holiday or rule value corrects the deadlines that are running', async () => {
  const [billed, off] = [account('holiday'), account('hours')];
  await changeRules(
    engine.database,
    readSettings({ holidays: { CO: { remove: [inDays(30), inDays(31)] } } }),
    'test',
    'Known business days',
  );
  await billed.send(newBill());
  const paid = justNow(pay(today, '500000'));
  await off.send(oldBill(), executed('2025-03-25', 'suspension'), paid);

  await changeRules(
    engine.database,
    readSettings({ 'co.reconnection.hours': 12, holidays: { CO: { add: [inDays(30)] } } }),
    'test',
    'Decree',
  );
  await Promise.all([billed.atRest(), off.atRest()]);
  expect(await billed.rows('SELECT due_on FROM deadlines WHERE case_id = $1')).toEqual([{ due_on: inDays(31) }]);
  const [{ ends_at }] = await off.rows(`SELECT ends_at FROM deadlines WHERE case_id = $1 AND name = 'reconnection'`);
  expect(ends_at.getTime() - Date.parse(paid.time)).toBe(12 * 3_600_000);
});

test('a scenario gives the same timeline on real Temporal timers as on a rehearsal clock', async () => {
  // The time-skipping server starts at today's date and only goes forward.
  const at = (date) => `2047-${date}`;
  const events = [
    bill(at('03-02'), 'B1', '120000', at('03-17'), at('03-21')),
    executed(at('03-28'), 'suspension'),
    bill(at('04-01'), 'B2', '15000', at('04-17'), at('04-21')),
    bill(at('05-04'), 'B3', '15000', at('05-19'), at('05-22')),
    event(at('05-27'), 'co.cut.decided'),
    event(at('06-05'), 'co.cut.notified'),
    pay(at('06-27'), '400000'),
    executed(at('06-29'), 'reconnection'),
  ];
  const server = await TestWorkflowEnvironment.createTimeSkipping({
    server: { executable: { type: 'existing-path', path: await timeSkippingServerPath() } },
  });
  const { database } = await createDatabase();
  await registerSearchAttributes(server.connection, 'default');
  const worker = await startWorker(database, {
    connection: { address: server.address },
    namespace: 'default',
    taskQueue: 'skipping',
  });
  const relay = startRelay(database, server.client, 'skipping');
  try {
    const timed = account('timed', database);
    for (const next of events) {
      await server.sleep(Date.parse(next.time) - (await server.currentTimeMs()));
      await timed.send(next);
    }
    const real = await timed.rows('SELECT at, step, clause, data FROM steps WHERE case_id = $1 ORDER BY at, number');
    const open = { 'co.calendar.opens-at': '08:00', 'co.calendar.closes-at': '17:00', 'co.reconnection.hours': 24 };
    const { timeline } = await rehearsed(engine.database, at('06-30'), events, open);
    expect(timeline.map(({ step }) => step)).toEqual(
      expect.arrayContaining([
        'suspension.ordered',
        'cut.ordered',
        'cut.withdrawn',
        'deadline.missed',
        'service.restored',
      ]),
    );
    expect(real).toEqual(timeline.map(({ at, step, clause, data }) => ({ at: new Date(at), step, clause, data })));
  } finally {
    await relay.stop();
    await worker.stop();
    await database.end();
    await server.teardown();
  }
});
