/** LR 17: which entries are struck through, and by what. */
import type { DraftEntry } from '../schemas/entries.js';
import type { Post } from '../schemas/primitives.js';

export interface Correction {
  /** The register's entry that makes it. */
  seq: number;
  at: string;
  post: Post;
  name: string;
  /** Null where a movement was struck out at restoration, with nothing in its place. */
  shouldRead: string | null;
  reason: string;
  /** It was itself corrected, by those that follow it. */
  isStruck: boolean;
}

/** Gives the corrections of an entry, by its number, each followed by any of its own. */
export function correctionsIn(entries: readonly DraftEntry[]): (seq: number) => Correction[] {
  const made = new Map<number, Omit<Correction, 'isStruck'>[]>();
  for (const { type, data, seq, at, by } of entries) {
    if (type !== 'entry.correct') continue;
    const { entry, name, correction: shouldRead, reason } = data;
    const correction = { seq, at, post: by.post, name, shouldRead, reason };
    made.set(entry, [...(made.get(entry) ?? []), correction]);
  }
  const of = (seq: number): Correction[] =>
    (made.get(seq) ?? []).flatMap((each) => [
      { ...each, isStruck: made.has(each.seq) },
      ...of(each.seq),
    ]);
  return of;
}
