/** Finds what has struck through the entries on a screen, however much later it was written. */
import { useEffect, useSyncExternalStore } from 'react';
import type { Section } from '../../client-sdk/index.js';
import { correctionsIn, type Correction, type Entry } from '../../protocol/index.js';
import { useSession } from '../session/context.js';
import { Signal } from '../ui/signal.js';
import { findAll, follow } from './follow.js';

/** A register is searched back in steps of this many entries, so that turning a page seldom asks again. */
const STEP = 200;

/** A correction comes after its entry, so only the register since the earliest one shown is read. */
class Search {
  readonly found = new Signal(correctionsIn([]));
  readonly #parts = new Map<number, Entry[]>();
  #readAfter = Infinity;
  #wantedAfter = Infinity;

  constructor(private readonly section: Section) {}

  reach(seq: number): void {
    this.#wantedAfter = Math.min(this.#wantedAfter, seq - (seq % STEP));
    // The lines of one page ask together.
    queueMicrotask(() => this.#extend());
  }

  #extend(): void {
    const [after, upTo] = [this.#wantedAfter, this.#readAfter];
    if (after >= upTo || this.section.link.state === 'closed') return;
    this.#readAfter = after;
    const stop = follow(
      this.section,
      {
        fetch: (section) => findAll(section, { after, types: ['entry.correct'] }, upTo),
        keep: (entries) =>
          entries.filter(({ type, seq }) => type === 'entry.correct' && seq > after && seq <= upTo),
      },
      (entries) => this.#take(after, entries),
    );
    this.section.on('link', ({ state }) => state === 'closed' && stop());
  }

  #take(after: number, entries: Entry[]): void {
    if (entries.length === 0 && !this.#parts.has(after)) return;
    this.#parts.set(after, entries);
    const all = [...this.#parts.values()].flat().sort((one, other) => one.seq - other.seq);
    this.found.set(correctionsIn(all));
  }
}

const searches = new WeakMap<Section, Search>();
const NOTHING = new Signal(correctionsIn([]));

function searchOf(section: Section): Search {
  const search = searches.get(section) ?? new Search(section);
  searches.set(section, search);
  return search;
}

export function useCorrections({ section: id, seq, offline }: Entry): Correction[] {
  const { served } = useSession();
  // A log has numbers of its own, and takes no correction.
  const section = offline ? undefined : served.get().find((view) => view.id === id)?.section;
  const search = section && searchOf(section);
  useEffect(() => search?.reach(seq), [search, seq]);
  const found = search?.found ?? NOTHING;
  return useSyncExternalStore(found.subscribe, () => found.get())(seq);
}
