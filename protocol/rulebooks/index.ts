import type { Layout } from '../schemas/network.js';
import type { Rulebook } from './rulebook.js';
import { scr2024 } from './scr-2024.js';

export type { Rulebook };

export const RULEBOOKS: ReadonlyMap<string, Rulebook> = new Map([[scr2024.id, scr2024]]);

export function rulebookOf(layout: Layout): Rulebook {
  const rulebook = RULEBOOKS.get(layout.rulebook);
  if (!rulebook) throw new Error(`This version has no rulebook ${layout.rulebook}.`);
  return rulebook;
}
