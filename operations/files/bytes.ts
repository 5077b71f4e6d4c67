// A file's bytes. It is read more than once, and a workbook from its end, so a stream is first kept on disk.
import { randomUUID } from 'node:crypto';
import { createReadStream, fstatSync, read, statSync, type ReadStream, type Stats } from 'node:fs';
import { open, unlink, writeFile, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FILE_LIMITS, tooLarge } from './cells.ts';

/** A path, or the descriptor of an open file, which reading leaves open. */
export type FileRef = string | number;

const LEAVE_OPEN = { read, close: (_: number, done: () => void): void => done() };

export function bytesOf(file: FileRef, highWaterMark?: number): ReadStream {
  return typeof file === 'string'
    ? createReadStream(file, { highWaterMark })
    : createReadStream('', { highWaterMark, fd: file, start: 0, fs: LEAVE_OPEN });
}

export const statOf = (file: FileRef): Stats => (typeof file === 'string' ? statSync(file) : fstatSync(file));

export function checkFileSize(bytes: number): void {
  if (bytes > FILE_LIMITS.bytes) tooLarge('file', `is larger than ${FILE_LIMITS.bytes} bytes`);
}

/**
 * Keeps a stream until the caller closes the file. It may hold customers' names, so it loses its own name before
 * anything is written: however the process ends, nothing stays in the temporary folder.
 */
export async function spool(bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<FileHandle> {
  async function* counted(): AsyncGenerator<Uint8Array> {
    let size = 0;
    for await (const chunk of bytes) {
      checkFileSize((size += chunk.length));
      yield chunk;
    }
  }
  const path = join(tmpdir(), `plazos-import-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600);
  try {
    await unlink(path);
    await writeFile(file, counted());
    return file;
  } catch (error) {
    await file.close();
    throw error;
  }
}

export function spoolBody({ headers, body }: Request): Promise<FileHandle> {
  checkFileSize(Number(headers.get('content-length')));
  return spool(body?.values({ preventCancel: true }) ?? []);
}
