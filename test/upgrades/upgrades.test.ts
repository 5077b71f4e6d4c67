// What earlier releases left in Temporal and in Postgres must work under this one. See docs/running/upgrades.md.
import { readdirSync, readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { historyFromJSON } from '@temporalio/common/lib/proto-utils';
import { Worker } from '@temporalio/worker';
import { processes } from '../../shared/catalogue.ts';
import { openDatabase } from '../../store/database.ts';
import { migrate, pendingMigrations } from '../../store/migrate.ts';
import { installRuntime, WORKFLOW_BUNDLE } from '../../workers/worker.ts';
import { payment, serveApi } from '../support/api.ts';
import { createEmptyDatabase, startEngine } from '../support/servers.ts';
import { eventually } from '../support/waiting.ts';

const FIXTURES = 'test/fixtures';
const formats = readdirSync(FIXTURES).filter((name) => name.startsWith('format-'));
const read = (file: string) => brotliDecompressSync(readFileSync(`${FIXTURES}/${file}`)).toString();
const histories = formats.flatMap((format) =>
  readdirSync(`${FIXTURES}/${format}`)
    .filter((name) => name.endsWith('.json.br'))
    .map((name) => ({ file: `${format}/${name}`, ...JSON.parse(read(`${format}/${name}`)) })),
);

test('every workflow type has a recorded history in mid-flight and a finished one', () => {
  const recorded = histories.map(({ events }) => {
    const last = events.at(-1);
    const ended = last.workflowExecutionCompletedEventAttributes ?? last.workflowExecutionContinuedAsNewEventAttributes;
    return `${events[0].workflowExecutionStartedEventAttributes.workflowType.name} ${ended ? 'finished' : 'mid-flight'}`;
  });
  const needed = processes.flatMap(({ workflow }) => [`${workflow} mid-flight`, `${workflow} finished`]);
  expect(needed.filter((one) => !recorded.includes(one))).toEqual([]);

  const live = histories.filter(({ workflowId }) => !workflowId.startsWith('rehearsal:'));
  for (const kind of ['timerStarted', 'timerFired', 'timerCanceled']) {
    expect([kind, live.some(({ events }) => events.some((one) => one[`${kind}EventAttributes`]))]).toEqual([
      kind,
      true,
    ]);
  }
});

test('every recorded history replays under the workflows of today', async () => {
  installRuntime();
  const outcomes = [];
  const replays = Worker.runReplayHistories(
    { workflowBundle: { codePath: WORKFLOW_BUNDLE } },
    histories.map(({ workflowId, events }) => ({ workflowId, history: historyFromJSON({ events }) })),
  );
  for await (const { error } of replays) outcomes.push(error && `${histories[outcomes.length].file}: ${error.message}`);
  expect(outcomes).toHaveLength(histories.length);
  expect(outcomes.filter(Boolean)).toEqual([]);
});

test.each(formats)('a database of %s is migrated and read, and its open account takes a payment', async (format) => {
  const url = await createEmptyDatabase();
  const restored = openDatabase(url);
  await restored.query(read(`${format}/database.sql.br`));
  const { rows: stored } = await restored.query('SELECT id, stage, steps FROM cases');
  await restored.end();
  await migrate(url);

  const engine = await startEngine(url);
  const api = await serveApi(engine.database, engine.client);
  const caseNamed = (id: string) => api.get(`/v1/cases/${encodeURIComponent(id)}`);
  try {
    expect(await pendingMigrations(engine.database)).toEqual([]);
    expect(stored.length).toBeGreaterThan(20);
    for (const { id, stage, steps } of stored) {
      const file = await caseNamed(id);
      expect([file.id, file.stage, file.timeline.length]).toEqual([id, stage, steps]);
    }

    // A sender that repeats an event across the upgrade must not be told that its content differs.
    const { rows: accepted } = await engine.database.query(
      `SELECT rehearsal, json_agg(json_build_object('specversion', '1.0', 'source', source, 'id', id, 'type', type,
         'subject', subject, 'time', time, 'data', data::jsonb || jsonb_strip_nulls(jsonb_build_object('reason', reason)))) AS events
       FROM events GROUP BY rehearsal`,
    );
    expect(accepted.length).toBeGreaterThan(5);
    for (const { rehearsal, events } of accepted) {
      const { body } = await api.post(rehearsal ? `/v1/rehearsals/${rehearsal}/events` : '/v1/events', events);
      expect(body).toEqual({ stored: 0, known: events.length });
    }

    // This Temporal has never heard of the case, so the run has only the stored memory to go on.
    const suspensions = async () =>
      (await caseNamed('co-account:stored-overdue')).orders.filter(({ kind }) => kind === 'suspension');
    expect(await suspensions()).toMatchObject([{ status: 'open' }]);
    const paid = payment('stored-overdue', {
      time: new Date().toISOString(),
      data: { paymentId: 'P9', amount: '900000' },
    });
    expect((await api.post('/v1/events', paid)).status).toBe(202);
    await eventually(async () => expect(await suspensions()).toMatchObject([{ status: 'withdrawn' }]));
  } finally {
    // The next format has a case of the same id.
    const account = engine.client.workflow.getHandle('co-account:stored-overdue');
    await account.terminate().catch(() => {});
    await api.stop();
    await engine.stop();
  }
});
