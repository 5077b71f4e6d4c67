// The service's side of an import, for the API and the console alike.
import { fork, type StdioOptions } from 'node:child_process';
import type { FileHandle } from 'node:fs/promises';
import { EVENT_VOIDED } from '../../shared/cases.ts';
import { importableType, type ImportOptions, type ImportProgress, type ImportView } from '../../shared/imports.ts';
import { refuse, Refusal } from '../../shared/refusal.ts';
import { maySend, type Actor } from '../../shared/roles.ts';
import type { Database } from '../../store/database.ts';
import type { ImportJob, ImportMessage } from './import-process.ts';

/** Found from the source as well as from the compiled file. */
const IMPORT_PROGRAM = new URL(
  import.meta.url.endsWith('.ts') ? '../../dist/operations/files/import-process.js' : 'import-process.js',
  import.meta.url,
);

export function demandImporter(actor: Actor, { type: name }: ImportOptions): void {
  // Who may send a void depends on what it names, so each row is judged.
  if (name === EVENT_VOIDED) return;
  if (!maySend(actor, importableType(name))) refuse('type', `${name} is not for this key's roles to send`, 'forbidden');
}

/** Imports take turns, so that several cannot multiply the memory or use up the database's connections. */
let turn: Promise<unknown> = Promise.resolve();

/** Runs in a process of its own, so that minutes of parsing neither slow the API nor stay in the service's memory. */
export function importFile(
  database: Database,
  actor: Actor,
  file: FileHandle,
  options: ImportOptions,
  report: (progress: ImportProgress) => void,
): Promise<ImportView> {
  const stdio: StdioOptions = ['ignore', 'ignore', 'inherit', 'ipc', file.fd];
  const job: ImportJob = { databaseUrl: database.options.connectionString ?? '', actor, fd: stdio.length - 1, options };
  const run = (): Promise<ImportView> =>
    new Promise((resolve, reject) => {
      // With memory to spare, V8 would let a long import's garbage grow to several times the live heap.
      const child = fork(IMPORT_PROGRAM, { execArgv: ['--heap-growing-percent=20'], stdio });
      child.on('message', (news: ImportMessage) => {
        if ('progress' in news) report(news.progress);
        else if ('view' in news) resolve(news.view);
        else reject('refusal' in news ? new Refusal(news.refusal.problems, news.refusal.kind) : new Error(news.error));
      });
      child
        .on('error', reject)
        .on('close', (code, signal) => reject(new Error(`The import's process ended early (${signal ?? code}).`)));
      child.send(job);
    });
  const result = turn.then(run);
  turn = result.catch(() => {});
  return result;
}
