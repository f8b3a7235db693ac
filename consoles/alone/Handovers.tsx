/** LR 14: a handover by name stands unconfirmed until someone signs in and takes duty. */
import type { ReactNode } from 'react';
import { registerTime, type Post, type State } from '../../protocol/index.js';
import { t } from '../i18n/index.js';

export const handoversOf = ({ offline, layout }: State, post: Post): string[] =>
  (offline.unsettled?.ends.find((end) => end.post === post)?.handovers ?? []).map(({ name, at }) =>
    t('reckoning.handover', { name, time: registerTime(at, layout) }),
  );

export function Handovers({ states, post }: { states: State[]; post: Post }): ReactNode {
  const handovers = new Set(states.flatMap((state) => handoversOf(state, post)));
  if (handovers.size === 0) return null;
  return (
    <div className="note caution">
      <b>{t('reckoning.confirms')}</b>
      {[...handovers].map((words) => (
        <p key={words}>{words}</p>
      ))}
    </div>
  );
}
