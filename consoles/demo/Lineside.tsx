import { useState, type ReactNode } from 'react';
import type { Post, TrainingSection } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { useSession, useViews } from '../session/context.js';
import { Dialog } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';
import { useOverview } from './overview.js';
import { Troubles } from './Troubles.js';
import './lineside.css';

function standingAt(post: Post, { from, to, waiting }: TrainingSection): string[] {
  const ends = [
    { here: from, there: to, train: waiting.up[0] },
    { here: to, there: from, train: waiting.down[0] },
  ];
  return ends.flatMap(({ here, there, train }) =>
    train !== undefined && post === `sm:${here.code}`
      ? [t('demo.standing', { train, station: there.name })]
      : [],
  );
}

/** What a person would see from the window, which no register can tell them; and the troubles. */
export function Lineside({ onLeave }: { onLeave: () => void }): ReactNode {
  const { identity, isWatching } = useSession();
  const { post } = identity;
  const views = useViews();
  const { overview } = useOverview();
  const [isOpen, setOpen] = useState(false);
  const sections =
    overview?.sections.filter(({ id }) => views.some((view) => view.id === id)) ?? [];
  const standing = sections.flatMap((section) => standingAt(post, section));
  // As when another tab at the same post has left it.
  const isLost =
    !isWatching &&
    overview?.posts.some((each) => each.post === post && each.heldBy === 'colleague');
  return (
    <aside className="lineside row small" aria-label={t('demo.lineside')}>
      {standing.length > 0 && <Icon name="train" />}
      <p className={standing.length > 0 ? 'spacer' : 'spacer muted'}>
        {isLost ? t('demo.handed-back') : standing.join(' ') || t('demo.colleagues')}
      </p>
      {isLost && (
        <button type="button" className="button compact call" onClick={() => location.reload()}>
          {t('demo.take-again')}
        </button>
      )}
      <button type="button" className="button compact" onClick={() => setOpen(true)}>
        {t('demo.troubles')}
      </button>
      <button type="button" className="button compact" onClick={onLeave}>
        {t('demo.door')}
      </button>
      {isOpen && (
        <Dialog title={t('demo.troubles')} onClose={() => setOpen(false)}>
          <Troubles sections={sections} first={overview?.featured} />
        </Dialog>
      )}
    </aside>
  );
}
