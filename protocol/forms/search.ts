/** Looks through the entries near one, and never through a whole register. */
import type { DraftEntry } from '../schemas/entries.js';

/** A page of a register, as `Section.entries` gives it. */
export type ReadEntries = (afterSeq: number, limit: number) => Promise<readonly DraftEntry[]>;

const PAGE = 100;

/** How far a search goes on either side of its entry. */
export const SEARCH_ENTRIES = 2000;

/** A log has nothing from before it began, and may give later entries in their place. */
const pageOf = async (read: ReadEntries, afterSeq: number, limit: number): Promise<DraftEntry[]> =>
  (await read(afterSeq, limit)).filter(({ seq }) => seq > afterSeq && seq <= afterSeq + limit);

export async function entryAt(read: ReadEntries, seq: number): Promise<DraftEntry | undefined> {
  return (await pageOf(read, seq - 1, 1))[0];
}

/** The entries before `seq`, nearest first. */
export async function* before(read: ReadEntries, seq: number): AsyncGenerator<DraftEntry> {
  const floor = Math.max(0, seq - 1 - SEARCH_ENTRIES);
  for (let last = seq - 1; last > floor; last -= PAGE) {
    const afterSeq = Math.max(floor, last - PAGE);
    yield* (await pageOf(read, afterSeq, last - afterSeq)).toReversed();
  }
}

/** The entries after `seq`, up to `headSeq`. */
export async function* after(
  read: ReadEntries,
  seq: number,
  headSeq: number,
): AsyncGenerator<DraftEntry> {
  const ceiling = Math.min(headSeq, seq + SEARCH_ENTRIES);
  for (let last = seq; last < ceiling; last += PAGE) {
    yield* await pageOf(read, last, Math.min(PAGE, ceiling - last));
  }
}

export async function first(
  entries: AsyncIterable<DraftEntry>,
  test: (entry: DraftEntry) => boolean,
): Promise<DraftEntry | undefined> {
  for await (const entry of entries) if (test(entry)) return entry;
  return undefined;
}
