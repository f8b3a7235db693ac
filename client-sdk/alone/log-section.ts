import { isAmong, type Entry, type EntryPage, type EntryQuery } from '../../protocol/index.js';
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

  override find({ after = 0, since, types, limit = Infinity }: EntryQuery): Promise<EntryPage> {
    const isWanted = (entry: Entry): boolean =>
      entry.seq > after &&
      (since === undefined || Date.parse(entry.at) >= Date.parse(since)) &&
      (types === undefined || isAmong(entry, types));
    const isPlain = since === undefined && types === undefined;
    // A plain page is a range of numbers, of which the log may hold only the end.
    const found = this.kept().filter(
      (entry) => isWanted(entry) && (!isPlain || entry.seq <= after + limit),
    );
    const entries = found.slice(0, limit);
    return Promise.resolve({
      entries,
      next: found.length > limit ? entries.at(-1)?.seq : undefined,
    });
  }
}
