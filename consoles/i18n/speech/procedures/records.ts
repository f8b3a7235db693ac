/** Corrections, and the inspector's reports. */
import type { Entry } from '../../../../protocol/schemas/entries.js';
import { sentences } from '../../../../protocol/wording.js';
import type { Say } from '../parts.js';

export function recordIn({ type, data }: Entry, say: Say): string | undefined {
  if (type === 'entry.correct') return say('', { time: data.struck.at, date: data.struck.at });
  if (type !== 'report.sign') return undefined;
  const { fromSeq, resumed } = data.episode;
  return sentences(say('', { first: fromSeq, last: resumed.seq }), data.late && say('.late'));
}
