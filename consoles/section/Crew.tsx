import type { ReactNode } from 'react';
import { membersOf, placeOf, roleOf, speakersTo, type Post } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import type { SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { gateStanding } from './gates.js';
import { staffingOf } from './staffing.js';
import { postName } from './words.js';

/** Who holds each post but the viewer's own, and whether they are connected. */
export function Crew({ view, except }: { view: SectionView; except?: Post }): ReactNode {
  const { layout, gates } = view.state;
  // A log knows of nobody's link, and only of its own station's gates.
  const posts = view.log
    ? speakersTo(layout, view.log.kept.post).filter((post) => roleOf(post) === 'gate')
    : membersOf(layout).filter((post) => post !== except && roleOf(post) !== 'inspector');
  if (posts.length === 0) return null;
  return (
    <ul className="crew" aria-label={t('crew')}>
      {posts.map((post) => {
        const { name, status } = staffingOf(view, post);
        const gate = gates.find(({ id }) => roleOf(post) === 'gate' && id === placeOf(post));
        return (
          <li key={post} className={status} data-post={post} title={name}>
            <b>{postName(post, layout)}</b>
            {name && <span className="holder">{name}</span>}
            {!view.log && (
              <span>
                <Icon name={status === 'connected' ? 'check' : 'unlinked'} /> {t(`crew.${status}`)}
              </span>
            )}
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
