import { isFound, type Entry, type EntryPage, type EntryQuery } from '../../protocol/index.js';
import { Section, type Host, type Source } from '../section.js';

/** A log, as one post's commands see it. Its register is the log's own entries and no others. */
export class LogSection extends Section {
  constructor(
    source: Source,
    host: Host,
    private readonly kept: () => readonly Entry[],
  ) {
    super(source, host);
  }

  override find({ after = 0, limit = Infinity, ...search }: EntryQuery): Promise<EntryPage> {
    const isPlain = Object.values<unknown>(search).every((value) => value === undefined);
    // A plain page is a range of numbers, of which the log may hold only the end.
    const { before = isPlain ? after + limit + 1 : Infinity, order } = search;
    const found = this.kept().filter(
      (entry) => entry.seq > after && entry.seq < before && isFound(entry, search),
    );
    if (order === 'newest') found.reverse();
    const entries = found.slice(0, limit);
    return Promise.resolve({
      entries,
      next: found.length > limit ? entries.at(-1)?.seq : undefined,
    });
  }
}
