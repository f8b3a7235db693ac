import type { Entry, EntryOf } from '../../schemas/entries.js';

/** The entry of a console's own log that an `offline.entry` keeps, as this viewer may see it. */
export function madeIn({ data, sealed }: Pick<EntryOf<'offline.entry'>, 'data' | 'sealed'>): Entry {
  const made = data.made as Entry;
  return sealed?.made ? { ...made, sealed: sealed.made } : made;
}

/** An entry of the register or, if it keeps one of a log, that one. */
export const asMade = (entry: Entry): Entry =>
  entry.type === 'offline.entry' ? madeIn(entry) : entry;
