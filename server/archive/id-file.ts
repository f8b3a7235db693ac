/**
 * Four bytes of the digest of each id in a file, in order. A node keeps them in memory, so it reads
 * the file only for an id that is almost surely there.
 */
import { createHash, hash } from 'node:crypto';
import { ARCHIVE_FORMAT, type ArchiveFile } from './files.js';

const SIGNATURE = Buffer.from(`lineclear-ids ${ARCHIVE_FORMAT}\n`);
const SEAL_BYTES = 32;

export const digestOf = (id: string): number => parseInt(hash('sha256', id).slice(0, 8), 16);

export const digestsOf = (rows: readonly { id: string }[]): Uint32Array =>
  Uint32Array.from(rows, ({ id }) => digestOf(id)).sort();

export function includes(digests: Uint32Array, digest: number): boolean {
  let low = 0;
  let high = digests.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((digests[middle] as number) < digest) low = middle + 1;
    else high = middle;
  }
  return digests[low] === digest;
}

const sealOf = ({ name }: ArchiveFile, body: Buffer): Buffer =>
  createHash('sha256').update(name).update(body).digest();

export function packIds(file: ArchiveFile, digests: Uint32Array): Buffer {
  const body = Buffer.alloc(digests.byteLength);
  digests.forEach((digest, index) => body.writeUInt32BE(digest, 4 * index));
  return Buffer.concat([SIGNATURE, body, sealOf(file, body)]);
}

/** Undefined unless it is whole, and is that file's. */
export function unpackIds(file: ArchiveFile, bytes: Buffer): Uint32Array | undefined {
  const body = bytes.subarray(SIGNATURE.length, -SEAL_BYTES);
  if (!Buffer.concat([SIGNATURE, body, sealOf(file, body)]).equals(bytes)) return undefined;
  return new Uint32Array(body.length / 4).map((_, index) => body.readUInt32BE(4 * index));
}
