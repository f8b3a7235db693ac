import type { LocalRules } from '../schemas/local-rules.js';
import type { Layout } from '../schemas/network.js';
import { appendixE } from './appendix-e.js';
import { extend } from './extend.js';
import type { Rulebook } from './rulebook.js';
import { scr2024 } from './scr-2024.js';
import { sr2024 } from './sr-2024.js';

export type { Rulebook };

export const RULEBOOKS: ReadonlyMap<string, Rulebook> = new Map(
  [scr2024, sr2024, appendixE].map((rulebook) => [rulebook.id, rulebook]),
);

/** Every command asks for its rulebook, so each railway's own is put together only once. */
const extended = new WeakMap<LocalRules, Rulebook>();

/** The section's built-in rulebook, with the railway's own figures over it. */
export function rulebookOf(layout: Layout): Rulebook {
  const rulebook = RULEBOOKS.get(layout.rulebook);
  if (!rulebook) throw new Error(`This version has no rulebook ${layout.rulebook}.`);
  const { localRules } = layout;
  if (!localRules) return rulebook;
  let own = extended.get(localRules);
  if (!own) extended.set(localRules, (own = extend(rulebook, localRules)));
  return own;
}
