/** What a proposal of TSL in a stretch starts with, so that it is typed once for all its sections. */
import { useEffect, useState } from 'react';
import { isStretch, type Action, type Entry } from '../../protocol/index.js';
import type { SectionView } from '../session/view.js';
import type { Typed } from './fields.js';
import { subjectOf } from './names.js';

const sourceIn = (entry: Entry | undefined): string | undefined =>
  entry?.type === 'message.accept' && entry.data.answers.type === 'working.propose'
    ? (entry.data.answers.data.source ?? undefined)
    : undefined;

export function useSuggested(
  { section, state, stretch, worked }: SectionView,
  action: Action,
): Typed {
  const isForTsl = action.type === 'working.propose' && subjectOf(action).method === 'tsl';
  const whole = isForTsl && !isStretch(state.layout) ? stretch?.whole : undefined;
  const tsl = whole?.working.tsl;
  const register = section.beside.find(({ id }) => id === whole?.layout.id);
  const agreedSeq = tsl?.phaseSeq;
  // The state does not keep the source. If its entry cannot be read, the SM types it.
  const [agreement, setAgreement] = useState<Entry>();
  useEffect(() => {
    if (agreedSeq === undefined) return;
    register?.entries(agreedSeq - 1, 1).then(([entry]) => setAgreement(entry), console.warn);
  }, [register, agreedSeq]);

  if (!isForTsl || !stretch) return {};
  if (!tsl) return { cause: [...new Set(worked.blocks.map(({ cause }) => cause))].join('; ') };
  return {
    cause: tsl.cause ?? undefined,
    source: agreement?.seq === agreedSeq ? sourceIn(agreement) : undefined,
    speedKmph: tsl.speedKmph?.toString(),
  };
}
