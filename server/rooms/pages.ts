/** A page of a register, as HTTP serves it. */
import * as z from 'zod';
import {
  entryFor,
  isFound,
  LIMITS,
  type Entry,
  type EntryPage,
  type EntryQuery,
  type Post,
} from '../../protocol/index.js';
import { post, time, train } from '../../protocol/schemas/primitives.js';
import type { Register } from './register.js';

const once = z.string('must be given once');
export const count = once
  .regex(/^\d{1,15}$/, 'must be a whole number, 0 or more')
  .transform(Number);

export const pageSchema = z.object({
  after: count.optional(),
  limit: count.optional(),
  since: time.optional(),
  types: once.transform((list) => list.split(',')).optional(),
  before: count.optional(),
  until: time.optional(),
  train: once.pipe(train).optional(),
  post: once.pipe(z.literal('system').or(post)).optional(),
  offline: once.pipe(z.stringbool('must be true or false')).optional(),
  order: z.enum(['oldest', 'newest']).optional(),
});

/** How far past `until` a search reads on, for what was made in time and uploaded later. */
const UPLOADED_WITHIN_MS = 24 * 3_600_000;

/** The last entry made before a time. A clock that was set back can misplace it by as much. */
async function seqBefore(
  register: Register,
  timeMs: number,
  low: number,
  high: number,
): Promise<number> {
  // A search that goes on has mostly passed one end of its range, and is far from the other.
  const guesses = [low + 1, high];
  while (low < high) {
    const middle = guesses.shift() ?? Math.ceil((low + high) / 2);
    const entry = await register.entryAt(middle);
    if (entry && Date.parse(entry.at) < timeMs) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The entries to be read are those past `start`, as far as `end`. */
async function rangeOf(
  register: Register,
  { after = 0, before = Infinity, since, until, offline }: EntryQuery,
): Promise<{ start: number; end: number }> {
  let [start, end] = [after, Math.min(before - 1, register.head.seq)];
  if (since) start = await seqBefore(register, Date.parse(since), start, end);
  if (until) {
    const endMs = Date.parse(until) + (offline ? UPLOADED_WITHIN_MS : 0);
    end = await seqBefore(register, endMs, start, end);
  }
  return { start, end };
}

/** `limit` bounds the entries that are read, so a filtered page may hold fewer, or none. */
export async function readPage(
  register: Register,
  { after, limit = Infinity, ...search }: EntryQuery,
  viewer: Post,
): Promise<EntryPage> {
  const most = Math.min(limit, LIMITS.entriesPerPage);
  const shown = (entries: Entry[]): Entry[] =>
    entries.filter((entry) => isFound(entry, search)).map((entry) => entryFor(entry, viewer));
  if (Object.keys(search).length === 0) {
    return { entries: shown(await register.read(after ?? 0, most)) };
  }

  const headSeq = register.head.seq;
  const { start, end } = await rangeOf(register, { after, ...search });
  const isNewestFirst = search.order === 'newest';
  // In a cluster the journal may be a little ahead of this node.
  const farthest = end === headSeq && !isNewestFirst ? (search.before ?? Infinity) - 1 : end;
  const size = Math.min(most, farthest - start);
  if (size <= 0) return { entries: [] };
  const read = await register.read(isNewestFirst ? end - size : start, size);
  if (isNewestFirst) read.reverse();
  const last = size < end - start ? read.at(-1) : undefined;
  return {
    entries: shown(read),
    ...(last && { next: last.seq }),
    ...(last && isNewestFirst && { reached: last.at }),
  };
}
