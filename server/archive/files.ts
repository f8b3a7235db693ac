/**
 * A file is named by the entries that it runs between, hashes and all. So two archivers can only
 * write the same thing to one name, and files of a history that Redis has lost are never taken.
 */
import { hash } from 'node:crypto';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Head } from '../../protocol/index.js';
import { codeOf } from '../errors.js';
import type { RegisterKey } from '../journal/journal.js';

export const ARCHIVE_FORMAT = 1;
export const ENTRIES = '.jsonl.gz';
export const IDS = '.ids';

/** The entries from `first` to `last` of one register. */
export interface ArchiveFile {
  register: RegisterKey;
  first: number;
  last: number;
  /** Without its directory or its ending. */
  name: string;
}

const NAME = /^(\d{12})-(\d{12})-([0-9a-f]{12})-([0-9a-f]{12})(?=\.jsonl\.gz$|\.ids$)/;

const tagOf = (head: Head): string => hash('sha256', head.hash).slice(0, 12);
const padded = (seq: number): string => String(seq).padStart(12, '0');

export const folderOf = (directory: string, register: RegisterKey): string =>
  join(directory, encodeURIComponent(register).replace('%3A', '/'));

export function fileBetween(register: RegisterKey, before: Head, last: Head): ArchiveFile {
  const first = before.seq + 1;
  const name = [padded(first), padded(last.seq), tagOf(before), tagOf(last)].join('-');
  return { register, first, last: last.seq, name };
}

export const namesIn = (folder: string): Promise<string[]> =>
  readdir(folder).catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') return [];
    throw error;
  });

/** The files that lead up to `extent`, in order. They start after entry 1 if one is missing. */
export function filesUpTo(register: RegisterKey, extent: Head, names: string[]): ArchiveFile[] {
  const byEnd = new Map<string, { file: ArchiveFile; endBefore: string }>();
  for (const each of names.toSorted()) {
    const [name, from, to, tagBefore = '', tag = ''] = NAME.exec(each) ?? [];
    const [first, last] = [Number(from), Number(to)];
    if (!name || first > last) continue;
    const file = { register, first, last, name };
    byEnd.set(`${last} ${tag}`, { file, endBefore: `${first - 1} ${tagBefore}` });
  }
  const files: ArchiveFile[] = [];
  let link = byEnd.get(`${extent.seq} ${tagOf(extent)}`);
  for (; link; link = byEnd.get(link.endBefore)) files.push(link.file);
  return files.reverse();
}
