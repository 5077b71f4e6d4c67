// A change of rules only records itself. Cases hear of it with their next mail, or when the relay calls on them.
import { readSettings } from '../../shared/settings.ts';
import { LOCKS, SHARE_WRITES_LOCK } from '../../store/database.ts';
import { readCase } from '../../store/lists.ts';
import { leaseMessages } from '../../store/outbox.ts';
import { changeRules } from '../../store/rules.ts';
import { bill, executed, pay, runOf } from '../cycles/events.ts';
import { order, serveIdleApi, storeTurn } from '../support/api.ts';
import { allAtRest, inDays, keepCrewsAtWork, liveCase } from '../support/live.ts';
import { startEngine } from '../support/servers.ts';
import { comesTrue } from '../support/waiting.ts';

const change = (database, settings) => changeRules(database, readSettings(settings), 'test', 'Decree');

describe('with the workers running', () => {
  let engine;
  beforeAll(async () => {
    engine = await startEngine();
    await keepCrewsAtWork(engine.database);
  });
  afterAll(() => engine.stop());
  const account = (name) => liveCase(engine, `co-account:rules-${name}`);

  test('a holiday moves the due dates in a cycle, and gives no account a workflow', async () => {
    await change(engine.database, { holidays: { CO: { remove: [inDays(30), inDays(31)] } } });
    const all = [1, 2, 3].map(account);
    await Promise.all(all.map((one) => one.send(bill('rules'))));
    await change(engine.database, { holidays: { CO: { add: [inDays(30)] } } });
    await allAtRest(engine.database);
    for (const one of all) {
      expect(await one.rows('SELECT due_on FROM deadlines WHERE case_id = $1')).toEqual([{ due_on: inDays(31) }]);
      expect(await runOf(engine.client, one.id)).toBeUndefined();
    }
  });

  test('an event that overtakes the call is judged under the new value', async () => {
    await change(engine.database, { 'co.reconnection.hours': 24 });
    const off = account('overtaken');
    await off.send(bill(undefined, { dueIn: -30 }));
    await off.send(executed('suspension'));
    // The relay passes over a case that it takes for closed.
    await off.rows('UPDATE mailboxes SET rules_version = NULL WHERE case_id = $1');
    await change(engine.database, { 'co.reconnection.hours': 6 });
    const paid = pay('500000');
    await off.send(paid);
    const set = await off.rows(
      `SELECT data FROM steps WHERE case_id = $1 AND step = 'deadline.set' AND data ->> 'name' = 'reconnection'`,
    );
    expect(set.map(({ data }) => Math.round((Date.parse(data.dueAt) - Date.parse(paid.time)) / 60_000))).toEqual([360]);
  });
});

describe('before any case has been called on', () => {
  let api;
  beforeEach(async () => (api = await serveIdleApi()));
  afterEach(() => api.stop());
  const HOLIDAY = { holidays: { CO: { add: [inDays(30)] } } };
  const suspension = { rulesVersion: 0, guarded: true, orders: [order('suspension-1')] };

  test('the change has waited for no write and no locked case', async () => {
    await storeTurn(api.database, 'A', { rulesVersion: 0 });
    const writer = await api.database.connect();
    await writer.query(`BEGIN; ${SHARE_WRITES_LOCK}; SELECT FROM mailboxes FOR UPDATE`);
    await change(api.database, HOLIDAY);
    await writer.query('COMMIT').finally(() => writer.release());
    expect((await readCase(api.database, 'co-account:A')).eventsWaiting).toBe(true);
  });

  test("another country's cases are not behind", async () => {
    await storeTurn(api.database, 'A', { rulesVersion: 0 });
    await change(api.database, { holidays: { PE: { add: [inDays(30)] } } });
    expect((await readCase(api.database, 'co-account:A')).eventsWaiting).toBe(false);
  });

  test('a harmful order under the old value is refused, even one that comes while the change is being made', async () => {
    const changer = await api.database.connect();
    await changer.query(`BEGIN; SELECT pg_advisory_xact_lock(${LOCKS.rules});
      INSERT INTO rule_changes (change, actor, reason) VALUES ('{}', 'test', 'Decree')`);
    const write = storeTurn(api.database, 'A', suspension);
    await comesTrue(() => api.count(`pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'`));
    await changer.query('COMMIT').finally(() => changer.release());
    await write;
    expect(await api.count('orders')).toBe(0);
  });

  test('one that was given before it waits in the outbox', async () => {
    await storeTurn(api.database, 'A', suspension);
    await change(api.database, HOLIDAY);
    expect(await leaseMessages(api.database, 10, 1000)).toEqual([]);
    await storeTurn(api.database, 'A', {});
    expect(await leaseMessages(api.database, 10, 1000)).toHaveLength(1);
  });
});
