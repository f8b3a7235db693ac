import type { Layout } from '../schemas/network.js';
import { appendixE } from './appendix-e.js';
import type { Rulebook } from './rulebook.js';
import { scr2024 } from './scr-2024.js';
import { sr2024 } from './sr-2024.js';

export type { Rulebook };

export const RULEBOOKS: ReadonlyMap<string, Rulebook> = new Map(
  [scr2024, sr2024, appendixE].map((rulebook) => [rulebook.id, rulebook]),
);

export function rulebookOf(layout: Layout): Rulebook {
  const rulebook = RULEBOOKS.get(layout.rulebook);
  if (!rulebook) throw new Error(`This version has no rulebook ${layout.rulebook}.`);
  return rulebook;
}
