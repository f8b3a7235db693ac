/** A row is marked as struck through by an entry that comes later, so a table needs a first reading. */
import { EMPTY_HEAD, type Entry, type Head } from '../../protocol/index.js';
import type { Journal, RegisterKey } from '../journal/journal.js';
import { jsonIn } from '../journal/walk.js';

const PAGE = 100;

export interface Correction {
  seq: number;
  correction: string;
}

/** By the entry that they strike through, oldest first. */
export type Corrections = ReadonlyMap<number, readonly Correction[]>;

/** It checks no hash: the second reading does, up to the same head. */
export async function findCorrections(
  journal: Journal,
  key: RegisterKey,
  upTo: Head | undefined,
): Promise<{ corrections: Corrections; head: Head }> {
  const corrections = new Map<number, Correction[]>();
  let [seq, last] = [0, ''];
  for (let isFull = true; isFull;) {
    const texts = await journal.read(key, seq, Math.min(PAGE, (upTo?.seq ?? Infinity) - seq));
    for (const text of texts.filter((each) => each.includes('"entry.correct"'))) {
      const entry = jsonIn(text) as Entry | undefined;
      if (entry?.type !== 'entry.correct') continue;
      const { entry: struck, correction } = entry.data;
      corrections.set(struck, [...(corrections.get(struck) ?? []), { seq: entry.seq, correction }]);
    }
    [seq, last, isFull] = [seq + texts.length, texts.at(-1) ?? last, texts.length === PAGE];
  }
  const { hash = EMPTY_HEAD.hash } = (jsonIn(last) ?? {}) as Partial<Head>;
  return { corrections, head: { seq, hash } };
}
