import { alone } from './procedures/alone.js';
import { recordIn } from './procedures/records.js';
import type { Supplement } from './words.js';

/** The code of the chapters that no gateman needs. */
export const supplement: Supplement = {
  ...alone,
  entry: (words, entry, layout, say) =>
    recordIn(entry, say) ?? alone.entry(words, entry, layout, say),
};
