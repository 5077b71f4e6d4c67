// Whatever becomes of a case's workflow, the case is taken up again with nothing lost or sent twice.
import { randomUUID } from 'node:crypto';
import { startApi } from '../../operations/api/server.ts';
import { writeCase } from '../../store/case-writes.ts';
import { ensureFirstKey } from '../../store/keys.ts';
import { lookForFailing, lookForLost } from '../../workers/monitor.ts';
import { bill, executed } from '../colombia-supply/events.ts';
import { payment, serveIdleApi } from '../support/api.ts';
import { runPlazos } from '../support/commands.ts';
import { inDays, keepCrewsAtWork, liveCase, now } from '../support/live.ts';
import { startEngine } from '../support/servers.ts';
import { comesTrue } from '../support/waiting.ts';

let engine, api, settings;
beforeAll(async () => {
  engine = await startEngine();
  await keepCrewsAtWork(engine.database);
  api = await startApi({ ...engine, host: '127.0.0.1', port: 0 });
  settings = { PLAZOS_URL: api.url, PLAZOS_API_KEY: await ensureFirstKey(engine.database) };
});
afterAll(async () => {
  await api.stop();
  await engine.stop();
});

const monitor = (pageSize?) => lookForLost(engine.database, engine.client, engine.target.taskQueue, pageSize);
const history = async (one) => (await one.workflow().fetchHistory()).events;
const asleep = (one) => comesTrue(async () => (await history(one)).at(-1).timerStartedEventAttributes);
const rebuilds = async (one) => (await one.steps()).filter((step) => step === 'case.rebuilt').length;

/** An account stores its state. Its supply is off, and a bill that is not yet due keeps a timer running. */
async function suspendedAccount(name) {
  const account = liveCase(engine, `co-account:lost-${name}`);
  await account.send(bill('2025-03-03', 'B1', '120000', '2025-03-17', '2025-03-21'));
  await account.send(now('co.order.executed', executed('01-01', 'suspension').data));
  const { data } = bill('01-01', 'B2', '1000', inDays(30), inDays(40));
  await account.send(now('co.bill.issued', data));
  return account;
}

/** A claim's place is on its run's stack, so it is told again from its events. */
async function decidedClaim(name) {
  const claim = liveCase(engine, `pe-claim:lost-${name}:C1`);
  await claim.send(now('pe.claim.filed', { claimId: 'C1', matter: 'undue-charge', disputedAmount: '300' }));
  await claim.send(now('pe.claim.decided', { claimId: 'C1', outcome: 'denied' }));
  return claim;
}

async function reset(one, reapply) {
  const tasks = (await history(one)).filter((event) => event.workflowTaskCompletedEventAttributes);
  await engine.client.workflowService.resetWorkflowExecution({
    namespace: 'default',
    workflowExecution: { workflowId: one.id },
    // The first write is then done, and the later ones are not.
    workflowTaskFinishEventId: tasks[1].eventId,
    resetReapplyExcludeTypes: reapply ? [] : [1],
    requestId: randomUUID(),
    reason: 'by mistake',
  });
}

const ENDINGS = {
  terminated: (one) => one.workflow().terminate('by mistake'),
  cancelled: async (one) => {
    await one.workflow().cancel();
    await expect(one.workflow().result()).rejects.toThrow();
  },
  reset: (one) => reset(one, true),
  'reset-without-signals': (one) => reset(one, false),
  deleted: async (one) => {
    await engine.client.workflowService.deleteWorkflowExecution({
      namespace: 'default',
      workflowExecution: { workflowId: one.id },
    });
    const isRunning = async () => (await one.workflow().describe()).status.name === 'RUNNING';
    await comesTrue(async () => !(await isRunning().catch(() => false)));
  },
};

test.each(Object.keys(ENDINGS))('a suspended customer who pays is reconnected after the run is %s', async (ending) => {
  const account = await suspendedAccount(ending);
  await ENDINGS[ending](account);
  await account.send(now('co.payment.received', { paymentId: 'P1', amount: '900000' }));

  // The charge is the late interest.
  expect(await account.sent()).toEqual(['suspension-1 issued', 'charge-1 issued', 'reconnection-1 issued']);
  const steps = await account.steps();
  for (const once of ['case.rebuilt', 'service.suspended', 'payment.received'])
    expect([once, steps.filter((step) => step === once).length]).toEqual([once, 1]);
});

