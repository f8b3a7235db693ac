/**
 * Every wording that a form was ever made in. An entry names its edition, so an edition's forms
 * are never reworded: new wording is a new edition, which the rulebook then names.
 */
import { appendixEFirst } from './appendix-e/index.js';
import { scr2024First } from './scr-2024/index.js';
import { sr2024First } from './sr-2024/index.js';
import type { Template } from './template.js';

/** It also serves entries from before editions were recorded. */
export const FIRST_EDITION = 'scr-2024/1';

export type Editions = Readonly<Record<string, readonly Template[]>>;

export const EDITIONS: Editions = {
  [FIRST_EDITION]: scr2024First,
  'sr-2024/1': sr2024First,
  'appendix-e/1': appendixEFirst,
};
