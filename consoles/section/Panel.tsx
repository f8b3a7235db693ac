import type { ComponentProps, ReactNode } from 'react';
import { isStretch } from '../../protocol/index.js';
import { useRequest } from '../actions/Request.js';
import { t } from '../i18n/index.js';
import { useSession } from '../session/context.js';
import { actionsOf, type SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { Crew } from './Crew.js';
import { Diagram } from './Diagram.js';
import { Situation, Working } from './Situation.js';
import { sectionName } from './words.js';

/** Always in the same place, and at hand before duty is taken. */
function Tools({ view }: { view: SectionView }): ReactNode {
  const [, request] = useRequest();
  if (!actionsOf(view).some(({ type }) => type === 'danger.raise')) return null;
  const section = view.id;
  return (
    <div className="row">
      <button
        type="button"
        className="button compact raise"
        data-action="danger.raise"
        onClick={() => request({ section, type: 'danger.raise' })}
      >
        <Icon name="alert" />
        {t('act.danger.raise')}
      </button>
      {!isStretch(view.state.layout) && (
        <button
          type="button"
          className="button compact"
          data-action="line.block"
          onClick={() => request({ section, type: 'line.block' })}
        >
          <Icon name="block" />
          {t('act.line.block')}
        </button>
      )}
      <button type="button" className="button compact" onClick={() => request({ section })}>
        <Icon name="menu" />
        {t('more-actions')}
      </button>
    </div>
  );
}

interface Props extends ComponentProps<typeof Situation> {
  view: SectionView;
  /** What stands between its name and all the rest. */
  head?: ReactNode;
  /** What takes the diagram's place, when that would leave trains out. */
  picture?: ReactNode;
  children?: ReactNode;
}

/** One section: its picture, its people, the viewer's own work, and all that is open in it. */
export function Panel({ view, head, picture, children, ...situation }: Props): ReactNode {
  const { post } = useSession().identity;
  const { state } = view;
  const name = sectionName(state.layout);
  const between = state.layout.stretch?.stations.slice(1, -1) ?? [];
  return (
    <section
      className={`card stack panel ${state.danger ? 'stopped' : ''} ${view.log ? 'own-log' : ''}`}
      aria-label={name}
      data-section={view.id}
    >
      <header className="row">
        <h2>{name}</h2>
        {state.layout.system === 'automatic' && <span className="tag">{t('automatic')}</span>}
        <Working view={view} />
        {state.danger && <span className="tag danger">{t('danger')}</span>}
      </header>
      {isStretch(state.layout) && (
        <p className="small muted">{t('stretch.about', { stations: between.join(', ') })}</p>
      )}
      {head}
      <Tools view={view} />
      {picture ?? <Diagram view={view} post={post} />}
      <Crew view={view} except={post} />
      {children}
      <Situation view={view} {...situation} />
    </section>
  );
}
