// Who holds an account, and what its cycle's workflow shows and costs.
import { readCase } from '../../store/lists.ts';
import { sweepForRelease, sweepOn } from '../../store/sweep.ts';
import { log } from '../../workers/log.ts';
import { lookForLost } from '../../workers/monitor.ts';
import { RELEASE } from '../../workers/release.ts';
import { serveApi } from '../support/api.ts';
import { allAtRest, inDays, keepCrewsAtWork, liveCase, now } from '../support/live.ts';
import { startEngine } from '../support/servers.ts';
import { comesTrue, eventually } from '../support/waiting.ts';
import { bill, daysAgo, executed, pay, runOf } from './events.ts';

let engine, api;
beforeAll(async () => {
  engine = await startEngine();
  api = await serveApi(engine.database, engine.client);
  await keepCrewsAtWork(engine.database);
});
afterAll(async () => {
  await api.stop();
  await engine.stop();
});

function account(name, process = 'co-account') {
  const live = liveCase(engine, `${process}:cy-${name}`);
  return {
    ...live,
    run: () => runOf(engine.client, live.id),
    holder: async () => (await readCase(engine.database, live.id)).workflowId,
  };
}
const cycle = (name) => engine.client.workflow.getHandle(`co-account-cycle:${name}`);
const shows = (name, status) => eventually(async () => expect(await cycle(name).query('status')).toMatchObject(status));
const eventsOf = async (name, kind) =>
  (await cycle(name).fetchHistory()).events.filter((one) => one[`${kind}EventAttributes`]);

test('accounts that are billed, paid, part paid, overdue or paid late have no workflow, and their cycle says how they stand', async () => {
  const all = ['billed', 'paid', 'part', 'overdue', 'late'].map((name) => account(name));
  const [billed, paid, part, overdue, late] = all;
  const past = { dueIn: -8, suspendIn: 20 };
  await Promise.all([billed, paid, part].map((one) => one.send(bill('plain'))));
  await Promise.all([overdue, late].map((one) => one.send(bill('plain', past))));
  await Promise.all([paid.send(pay('120000')), part.send(pay('20000')), late.send(pay('120000'))]);

  expect(await Promise.all(all.map((one) => one.stage()))).toEqual([
    'billed',
    'settled',
    'billed',
    'overdue',
    'settled',
  ]);
  expect(await late.sent()).toEqual(['charge-1 issued']);
  expect(await Promise.all(all.map((one) => one.run()))).toEqual(Array(5).fill(undefined));
  expect(await api.get(`/v1/cases/${part.id}`)).toMatchObject({
    summary: { balance: '100000' },
    cycle: { id: 'co-account-cycle:plain', name: 'plain' },
    temporalUrl: 'http://127.0.0.1:1/namespaces/default/workflows/co-account-cycle%3Aplain',
  });

  const nextTimer = {
    accounts: 1,
    caseId: overdue.id,
    summary: expect.stringMatching(/20\.1\.1: suspension date of B1/),
  };
  await shows('plain', { billed: 2, paid: 2, overdue: 1, handedOver: 0, waiting: 0, nextTimer });
  const { currentDetails } = await cycle('plain').query('__temporal_workflow_metadata');
  expect(currentDetails).toContain('5 accounts: 2 billed, 2 paid, 1 overdue');
  expect(currentDetails).toMatch(/Next timer: .*suspension date of B1/);
  const timers = await eventsOf('plain', 'timerStarted');
  expect(Buffer.from(timers.at(-1).userMetadata.summary.data).toString()).toContain('suspension date of B1');
});

test('an account gets its own workflow before a suspension is ordered, and goes back once it is reconnected', async () => {
  const off = account('off');
  await off.send(bill('trouble', { dueIn: -30 }), bill('trouble', { billId: 'B2' }));
  expect([await off.sent(), await off.holder(), await off.run()]).toEqual([['suspension-1 issued'], off.id, 'RUNNING']);
  await shows('trouble', { handedOver: 1 });

  await off.send(executed('suspension'));
  await off.send(pay('130000'));
  expect([await off.stage(), await off.holder()]).toEqual(['restoring', off.id]);
  await off.send(executed('reconnection'));
  await off.workflow().result();
  expect([await off.stage(), await off.holder()]).toEqual(['billed', 'co-account-cycle:trouble']);
  await shows('trouble', { billed: 1, handedOver: 0, nextTimer: { caseId: off.id } });
  expect(await off.steps()).not.toContain('case.rebuilt');
});

