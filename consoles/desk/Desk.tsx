import { useState, type ReactNode } from 'react';
import {
  awaitsRestoration,
  formOf,
  isInterrupted,
  isStretch,
  type Entry,
} from '../../protocol/index.js';
import { ActionsDialog } from '../actions/ActionsDialog.js';
import { Shortcut } from '../actions/Request.js';
import { BeginButton, BeginDialog } from '../alone/Begin.js';
import { WhoKeeps } from '../alone/ByName.js';
import { HoldContext, useHold, useLogbook } from '../alone/hold.js';
import { LogBanners } from '../alone/LogBanners.js';
import { LogMark } from '../alone/LogMark.js';
import { isUnsent, Offer } from '../alone/Offer.js';
import { Reckoning } from '../alone/Reckoning.js';
import { t } from '../i18n/index.js';
import { PaperButton, PaperDialog, useOpenPaper } from '../register/Papers.js';
import { useRecent } from '../register/recent.js';
import { Panel } from '../section/Panel.js';
import { useSession } from '../session/context.js';
import { isLive, type SectionView } from '../session/view.js';
import { AlertBanners } from '../shell/Alarms.js';
import type { ScreenProps } from '../shell/Console.js';
import { Frame } from '../shell/Frame.js';
import { Icon } from '../ui/Icon.js';
import { isOffDuty, useColumns } from './columns.js';
import { LeaveDuty, TakeDuty } from './Handover.js';
import { Path } from './Path.js';
import { Register } from './Register.js';
import { TrainRemedies, TroubleRemedies } from './Remedies.js';
import { Work } from './Work.js';
import './desk.css';

/** The register draws no train of a log's, so until restoration the two ends' table is its picture. */
const pictureOf = (view: SectionView): ReactNode =>
  !view.log && awaitsRestoration(view.state) ? <Reckoning view={view} /> : undefined;

function Column({ view, recent = [] }: { view: SectionView; recent?: Entry[] }): ReactNode {
  const { post } = useSession().identity;
  const { status, logs } = useHold();
  const { id, state, log } = view;
  if (view.isElsewhere) {
    const words = t(status === 'displaced' ? 'alone.displaced' : 'alone.elsewhere');
    return (
      <Panel
        view={view}
        head={
          <p className="note caution" role="status">
            {words}
          </p>
        }
      />
    );
  }
  // The server would give permissions, knowing nothing yet of the log's trains.
  if (isUnsent(logs?.currentIn(id))) return <Panel view={view} head={<Offer view={view} />} />;
  return (
    <Panel
      view={view}
      head={log && <LogMark view={view} log={log} />}
      picture={pictureOf(view)}
      trainTools={(train) => (
        <>
          {recent
            .filter(({ data }) => 'authority' in data && data.run === train.run)
            .filter((entry) => formOf(entry, post))
            .map((entry) => (
              <PaperButton key={entry.seq} entry={entry} />
            ))}
          <TrainRemedies view={view} train={train} />
        </>
      )}
      troubleTools={(trouble) => <TroubleRemedies view={view} trouble={trouble} />}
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
      {log && awaitsRestoration(state) && !isInterrupted(state) && <Reckoning view={view} />}
      {!isStretch(state.layout) && !awaitsRestoration(state) && <Path view={view} post={post} />}
    </Panel>
  );
}

function Columns({ aside, onLeave }: ScreenProps): ReactNode {
  const views = useColumns();
  const recent = useRecent();
  const openPaper = useOpenPaper();
  const [isLeaving, setIsLeaving] = useState(false);
  const isOnDuty = views.some((view) => !isOffDuty(view) && !isStretch(view.state.layout));
  const handOver = isOnDuty && (
    <button type="button" className="button compact" onClick={() => setIsLeaving(true)}>
      <Icon name="person" />
      {t('hand-over')}
    </button>
  );
  const strips = (
    <>
      <AlertBanners />
      <LogBanners />
      <WhoKeeps onHandOver={() => setIsLeaving(true)} />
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
              <Panel key={view.id} view={view} picture={pictureOf(view)} isWhole>
                {!isLive(view) && <Offer view={view} />}
              </Panel>
            ),
          )}
        </div>
        <div className="beside">
          {!isOnDuty && <TakeDuty />}
          <Register recent={recent} />
        </div>
      </main>
      {isLeaving && <LeaveDuty onClose={() => setIsLeaving(false)} />}
      <ActionsDialog onDone={openPaper} tools={(view) => <BeginButton view={view} />} />
      <BeginDialog />
      <PaperDialog />
    </Frame>
  );
}

/** The Station Master's desk: a column for each adjoining section, and the register beside them. */
export function Desk(props: ScreenProps): ReactNode {
  const hold = useLogbook();
  // Until the device's logs are read, nobody knows which sections are the server's to work.
  if (hold.status === 'opening') return <Frame onLeave={props.onLeave}>{null}</Frame>;
  return (
    <HoldContext value={hold}>
      <Columns {...props} />
    </HoldContext>
  );
}
