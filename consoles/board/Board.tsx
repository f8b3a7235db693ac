import { useCallback, type ReactNode } from 'react';
import { awaitsRestoration, isStretch } from '../../protocol/index.js';
import { ActionsDialog } from '../actions/ActionsDialog.js';
import { RequestButton } from '../actions/Request.js';
import { keyOf, subjectOf, titleOf } from '../actions/names.js';
import { Reckoning } from '../alone/Reckoning.js';
import { BooksButton } from '../books/BooksButton.js';
import { t } from '../i18n/index.js';
import { Book } from '../register/Book.js';
import { PaperDialog } from '../register/Papers.js';
import { Panel } from '../section/Panel.js';
import { sectionName } from '../section/words.js';
import { useKept, useSession, useViews } from '../session/context.js';
import { actionsOf, isLive, type SectionView } from '../session/view.js';
import { AlertBanner } from '../shell/Alarms.js';
import { useAlarms } from '../shell/attention.js';
import type { ScreenProps } from '../shell/Console.js';
import { Frame } from '../shell/Frame.js';
import { Dialog } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';
import { Chart } from './Chart.js';
import { LineDiagram } from './LineDiagram.js';
import { routesOf } from './routes.js';
import { SectionList } from './SectionList.js';
import './board.css';

const OPENED = 'opened section';

/** Sanctions, and whatever else the engine says is due from the controller. */
function Due({ views }: { views: readonly SectionView[] }): ReactNode {
  const due = views.flatMap((view) =>
    actionsOf(view)
      .filter((action) => action.due && action.possible)
      .map((action) => ({ view, action })),
  );
  if (due.length === 0) return null;
  return (
    <section className="card list" aria-label={t('sanctions')}>
      <h2>{t('sanctions')}</h2>
      <ul className="choices">
        {due.map(({ view, action }) => (
          <li key={view.id + keyOf(action)}>
            <RequestButton view={view} action={action} className="call">
              <span>
                <small>{sectionName(view.state.layout)}</small>
                {titleOf(subjectOf(action), view.state)}
              </span>
              <Icon name="next" />
            </RequestButton>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Alerts(): ReactNode {
  const all = useAlarms().alarms;
  const alarms = all.filter(({ isDanger }) => !isDanger);
  // A danger has its banner, across the whole screen.
  const isKnown = useViews().every(isLive);
  if (alarms.length === 0 && all.length > 0) return null;
  return (
    <section className="card list alerts" aria-label={t('alerts')} tabIndex={0}>
      <h2>{t('alerts')}</h2>
      {alarms.length === 0 && (
        <p className="muted small">{t(isKnown ? 'alerts.none' : 'crew.unknown')}</p>
      )}
      {alarms
        .sort((one, other) => Number(one.isSeen) - Number(other.isSeen))
        .map((alarm) => (
          <AlertBanner key={alarm.key} alarm={alarm} />
        ))}
    </section>
  );
}

/** What fills an element of class `board`. The inspector has it too, with nothing to press. */
export function BoardParts(): ReactNode {
  const { shelf } = useSession();
  const views = useViews();
  const [opened] = useKept<string>(OPENED);
  const open = useCallback((id?: string) => shelf.put(OPENED, id), [shelf]);
  const routes = routesOf(views.filter(({ state }) => !isStretch(state.layout)));
  const view = views.find(({ id }) => id === opened);
  return (
    <>
      <div className="pictures">
        <LineDiagram routes={routes} onOpen={open} />
        <Chart routes={routes} timeZone={views[0]?.state.layout.timeZone ?? 'UTC'} />
      </div>
      <div className="lists">
        <Due views={views} />
        <Alerts />
        <SectionList views={views} onOpen={open} />
      </div>
      {view && (
        <Dialog title={view.id} className="wide" onClose={() => open()}>
          <div className="opened">
            <Panel view={view} isWhole>
              {awaitsRestoration(view.state) && <Reckoning view={view} />}
            </Panel>
            <Book view={view} />
          </div>
        </Dialog>
      )}
      <ActionsDialog />
    </>
  );
}

export const Board = ({ aside, onLeave }: ScreenProps): ReactNode => (
  <Frame tools={<BooksButton />} aside={aside} onLeave={onLeave}>
    <main className="board">
      <BoardParts />
    </main>
    <PaperDialog />
  </Frame>
);
