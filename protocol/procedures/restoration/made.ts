import type { Entry, EntryOf } from '../../schemas/entries.js';

/** The entry of a console's own log that an `offline.entry` keeps, as this viewer may see it. */
export function madeIn({ data, sealed }: Pick<EntryOf<'offline.entry'>, 'data' | 'sealed'>): Entry {
  const made = data.made as Entry;
  return sealed?.made ? { ...made, sealed: sealed.made } : made;
}
