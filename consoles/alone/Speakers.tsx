import type { ReactNode } from 'react';
import { useRequest } from '../actions/Request.js';
import { t } from '../i18n/index.js';
import { postName } from '../section/words.js';
import { useSession } from '../session/context.js';
import type { SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { withinReach } from './sayings.js';

/** The way to take down whatever another post begins. */
export function Speakers({ view: { id, state } }: { view: SectionView }): ReactNode {
  const [, request] = useRequest();
  const speakers = withinReach(state, useSession().identity.post);
  if (speakers.length === 0) return null;
  return (
    <div className="row speakers" role="group" aria-label={t('heard.other')}>
      <span className="small muted">{t('heard.other')}</span>
      {speakers.map((speaker) => (
        <button
          key={speaker}
          type="button"
          className="button compact"
          onClick={() => request({ section: id, speaker })}
        >
          <Icon name="phone" />
          {postName(speaker, state.layout)}
        </button>
      ))}
    </div>
  );
}
