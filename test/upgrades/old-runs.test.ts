// A run that another release began never goes on under this one. It fails, and a new run takes its case up.
import { readdirSync, readFileSync } from 'node:fs';
import { historyFromJSON } from '@temporalio/common/lib/proto-utils';
import { NativeConnection, Worker } from '@temporalio/worker';
import { createActivities } from '../../activities/index.ts';
import { caseRef, MAIL_SIGNAL } from '../../shared/cases.ts';
import { startRelay } from '../../workers/relay.ts';
import { RELEASE, WORKFLOW_BUNDLE } from '../../workers/release.ts';
import { openClient } from '../../workers/temporal.ts';
import { installRuntime, startWorker } from '../../workers/worker.ts';
import { accept } from '../support/api.ts';
import { futureBill } from '../support/commands.ts';
import { createDatabase, temporalFor } from '../support/servers.ts';
import { comesTrue, eventually } from '../support/waiting.ts';
import { formats, readFixture } from './upgraded.ts';

beforeAll(installRuntime);

test('no history of format 1 or 2 replays', async () => {
  const histories = formats.flatMap((format) =>
    readdirSync(`test/fixtures/${format}`)
      .filter((name) => name.includes('.mid-flight.'))
      .map((name) => JSON.parse(readFixture(`${format}/${name.replace(/\.br$/, '')}`))),
  );
  const errors = [];
  const replays = Worker.runReplayHistories(
    { workflowBundle: { codePath: WORKFLOW_BUNDLE }, sinks: { runs: { isOutdated: { fn() {} } } } },
    histories.map(({ workflowId, events }) => ({ workflowId, history: historyFromJSON({ events }) })),
  );
  for await (const { error } of replays) errors.push(error?.name);
  expect(errors).toEqual(Array(6).fill('DeterminismViolationError'));
});

test('a run that would replay, woken before the sweep reaches it, writes nothing and is replaced', async () => {
  const { database } = await createDatabase();
  const target = temporalFor();
  const client = openClient(target);
  const ref = caseRef('co-account', 'of-another-release');
  const stored = async () => {
    const sql = `SELECT release, relay_at, ARRAY(SELECT step FROM steps ORDER BY number) AS steps FROM mailboxes`;
    return (await database.query(sql)).rows[0];
  };
  const running = [];
  try {
    // The same code under another name, so that nothing but the name can stop it.
    const connection = await NativeConnection.connect(target.connection);
    const earlier = await Worker.create({
      connection,
      taskQueue: target.taskQueue,
      workflowBundle: { code: readFileSync(WORKFLOW_BUNDLE, 'utf8').replaceAll(`"${RELEASE}"`, '"earlier"') },
      activities: createActivities(database, 'earlier'),
    });
    await accept(database, futureBill(ref.subject));
    const { firstExecutionRunId } = await client.workflow.start('colombiaAccount', {
      workflowId: ref.id,
      taskQueue: target.taskQueue,
      args: [ref],
    });
    const old = client.workflow.getHandle(ref.id, firstExecutionRunId);
    const count = async (kind: string) =>
      (await old.fetchHistory()).events.filter((event) => event[`${kind}EventAttributes`]).length;
    await earlier.runUntil(comesTrue(() => count('timerStarted'))).finally(() => connection.close());
    const [{ release, steps }, writes] = [await stored(), await count('activityTaskScheduled')];
    expect(release).toBe('earlier');

    // No sweep and no monitor. The signal stands in for its timer: Postgres knows of neither.
    running.push(await startWorker(database, target), startRelay(database, client, target.taskQueue));
    await old.signal(MAIL_SIGNAL, { deliveries: [], accepted: 1, wantsAnswer: true });

    await eventually(async () =>
      expect(await stored()).toEqual({ release: RELEASE, relay_at: null, steps: [...steps, 'case.rebuilt'] }),
    );
    expect((await old.describe()).status.name).toMatch(/^(FAILED|TERMINATED)$/);
    expect(await count('activityTaskScheduled')).toBe(writes);
    expect((await client.workflow.getHandle(ref.id).describe()).status.name).toBe('RUNNING');
  } finally {
    for (const part of running.reverse()) await part.stop();
    await client.connection.close();
    await database.end();
  }
});
