import { lazy, Suspense, useState, type ReactNode } from 'react';
import { Commit } from '../actions/Commit.js';
import { useSending } from '../actions/sending.js';
import { t, withOfficeWords } from '../i18n/index.js';
import { actionsOf, isLive, type SectionView } from '../session/view.js';
import { Settings } from '../shell/Settings.js';
import { Boundary } from '../ui/Boundary.js';
import { Dialog } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';

/** The desk's forms are seldom wanted at a gate, so a poor link does not carry them until they are. */
const More = lazy(async () => ({ default: (await withOfficeWords(import('./More.js'))).More }));

interface Props {
  view: SectionView;
  onDefect: () => void;
  onLeave: () => void;
  onClose: () => void;
}

export function Menu({ view, onDefect, onLeave, onClose }: Props): ReactNode {
  const { send } = useSending();
  const [wantsMore, setWantsMore] = useState(false);
  const mayLeave = actionsOf(view).some(({ type, possible }) => type === 'duty.leave' && possible);
  if (wantsMore) {
    return (
      <Boundary>
        <Suspense>
          <More view={view} onClose={onClose} />
        </Suspense>
      </Boundary>
    );
  }
  return (
    <Dialog title={t('menu')} onClose={onClose}>
      <div className="stack">
        <button type="button" className="button" onClick={onDefect}>
          <Icon name="wrench" />
          {t('act.gate.defective')}
        </button>
        {mayLeave && (
          <Commit
            className=""
            purpose="leave"
            onPress={() => {
              void send([view, { type: 'duty.leave' }]);
              onClose();
            }}
          >
            <Icon name="person" />
            {t('act.duty.leave')}
          </Commit>
        )}
        <button
          type="button"
          className="button"
          disabled={!isLive(view)}
          onClick={() => setWantsMore(true)}
        >
          <Icon name="menu" />
          {t('more-actions')}
        </button>
        <Settings onLeave={onLeave} />
      </div>
    </Dialog>
  );
}
