/** Reads what has left Redis. An `extent` is the last entry of a register that has been archived. */
import type { Head } from '../../protocol/index.js';
import { ArchiveError } from '../errors.js';
import type { CommandRecord, RegisterKey } from '../journal/journal.js';
import { ArchiveDirectory } from './directory.js';
import type { Row } from './entry-file.js';
import type { ArchiveFile } from './files.js';
import { digestOf, includes } from './id-file.js';

/** Each takes a megabyte or two. */
const OPEN_FILES = 16;

export const NO_DIRECTORY =
  "This store's older entries are in an archive: give its directory with --archive or LINECLEAR_ARCHIVE.";

interface Ids {
  file: ArchiveFile;
  digests: Uint32Array;
}

/** What is known of one register's files, at one extent. */
interface Shelf {
  extent: Head;
  /** Set only if none is missing. */
  files?: ArchiveFile[];
  ids?: Promise<Ids[]>;
  /** By name. A name's ids never change, so they are handed on from one extent to the next. */
  digests: Map<string, Uint32Array>;
}

/** No failure is remembered, so a file that is put back is found at once. */
export class Archive {
  readonly #directory: ArchiveDirectory | undefined;
  readonly #shelves = new Map<RegisterKey, Shelf>();
  /** The least recently used is first. */
  readonly #open = new Map<string, Promise<Row[]>>();

  constructor(path: string | undefined) {
    this.#directory = path === undefined ? undefined : new ArchiveDirectory(path);
  }

  get hasDirectory(): boolean {
    return this.#directory !== undefined;
  }

  get directory(): ArchiveDirectory {
    if (this.#directory) return this.#directory;
    throw new ArchiveError(NO_DIRECTORY);
  }

  /** Entry `from`, and up to `limit` in all, as far as the end of its file. */
  async read(register: RegisterKey, extent: Head, from: number, limit: number): Promise<string[]> {
    const files = await this.#files(register, this.#shelf(register, extent), from);
    const file = files.find(({ last }) => last >= from) as ArchiveFile;
    const start = from - file.first;
    return (await this.#rows(file)).slice(start, start + limit).map(({ entry }) => entry);
  }

  /** Rejects if it cannot tell, so that an old id never passes for a new one. */
  async recall(
    register: RegisterKey,
    extent: Head,
    id: string,
  ): Promise<CommandRecord | undefined> {
    const digest = digestOf(id);
    for (const { file, digests } of await this.ids(register, extent)) {
      if (!includes(digests, digest)) continue;
      const row = (await this.#rows(file)).find((each) => each.id === id);
      if (row) return { fingerprint: row.fingerprint, receipt: row.receipt };
    }
    return undefined;
  }

  /** They are read once, and kept. */
  ids(register: RegisterKey, extent: Head): Promise<Ids[]> {
    const shelf = this.#shelf(register, extent);
    return (shelf.ids ??= this.#readIds(register, shelf).catch((error: unknown) => {
      shelf.ids = undefined;
      throw error;
    }));
  }

  #shelf(register: RegisterKey, extent: Head): Shelf {
    const known = this.#shelves.get(register);
    if (known?.extent.hash === extent.hash) return known;
    const shelf = { extent, digests: known?.digests ?? new Map<string, Uint32Array>() };
    this.#shelves.set(register, shelf);
    return shelf;
  }

  async #files(register: RegisterKey, shelf: Shelf, from: number): Promise<ArchiveFile[]> {
    const files = shelf.files ?? (await this.directory.files(register, shelf.extent, from));
    if (files[0]?.first === 1) shelf.files = files;
    return files;
  }

  async #readIds(register: RegisterKey, shelf: Shelf): Promise<Ids[]> {
    const ids: Ids[] = [];
    for (const file of await this.#files(register, shelf, 1)) {
      const digests = shelf.digests.get(file.name) ?? (await this.directory.digests(file));
      shelf.digests.set(file.name, digests);
      ids.push({ file, digests });
    }
    return ids;
  }

  #rows(file: ArchiveFile): Promise<Row[]> {
    const key = `${file.register} ${file.name}`;
    const rows =
      this.#open.get(key) ??
      this.directory.rows(file).catch((error: unknown) => {
        this.#open.delete(key);
        throw error;
      });
    this.#open.delete(key);
    this.#open.set(key, rows);
    const [oldest = ''] = this.#open.keys();
    if (this.#open.size > OPEN_FILES) this.#open.delete(oldest);
    return rows;
  }
}
