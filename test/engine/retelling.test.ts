// Live cases that another release stored, told again and set against what they sent.
import { readEvents } from '../../shared/events.ts';
import { readSettings } from '../../shared/settings.ts';
import { engageBrake, releaseBrake } from '../../store/brakes.ts';
import { decideTask } from '../../store/decisions.ts';
import { acceptEvents } from '../../store/intake.ts';
import { changeRules } from '../../store/rules.ts';
import { isSweeping, sweepForRelease, sweepOn } from '../../store/sweep.ts';
import { RELEASE } from '../../workers/release.ts';
import { bill, executed, pay } from '../colombia-supply/events.ts';
import { order, serveIdleApi, storeTurn } from '../support/api.ts';
import { examples, maltreated } from '../support/histories.ts';
import { allAtRest, keepCrewsAtWork, liveCase, now } from '../support/live.ts';
import { startEngine } from '../support/servers.ts';

const SEEDS = Number(process.env.SEEDS ?? 1);

let engine;
beforeAll(async () => {
  engine = await startEngine();
  await keepCrewsAtWork(engine.database);
});
afterAll(() => engine.stop());

const rows = async (sql, ...values) => (await engine.database.query(sql, values)).rows;
const oldBill = () => bill('2025-03-03', 'B1', '120000', '2025-03-17', '2025-03-21');
const decide = async (one, decision) => {
  const [task] = await one.openTasks();
  await decideTask(engine.database, task.id, { decision, reason: 'Revisado' }, 'test');
  await one.atRest();
};

async function upgrade(one) {
  await one.rows(`UPDATE mailboxes SET release = 'earlier', relay_at = now() WHERE case_id = $1`);
  await one.atRest();
}

test('histories of every kind, loaded live in several batches, are told again with no difference', async () => {
  // An area's subject is one of four names, which other test files use too.
  for (const example of examples.filter(({ name }) => name !== 'colombia-area.json')) {
    for (let seed = 0; seed < SEEDS; seed += 1) {
      const own = (one) =>
        one.type.startsWith('ar.schedule') ? one.subject : `told-${seed}-${example.name.slice(0, -5)}`;
      const events = maltreated(example, seed)
        .events.filter(({ time }) => Date.parse(time) < Date.now())
        .map((one) => ({ ...one, specversion: '1.0', source: `${example.name} ${seed}`, subject: own(one) }));
      const third = Math.ceil(events.length / 3);
      for (const part of seed % 2 ? [1, 0, 2] : [0, 1, 2]) {
        await acceptEvents(
          engine.database,
          readEvents(events.slice(part * third, (part + 1) * third), Infinity),
          'test',
        );
        await allAtRest(engine.database);
      }
    }
  }
  const stored = async () => ({
    cases: await rows('SELECT id, stage, status FROM cases ORDER BY id'),
    steps: await rows(`SELECT case_id, number, step FROM steps WHERE step <> 'case.rebuilt' ORDER BY 1, 2`),
    ...Object.fromEntries(
      await Promise.all(
        ['tasks', 'deadlines', 'orders', 'outbox'].map(async (table) => [
          table,
          await rows(`TABLE ${table} ORDER BY 1`),
        ]),
      ),
    ),
  });
  const before = await stored();
  expect(before.outbox.length).toBeGreaterThan(20);
  await rows(`UPDATE mailboxes SET release = 'earlier', relay_at = now()`);
  await allAtRest(engine.database);
  expect(await rows(`SELECT case_id, data FROM tasks WHERE kind = 'rebuild-differs'`)).toEqual([]);
  expect(await stored()).toEqual(before);
  expect(await rows(`SELECT FROM mailboxes WHERE release <> $1`, RELEASE)).toEqual([]);
}, 600_000);

test('a fee that was changed since is not charged again at its new value', async () => {
  const account = liveCase(engine, 'co-account:told-fee');
  const setFee = (fee) =>
    changeRules(engine.database, readSettings({ 'co.fee.reconnection.residential': fee }), 'test', 'New fee');
  await setFee('40000');
  await account.send(oldBill(), executed('2025-03-25', 'suspension'));
  await account.send(now('co.payment.received', { paymentId: 'P1', amount: '900000' }));
  await account.send(now('co.order.executed', { kind: 'reconnection' }));
  await setFee('55000');
  await account.atRest();
  const charges = () => account.rows(`SELECT id, data, status FROM orders WHERE case_id = $1 ORDER BY id`);
  const before = await charges();
  expect(before.map(({ data }) => data.amount)).toContain('40000');
  await upgrade(account);
  expect([await charges(), await account.openTasks()]).toEqual([before, []]);
});

test('an order that the brake held stays held through an upgrade, and goes once on release', async () => {
  const account = liveCase(engine, 'co-account:told-braked');
  await engageBrake(engine.database, 'colombia-supply', 'test', 'Late file');
  await account.send(oldBill());
  await upgrade(account);
  expect([await account.sent(), await account.openTasks()]).toEqual([[], []]);
  await releaseBrake(engine.database, 'colombia-supply', 'test', 'Loaded');
  await account.atRest();
  await upgrade(account);
  expect([await account.sent(), await account.openTasks()]).toEqual([['suspension-1 issued'], []]);
  expect((await account.steps()).filter((step) => step.startsWith('brake.'))).toEqual(['brake.held', 'brake.released']);
});

