import type { ReactNode } from 'react';
import type { Post, State } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { postName } from '../section/words.js';
import { Icon } from '../ui/Icon.js';
import { pathOf } from './path.js';

export function Path({ state, post }: { state: State; post: Post }): ReactNode {
  const path = pathOf(state);
  if (!path) return null;
  const current = path.stages.find(({ isDone }) => !isDone);
  const awaited = [...new Set(current?.awaits)].map((each) =>
    each === post ? t('you') : postName(each, state.layout),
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
