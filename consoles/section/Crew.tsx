import type { ReactNode } from 'react';
import { membersOf, placeOf, roleOf, type Post } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import type { SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { gateStanding } from './gates.js';
import { staffingOf } from './staffing.js';
import { postName } from './words.js';

/** Who holds each post but the viewer's own, and whether they are connected. */
export function Crew({ view, except }: { view: SectionView; except?: Post }): ReactNode {
  const { layout, gates } = view.state;
  const posts = membersOf(layout).filter((post) => post !== except && roleOf(post) !== 'inspector');
  return (
    <ul className="crew" aria-label={t('crew')}>
      {posts.map((post) => {
        const { name, status } = staffingOf(view, post);
        const gate = gates.find(({ id }) => roleOf(post) === 'gate' && id === placeOf(post));
        return (
          <li key={post} className={status} data-post={post} title={name}>
            <b>{postName(post, layout)}</b>
            {name && <span className="holder">{name}</span>}
            <span>
              <Icon name={status === 'connected' ? 'check' : 'unlinked'} /> {t(`crew.${status}`)}
            </span>
            {gate && (
              <span className={gate.holds.length > 0 ? 'held' : ''}>
                <Icon name={gate.reported === 'closed' ? 'lock' : 'gateOpen'} />{' '}
                {gateStanding(gate)}
              </span>
            )}
          </li>
        );
      })}
    </ul>
  );
}
