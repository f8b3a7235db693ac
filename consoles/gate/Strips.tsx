/** The lines under the handheld's header: who is listening, and whatever is amiss. */
import type { ReactNode } from 'react';
import { controllerOf, masterOf } from '../../protocol/index.js';
import { t, useLanguage } from '../i18n/index.js';
import { sayReason } from '../i18n/say.js';
import { staffingOf } from '../section/staffing.js';
import { postName } from '../section/words.js';
import { useSession } from '../session/context.js';
import { isLive, type SectionView } from '../session/view.js';
import { isSoundBlocked } from '../shell/alarm.js';
import { StaleBanner } from '../shell/Stale.js';
import { Icon } from '../ui/Icon.js';
import { useSignal } from '../ui/signal.js';

function Listeners({ view, gate }: { view: SectionView; gate: string }): ReactNode {
  const { layout } = view.state;
  const posts = [
    ...layout.gates.filter(({ id }) => id === gate).map(masterOf),
    controllerOf(layout),
  ];
  return (
    <ul className="listeners" aria-label={t('crew')}>
      {posts.map((post) => {
        const { name, status } = staffingOf(view, post);
        return (
          <li key={post} className={status} data-post={post}>
            <Icon name={status === 'connected' ? 'check' : 'unlinked'} />
            <span>
              <b>{(post.startsWith('sm:') && name) || postName(post, layout)}</b>
              {t(`crew.${status}`)}
            </span>
          </li>
        );
      })}
    </ul>
  );
}

export function Warning({ view, onRead }: { view: SectionView; onRead?: () => void }): ReactNode {
  const cause = view.state.danger?.causes.at(-1);
  return (
    <>
      {cause && (
        <div className="banner danger" role="alert">
          <Icon name="alert" />
          <p>
            <strong>{t('danger')}:</strong> {sayReason(cause)}
          </p>
          {onRead && (
            <button type="button" onClick={onRead}>
              {t('handheld.read')}
            </button>
          )}
        </div>
      )}
      {!isLive(view) && <StaleBanner isBrief />}
    </>
  );
}

export function Strips({
  view,
  gate,
  onRead,
}: {
  view: SectionView;
  gate: string;
  onRead: () => void;
}): ReactNode {
  const { identity, isWatching, pending } = useSession();
  const isSilent = useSignal(isSoundBlocked) && !isWatching;
  const [unsettled] = useSignal(pending);
  const isMachineMade = useLanguage() !== 'en';
  const isCalm = isLive(view) && !view.state.danger;
  return (
    <div className="strips">
      <Warning view={view} onRead={onRead} />
      {isLive(view) && <Listeners view={view} gate={gate} />}
      {unsettled &&
        (unsettled.status !== 'sending' || unsettled.command.type === 'danger.raise') && (
          <p className="banner caution" role="status" data-pending={unsettled.status}>
            <Icon name="clock" />
            {t(`handheld.pending.${unsettled.status}`)}
          </p>
        )}
      <p className="row marks">
        {identity.training && <span className="training-mark">{t('training')}</span>}
        {isSilent && (
          <span>
            <Icon name="mute" /> {t('sound.blocked')}
          </span>
        )}
        {isMachineMade && isCalm && !isSilent && <span>{t('language.machine-made.brief')}</span>}
      </p>
    </div>
  );
}
