import { readFileSync } from 'node:fs';
import { readScenario, rehearse } from '../../operations/rehearsals/rehearse.ts';
import { readEvents } from '../../shared/events.ts';
import { acceptEvents } from '../../store/intake.ts';
import { openClient } from '../../workers/temporal.ts';
import { freePort } from '../../workers/ports.ts';
import { serveApi } from '../support/api.ts';
import { plazos, stopCommands } from '../support/commands.ts';
import { event, reading, rehearsed } from '../support/scenarios.ts';
import { createDatabase, temporalFor } from '../support/servers.ts';
import { eventually } from '../support/waiting.ts';

const target = temporalFor();
const client = openClient(target);
let url, database, api, worker;

const startWorker = async () =>
  plazos(['worker'], {
    DATABASE_URL: url,
    TEMPORAL_ADDRESS: target.connection.address,
    PLAZOS_TASK_QUEUE: target.taskQueue,
    PLAZOS_PORT: await freePort(),
  });

beforeAll(async () => {
  ({ url, database } = await createDatabase());
  worker = await startWorker();
  api = await serveApi(database, client);
});

afterAll(async () => {
  await stopCommands();
  await api.stop();
  await client.connection.close();
  await database.end();
});

// Two months at 3,000, and 150 a kWh: 100 kWh come to 21,000.
const prices = (when = '01-01') =>
  event(when, 'ar.schedule.loaded', { validFrom: '2026-01-01', fixed: '3000', rate: '150' }, 'T1R');
const use = { category: 'T1R', from: '2026-03-01', to: '2026-05-01', months: 2, kwh: '100' };
const read = (account, cycleId, more = {}, when = '05-01') =>
  event(when, 'ar.cycle.read', { cycleId, ...use, ...more }, account);
const readMany = (count, cycle) => Array.from({ length: count }, (_, n) => read(String(10_000 + n), cycle));
const close = (when, cycle) => event(when, 'ar.cycle.closed', {}, cycle);

test('the example sets an account aside, and bills it once it is mended', async () => {
  const scenario = readScenario(JSON.parse(readFileSync('examples/buenos-aires-billing-run.json', 'utf8')));
  const { id, timeline } = await rehearse(database, scenario, 'test');

  expect(reading(timeline).data('run.finished')).toEqual([
    { pass: 1, billed: 1, total: '51000.00', setAside: 1 },
    { pass: 2, billed: 2, total: '72000.00', setAside: 0 },
  ]);
  expect((await api.get(`/v1/tasks?rehearsal=${id}&status=lapsed`)).items).toMatchObject([
    { data: { accountId: '3000002' } },
  ]);
  const page = await api.get(`/v1/cycles/2026-B2/bills?rehearsal=${id}&status=billed&limit=1`);
  expect(page.items).toMatchObject([{ account: '3000001', bill: { total: '51000.00' } }]);
  expect((await api.get(`/v1/cycles/2026-B2/bills?rehearsal=${id}&after=${page.next}`)).items).toHaveLength(1);
  expect((await api.get('/v1/cycles/2026-B2/bills')).items).toEqual([]);
});

test('a missing schedule makes a bounded number of tasks, and one decision rates them all again', async () => {
  const again = { process: 'ar-billing-run', task: 'more-set-aside', decision: 'rate-again', reason: 'Cuadro cargado' };
  const events = [
    ...readMany(120, 'C'),
    close('05-02', 'C'),
    prices('05-03'),
    event('05-04', 'plazos.task.decided', again, 'C'),
  ];
  const { data } = await rehearsed(database, '05-10', events);

  expect(data('task.opened', { kind: 'account-set-aside' })).toHaveLength(50);
  expect(data('task.opened', { kind: 'more-set-aside' })).toMatchObject([{ count: 70 }]);
  expect(data('run.finished')).toMatchObject([
    { billed: 0, setAside: 120 },
    { billed: 120, total: '2520000.00', setAside: 0 },
  ]);
});

test('a later reading does not replace a bill, and another cycle does not bill the same days', async () => {
  const later = [read('1', 'A', { kwh: '900' }, '05-03'), close('05-04', 'A')];
  const { data } = await rehearsed(database, '05-10', [prices(), read('1', 'A'), close('05-02', 'A'), ...later]);
  expect(data('run.finished').at(-1)).toMatchObject({ billed: 1, total: '21000.00', setAside: 1 });

  const both = [read('1', 'A'), read('1', 'B', { from: '2026-04-30' }), close('05-02', 'A'), close('05-02', 'B')];
  const overlap = await rehearsed(database, '05-10', [prices(), ...both, close('05-02', 'empty')]);
  expect(
    overlap
      .data('run.finished')
      .map(({ billed }) => billed)
      .sort(),
  ).toEqual([0, 0, 1]);
  expect(overlap.data('task.opened', { accountId: '1' })[0].problem).toMatch(/has already billed/);
  expect(overlap.data('task.opened', { kind: 'no-readings' })).toHaveLength(1);
});

test('the API sums a meter file', async () => {
  const file = 'start,kWh\n2026-03-02 17:45,1.5\n2026-03-02 18:00,2\n';
  const { body } = await api.post('/v1/meter-files', file, 'viewer', 'text/csv');
  expect(body.result.months).toMatchObject([{ kwhByBand: { rest: '1.5', peak: '2' } }]);
});

test('a worker is killed in mid-batch, and another ends the run with one bill for each account', async () => {
  // An uncommitted row holds the seventh batch at its write, so the worker dies with that batch in hand.
  const holder = await database.connect();
  await holder.query(
    `BEGIN; INSERT INTO cycle_bills (rehearsal, cycle, account, event_pk, problem) VALUES ('', 'K', '16200', 0, '')`,
  );
  const events = [prices(), ...readMany(6500, 'K'), close('05-02', 'K')].map((one) => ({
    ...one,
    specversion: '1.0',
    source: 'billing',
  }));
  await acceptEvents(database, readEvents(events, Infinity), 'billing');
  const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'transactionid'`;
  await eventually(async () => expect((await database.query(waiting)).rowCount).toBe(1));
  const steps = async () => reading((await api.get('/v1/cases/ar-billing-run:K')).timeline);
  expect((await steps()).data('run.progressed')).toEqual([{ seen: 5000, accounts: 6500 }]);

  worker.child.kill('SIGKILL');
  expect(await worker.ended).toBeNull();
  await holder.query('ROLLBACK').finally(() => holder.release());
  worker = await startWorker();

  const finished = [{ pass: 1, billed: 6500, total: '136500000.00', setAside: 0 }];
  await eventually(async () => expect((await steps()).data('run.finished')).toEqual(finished));
}, 120_000);
