/** What a proposal of TSL in a stretch starts with, so that it is typed once for all its sections. */
import { useEffect } from 'react';
import { isStretch, type Action } from '../../protocol/index.js';
import { useKept, useSession } from '../session/context.js';
import { keepSource, sourceKey } from '../session/source.js';
import type { SectionView } from '../session/view.js';
import type { Typed } from './fields.js';
import { subjectOf } from './names.js';

export function useSuggested({ state, stretch, worked }: SectionView, action: Action): Typed {
  const { shelf, views } = useSession();
  const isForTsl = action.type === 'working.propose' && subjectOf(action).method === 'tsl';
  const tsl = isForTsl && !isStretch(state.layout) ? stretch?.whole.working.tsl : undefined;
  const [register, agreedSeq] = [state.layout.stretch?.id ?? '', tsl?.phaseSeq ?? 0];
  const [source] = useKept<string>(sourceKey(register, agreedSeq));
  // An SM in between may follow the stretch's register but not turn its pages. If he missed it, he types it.
  useEffect(() => {
    if (agreedSeq === 0 || source !== undefined) return;
    const section = views.get().find(({ id }) => id === register)?.section;
    section
      ?.entries(agreedSeq - 1, 1)
      .then(([entry]) => entry && keepSource(shelf, entry), console.warn);
  }, [shelf, views, register, agreedSeq, source]);

  if (!isForTsl || !stretch) return {};
  if (!tsl) return { cause: [...new Set(worked.blocks.map(({ cause }) => cause))].join('; ') };
  return { cause: tsl.cause ?? undefined, source, speedKmph: tsl.speedKmph?.toString() };
}
