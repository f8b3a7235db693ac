/** The lines of a gzipped file, in bounded memory. */
import { open } from 'node:fs/promises';
import { statSync } from 'node:fs';
import { createGunzip } from 'node:zlib';
import { codeOf, messageOf, OperatorError } from '../errors.js';

const GZIP_MAGIC = Buffer.from([0x1f, 0x8b]);
const NEWLINE = 0x0a;
const CHUNK_BYTES = 256 * 1024;

/** Hundreds of times the size of a large entry or snapshot. */
const LINE_LIMIT_BYTES = 8 * 1024 * 1024;

export const CUT_SHORT = 'it is cut short, so its end is missing';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
  Z_BUF_ERROR: CUT_SHORT,
  Z_DATA_ERROR: 'it is damaged, and cannot be unpacked',
};

export const causeOf = (error: unknown): string => CAUSES[codeOf(error) ?? ''] ?? messageOf(error);

async function* unpacked(path: string): AsyncGenerator<Buffer> {
  // A pipe could not be read a second time.
  const stats = statSync(path);
  if (!stats.isFile()) {
    throw new OperatorError(`it is ${stats.isDirectory() ? 'a directory' : 'not a regular file'}`);
  }
  if (stats.size === 0) throw new OperatorError('it is empty');
  const file = await open(path);
  try {
    const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0);
    if (!buffer.equals(GZIP_MAGIC)) {
      throw new OperatorError('it is not a lineclear backup, which is a gzip file');
    }
    const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
    const packed = file.createReadStream({ start: 0, autoClose: false });
    yield* packed.on('error', (error) => gunzip.destroy(error)).pipe(gunzip);
  } finally {
    await file.close();
  }
}

/** Each with its newline, which only the last may lack. */
export async function* linesOf(path: string): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of unpacked(path)) {
    rest = Buffer.concat([rest, chunk]);
    for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
      yield rest.subarray(0, end + 1);
      rest = rest.subarray(end + 1);
    }
    if (rest.length > LINE_LIMIT_BYTES) {
      throw new OperatorError('it is not a lineclear backup, as it has a line of over 8 MiB');
    }
  }
  if (rest.length > 0) yield rest;
}
