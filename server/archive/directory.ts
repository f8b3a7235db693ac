/** The archive's directory on disk. Whatever goes wrong there is an `ArchiveError` that names the file. */
import { mkdir, readFile, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Head } from '../../protocol/index.js';
import { causeOf } from '../backup/lines.js';
import { replaceFile, syncDirectory } from '../backup/replace-file.js';
import { ArchiveError, codeOf } from '../errors.js';
import type { RegisterKey } from '../journal/journal.js';
import { packEntries, unpackEntries, type Row } from './entry-file.js';
import {
  ARCHIVE_FORMAT,
  ENTRIES,
  fileBetween,
  filesUpTo,
  folderOf,
  IDS,
  namesIn,
  type ArchiveFile,
} from './files.js';
import { digestsOf, packIds, unpackIds } from './id-file.js';

const cannot =
  (verb: 'read' | 'write', path: string) =>
  (error: unknown): never => {
    throw new ArchiveError(`Cannot ${verb} ${path} in the archive: ${causeOf(error)}.`);
  };

/** It takes its name only once it has been synced, and has been read back as `isRight`. */
function put(
  path: string,
  bytes: Buffer,
  isRight: (read: Buffer) => boolean | Promise<boolean>,
): Promise<void> {
  return replaceFile(
    path,
    (handle) => handle.writeFile(bytes),
    async (partial) => {
      if (!(await isRight(await readFile(partial))))
        throw new Error('it did not read back as written');
    },
  ).catch(cannot('write', path));
}

export class ArchiveDirectory {
  constructor(readonly path: string) {}

  /** Those that lead up to `extent`. Throws unless they go back as far as entry `from`. */
  async files(register: RegisterKey, extent: Head, from: number): Promise<ArchiveFile[]> {
    const files = filesUpTo(register, extent, await this.#names(register));
    const lacking = (files[0]?.first ?? extent.seq + 1) - 1;
    if (lacking < from) return files;
    throw new ArchiveError(
      `${folderOf(this.path, register)} lacks the archive's file that ends at entry ${lacking}. ` +
        'Mount the archive there, or put the file back from a copy.',
    );
  }

  /** Throws unless every file of entries up to `extent` is there. */
  async requireWhole(register: RegisterKey, extent: Head): Promise<void> {
    const files = await this.files(register, extent, 1);
    const names = new Set(await this.#names(register));
    for (const file of files) if (!names.has(file.name + ENTRIES)) await this.rows(file);
  }

  rows(file: ArchiveFile): Promise<Row[]> {
    const path = this.#pathOf(file, ENTRIES);
    return readFile(path)
      .then((bytes) => unpackEntries(file, bytes))
      .catch(cannot('read', path));
  }

  /** Either file will do, so that the loss of one does not stop the section. */
  async digests(file: ArchiveFile): Promise<Uint32Array> {
    const bytes = await readFile(this.#pathOf(file, IDS)).catch(() => undefined);
    return (bytes && unpackIds(file, bytes)) ?? digestsOf(await this.rows(file));
  }

  /** `rows` come straight after `before`, and end with `last`. Resolves when they are durable. */
  async write(register: RegisterKey, before: Head, last: Head, rows: Row[]): Promise<number> {
    const folder = folderOf(this.path, register);
    if (before.seq === 0) await this.#make(folder).catch(cannot('write', folder));
    const file = fileBetween(register, before, last);
    const [entries, ids] = [await packEntries(file, rows), packIds(file, digestsOf(rows))];
    await put(this.#pathOf(file, ENTRIES), entries, async (read) =>
      isDeepStrictEqual(await unpackEntries(file, read), rows),
    );
    await put(this.#pathOf(file, IDS), ids, (read) => read.equals(ids));
    return entries.length + ids.length;
  }

  /** Tells this directory from another, and from an empty mount point. */
  markOf(storeId: string): string {
    return join(this.path, `${storeId}.store`);
  }

  /** Afresh at each run, so that a node which can read it can read what that run writes. */
  async mark(storeId: string): Promise<void> {
    const found = await stat(this.path).catch(() => undefined);
    if (!found?.isDirectory()) {
      throw new ArchiveError(
        `There is no directory ${this.path}: make it, and mount it on every node.`,
      );
    }
    const bytes = Buffer.from(`lineclear-archive ${ARCHIVE_FORMAT}\n`);
    await put(this.markOf(storeId), bytes, (read) => read.equals(bytes));
  }

  async requireMark(storeId: string): Promise<void> {
    const path = this.markOf(storeId);
    await stat(path).catch((error: unknown) => {
      if (codeOf(error) !== 'ENOENT') cannot('read', path)(error);
      throw new ArchiveError(
        `${this.path} is not this store's archive, or is not mounted: there is no file ${path}.`,
      );
    });
  }

  async readMark(storeId: string): Promise<void> {
    await this.requireMark(storeId);
    await readFile(this.markOf(storeId)).catch(cannot('read', this.markOf(storeId)));
  }

  #pathOf({ register, name }: ArchiveFile, ending: string): string {
    return join(folderOf(this.path, register), name + ending);
  }

  #names(register: RegisterKey): Promise<string[]> {
    const folder = folderOf(this.path, register);
    return namesIn(folder).catch(cannot('read', folder));
  }

  async #make(folder: string): Promise<void> {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    for (const parent of [dirname(folder), this.path]) await syncDirectory(parent);
  }
}