test('a claim has the account handed over until it is withdrawn', async () => {
  const claimed = account('claimed');
  await claimed.send(bill('claims'));
  await claimed.send(now('co.claim.filed', { claimId: 'R1', billId: 'B1', disputedAmount: '50000' }));
  expect([await claimed.holder(), await claimed.run()]).toEqual([claimed.id, 'RUNNING']);
  await claimed.send(now('co.claim.withdrawn', { claimId: 'R1' }));
  expect(await claimed.holder()).toBe('co-account-cycle:claims');
  expect(await claimed.steps()).not.toContain('case.rebuilt');
});

test('Buenos Aires has cycles too, which keep an account that pays late while no rate is set', async () => {
  const late = account('ar', 'ar-account');
  await late.send(
    daysAgo(20, now('ar.bill.issued', { billId: 'B1', amount: '9000', dueOn: inDays(-7), cycle: 'año 1/2' })),
  );
  await late.send(now('ar.payment.received', { paymentId: 'P1', amount: '9000' }));
  const id = 'ar-account-cycle:a~00f1o~00201~002f2';
  expect([await late.stage(), await late.holder(), await late.run()]).toEqual(['settled', id, undefined]);
  expect(await api.get(`/v1/billing-cycles/${id}`)).toMatchObject({ name: 'año 1/2', paid: 1 });
});

test('the latest bill decides the cycle, and a cycle that is left empty ends', async () => {
  const mover = account('mover');
  await mover.send(daysAgo(2, bill('first')));
  await mover.send(daysAgo(1, bill('second', { billId: 'B2' })));
  await mover.send(daysAgo(3, bill('first', { billId: 'B0' })));
  expect([await mover.holder(), await mover.run()]).toEqual(['co-account-cycle:second', undefined]);
  await shows('second', { billed: 1, nextTimer: { caseId: mover.id } });
  await cycle('first').result();

  await mover.send(bill(undefined, { billId: 'B3' }));
  expect([await mover.holder(), await mover.run()]).toEqual([mover.id, 'RUNNING']);
  await cycle('second').result();

  await mover.send(bill('third', { billId: 'B4' }));
  await mover.workflow().result();
  await shows('third', { billed: 1, nextTimer: { caseId: mover.id } });
  expect(await mover.steps()).not.toContain('case.rebuilt');
});

test('a paid account joins a cycle with its next bill, and needs no run for that', async () => {
  const known = account('known');
  await known.send(bill(undefined), pay('120000'));
  await known.workflow().result();
  const { runId } = await known.workflow().describe();
  await known.send(bill('joined', { billId: 'B2' }));
  expect([await known.holder(), (await known.workflow().describe()).runId]).toEqual(['co-account-cycle:joined', runId]);
});

test('a portfolio and its bills are imported into cycles', async () => {
  const load = (type, ...lines) => api.post(`/v1/imports?type=${type}`, lines.join('\n'), 'admin', 'text/csv');
  const yesterday = `${inDays(-1)}T10:00:00-05:00`;
  const answers = [
    await load(
      'co.account.adopted',
      'cuenta,time,balance,dueOn,customerClass,ciclo',
      `cy-adopted,${yesterday},50000,${inDays(20)},residential,files`,
    ),
    await load(
      'co.bill.issued',
      'cuenta,time,billId,amount,dueOn,suspendFrom,customerClass,cycle',
      `cy-imported,${yesterday},B1,50000,${inDays(20)},${inDays(30)},residential,files`,
    ),
  ];
  expect(answers.map(({ body }) => body.stored ?? body)).toEqual([1, 1]);
  await shows('files', { billed: 2 });
  expect([await account('adopted').run(), await account('imported').run()]).toEqual([undefined, undefined]);
});

