import { spawn, type ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { freePort } from '../../workers/ports.ts';
import { eventually } from './waiting.ts';

const PLAZOS = fileURLToPath(new URL('../../bin/plazos.js', import.meta.url));
/** Settings that say where Temporal's program is. Any other of the developer's could point at a real service. */
const INHERITED = /^(?!PLAZOS_|TEMPORAL_|DATABASE_URL$)|^PLAZOS_(CACHE|TEMPORAL_BIN)$/;

export interface Command {
  child: ChildProcess;
  stdout: string;
  stderr: string;
  /** Its exit code, or null if a signal killed it. */
  ended: Promise<number | null>;
}

const started: Command[] = [];

/** Starts the built `plazos` command. */
export function plazos(args: string[], settings: Record<string, string | number> = {}): Command {
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => INHERITED.test(name)));
  const child = spawn(process.execPath, [PLAZOS, ...args], { env: { ...inherited, ...settings } as NodeJS.ProcessEnv });
  const command: Command = { child, stdout: '', stderr: '', ended: new Promise((end) => child.on('close', end)) };
  child.stdout.setEncoding('utf8').on('data', (text) => (command.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (command.stderr += text));
  started.push(command);
  return command;
}

/** Runs it to its end. */
export async function runPlazos(args: string[], settings?: Record<string, string | number>) {
  const command = plazos(args, settings);
  const code = await command.ended;
  return { code, stdout: command.stdout, stderr: command.stderr };
}

/** The settings of a `plazos serve` that keeps to that folder and to ports of its own. */
export async function settingsForServe(home: string) {
  return {
    PLAZOS_HOME: home,
    PLAZOS_PORT: await freePort(),
    PLAZOS_TEMPORAL_PORT: await freePort(),
    PLAZOS_TEMPORAL_UI_PORT: await freePort(),
  };
}

export async function startServe(settings: Record<string, string | number>): Promise<Command> {
  const serve = plazos(['serve'], settings);
  await eventually(() => expect(serve.stdout.includes('Try:') || serve.child.exitCode !== null).toBe(true));
  expect(serve.stdout + serve.stderr).toContain('Plazos is running');
  return serve;
}

/** For `afterAll`, so that a test that fails leaves nothing running. */
export async function stopCommands(): Promise<void> {
  await Promise.all(started.splice(0).map(({ child, ended }) => (child.kill('SIGTERM'), ended)));
}

/** A bill that falls due so far ahead that its case stays open. */
export function futureBill(subject: string) {
  return {
    specversion: '1.0',
    id: `bill-${subject}`,
    source: 'billing',
    type: 'co.bill.issued',
    subject,
    time: new Date().toISOString(),
    data: {
      billId: 'B1',
      amount: '120000',
      dueOn: inDays(15),
      suspendFrom: inDays(20),
      customerClass: 'residential',
    },
  };
}

const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

/** The API on a port of this machine. */
export function apiAt(port: number, key: string) {
  const call = (path: string, init?: RequestInit) =>
    fetch(`http://127.0.0.1:${port}${path}`, {
      ...init,
      headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json' },
    });
  return {
    get: async (path: string) => (await call(path)).json(),
    send: async (event: object) => (await call('/v1/events', { method: 'POST', body: JSON.stringify(event) })).status,
  };
}
