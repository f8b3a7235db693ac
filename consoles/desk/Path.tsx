import type { ReactNode } from 'react';
import type { Post } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { postIn } from '../section/stretch.js';
import { postName } from '../section/words.js';
import type { SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { pathOf } from './path.js';

export function Path({ view, post }: { view: SectionView; post: Post }): ReactNode {
  const { state, stretch } = view;
  const path = pathOf(state, stretch);
  if (!path) return null;
  const current = path.stages.find(({ isDone }) => !isDone);
  const awaited = [...new Set(current?.awaits)].map((each) =>
    each === post ? t('you') : stretch ? postIn(each, stretch) : postName(each, state.layout),
  );
  return (
    <div className="path">
      <p className="row small">
        <b>{t(`path.${path.way}`)}</b>
        <span className="spacer" />
        {awaited.length > 0 && t('waiting-for', { post: awaited.join(', ') })}
      </p>
      <ol>
        {path.stages.map((stage, index) => (
          <li
            key={stage.name}
            className={stage.isDone ? 'done' : ''}
            aria-current={stage === current && 'step'}
          >
            <span className="bead">{stage.isDone ? <Icon name="check" /> : index + 1}</span>
            {t(`path.${stage.name}`)}
            {stage.isDone && <span className="unseen">: {t('done')}</span>}
          </li>
        ))}
      </ol>
    </div>
  );
}
