import type { ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { refuse } from '../../shared/refusal.ts';
import { log } from '../log.ts';
import type { Running } from '../loop.ts';
import { recordProcess, type Home } from './home.ts';

export interface ServerProgram {
  name: 'Temporal' | 'Postgres';
  /** Spawn it detached: Ctrl-C then reaches only its owner, who stops things in order. */
  spawn(): ChildProcess;
  /** What it prints once it serves. */
  ready: RegExp;
}

const STARTS_WITHIN_MS = 120_000;
const STOPS_WITHIN_MS = 20_000;
const RESTART_AFTER_MS = 1000;
const OUTPUT_KEPT = 4000;

/** Starts a server and starts it again whenever it dies, until it is stopped. */
export async function keepRunning(home: Home, program: ServerProgram): Promise<Running> {
  let current = launch(home, program);
  if (!(await current.started)) refuse('', `The embedded ${program.name} did not start:\n${await current.ended}`);

  const stopping = new AbortController();
  const watching = (async () => {
    for (;;) {
      const output = await current.ended;
      if (stopping.signal.aborted) return;
      log.error({ output }, `The embedded ${program.name} stopped and will be started again`);
      await sleep(RESTART_AFTER_MS, undefined, { signal: stopping.signal }).catch(() => {});
      if (stopping.signal.aborted) return;
      current = launch(home, program);
    }
  })();
  return {
    async stop() {
      stopping.abort();
      await current.stop();
      await watching;
    },
  };
}

/** `ended` gives the last of what it printed. */
function launch(home: Home, program: ServerProgram): Running & { started: Promise<boolean>; ended: Promise<string> } {
  const child = program.spawn();
  const forget = child.pid ? recordProcess(home.path, program.name, child.pid) : undefined;
  const killAfter = (ms: number): NodeJS.Timeout => setTimeout(() => child.kill('SIGKILL'), ms);
  // If something ends this process abruptly, its servers still go with it.
  const interrupt = (): boolean => child.kill('SIGINT');
  process.once('exit', interrupt);
  child.on('close', () => process.off('exit', interrupt));

  let output = '';
  child.on('error', (error) => (output += error.message));
  const ended = new Promise<string>((resolve) => child.on('close', () => resolve(output.trim()))).finally(forget);

  const tooSlow = killAfter(STARTS_WITHIN_MS);
  const started = new Promise<boolean>((resolve) => {
    const hear = (text: Buffer): void => {
      if (program.ready.test(output + String(text))) resolve(true);
      output = (output + String(text)).slice(-OUTPUT_KEPT);
    };
    child.stdout?.on('data', hear);
    child.stderr?.on('data', hear);
    child.on('close', () => resolve(false));
  }).finally(() => clearTimeout(tooSlow));

  return {
    started,
    ended,
    async stop() {
      // Both take SIGINT as "finish and leave now". Temporal in memory has nothing to finish.
      child.kill(!home.durable && program.name === 'Temporal' ? 'SIGKILL' : 'SIGINT');
      const stuck = killAfter(STOPS_WITHIN_MS);
      await ended;
      clearTimeout(stuck);
    },
  };
}
