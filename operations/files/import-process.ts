// The program in which the service runs one import. It takes a job as a message, reports as it goes, and ends.
import { createHash } from 'node:crypto';
import { readSync } from 'node:fs';
import type { CloudEvent } from '../../shared/events.ts';
import type { ImportOptions, ImportProgress, ImportView } from '../../shared/imports.ts';
import { refuse, Refusal } from '../../shared/refusal.ts';
import { demandSender, type Actor } from '../../shared/roles.ts';
import { openDatabase, type Database } from '../../store/database.ts';
import { acceptFile, type FileRow } from '../../store/imports.ts';
import { openEvents } from './file-events.ts';

export interface ImportJob {
  databaseUrl: string;
  actor: Actor;
  /** The descriptor under which this process has the file. */
  fd: number;
  options: ImportOptions;
}

type ImportOutcome = { view: ImportView } | { refusal: Pick<Refusal, 'problems' | 'kind'> } | { error: string };
export type ImportMessage = { progress: ImportProgress } | ImportOutcome;

const SAMPLE_SIZE = 10;

const report = (progress: ImportProgress): unknown => process.send?.({ progress } satisfies ImportMessage);

async function run(database: Database, { actor, fd, options }: ImportJob): Promise<ImportView> {
  const file = await openEvents(fd, options, (share) => report({ phase: 'reading', share }));
  const sample: CloudEvent[] = [];
  let rows = 0;
  async function* fileRows(): AsyncGenerator<FileRow> {
    for await (const event of file.read((share) => report({ phase: 'checking', share }))) {
      if (!actor.roles.includes('billing') && !event.data.reason) {
        refuse('reason', 'is required of an operator: give --reason, or fill a column Motivo in every row');
      }
      demandSender(actor, [event]);
      if (++rows <= SAMPLE_SIZE) sample.push(event);
      yield { row: file.lastRow(), event };
    }
    report({ phase: 'storing', share: 0 });
  }
  const intake = await acceptFile(database, fileRows(), { ...options, actor, digest: digestOf(fd) });
  return { rows, ...intake, dryRun: !!options.dryRun, assumedDayFirst: file.assumedDayFirst(), sample };
}

/** Through one buffer: a stream's chunks would pile up faster than they are collected. */
function digestOf(fd: number): string {
  const hash = createHash('sha256');
  const buffer = Buffer.alloc(65_536);
  for (let position = 0; ;) {
    const length = readSync(fd, buffer, { position });
    if (!length) return hash.digest('hex');
    hash.update(buffer.subarray(0, length));
    position += length;
  }
}

function outcomeOf(error: unknown): ImportOutcome {
  if (error instanceof Refusal) return { refusal: { problems: error.problems, kind: error.kind } };
  return { error: error instanceof Error ? error.message : String(error) };
}

// If the service ends first, so does this, and Postgres undoes the transaction.
process.once('disconnect', () => process.exit());
process.once('message', (job: ImportJob) => {
  void run(openDatabase(job.databaseUrl), job)
    .then((view): ImportOutcome => ({ view }), outcomeOf)
    .then((outcome) => process.send?.(outcome, () => process.exit()));
});
