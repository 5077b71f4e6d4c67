// A workflow that someone terminates, noticed and brought back through the real command.
import { startApi } from '../../operations/api/server.ts';
import { readEvents } from '../../shared/events.ts';
import { acceptEvents } from '../../store/intake.ts';
import { ensureFirstKey } from '../../store/keys.ts';
import { lookForLost } from '../../workers/monitor.ts';
import { payment, serveIdleApi } from '../support/api.ts';
import { runPlazos } from '../support/commands.ts';
import { event } from '../support/scenarios.ts';
import { startEngine } from '../support/servers.ts';
import { comesTrue } from '../support/waiting.ts';

let engine, api, settings;
beforeAll(async () => {
  engine = await startEngine();
  api = await startApi({ ...engine, host: '127.0.0.1', port: 0 });
  settings = { PLAZOS_URL: api.url, PLAZOS_API_KEY: await ensureFirstKey(engine.database) };
});
afterAll(async () => {
  await api.stop();
  await engine.stop();
});

const rows = async (sql, ...values) => (await engine.database.query(sql, values)).rows;
const atRest = () => comesTrue(async () => !(await rows('SELECT FROM mailboxes WHERE relay_at IS NOT NULL')).length);
const steps = async (id) =>
  (await rows('SELECT step FROM steps WHERE case_id = $1 ORDER BY number', id)).map(({ step }) => step);
const sent = async () => (await rows('SELECT order_id FROM outbox ORDER BY position')).map(({ order_id }) => order_id);

async function send(type, data) {
  const now = {
    ...event('01-01', type, data, 'lost-1'),
    time: new Date().toISOString(),
    specversion: '1.0',
    source: 'test',
  };
  await acceptEvents(engine.database, readEvents([now], Date.now()), 'test');
  await atRest();
}

test('terminated cases are noticed, and one command brings them back with no step or order twice', async () => {
  // The account stores its state. The claim's place is on its workflow's stack, so it is told again from its events.
  const [account, claim] = ['co-account:lost-1', 'pe-claim:lost-1:C1'];
  await send('co.bill.issued', {
    billId: 'B1',
    amount: '1000',
    dueOn: '2090-03-17',
    suspendFrom: '2090-03-21',
    customerClass: 'residential',
  });
  await send('pe.claim.filed', { claimId: 'C1', matter: 'undue-charge', disputedAmount: '300' });
  await send('pe.claim.decided', { claimId: 'C1', outcome: 'denied' });
  const before = { account: await steps(account), claim: await steps(claim), sent: await sent() };
  expect(before.sent).toContain(`${claim}:collection-hold-1`);

  for (const id of [account, claim]) await engine.client.workflow.getHandle(id).terminate('by mistake');
  await comesTrue(async () => {
    await lookForLost(engine.database, engine.client, engine.target.taskQueue);
    return (await rows('SELECT FROM mailboxes WHERE lost_at IS NOT NULL')).length === 2;
  });
  expect((await runPlazos(['rebuild'], settings)).stdout.trim().split('\n').sort()).toEqual([account, claim]);
  expect(await runPlazos(['rebuild', '--all', '--reason', 'Terminated by mistake'], settings)).toMatchObject({
    code: 0,
  });
  await atRest();

  expect({ account: await steps(account), claim: await steps(claim), sent: await sent() }).toEqual({
    account: [...before.account, 'case.rebuilt'],
    claim: [...before.claim, 'case.rebuilt'],
    sent: before.sent,
  });
  await lookForLost(engine.database, engine.client, engine.target.taskQueue);
  expect(await rows('SELECT FROM mailboxes WHERE lost_at IS NOT NULL')).toEqual([]);
  for (const id of [account, claim]) {
    await comesTrue(async () =>
      (await engine.client.workflow.getHandle(id).fetchHistory()).events.some((one) => one.timerStartedEventAttributes),
    );
  }

  await send('pe.claim.notified', { claimId: 'C1' });
  expect(await rows('SELECT name, status FROM deadlines WHERE case_id = $1 ORDER BY name', claim)).toEqual([
    { name: 'claim-contest', status: 'running' },
    { name: 'claim-decision', status: 'met' },
    { name: 'claim-notice', status: 'met' },
  ]);
});

test('a rebuilt case that disagrees with the store asks staff and sends nothing', async () => {
  const claim = 'pe-claim:lost-1:C2';
  await send('pe.claim.filed', { claimId: 'C2', matter: 'undue-charge', disputedAmount: '50' });
  await engine.client.workflow.getHandle(claim).terminate();
  await rows(`UPDATE orders SET status = 'withdrawn' WHERE case_id = $1`, claim);
  const before = await sent();
  await runPlazos(['rebuild', claim, '--reason', 'Terminated'], settings);
  await atRest();
  expect(await rows(`SELECT data FROM tasks WHERE kind = 'rebuild-differs'`)).toEqual([
    { data: { orders: ['collection-hold-1'] } },
  ]);
  expect(await sent()).toEqual(before);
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
    expect(await idle.count('rebuilds')).toBe(1003);
    expect(await idle.count('mailboxes WHERE case_id NOT IN (SELECT case_id FROM rebuilds)')).toBe(0);
  } finally {
    await idle.stop();
  }
});
