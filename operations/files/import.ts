// The service's side of an import, for the API and the console alike.
import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setFlagsFromString } from 'node:v8';
import { eventTypes } from '../../shared/catalogue.ts';
import type { CloudEvent } from '../../shared/events.ts';
import type { ImportOptions, ImportProgress, ImportView } from '../../shared/imports.ts';
import { refuse } from '../../shared/refusal.ts';
import { demandSender, maySend, type Actor } from '../../shared/roles.ts';
import type { Database } from '../../store/database.ts';
import { acceptStream } from '../../store/imports.ts';
import { FILE_LIMITS, tooLarge } from './cells.ts';
import { openEvents } from './file-events.ts';

const SAMPLE_SIZE = 10;

// With memory to spare, V8 lets the garbage of a long import grow to several times the live heap before collecting it.
setFlagsFromString('--heap-growing-percent=20');

export interface Spooled {
  path: string;
  remove(): Promise<void>;
}

/** A file is read more than once, and a workbook from its end, so a stream is first kept on disk. */
export async function spool(bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<Spooled> {
  const folder = await mkdtemp(join(tmpdir(), 'plazos-import-'));
  const file = { path: join(folder, 'file'), remove: () => rm(folder, { recursive: true, force: true }) };
  async function* counted(): AsyncGenerator<Uint8Array> {
    let size = 0;
    for await (const chunk of bytes) {
      if ((size += chunk.length) > FILE_LIMITS.bytes) tooLarge('file', `is larger than ${FILE_LIMITS.bytes} bytes`);
      yield chunk;
    }
  }
  await pipeline(counted, createWriteStream(file.path)).catch(async (error: unknown) => {
    await file.remove();
    throw error;
  });
  return file;
}

export function demandImporter(actor: Actor, { type: name }: ImportOptions): void {
  const type = eventTypes.get(name) ?? refuse('type', `${name} is not a known event type`);
  if (!maySend(actor, type)) refuse('type', `${name} is not for this key's roles to send`, 'forbidden');
}

/** Imports take turns, so that several cannot multiply the memory or use up the database's connections. */
let turn: Promise<unknown> = Promise.resolve();

export function importFile(
  database: Database,
  actor: Actor,
  path: string,
  options: ImportOptions,
  report: (progress: ImportProgress) => void,
): Promise<ImportView> {
  async function run(): Promise<ImportView> {
    const file = await openEvents(path, options, (share) => report({ phase: 'reading', share }));
    const sample: CloudEvent[] = [];
    let rows = 0;
    async function* events(): AsyncGenerator<CloudEvent> {
      for await (const event of file.read((share) => report({ phase: 'checking', share }))) {
        if (!actor.roles.includes('billing') && !event.data.reason) {
          refuse('reason', 'is required of an operator: give --reason, or fill a column Motivo in every row');
        }
        demandSender(actor, [event]);
        if (++rows <= SAMPLE_SIZE) sample.push(event);
        yield event;
      }
      report({ phase: 'storing', share: 0 });
    }
    const intake = await acceptStream(database, events(), actor.name, options.dryRun);
    return { rows, ...intake, dryRun: !!options.dryRun, assumedDayFirst: file.assumedDayFirst(), sample };
  }
  const result = turn.then(run);
  turn = result.catch(() => {});
  return result;
}
