import { SEARCH_ATTRIBUTES } from '../../shared/cases.ts';
import { freePort } from '../../workers/ports.ts';
import { openClient } from '../../workers/temporal.ts';
import { apiAt, futureBill, plazos, runPlazos, stopCommands } from '../support/commands.ts';
import { createEmptyDatabase, temporalFor } from '../support/servers.ts';
import { eventually } from '../support/waiting.ts';

const KEY = 'a-key-for-this-test';
const target = temporalFor();
const namespace = target.taskQueue;
const client = openClient({ ...target, namespace });
let settings;

beforeAll(async () => {
  // A namespace of its own, since the run's has the search attributes already.
  await client.workflowService.registerNamespace({ namespace, workflowExecutionRetentionPeriod: { seconds: 86_400 } });
  settings = {
    DATABASE_URL: await createEmptyDatabase(),
    TEMPORAL_ADDRESS: target.connection.address,
    TEMPORAL_NAMESPACE: namespace,
    PLAZOS_API_KEY: KEY,
  };
});

afterAll(async () => {
  await stopCommands();
  await client.connection.close();
});

const isHealthy = (port: number) =>
  eventually(async () => expect((await fetch(`http://127.0.0.1:${port}/health`)).status).toBe(200));

test('a process with no database, or with one not yet migrated, says what to do', async () => {
  const [none, empty] = await Promise.all([runPlazos(['worker']), runPlazos(['worker'], settings)]);

  expect(none).toMatchObject({ code: 1, stderr: expect.stringMatching(/^DATABASE_URL: is needed/) });
  expect(empty).toMatchObject({ code: 1, stderr: expect.stringContaining('Run `plazos migrate`') });
});

test('of two migrations at once one does the work, and the namespace gets its search attributes', async () => {
  const runs = await Promise.all([runPlazos(['migrate'], settings), runPlazos(['migrate'], settings)]);

  expect(runs).toMatchObject([0, 1].map(() => ({ code: 0, stderr: '' })));
  expect(runs.filter(({ stdout }) => stdout.includes('ran 001_foundation'))).toHaveLength(1);
  const { customAttributes } = await client.connection.operatorService.listSearchAttributes({ namespace });
  for (const { name } of Object.values(SEARCH_ATTRIBUTES)) expect(customAttributes).toHaveProperty(name);
});

test('two APIs, one of them cut off from Temporal, and two workers count each event once', async () => {
  const ports = [await freePort(), await freePort(), await freePort(), await freePort()];
  const processes = [
    plazos(['api'], { ...settings, PLAZOS_PORT: ports[0] }),
    plazos(['api'], { ...settings, PLAZOS_PORT: ports[1], TEMPORAL_ADDRESS: `127.0.0.1:${await freePort()}` }),
    plazos(['worker'], { ...settings, PLAZOS_WORKER_HEALTH_PORT: ports[2] }),
    plazos(['worker'], { ...settings, PLAZOS_WORKER_HEALTH_PORT: ports[3] }),
  ];
  await Promise.all(ports.map(isHealthy));
  const apis = [apiAt(ports[0], KEY), apiAt(ports[1], KEY)];
  const bills = Array.from({ length: 10 }, (_, index) => futureBill(`200000${index}`));

  const answers = await Promise.all(apis.flatMap((api) => bills.map(api.send)));

  expect(new Set(answers)).toEqual(new Set([202]));
  for (const { subject } of bills) {
    await eventually(async () => {
      const { timeline } = await apis[1].get(`/v1/cases/co-account:${subject}`);
      expect(timeline.filter(({ step }) => step === 'bill.issued')).toHaveLength(1);
    });
  }

  for (const { child } of processes) child.kill('SIGTERM');
  expect(await Promise.all(processes.map(({ ended }) => ended))).toEqual([0, 0, 0, 0]);
  expect(processes.map(({ stdout, stderr }) => stdout + stderr).join('')).not.toContain(KEY);
});
