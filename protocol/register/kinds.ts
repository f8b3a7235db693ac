import type { DraftEntry } from '../schemas/entries.js';

/** The type by which a query finds an entry: an answer goes with its message. */
export const kindOf = ({ type, data }: DraftEntry): string =>
  'answers' in data ? data.answers.type : type;

export const isAmong = (entry: DraftEntry, types: readonly string[]): boolean =>
  types.includes(entry.type) || types.includes(kindOf(entry));
