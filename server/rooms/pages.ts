/** A page of a register, as HTTP serves it. */
import * as z from 'zod';
import {
  entryFor,
  isAmong,
  LIMITS,
  type EntryPage,
  type EntryQuery,
  type Post,
} from '../../protocol/index.js';
import { time } from '../../protocol/schemas/primitives.js';
import type { Register } from './register.js';

const once = z.string('must be given once');
const count = once.regex(/^\d{1,15}$/, 'must be a whole number, 0 or more').transform(Number);

export const pageSchema = z.object({
  after: count.optional(),
  limit: count.optional(),
  since: time.optional(),
  types: once.transform((list) => list.split(',')).optional(),
});

/** The last entry made before a time. A clock that was set back can misplace it by as much. */
async function seqBefore(register: Register, sinceMs: number): Promise<number> {
  let [low, high] = [0, register.head.seq];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    const [entry] = await register.read(middle - 1, 1);
    if (entry && Date.parse(entry.at) < sinceMs) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** `limit` bounds the entries that are read, so a filtered page may hold fewer, or none. */
export async function readPage(
  register: Register,
  { after = 0, limit = Infinity, since, types }: EntryQuery,
  viewer: Post,
): Promise<EntryPage> {
  const start = since ? Math.max(after, await seqBefore(register, Date.parse(since))) : after;
  const read = await register.read(start, Math.min(limit, LIMITS.entriesPerPage));
  const next = read.at(-1)?.seq;
  const goesOn = (since ?? types) !== undefined && next !== undefined && next < register.head.seq;
  return {
    entries: read
      .filter((entry) => !types || isAmong(entry, types))
      .map((entry) => entryFor(entry, viewer)),
    ...(goesOn && { next }),
  };
}