describe('where the earlier release decided otherwise', () => {
  // 120,000 at 6% a year for the ten days from 17 to 27 March is 197.26. The earlier release is made to have said 150.
  async function overcharged(name) {
    const account = liveCase(engine, `co-account:told-${name}`);
    await account.send(oldBill(), pay('2025-03-27', '120000'));
    await account.rows(`UPDATE orders SET data = (data::jsonb || '{"amount": "150"}')::json WHERE case_id = $1`);
    await upgrade(account);
    return account;
  }
  const charges = async (account) =>
    (await account.rows(`SELECT data, status FROM orders WHERE case_id = $1 AND kind = 'charge' ORDER BY pk`)).map(
      ({ data, status }) => `${data.amount} ${status}`,
    );

  test('one task shows the difference, the amount stays, and harm waits for staff', async () => {
    const account = await overcharged('keeps');
    const differences = [{ about: 'order', id: 'charge-1', was: { amount: '150' }, now: { amount: '197' } }];
    expect(await account.openTasks()).toMatchObject([{ kind: 'rebuild-differs', data: { differences } }]);

    await account.send(bill('2025-04-01', 'B2', '90000', '2025-04-16', '2025-04-21'));
    await upgrade(account);
    expect(await account.openTasks()).toHaveLength(1);
    expect(await account.sent()).toEqual(['charge-1 issued']);

    await decide(account, 'done');
    await upgrade(account);
    expect(await account.openTasks()).toEqual([]);
    expect(await account.sent()).toEqual(['charge-1 issued', 'suspension-1 issued']);
    expect(await charges(account)).toEqual(['150 open']);
  });

  test('staff can have the difference sent', async () => {
    const account = await overcharged('sends');
    await decide(account, 'send-difference');
    await upgrade(account);
    expect(await charges(account)).toEqual(['150 withdrawn', '197 open']);
    expect(await account.sent()).toEqual(['charge-1 issued', 'charge-1 withdrawn', 'charge-2 issued']);
    expect(await account.openTasks()).toEqual([]);
  });

  test('a suspension that today’s rules would not have ordered is called back', async () => {
    const account = liveCase(engine, 'co-account:told-spared');
    await account.send(oldBill());
    await account.rows(`UPDATE events SET data = (data::jsonb || '{"dueOn": "2090-03-17", "suspendFrom": "2090-03-21"}')::json
      WHERE pk IN (SELECT event_pk FROM inbox WHERE case_id = $1)`);
    await upgrade(account);
    expect(await account.sent()).toEqual(['suspension-1 issued', 'suspension-1 withdrawn']);
    expect(await account.openTasks()).toMatchObject([{ data: { orders: ['suspension-1'] } }]);
  });

  test('a story that the store disagrees with asks staff once, and sends nothing', async () => {
    const claim = liveCase(engine, 'pe-claim:told-story:C1');
    await claim.send(now('pe.claim.filed', { claimId: 'C1', matter: 'undue-charge', disputedAmount: '50' }));
    await claim.rows(`UPDATE orders SET status = 'withdrawn' WHERE case_id = $1`);
    const before = await claim.sent();
    await upgrade(claim);
    await upgrade(claim);
    expect(await claim.openTasks()).toMatchObject([{ kind: 'rebuild-differs', data: { orders: ['collection-hold'] } }]);
    expect(await claim.sent()).toEqual(before);
  });
});

test('a suspension that the earlier release passed over waits for staff', async () => {
  const account = liveCase(engine, 'co-account:told-passed-over');
  await engageBrake(engine.database, 'colombia-supply', 'test', 'So that none is given');
  await account.send(oldBill());
  // As if the case had been running for ten minutes, unbraked, and had seen no grounds.
  await account.rows(`DELETE FROM steps WHERE case_id = $1 AND step = 'brake.held'`);
  await account.rows(`UPDATE steps SET recorded_at = recorded_at - interval '10 minutes' WHERE case_id = $1`);
  await account.rows(`UPDATE events SET received_at = received_at - interval '10 minutes'
    WHERE pk IN (SELECT event_pk FROM inbox WHERE case_id = $1)`);
  await rows(`UPDATE rule_changes SET made_at = made_at - interval '20 minutes'`);
  await rows(`UPDATE brakes SET engaged = false`);
  await upgrade(account);
  expect(await account.sent()).toEqual([]);
  expect(await account.openTasks()).toMatchObject([{ data: { differences: [{ name: 'suspension' }] } }]);
  await decide(account, 'done');
  expect(await account.sent()).toEqual(['suspension-1 issued']);
});

test('the sweep calls on a window of cases at a time: supplies owed back, then those that are off, then the rest', async () => {
  const idle = await serveIdleApi();
  try {
    const reconnection = order('reconnection-1', { kind: 'reconnection', harmful: false });
    for (const subject of ['a', 'b', 'c']) await storeTurn(idle.database, subject, {});
    await storeTurn(idle.database, 'closed', { closed: true });
    await storeTurn(idle.database, 'y-off', { urgent: true });
    await storeTurn(idle.database, 'z-owed', { urgent: true, orders: [reconnection] });
    await sweepForRelease(idle.database, 'next');

    const waves = [];
    while (await isSweeping(idle.database)) {
      while (await sweepOn(idle.database, 'next', 1));
      const answered = `UPDATE mailboxes SET relay_at = NULL, release = 'next' WHERE relay_at IS NOT NULL RETURNING subject`;
      waves.push((await idle.database.query(answered)).rows.map(({ subject }) => subject).join());
    }
    expect(waves).toEqual(['z-owed', 'y-off', 'a', 'b', 'c', '']);
  } finally {
    await idle.stop();
  }
});
