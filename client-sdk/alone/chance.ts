/** Hashing and secure draws that work in a page served over plain HTTP too. */
import { sha256 as digest } from '@noble/hashes/sha2.js';
import { bytesToHex, randomBytes, utf8ToBytes } from '@noble/hashes/utils.js';

export const sha256 = (text: string): string => bytesToHex(digest(utf8ToBytes(text)));

export const salt = (): string => bytesToHex(randomBytes(32));

/** Draws again where a remainder would favour the low numbers. */
export function random(bound: number): number {
  const [drawn = 0] = crypto.getRandomValues(new Uint32Array(1));
  return drawn < 2 ** 32 - (2 ** 32 % bound) ? drawn % bound : random(bound);
}
