import { execSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { claimHome, recordedProcesses } from '../../workers/embedded/home.ts';
import { freePort } from '../../workers/ports.ts';
import { openClient } from '../../workers/temporal.ts';
import {
  apiAt,
  futureBill,
  runPlazos,
  settingsForServe,
  startServe,
  stopCommands,
  type Command,
} from '../support/commands.ts';
import { eventually } from '../support/waiting.ts';

// Made with mode 700, so a run as root also shows that Postgres reaches its data under a private folder.
const folder = mkdtempSync(join(tmpdir(), 'plazos-test-'));
const home = join(folder, 'my home');
const examples = readdirSync('examples').filter((name) => name.endsWith('.json'));
let settings;

beforeAll(async () => {
  settings = await settingsForServe(home);
});

afterAll(async () => {
  await stopCommands();
  await (await claimHome(home)).stop();
  rmSync(folder, { recursive: true });
});

const paste = ({ stdout }: Command) => JSON.parse(String(execSync(`${/curl .*/.exec(stdout)![0]} --silent`)));
const servers = () => recordedProcesses(home).filter(({ name }) => name !== 'plazos');

describe('the life of one `plazos serve`', () => {
  let serve: Command;
  let key: string;
  const api = () => apiAt(settings.PLAZOS_PORT, key);
  const caseOpens = (subject: string) =>
    eventually(async () => expect((await api().get(`/v1/cases?subject=${subject}`)).items).toHaveLength(1));

  test('the first start rehearses the examples, and prints a key and a request that works', async () => {
    serve = await startServe(settings);
    key = /Bearer (plazos_[\w-]+)/.exec(serve.stdout)![1];

    expect(serve.stderr).not.toContain('was not rehearsed');
    expect(paste(serve).items.map(({ atRest }) => atRest)).toEqual(examples.map(() => true));
    expect(serve.stdout).toContain(`http://127.0.0.1:${settings.PLAZOS_TEMPORAL_UI_PORT}`);
    expect((await fetch(`http://127.0.0.1:${settings.PLAZOS_TEMPORAL_UI_PORT}`)).status).toBe(200);
    expect(await api().send(futureBill('1000001'))).toBe(202);
    await caseOpens('1000001');
  });

  test('its Postgres listens on loopback alone, writes through to disk and wants the password', async () => {
    const url = new URL(readFileSync(join(home, 'database-url'), 'utf8'));
    const pool = new pg.Pool({ connectionString: url.href });
    const { rows } = await pool.query(
      `SELECT current_setting('listen_addresses') AS on, current_setting('fsync') AS fsync`,
    );
    await pool.end();
    expect(rows).toEqual([{ on: '127.0.0.1', fsync: 'on' }]);

    url.password = 'mistyped';
    await expect(new pg.Client(url.href).connect()).rejects.toThrow('password authentication failed');
  });

  test('a second start on the same home, or on a port in use, is refused with what to change', async () => {
    const [sameHome, samePort] = await Promise.all([
      runPlazos(['serve'], settings),
      runPlazos(['serve'], { ...settings, PLAZOS_HOME: join(folder, 'other'), PLAZOS_PORT: await freePort() }),
    ]);

    expect(sameHome).toEqual({
      code: 1,
      stdout: '',
      stderr: `${home} is in use by another Plazos (process ${serve.child.pid}). Stop it, or set PLAZOS_HOME.\n`,
    });
    expect(samePort).toEqual({
      code: 1,
      stdout: '',
      stderr: `Port ${settings.PLAZOS_TEMPORAL_PORT} on 127.0.0.1 is in use. Set PLAZOS_TEMPORAL_PORT to another port.\n`,
    });
  });

  test('when Temporal dies events are still taken, and a server that dies is started again', async () => {
    const kill = (server: string) => process.kill(servers().find(({ name }) => name === server)!.pid, 'SIGKILL');

    kill('Temporal');
    expect(await api().send(futureBill('1000002'))).toBe(202);
    kill('Postgres');

    await caseOpens('1000002');
  });

  test('after kill -9 the next start replaces the orphans, spares a stranger and has all the data', async () => {
    const orphans = servers();
    // As if a recorded id had since passed to another process: this one.
    writeFileSync(join(home, 'processes', `Postgres.${process.pid}.born-earlier`), '');
    serve.child.kill('SIGKILL');
    await serve.ended;

    serve = await startServe(settings);

    expect(orphans.map(({ isAlive }) => isAlive())).toEqual([false, false]);
    expect(serve.stdout).not.toContain(key);
    expect(paste(serve)).toEqual({ status: 'ok' });
    expect((await api().get('/v1/rehearsals')).items).toHaveLength(examples.length);
    await caseOpens('1000001');

    const connection = { address: `127.0.0.1:${settings.PLAZOS_TEMPORAL_PORT}` };
    const client = openClient({ connection, namespace: 'default', taskQueue: 'plazos' });
    const workflow = await client.workflow.getHandle('co-account:1000001').describe();
    const { config } = await client.workflowService.describeNamespace({ namespace: 'default' });
    await client.connection.close();
    expect(workflow.status.name).toBe('RUNNING');
    expect(Number(config!.workflowExecutionRetentionTtl!.seconds)).toBe(7_776_000);
  });

  test('Ctrl-C, even pressed twice, leaves no process', async () => {
    const running = servers();
    expect(running.map(({ isAlive }) => isAlive())).toEqual([true, true]);

    serve.child.kill('SIGINT');
    serve.child.kill('SIGINT');

    expect(await serve.ended).toBe(0);
    expect(running.map(({ isAlive }) => isAlive())).toEqual([false, false]);
    expect(recordedProcesses(home)).toEqual([]);
  });
});

test("the API's port in use, or a setting that makes no sense, is named", async () => {
  const squatter = createServer().listen(settings.PLAZOS_PORT, '127.0.0.1');
  await once(squatter, 'listening');
  const [taken, senseless] = await Promise.all([
    runPlazos(['serve'], settings),
    runPlazos(['serve'], { ...settings, PLAZOS_PORT: 'eighty', DATABASE_URL: 'mysql://user:secret@127.0.0.1' }),
  ]);
  squatter.close();

  expect(taken.stderr).toBe(`Port ${settings.PLAZOS_PORT} on 127.0.0.1 is in use. Set PLAZOS_PORT to another port.\n`);
  expect(senseless.stderr).toMatch(/^DATABASE_URL: must look like .*\nPLAZOS_PORT: must be a port, from 1 to 65535\n$/);
  expect(senseless.stderr).not.toContain('secret');
  expect([taken.code, senseless.code]).toEqual([1, 1]);
});
