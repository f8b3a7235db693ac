/** Between the text that a journal stores and the entry that it holds. */
import { follows, type Entry, type Head } from '../../protocol/index.js';
import type { Append, CommandRecord, RegisterKey } from '../journal/journal.js';
import { sha256 } from '../rooms/register.js';

/** Undefined for a text that is not JSON. */
export function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The entry in a stored text, if it is unaltered and comes straight after `head`. */
export function entryAfter(head: Head, text: string): Entry | undefined {
  const entry = jsonIn(text) as Entry | undefined;
  return entry && follows(entry, head, sha256) ? entry : undefined;
}

export const appendOf = (
  register: RegisterKey,
  text: string,
  { fingerprint, receipt }: CommandRecord,
): Append => {
  const { prev, seq, hash, id } = JSON.parse(text) as Entry;
  return { register, prev, seq, hash, id, entry: text, record: { fingerprint, receipt } };
};
