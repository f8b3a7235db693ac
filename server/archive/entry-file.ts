/** Gzipped JSON lines: a header, then each entry with what makes its command count once. */
import { hash } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import * as z from 'zod';
import type { CommandRecord } from '../journal/journal.js';
import { jsonIn } from '../journal/walk.js';
import { ARCHIVE_FORMAT, type ArchiveFile } from './files.js';

const KIND = 'lineclear-archive';

/** Several times the size of a file of the largest entries. */
const UNPACKED_LIMIT_BYTES = 256 * 1024 * 1024;

/** All that the journal holds of one entry. `entry` is the store's own text, byte for byte. */
export interface Row extends CommandRecord {
  seq: number;
  hash: string;
  id: string;
  entry: string;
}

const signatureSchema = z.object({ kind: z.literal(KIND), format: z.int() });

const headerOf = ({ register, first, last, name }: ArchiveFile, body: string): string => {
  const digest = hash('sha256', body);
  return JSON.stringify({
    kind: KIND,
    format: ARCHIVE_FORMAT,
    register,
    first,
    last,
    name,
    digest,
  });
};

export function packEntries(file: ArchiveFile, rows: readonly Row[]): Promise<Buffer> {
  const body = rows.map((row) => `${JSON.stringify(row)}\n`).join('');
  return promisify(gzip)(`${headerOf(file, body)}\n${body}`);
}

/** An error's message is a clause about the file. */
export async function unpackEntries(file: ArchiveFile, bytes: Buffer): Promise<Row[]> {
  const text = String(await promisify(gunzip)(bytes, { maxOutputLength: UNPACKED_LIMIT_BYTES }));
  const start = text.indexOf('\n') + 1;
  const [header, body] = [text.slice(0, start).trimEnd(), text.slice(start)];
  const { format = ARCHIVE_FORMAT } = signatureSchema.safeParse(jsonIn(header)).data ?? {};
  if (format > ARCHIVE_FORMAT) {
    throw new Error(`it has format ${format}, which needs a newer version of lineclear`);
  }
  const lines = body.split('\n').slice(0, -1);
  if (header !== headerOf(file, body) || lines.length !== file.last - file.first + 1) {
    throw new Error('it is damaged, and does not match its name and digest');
  }
  return lines.map((line) => JSON.parse(line) as Row);
}
