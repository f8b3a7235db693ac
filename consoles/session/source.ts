/** SR 6.02.1(7): how the line was known to be clear. No state keeps it, so it is taken from its entry. */
import type { Entry } from '../../protocol/index.js';
import type { Shelf } from './shelf.js';

export const sourceKey = (register: string, seq: number): string => `source ${register} ${seq}`;

/** Shelves the source, if this entry agrees a proposal that has one. */
export function keepSource(shelf: Shelf, entry: Entry): void {
  if (entry.type !== 'message.accept' || entry.data.answers.type !== 'working.propose') return;
  const { source } = entry.data.answers.data;
  if (source !== null) shelf.put(sourceKey(entry.section, entry.seq), source);
}
