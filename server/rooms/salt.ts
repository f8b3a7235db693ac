import { randomFillSync } from 'node:crypto';

const SALT_BYTES = 32;

/** Filled for many salts at once. No byte is given out twice. */
const pool = Buffer.alloc(SALT_BYTES * 128);
let used = pool.length;

/** 256 secret random bits, in hex. */
export function salt(): string {
  if (used === pool.length) {
    randomFillSync(pool);
    used = 0;
  }
  return pool.toString('hex', used, (used += SALT_BYTES));
}
