/** One search over several registers, newest first, a bounded part at a time. */
import type { Section } from '../../client-sdk/index.js';
import { LIMITS, type Entry, type EntryQuery } from '../../protocol/index.js';

const AT_ONCE = 4;
const FIRST_LIMIT = 100;
/** Besides one for each register. After so many requests, the person is asked whether to go on. */
const REQUESTS_A_TURN = 100;

export interface Search {
  sections: readonly Pick<Section, 'find'>[];
  query: EntryQuery;
  /** A test that the server does not make. */
  keep?: (entry: Entry) => boolean;
}

export interface Found {
  entries: Entry[];
  /** The time that it has gone back to, if there may be more. */
  reached?: string;
}

interface Cursor {
  section: Pick<Section, 'find'>;
  before?: number;
  limit: number;
  /** All that is later has been read. It is -Infinity at the end. */
  reachedMs: number;
}

const newestFirst = (one: Entry, other: Entry): number =>
  other.at.localeCompare(one.at) || one.section.localeCompare(other.section) || other.seq - one.seq;

export class Finder {
  readonly #cursors: Cursor[];
  readonly #read: Entry[] = [];

  constructor(private readonly search: Search) {
    this.#cursors = search.sections.map((section) => ({
      section,
      limit: FIRST_LIMIT,
      reachedMs: Infinity,
    }));
  }

  /** The first `count`, or as many as one turn finds. After a failure it can be called again. */
  async first(count: number, signal?: AbortSignal): Promise<Found> {
    let requests = this.#cursors.length + REQUESTS_A_TURN;
    for (;;) {
      const behind = this.#cursors
        .filter(({ reachedMs }) => reachedMs > -Infinity)
        .sort((one, other) => other.reachedMs - one.reachedMs || 0);
      const reachedMs = behind[0]?.reachedMs ?? -Infinity;
      // An older entry must wait, since the register that is furthest behind may have a newer.
      const sure = this.#read.filter(({ at }) => Date.parse(at) > reachedMs).sort(newestFirst);
      const entries = sure.slice(0, count);
      if (sure.length > count) return { entries, reached: entries.at(-1)?.at };
      if (behind.length === 0) return { entries };
      if (requests <= 0) return { entries, reached: new Date(reachedMs).toISOString() };
      signal?.throwIfAborted();
      const turn = behind.slice(0, AT_ONCE);
      requests -= turn.length;
      await Promise.all(turn.map((cursor) => this.#advance(cursor)));
    }
  }

  async #advance(cursor: Cursor): Promise<void> {
    const { query, keep = () => true } = this.search;
    const { section, before, limit } = cursor;
    const page = await section.find({ ...query, offline: true, order: 'newest', before, limit });
    // A request of a turn that failed may be answered after the next turn has asked again.
    if (cursor.before !== before || cursor.reachedMs === -Infinity) return;
    this.#read.push(...page.entries.filter(keep));
    cursor.before = page.next;
    cursor.reachedMs = page.reached ? Date.parse(page.reached) : -Infinity;
    if (page.entries.length < limit / 4) cursor.limit = LIMITS.entriesPerPage;
  }
}