test('a preview, a void, a rebuild and an upgrade all leave an account with its cycle', async () => {
  const kept = account('kept');
  const wrong = pay('120000');
  await kept.send(bill('kept'));
  const { body } = await api.post('/v1/previews', { events: [{ ...wrong, subject: 'cy-kept' }] });
  expect([body.cases[0].stage, await kept.stage()]).toEqual(['settled', 'billed']);

  await kept.send(wrong);
  await kept.send(now('plazos.event.voided', { eventId: wrong.id, reason: 'Otra cuenta' }));
  expect(await kept.stage()).toBe('billed');

  await api.post(`/v1/cases/${kept.id}/rebuild`, { reason: 'Prueba' });
  await kept.atRest();
  await kept.rows(`UPDATE mailboxes SET release = 'earlier' WHERE case_id = $1`);
  await sweepForRelease(engine.database, RELEASE);
  while (await sweepOn(engine.database, RELEASE, 1));
  await kept.atRest();
  expect(
    await kept.rows(`SELECT data FROM steps WHERE case_id = $1 AND step = 'case.rebuilt' ORDER BY number`),
  ).toEqual([{ data: { because: 'asked' } }, { data: { because: 'upgrade' } }]);
  expect([await kept.holder(), await kept.run(), await kept.openTasks()]).toEqual([
    'co-account-cycle:kept',
    undefined,
    [],
  ]);
  await shows('kept', { billed: 1, paid: 0, nextTimer: { caseId: kept.id } });
});

test('neither an account whose code throws nor one that Postgres refuses holds up its batch', async () => {
  const all = ['a', 'broken', 'refused', 'z'].map((name) => account(`batch-${name}`));
  const [first, broken, refused, last] = all;
  await Promise.all(all.map((one) => one.send(bill('faults'))));
  const [{ memory }] = await broken.rows('SELECT memory::text FROM cases WHERE id = $1');
  await broken.rows(`UPDATE cases SET memory = (memory::jsonb #- '{state,ledger,funds}')::json WHERE id = $1`);
  await engine.database.query(`ALTER TABLE steps ADD CONSTRAINT refuses CHECK (case_id <> '${refused.id}') NOT VALID`);

  const { level } = log;
  log.level = 'silent';
  const payments = all.map(({ id }) => ({
    ...pay('120000'),
    subject: id.split(':')[1],
    specversion: '1.0',
    source: 'bank',
  }));
  await api.post('/v1/events', payments);
  await Promise.all([first.atRest(), last.atRest()]);
  expect(await Promise.all(all.map((one) => one.stage()))).toEqual(['settled', 'billed', 'billed', 'settled']);
  expect([await broken.holder(), await refused.holder()]).toEqual([broken.id, refused.id]);

  // Once they are mended, each takes its payment and goes back.
  await engine.database.query('ALTER TABLE steps DROP CONSTRAINT refuses');
  await comesTrue(broken.run);
  await engine.database.query('UPDATE cases SET memory = $2 WHERE id = $1', [broken.id, memory]);
  await broken
    .workflow()
    .terminate()
    .catch(() => {});
  await api.post(`/v1/cases/${broken.id}/rebuild`, { reason: 'Reparada' });
  await shows('faults', { paid: 4, handedOver: 0 });
  log.level = level;
});

test('a cycle whose workflow is terminated gets another, with its timer', async () => {
  await account('lost').send(bill('lost'));
  await comesTrue(async () => (await eventsOf('lost', 'timerStarted')).length);
  const { runId } = await cycle('lost').describe();
  await cycle('lost').terminate();
  await comesTrue(async () => {
    await lookForLost(engine.database, engine.client, engine.target.taskQueue);
    return (await cycle('lost').describe()).runId !== runId;
  });
  await comesTrue(async () => (await eventsOf('lost', 'timerStarted')).length);
});

test('payments that trickle in share activities and the one timer', async () => {
  const trickle = account('trickle');
  await trickle.send(bill('trickle'));
  for (let n = 0; n < 40; n += 1) await trickle.send(pay('1'));
  expect((await trickle.steps()).filter((step) => step === 'payment.received')).toHaveLength(40);
  // Each stay is as long as all before it, so their number follows the logarithm of the time.
  expect((await eventsOf('trickle', 'activityTaskScheduled')).length).toBeLessThan(25);
  expect(await eventsOf('trickle', 'timerStarted')).toHaveLength(1);
});

test("a cycle's history stays bounded, and its next run has the timer", async () => {
  await account('long').send(bill('long'));
  const { runId } = await cycle('long').describe();
  await comesTrue(async () => {
    await cycle('long').signal('look');
    return (await cycle('long').describe()).runId !== runId;
  });
  const { status, historyLength } = await engine.client.workflow.getHandle('co-account-cycle:long', runId).describe();
  expect([status.name, historyLength < 600]).toEqual(['CONTINUED_AS_NEW', true]);
  await comesTrue(async () => (await eventsOf('long', 'timerStarted')).length);
  await allAtRest(engine.database);
});
