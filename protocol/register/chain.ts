/** The hash chain. The caller brings SHA-256, as a browser on plain HTTP has none built in. */
import type { DraftEntry, Entry } from '../schemas/entries.js';
import type { Head } from '../schemas/parts.js';
import { canonicalJson, canonicalWithout } from './canonical.js';

/** Lower-case hex of the SHA-256 of a text's UTF-8. */
export type Sha256 = (text: string) => string;

export const EMPTY_HEAD: Readonly<Head> = { seq: 0, hash: '0'.repeat(64) };

const UNHASHED = ['sealed', 'hash'];
const TIME_DIGITS = 12;

/**
 * Covers every field but `sealed`, so every viewer can check it; `commitment` covers that. The
 * entry's time replaces the first digits, which leaves 208 bits of digest. A hash is all that a
 * client quotes of an entry that has been lost, and its date tells an old loss from a new one.
 */
function hashOf(entry: Entry, sha256: Sha256): string {
  const time = Date.parse(entry.at).toString(16).padStart(TIME_DIGITS, '0');
  const digest = sha256(canonicalWithout(entry, UNHASHED));
  return time + digest.slice(TIME_DIGITS);
}

/** When the entry with this hash was made, in milliseconds since the epoch. NaN if it is no hash. */
export const timeInHash = (hash: string): number =>
  /^[0-9a-f]{64}$/.test(hash) ? parseInt(hash.slice(0, TIME_DIGITS), 16) : NaN;

/** Links an entry to the one before. `salt` must be at least 128 secret random bits. */
export function chain(draft: DraftEntry, prev: string, sha256: Sha256, salt: () => string): Entry {
  const entry: Entry = Object.assign({}, draft, { prev, hash: '' });
  if (draft.sealed) {
    entry.sealed = Object.assign({}, draft.sealed, { salt: salt() });
    entry.commitment = sha256(canonicalJson(entry.sealed));
  }
  entry.hash = hashOf(entry, sha256);
  return entry;
}

/** Whether an entry, as any viewer has it, is unaltered and comes straight after `head`. */
export const follows = (entry: Entry, head: Head, sha256: Sha256): boolean =>
  entry.seq === head.seq + 1 &&
  entry.prev === head.hash &&
  entry.hash === hashOf(entry, sha256) &&
  (!entry.sealed || entry.commitment === sha256(canonicalJson(entry.sealed)));
