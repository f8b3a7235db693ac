import type { EntryData } from '../../../protocol/schemas/entries.js';
import type { LocalCaution } from '../../../protocol/schemas/particulars.js';
import type { Authority } from '../../../protocol/schemas/parts.js';
import { sentences } from '../../../protocol/wording.js';
import { obstructionsOf, placeAt, runOf, signalOf } from './parts.js';
import type { Words } from './words.js';

/** A caution keeps this limit only in its English. */
const OVER_POINTS = /(\d+) over facing points/;

function localIn(words: Words, caution: LocalCaution | undefined): string {
  if (!caution) return words.lack();
  const { fromKm, toKm, speedKmph } = caution;
  return words.entry(speedKmph === undefined ? 'caution.local' : 'caution.local.speed', {
    ...caution,
    place: placeAt(words, fromKm, toKm),
  });
}

/** `locals` are what the SM typed, in the order of the authority's `local` cautions. */
export function authorityIn(
  words: Words,
  authority: Authority,
  locals: readonly LocalCaution[] = [],
): string {
  const { line, wrongLine, speedKmph, lineClearTicket, papers, signals, mission } = authority;
  const unsaid = [...locals];
  const cautions = authority.cautions.flatMap((caution) => [
    caution.kind === 'local'
      ? localIn(words, unsaid.shift())
      : words.entry(`caution.${caution.kind}`, {
          ...mission,
          ...caution,
          line,
          pointsKmph: OVER_POINTS.exec(caution.text)?.[1],
        }),
    caution.kind === 'first-train' &&
      wrongLine &&
      words.entry('caution.first-train.wrong-line', { line }),
  ]);
  return sentences(
    words.entry('authority.issue', {
      ...authority,
      run: runOf(words, authority),
      speed: words.term(speedKmph === null ? 'speed.sectional' : 'speed', authority),
    }),
    lineClearTicket && words.entry('authority.issue.ticket'),
    papers &&
      words.entry('authority.issue.papers', {
        papers: papers.map((paper) => words.term('paper', paper)),
      }),
    signals &&
      words.entry('authority.issue.signals', {
        signals: signals.map((signal) => signalOf(words, signal)),
      }),
    ...cautions,
  );
}

/** The authority of a train that is being sent, with the obstructions that it names. */
export function issueIn(
  words: Words,
  { authority, particulars }: Pick<EntryData<'authority.issue'>, 'authority' | 'particulars'>,
): string {
  const { obstructions } = authority;
  return sentences(
    authorityIn(words, authority, particulars?.cautions),
    obstructions.length > 0 && obstructionsOf(words, obstructions),
  );
}