test.each(Object.keys(ENDINGS).filter((ending) => ending !== 'deleted'))(
  'cases whose runs are %s are taken up with no event and no command',
  async (ending) => {
    const cases = [await suspendedAccount(`idle-${ending}`), await decidedClaim(`idle-${ending}`)];
    for (const one of cases) {
      const before = { steps: await one.steps(), sent: await one.sent() };
      await ENDINGS[ending](one);
      await comesTrue(async () => (await monitor(), rebuilds(one)));
      await one.atRest();
      await asleep(one);
      await monitor();
      await one.atRest();
      expect({ steps: await one.steps(), sent: await one.sent() }).toEqual({
        steps: [...before.steps, 'case.rebuilt'],
        sent: before.sent,
      });
    }
    expect((await engine.database.query('SELECT FROM mailboxes WHERE lost_at IS NOT NULL')).rows).toEqual([]);

    const [, claim] = cases;
    await claim.send(now('pe.claim.notified', { claimId: 'C1' }));
    expect(await claim.rows('SELECT name, status FROM deadlines WHERE case_id = $1 ORDER BY name')).toEqual([
      { name: 'claim-contest', status: 'running' },
      { name: 'claim-decision', status: 'met' },
      { name: 'claim-notice', status: 'met' },
    ]);
  },
);

test('a run that is ahead of a restored database gives way, and takes the same event anew', async () => {
  const account = liveCase(engine, 'co-account:lost-ahead');
  const { data } = bill('01-01', 'B1', '1000', inDays(30), inDays(40));
  await account.send(now('co.bill.issued', data));
  const tables = ['inbox', 'steps', 'deadlines'].map((name) => [name, 'case_id']);
  tables.push(['mailboxes', 'case_id'], ['cases', 'id']);
  for (const [name, key] of tables)
    await engine.database.query(`CREATE TABLE kept_${name} AS SELECT * FROM ${name} WHERE ${key} = '${account.id}'`);
  await account.send(now('co.payment.received', { paymentId: 'P1', amount: '1' }));
  for (const [name, key] of tables)
    await account
      .rows(`DELETE FROM ${name} WHERE ${key} = $1`)
      .then(() => engine.database.query(`INSERT INTO ${name} TABLE kept_${name}`));

  // The run takes this for the payment that it has seen, and says nothing until the relay asks again.
  await account.accept(now('co.payment.received', { paymentId: 'P2', amount: '1000' }));
  await comesTrue(async () => {
    await account.rows('UPDATE mailboxes SET relay_at = now() WHERE case_id = $1 AND relay_attempts = 1');
    return (await account.stage()) === 'settled';
  });
  expect(await rebuilds(account)).toBe(1);
});

test('a run that cannot get through its task is noticed and replaced', async () => {
  const claim = await decidedClaim('failing');
  const before = await claim.sent();
  // No worker knows this type, so its first task fails for ever.
  await engine.client.workflow.start('ofNoRelease', {
    workflowId: claim.id,
    taskQueue: engine.target.taskQueue,
    workflowIdConflictPolicy: 'TERMINATE_EXISTING',
    searchAttributes: { PlazosProcess: ['pe-claim'] },
  });
  await comesTrue(async () => {
    await lookForFailing(engine.database, engine.client, engine.target.taskQueue);
    // As if the 20 seconds for an answer had passed.
    await claim.rows(
      'UPDATE mailboxes SET relay_at = now() WHERE case_id = $1 AND relay_attempts = 1 AND relay_at IS NOT NULL',
    );
    return rebuilds(claim);
  });
  await claim.atRest();
  expect([(await claim.workflow().describe()).type, await claim.sent()]).toEqual(['peruClaim', before]);
});

