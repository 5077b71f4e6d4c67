// A whole service on loopback, each part a process of its own that can be killed.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { readSettings } from '../../dist/shared/settings.js';
import { openDatabase } from '../../dist/store/database.js';
import { migrate } from '../../dist/store/migrate.js';
import { changeRules } from '../../dist/store/rules.js';
import { claimHome, recordedProcesses, recordProcess } from '../../dist/workers/embedded/home.js';
import { startPostgres } from '../../dist/workers/embedded/postgres-server.js';
import { startTemporal } from '../../dist/workers/embedded/temporal-server.js';
import { freePort } from '../../dist/workers/ports.js';
import { openClient, temporalTarget } from '../../dist/workers/temporal.js';

const PLAZOS = fileURLToPath(new URL('../../bin/plazos.js', import.meta.url));
const COMES_UP_WITHIN_MS = 180_000;

/** `own` takes what must be stopped at the end, last first. */
export async function startService({ folder, workers, rules, receiver, own }) {
  const home = own(await claimHome(folder));
  const postgres = own(await startPostgres(home));
  const temporal = own(await startTemporal(home));
  await migrate(postgres.url);
  const database = openDatabase(postgres.url);
  own({ stop: () => database.end() });
  const client = openClient(temporalTarget(temporal.address));
  own({ stop: () => client.connection.close() });
  await changeRules(database, readSettings(rules), 'chaos', 'The rules of the run');

  // Nothing of the caller's environment is passed on, since it could name a real service.
  const settings = {
    DATABASE_URL: postgres.url,
    TEMPORAL_ADDRESS: temporal.address,
    PLAZOS_API_KEY: randomBytes(24).toString('hex'),
    PLAZOS_WEBHOOK_URL: receiver.url,
    PLAZOS_WEBHOOK_SECRET: receiver.secret,
  };
  const api = own(command(home, 'api', 'PLAZOS_PORT', settings));
  const parts = { API: api };
  for (let n = 1; n <= workers; n += 1)
    parts[`worker ${n}`] = own(command(home, 'worker', 'PLAZOS_WORKER_HEALTH_PORT', settings));
  await Promise.all(Object.values(parts).map((part) => part.start()));

  // The embedded servers are started again by their keeper.
  const server = (name, answers) => ({
    async kill() {
      const { pid, isAlive } = recordedProcesses(home.path).find((one) => one.name === name && one.isAlive());
      process.kill(pid, 'SIGKILL');
      await until(`the end of ${name}`, () => !isAlive());
    },
    start: () =>
      until(name, () => recordedProcesses(home.path).some((one) => one.name === name && one.isAlive()) && answers()),
  });
  parts.Temporal = server('Temporal', async () => (await (await api.ask('/ready')).json()).temporal);
  parts.Postgres = server('Postgres', () => database.query('SELECT'));

  const headers = { authorization: `Bearer ${settings.PLAZOS_API_KEY}`, 'content-type': 'application/json' };
  const post = (events) => api.ask('/v1/events', { method: 'POST', headers, body: JSON.stringify(events) });
  return { database, client, parts, post };
}

function command(home, name, portSetting, settings) {
  let child, port, ended;
  const ask = (path, init) =>
    fetch(`http://127.0.0.1:${port}${path}`, { ...init, signal: AbortSignal.timeout(30_000) });
  const hasEnded = () => child.exitCode !== null || child.signalCode !== null;
  async function kill() {
    child?.kill('SIGKILL');
    await ended;
  }
  return {
    ask,
    kill,
    stop: kill,
    hasEnded,
    async start() {
      port = await freePort();
      const log = openSync(join(home.path, `${name}.log`), 'a');
      const env = { ...settings, [portSetting]: port };
      child = spawn(process.execPath, [PLAZOS, name], { env, cwd: home.path, stdio: ['ignore', log, log] });
      closeSync(log);
      ended = once(child, 'exit').then(recordProcess(home.path, name, child.pid));
      await until(`plazos ${name}`, async () => hasEnded() || (await ask('/health')).ok);
      if (hasEnded()) throw new Error(`plazos ${name} did not start. Its log is in ${home.path}`);
    },
  };
}

async function until(what, holds) {
  for (const giveUp = Date.now() + COMES_UP_WITHIN_MS; Date.now() < giveUp; await sleep(100)) {
    if (
      await Promise.resolve()
        .then(holds)
        .catch(() => false)
    )
      return;
  }
  throw new Error(`Gave up waiting for ${what}`);
}
