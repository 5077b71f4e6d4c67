import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { refuse } from '../../shared/refusal.ts';
import type { Running } from '../loop.ts';
import { freePort, LOOPBACK } from '../ports.ts';
import { recordProcess, type Home } from './home.ts';
import { postgresPrograms, type PostgresPrograms } from './postgres-programs.ts';
import { keepRunning } from './server-process.ts';

export interface EmbeddedPostgres extends Running {
  url: string;
}

const USER = 'plazos';
const THROWAWAY_SETTINGS = { fsync: 'off', synchronous_commit: 'off', full_page_writes: 'off' };

/** A real Postgres in the home's `postgres/`, on loopback only, behind a password made at its first start. */
export async function startPostgres(home: Home, { port }: { port?: number } = {}): Promise<EmbeddedPostgres> {
  const folder = join(home.path, 'postgres');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const programs = postgresPrograms(folder);
  if (existsSync(join(folder, 'data'))) programs.handOver();
  else await initialise(home, folder, programs);
  const password = readFileSync(join(folder, 'password'), 'utf8');

  port ??= await freePort();
  const settings = {
    port,
    listen_addresses: LOOPBACK,
    unix_socket_directories: '',
    ...(home.durable ? {} : THROWAWAY_SETTINGS),
  };
  const args = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
  const { stop } = await keepRunning(home, {
    name: 'Postgres',
    spawn: () => programs.spawn('postgres', ['-D', join(programs.folder, 'data'), ...args]),
    ready: /database system is ready to accept connections/,
  });
  return { url: `postgres://${USER}:${password}@${LOOPBACK}:${port}/postgres?sslmode=disable`, stop };
}

/** Works under another name, so that a start cut short leaves nothing that looks like data. */
async function initialise(home: Home, folder: string, programs: PostgresPrograms): Promise<void> {
  for (const left of ['unfinished', 'password']) rmSync(join(folder, left), { recursive: true, force: true });
  writeFileSync(join(folder, 'password'), randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
  programs.handOver();

  const initdb = programs.spawn('initdb', [
    `--pgdata=${join(programs.folder, 'unfinished')}`,
    `--pwfile=${join(programs.folder, 'password')}`,
    `--username=${USER}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    '--locale=C',
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
    ...(home.durable ? [] : ['--no-sync']),
  ]);
  const forget = initdb.pid ? recordProcess(home.path, 'initdb', initdb.pid) : undefined;
  let complaint = '';
  initdb.stdout?.resume();
  initdb.stderr?.on('data', (text: Buffer) => (complaint += String(text)));
  const [status] = await once(initdb, 'close').finally(forget);
  if (status !== 0) refuse('', `The embedded Postgres could not be set up in ${folder}:\n${complaint.trim()}`);
  renameSync(join(folder, 'unfinished'), join(folder, 'data'));
}
