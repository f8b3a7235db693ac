/** The lines of a gzipped file, in bounded memory. */
import { open } from 'node:fs/promises';
import { statSync } from 'node:fs';
import { createGunzip } from 'node:zlib';
import { codeOf, messageOf, OperatorError } from '../errors.js';
import { OVER_LINE_LIMIT, splitLines } from '../records/lines.js';

const GZIP_MAGIC = Buffer.from([0x1f, 0x8b]);
const CHUNK_BYTES = 256 * 1024;

export const CUT_SHORT = 'it is cut short, so its end is missing';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EACCES: 'permission is denied',
  EISDIR: 'it is a directory',
  EROFS: 'the file system is read-only',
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

export const linesOf = (path: string): AsyncGenerator<Buffer> =>
  splitLines(
    unpacked(path),
    () => new OperatorError(`it is not a lineclear backup, as it has a line of ${OVER_LINE_LIMIT}`),
  );
