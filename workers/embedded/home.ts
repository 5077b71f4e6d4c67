import { spawnSync } from 'node:child_process';
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { refuse } from '../../shared/refusal.ts';
import type { Running } from '../loop.ts';

/** The folder of the embedded servers' data. It also records who uses it: its owner and the owner's servers. */
export interface Home extends Running {
  path: string;
  /** A throwaway home is deleted at the end, so its servers need not wait for the disk. */
  durable: boolean;
}

const OWNER = 'plazos';
const THROWAWAY = 'plazos-throwaway-';
const ORPHAN_STOPS_WITHIN_MS = 20_000;

/** Takes the folder for this process, and stops the servers that a killed owner left running in it. */
export async function claimHome(folder: string): Promise<Home> {
  const path = resolve(folder);
  // Each claimant writes before it looks, so two that start together cannot both miss the other.
  let forget: () => void;
  try {
    mkdirSync(join(path, 'processes'), { recursive: true, mode: 0o700 });
    forget = recordProcess(path, OWNER, process.pid);
  } catch (error) {
    return refuse('PLAZOS_HOME', `cannot write to ${path} (${(error as NodeJS.ErrnoException).code})`);
  }
  const others = recordedProcesses(path).filter(({ name, pid }) => name !== OWNER || pid !== process.pid);
  const owner = others.find((other) => other.name === OWNER && other.isAlive());
  if (owner) {
    forget();
    refuse('', `${path} is in use by another Plazos (process ${owner.pid}). Stop it, or set PLAZOS_HOME.`);
  }
  await Promise.all(others.map(stopOrphan));
  return { path, durable: true, stop: async () => forget() };
}

export async function throwawayHome(): Promise<Home> {
  await sweepThrowaways();
  const { path } = await claimHome(mkdtempSync(join(tmpdir(), THROWAWAY)));
  return { path, durable: false, stop: () => rm(path, { recursive: true, force: true }) };
}

/** Clears what this user's killed commands left behind. Another may be sweeping too, so a failure is let go. */
async function sweepThrowaways(): Promise<void> {
  for (const name of readdirSync(tmpdir()).filter((name) => name.startsWith(THROWAWAY))) {
    const path = join(tmpdir(), name);
    try {
      if (lstatSync(path).uid !== process.getuid?.()) continue;
      const processes = recordedProcesses(path);
      if (!processes.some(({ name, isAlive }) => name === OWNER && !isAlive())) continue;
      await Promise.all(processes.map(stopOrphan));
      await rm(path, { recursive: true, force: true });
    } catch {
      continue;
    }
  }
}

/** Returns the function that takes the record away. */
export function recordProcess(home: string, name: string, pid: number): () => void {
  // All of it is in the file's name, which appears at once and whole.
  const file = join(home, 'processes', `${name}.${pid}.${birthOf(pid)}`);
  writeFileSync(file, '');
  return () => rmSync(file, { force: true });
}

interface RecordedProcess {
  name: string;
  pid: number;
  file: string;
  isAlive(): boolean;
}

export function recordedProcesses(home: string): RecordedProcess[] {
  return readdirSync(join(home, 'processes')).flatMap((file) => {
    const [, name, pid, birth] = /^(\w+)\.(\d+)\.(.+)$/.exec(file) ?? [];
    if (!name) return [];
    const isAlive = (): boolean => birthOf(Number(pid)) === birth;
    return { name, pid: Number(pid), file: join(home, 'processes', file), isAlive };
  });
}

async function stopOrphan({ pid, file, isAlive }: RecordedProcess): Promise<void> {
  for (const signal of ['SIGINT', 'SIGKILL']) {
    try {
      if (isAlive()) process.kill(pid, signal);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
    }
    const giveUp = Date.now() + ORPHAN_STOPS_WITHIN_MS;
    while (isAlive() && Date.now() < giveUp) await setTimeout(25);
  }
  rmSync(file, { force: true });
}

/** When a running process began. Process ids are used again, so an id alone could name a stranger. */
function birthOf(pid: number): string | undefined {
  if (process.platform !== 'linux') {
    const env = { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC' };
    const { stdout } = spawnSync('ps', ['-o', 'lstart=', '-p', String(pid)], { encoding: 'utf8', env });
    return stdout.trim().replace(/\W+/g, '-') || undefined;
  }
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const [state, threads, startTime] = [fields[0], fields[17], fields[19]];
    if (state === 'Z' && threads === '1') return undefined;
    return `${readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim()}-${startTime}`;
  } catch {
    return undefined;
  }
}
