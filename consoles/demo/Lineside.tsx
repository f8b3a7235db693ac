import { useState, type ReactNode } from 'react';
import { roleOf, type Post, type State, type TrainingSection } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { useSession, useViews } from '../session/context.js';
import { Dialog } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';
import { LinkButton } from './LinkButton.js';
import { isCutOff, isTaken } from './names.js';
import { useOverview } from './overview.js';
import { Troubles } from './Troubles.js';
import './lineside.css';

function standingAt(post: Post, { from, to, waiting }: TrainingSection, state?: State): string[] {
  // The demo hears of a train that has left without the server only at restoration.
  const movements = state?.offline.unsettled?.movements ?? [];
  const stands = (train: string): boolean =>
    !movements.some((each) => each.train === train && !each.struck);
  const ends = [
    { here: from, there: to, train: waiting.up.find(stands) },
    { here: to, there: from, train: waiting.down.find(stands) },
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
  const standing = sections.flatMap((section) =>
    standingAt(post, section, views.find(({ id }) => id === section.id)?.state),
  );
  // As when another tab at the same post has left it.
  const isLost =
    !isWatching &&
    overview?.posts.some((each) => each.post === post && each.heldBy === 'colleague');
  const canCut = overview && !isWatching && roleOf(post) === 'sm' && isTaken(post, overview);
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
      {canCut && !isCutOff(post, overview) && <LinkButton posts={[post]} overview={overview} />}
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
