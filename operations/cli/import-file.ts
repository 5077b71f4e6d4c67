import { once } from 'node:events';
import { createReadStream, statSync } from 'node:fs';
import { request as http, type IncomingMessage } from 'node:http';
import { request as https } from 'node:https';
import { basename } from 'node:path';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream';
import type { ImportOptions, ImportProgress, ImportView } from '../../shared/imports.ts';
import { refuse, Refusal, type Problem } from '../../shared/refusal.ts';
import { PlazosClient } from '../client.ts';
import { bytesOf, spool, statOf, type FileRef } from '../files/bytes.ts';
import { openEvents } from '../files/file-events.ts';
import { plain, print, printJson } from './print.ts';

type Failure = { detail?: string; errors?: Problem[] };
type Line = Failure & { progress?: ImportProgress; result?: ImportView; problem?: Failure };

const SILENCE_MS = 120_000;
const BAR_WIDTH = 30;
let shown = '';

/** With no argument, takes the bar away. */
function show(progress?: ImportProgress): void {
  if (!process.stderr.isTTY) return;
  const { phase = '', share = 0 } = progress ?? {};
  const bar = '█'.repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, '░');
  const hasLength = phase && phase !== 'waiting' && phase !== 'storing';
  const line = hasLength ? `${phase.padEnd(8)} ${bar} ${Math.floor(share * 100)}%` : phase && `${phase}…`;
  if (line !== shown) process.stderr.write(`\r\x1b[K${(shown = line)}`);
}

export async function importCommand(file: string, given: ImportOptions & { json?: boolean }): Promise<void> {
  const { json, ...options } = given;
  const stat = file === '-' ? undefined : statSync(file, { throwIfNoEntry: false });
  if (file !== '-' && (!stat || stat.isDirectory())) refuse(file, 'there is no such file');
  if (stat?.isFile()) options.fileName ??= plain(basename(file)).slice(0, 255);
  const piped = stat?.isFile() ? undefined : await spool(stat ? createReadStream(file) : process.stdin);
  try {
    await (options.dryRun ? dryRun : send)(piped?.fd ?? file, options, json);
  } finally {
    show();
    await piped?.close();
  }
}

function noteAssumption(assumedDayFirst: boolean): void {
  show();
  if (!assumedDayFirst) return;
  process.stderr.write('No date in the file shows its order. They were read day first, as --dates dmy does.\n');
}

async function dryRun(ref: FileRef, options: ImportOptions, json?: boolean): Promise<void> {
  const file = await openEvents(ref, options, (share) => show({ phase: 'reading', share }));
  let rows = 0;
  const events = file.read((share) => show({ phase: 'checking', share }));
  while (!(await events.next()).done) rows += 1;
  noteAssumption(file.assumedDayFirst());
  if (!json) return print(`${rows} ${rows === 1 ? 'row is' : 'rows are'} valid. Nothing was stored.`);
  // Printed only now, so that a pipe never gets the good half of a bad file.
  for await (const event of file.read()) {
    if (process.stdout.write(`${plain(JSON.stringify(event))}\n`)) continue;
    const hasLeft = await once(process.stdout, 'drain').then(
      () => false,
      () => true,
    );
    if (hasLeft) return;
  }
}

async function send(ref: FileRef, options: ImportOptions, json?: boolean): Promise<void> {
  const { id, rows, stored, known, assumedDayFirst } = await upload(ref, options);
  noteAssumption(assumedDayFirst);
  if (json) return printJson({ id, rows, stored, known });
  print(`${stored} stored, ${known} already known.`);
  if (process.stderr.isTTY) process.stderr.write(`This is the import ${plain(id)}.\n`);
}

/** Not through `fetch`, which keeps a copy of the whole body in case of a redirect. */
async function upload(ref: FileRef, options: ImportOptions): Promise<ImportView> {
  const { url, key } = new PlazosClient();
  const { size } = statOf(ref);
  const query = new URLSearchParams(
    Object.entries(options).map(([name, value]): [string, string] => [name, String(value)]),
  );
  const request = (url.startsWith('https') ? https : http)(`${url}/v1/imports?${query}`, {
    method: 'POST',
    timeout: SILENCE_MS,
    headers: {
      authorization: `Bearer ${key}`,
      accept: 'application/x-ndjson',
      'content-type': 'application/octet-stream',
      'content-length': size,
    },
  });
  request.on('timeout', () => request.destroy(new Error('timeout')));
  const bytes = bytesOf(ref).on('data', () => show({ phase: 'sending', share: bytes.bytesRead / size }));
  // A failure of either reaches the wait for the answer.
  pipeline(bytes, request, () => {});
  let cause = 'the answer was cut short';
  try {
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    for await (const text of createInterface({ input: response })) {
      const line = JSON.parse(text) as Line;
      if (line.result) return line.result;
      const { errors, detail } = line.problem ?? line;
      if (errors?.length) throw new Refusal(errors);
      if (detail) refuse('', detail);
      show(line.progress);
    }
  } catch (error) {
    if (error instanceof Refusal) throw error;
    cause = (error as NodeJS.ErrnoException).code ?? (error as Error).message;
  } finally {
    request.destroy();
  }
  return refuse('', `Plazos does not answer at ${url} (${cause}). Start it, or set PLAZOS_URL. It is safe to repeat.`);
}
