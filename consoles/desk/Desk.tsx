import { useState, type ReactNode } from 'react';
import { directionFrom, formOf, type Entry } from '../../protocol/index.js';
import { ActionsDialog } from '../actions/ActionsDialog.js';
import { Shortcut } from '../actions/Request.js';
import { t } from '../i18n/index.js';
import { PaperButton, PaperDialog, usePaper } from '../register/Papers.js';
import { useRecent } from '../register/recent.js';
import { Panel } from '../section/Panel.js';
import { useSession, useViews } from '../session/context.js';
import type { SectionView } from '../session/view.js';
import { AlertBanners } from '../shell/Alarms.js';
import type { ScreenProps } from '../shell/Console.js';
import { Frame } from '../shell/Frame.js';
import { Icon } from '../ui/Icon.js';
import { isOffDuty, LeaveDuty, TakeDuty } from './Handover.js';
import { Path } from './Path.js';
import { Register } from './Register.js';
import { Work } from './Work.js';
import './desk.css';

function Column({ view, recent = [] }: { view: SectionView; recent?: Entry[] }): ReactNode {
  const { post } = useSession().identity;
  return (
    <Panel
      view={view}
      trainTools={({ run }) =>
        recent
          .filter(
            (entry) => 'authority' in entry.data && entry.data.run === run && formOf(entry, post),
          )
          .map((entry) => <PaperButton key={entry.seq} entry={entry} />)
      }
      blockTools={({ line, km }) => (
        <Shortcut view={view} subject={{ type: 'line.reopen', line, km }} className="compact">
          {t('act.line.reopen')}
        </Shortcut>
      )}
      gateTools={({ id, unreachable }) =>
        unreachable && (
          <Shortcut view={view} subject={{ type: 'gate.inform', gate: id }} className="compact">
            {t('try-gate')}
          </Shortcut>
        )
      }
    >
      <Work view={view} />
      <Path state={view.state} post={post} />
    </Panel>
  );
}

/** The Station Master's desk: a column for each adjoining section, and the register beside them. */
export function Desk({ aside, onLeave }: ScreenProps): ReactNode {
  const { post } = useSession().identity;
  // Left to right as the diagrams run: the sections that end here, then those that begin here.
  const beginsHere = ({ state }: SectionView): number =>
    Number(directionFrom(state.layout, post) === 'up');
  const views = [...useViews()].sort((one, other) => beginsHere(one) - beginsHere(other));
  const recent = useRecent();
  const [, showPaper] = usePaper();
  const [isLeaving, setIsLeaving] = useState(false);
  const isOnDuty = !views.every(isOffDuty);
  const handOver = isOnDuty && (
    <button type="button" className="button compact" onClick={() => setIsLeaving(true)}>
      <Icon name="person" />
      {t('hand-over')}
    </button>
  );
  const strips = (
    <>
      <AlertBanners />
      {aside}
    </>
  );
  return (
    <Frame tools={handOver} aside={strips} onLeave={onLeave}>
      <main className={`desk ${isOnDuty && views.length > 2 ? 'junction' : ''}`}>
        <div className="columns">
          {views.map((view) =>
            isOnDuty ? (
              <Column key={view.id} view={view} recent={recent[view.id]} />
            ) : (
              <Panel key={view.id} view={view} isWhole />
            ),
          )}
        </div>
        <div className="beside">
          {!isOnDuty && <TakeDuty />}
          <Register recent={recent} />
        </div>
      </main>
      {isLeaving && <LeaveDuty onClose={() => setIsLeaving(false)} />}
      <ActionsDialog
        onDone={({ id }, { type }, [receipt]) => {
          const hasPaper = receipt?.authority !== undefined || type === 'memo.issue';
          if (receipt && hasPaper) showPaper({ section: id, seq: receipt.seq });
        }}
      />
      <PaperDialog />
    </Frame>
  );
}
