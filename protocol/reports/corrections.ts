/** LR 17: the corrections that bear on a report. */
import type { DraftEntry } from '../schemas/entries.js';
import type { ReportCorrection } from './report.js';

/** Those made in the course of the story, and later ones of its entries, its signature or each other. */
export function correctionsOf(
  story: readonly DraftEntry[],
  later: readonly DraftEntry[],
  signature: DraftEntry | undefined,
): ReportCorrection[] {
  const covered = new Map(
    [...story, ...(signature ? [signature] : [])].map((each) => [each.seq, each.text]),
  );
  return [...story, ...later].flatMap(({ type, data, seq, at, text }) => {
    if (type !== 'entry.correct' || !(covered.has(seq) || covered.has(data.entry))) return [];
    covered.set(seq, text);
    const { entry, correction, reason, name } = data;
    return { seq, at, entry, struck: covered.get(entry) ?? null, correction, reason, name };
  });
}
