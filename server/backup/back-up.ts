import { existsSync, realpathSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { stopped } from '../../protocol/wording.js';
import { codeOf, OperatorError } from '../errors.js';
import type { Store } from '../journal/journal.js';
import { isoTime } from '../services.js';
import { BACKUP_FORMAT, BACKUP_KIND, type Header, type Item, type Summary } from './format.js';
import { refuseHalfRestored } from './mark.js';
import { causeOf } from './lines.js';
import { refuseLosing } from './older.js';
import { readStore } from './read-store.js';
import { replaceFile } from './replace-file.js';
import { Tally } from './tally.js';

async function write(store: Store, file: string, signal?: AbortSignal): Promise<Summary> {
  const isThere = existsSync(file);
  const path = isThere ? realpathSync(file) : file;
  if (isThere) await refuseLosing(path, store);
  const takenAt = isoTime(Date.now());
  const tally = new Tally();
  const lineOf = (line: Header | Item): string => {
    const text = `${JSON.stringify(line)}\n`;
    tally.add(line, text);
    return text;
  };

  async function* texts(): AsyncGenerator<string> {
    yield lineOf({ kind: BACKUP_KIND, format: BACKUP_FORMAT, takenAt });
    for await (const page of readStore(store)) yield page.map(lineOf).join('');
    yield `${JSON.stringify(tally.trailer())}\n`;
  }

  await replaceFile(path, (handle) =>
    pipeline(texts, createGzip(), (bytes) => writeFile(handle, bytes), { signal }),
  );
  const { counts, digest } = tally.trailer();
  return { takenAt, counts, digest };
}

/** Saves a store, which may be in use. If it fails or is aborted, `file` is left as it was. */
export async function backUp(store: Store, file: string, signal?: AbortSignal): Promise<Summary> {
  try {
    await refuseHalfRestored(store.journal);
    return await write(store, file, signal);
  } catch (error) {
    const cause = codeOf(error) === 'ENOENT' ? 'its directory does not exist' : causeOf(error);
    throw new OperatorError(
      stopped(`No backup was written to ${file}: ${signal?.aborted ? 'it was stopped' : cause}`),
    );
  }
}