test('a repeated write changes nothing, and one that follows another state is refused', async () => {
  const idle = await serveIdleApi();
  try {
    await idle.post('/v1/events', payment('writes'));
    const write = {
      ref: { id: 'co-account:writes', process: 'co-account', subject: 'writes' },
      ...{ number: 1, mark: 'first', follows: null, received: 1, rulesVersion: 0, now: 0, stage: 'billed', memory: {} },
      ...{ caughtUp: true, guarded: false, closed: false, urgent: false, deadlines: [], tasks: [], orders: [] },
      steps: [{ at: 0, step: 'payment.received', clause: '9.11', data: {} }],
    };
    const store = (more) => writeCase(idle.database, { ...write, ...more });
    expect(await store({})).toMatchObject({ written: true });
    expect(await store({})).toMatchObject({ written: true });
    expect(await store({ mark: 'of a reset run' })).toMatchObject({ written: false, lostPlace: true });
    expect(await store({ number: 2, mark: 'second', follows: 'another' })).toMatchObject({ lostPlace: true });
    expect(await idle.count('steps')).toBe(1);
    expect(await store({ number: 2, mark: 'second', follows: 'first' })).toMatchObject({ written: true });
    expect(await idle.count('steps')).toBe(2);
  } finally {
    await idle.stop();
  }
});

test('the monitor works through a list of many pages, a page at a time, from a cursor in Postgres', async () => {
  const claims = await Promise.all([1, 2, 3, 4, 5].map((n) => decidedClaim(`page-${n}`)));
  for (const claim of claims) await claim.workflow().terminate();
  const terminated = `PlazosSubject STARTS_WITH 'lost-page-' AND ExecutionStatus = 'Terminated'`;
  await comesTrue(async () => (await engine.client.workflow.count(terminated)).count === claims.length);

  const cursor = async () => (await engine.database.query('TABLE monitor_cursors')).rows[0];
  expect(await monitor(2)).toBe(true);
  const { page, closed_until } = await cursor();
  expect(page).not.toBeNull();
  while (await monitor(2));
  expect(await cursor()).toMatchObject({ page: null, closed_after: closed_until });
  for (const claim of claims) await comesTrue(() => rebuilds(claim));
});

test('`plazos rebuild` takes up a case that Temporal no longer shows, and names an unknown one', async () => {
  const claim = await decidedClaim('command');
  const before = await claim.sent();
  await ENDINGS.deleted(claim);
  expect(await runPlazos(['rebuild', claim.id, '--reason', 'Deleted by mistake'], settings)).toMatchObject({ code: 0 });
  await claim.atRest();
  await asleep(claim);
  expect([await rebuilds(claim), await claim.sent()]).toEqual([1, before]);

  const unknown = await runPlazos(['rebuild', 'pe-claim:nobody:C1', '--reason', 'Typo'], settings);
  expect(unknown).toMatchObject({ code: 1, stderr: expect.stringContaining('there is no case pe-claim:nobody:C1') });
});

test('more lost cases than a page holds are all listed and all rebuilt', async () => {
  const idle = await serveIdleApi();
  try {
    const payments = Array.from({ length: 1003 }, (_, n) => payment(`many-${n}`));
    for (const batch of [payments.slice(0, 1000), payments.slice(1000)]) await idle.post('/v1/events', batch);
    await idle.database.query('UPDATE mailboxes SET lost_at = now()');
    const plazos = (...words) => runPlazos(words, { PLAZOS_URL: idle.url, PLAZOS_API_KEY: idle.keys.admin });

    expect((await idle.get('/v1/lost-cases')).items).toHaveLength(1000);
    expect(new Set((await plazos('rebuild')).stdout.trim().split('\n')).size).toBe(1003);
    expect(await plazos('rebuild', '--all', '--reason', 'Terminated by mistake')).toMatchObject({ code: 0 });
    expect(await idle.count(`rebuilds WHERE case_id <> '*'`)).toBe(1003);
    expect(await idle.count('mailboxes WHERE case_id NOT IN (SELECT case_id FROM rebuilds)')).toBe(0);
  } finally {
    await idle.stop();
  }
});
