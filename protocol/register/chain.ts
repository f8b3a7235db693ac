/** The hash chain. The caller brings SHA-256, as a browser on plain HTTP has none built in. */
import type { DraftEntry, Entry } from '../schemas/entries.js';
import type { Head } from '../schemas/parts.js';

/** Lower-case hex of the SHA-256 of a text's UTF-8. */
export type Sha256 = (text: string) => string;

export const EMPTY_HEAD: Readonly<Head> = { seq: 0, hash: '0'.repeat(64) };

/** RFC 8785: JSON with sorted keys and no spaces. */
export function canonicalJson(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(',')}]`;
  let members = '';
  for (const key of Object.keys(value).sort()) {
    const member = (value as Record<string, unknown>)[key];
    if (member !== undefined) members += `,${JSON.stringify(key)}:${canonicalJson(member)}`;
  }
  return `{${members.slice(1)}}`;
}

/** Covers every field but `sealed`, so every viewer can check it. `commitment` covers that. */
const hashOf = (entry: object, sha256: Sha256): string =>
  sha256(canonicalJson({ ...entry, sealed: undefined, hash: undefined }));

/** Links an entry to the one before. `salt` must be at least 128 secret random bits. */
export function chain(draft: DraftEntry, prev: string, sha256: Sha256, salt: () => string): Entry {
  const entry: Entry = { ...draft, prev, hash: '' };
  if (draft.sealed) {
    entry.sealed = { ...draft.sealed, salt: salt() };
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
