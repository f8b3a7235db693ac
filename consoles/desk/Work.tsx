import { useEffect, useRef, useState, type ReactNode } from 'react';
import { isStretch, otherEnd, type Acceptance, type Post } from '../../protocol/index.js';
import { ActionForm } from '../actions/ActionForm.js';
import { adviceFor, isWithinSection } from '../actions/advice.js';
import { titleOfAll } from '../actions/names.js';
import { TrainForm } from '../actions/TrainForm.js';
import { t } from '../i18n/index.js';
import { useOpenPaper } from '../register/Papers.js';
import { sectionName, stationOf } from '../section/words.js';
import { useKept, useSession, useViews } from '../session/context.js';
import { actionsOf, isLive, type SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { courseOfNewTrain, knownTrains, opensTrain } from './new-train.js';
import { OutOfView } from './OutOfView.js';
import { stepsOf } from './steps.js';
import { isWaiting, Waiting, WayOut } from './Waiting.js';

/** One thing that the large card can hold. */
interface Card {
  key: string;
  title: string;
  type?: string;
  isUrgent?: boolean;
  body: ReactNode;
}

/** Whichever section was last worked in keeps the keyboard when its step is replaced. */
let lastWorked: string | undefined;

/** On a tablet, a focused field would raise the keyboard over the diagram. */
function focusStep(card: HTMLElement | null): void {
  const input = card?.querySelector<HTMLElement>('input:not(details *)');
  (input && matchMedia('(pointer: fine)').matches ? input : card)?.focus({ preventScroll: true });
}

function Done({ receipts }: { receipts: Acceptance[] }): ReactNode {
  const pn = receipts.flatMap((receipt) => receipt.pn ?? []).join(', ');
  return (
    <>
      <Icon name="check" /> {t('outcome.done')} {pn && t('pn.yours', { pn })}
    </>
  );
}

type OnDone = (receipts: Acceptance[]) => void;

const dueCards = (view: SectionView, post: Post, onDone: OnDone): Card[] =>
  stepsOf(actionsOf(view), (held) =>
    isWithinSection(held) ? adviceFor(view.section, post, held) : undefined,
  ).map(({ key, acts, isUrgent }) => ({
    key,
    isUrgent,
    type: acts[0].type,
    title: titleOfAll(acts, view.state),
    body: (
      <ActionForm
        view={view}
        name={key}
        actions={acts}
        tone={isUrgent ? 'call' : 'primary'}
        alternatives={<WayOut view={view} action={acts[0]} className="quiet" />}
        onDone={onDone}
      />
    ),
  }));

function newTrainCard(
  view: SectionView,
  whole: SectionView | undefined,
  post: Post,
  onDone: OnDone,
): Card {
  const { state } = view;
  const key = 'new train';
  return {
    key,
    title: t('send-train', { station: stationOf(otherEnd(state.layout, post), state.layout) }),
    body: (
      <TrainForm
        view={view}
        name={key}
        known={knownTrains(view)}
        courseOf={(train) => courseOfNewTrain(view, whole, post, train)}
        isLast={opensTrain}
        onDone={onDone}
      />
    ),
  };
}

/** The one next step, large, then whatever else is due or awaited. */
export function Work({ view }: { view: SectionView }): ReactNode {
  const { post } = useSession().identity;
  const openPaper = useOpenPaper();
  const whole = useViews().find(({ id }) => id === view.state.layout.stretch?.id);
  // A step that has been begun is not taken from under the SM's hands by a newer one.
  const [begun, begin] = useKept<string>(`step ${view.id}`);
  const [done, setDone] = useState<Acceptance[]>([]);
  const element = useRef<HTMLDivElement>(null);
  const { id, state, link } = view;

  function onDone(receipts: Acceptance[]): void {
    setDone(receipts);
    begin(undefined);
    openPaper(id, receipts);
  }

  const waiting: Card = {
    key: 'waiting',
    title: t('handheld.wait'),
    body: <Waiting view={view} />,
  };
  const stale: Card = { key: 'stale', title: t('stale'), body: <p>{t('stale.no-permission')}</p> };
  const due = dueCards(view, post, onDone);
  // Line Clear is given section by section.
  const newTrain = isStretch(state.layout) ? undefined : newTrainCard(view, whole, post, onDone);
  const offered = isLive(view) ? [...due, ...(newTrain ? [newTrain] : [])] : [];
  const atRest = !isLive(view) ? stale : isWaiting(view, post) ? waiting : newTrain;
  const card = offered.find(({ key }) => key === begun) ?? due[0] ?? atRest;

  useEffect(() => {
    if (lastWorked === id && document.activeElement === document.body) focusStep(element.current);
  }, [id, card?.key, state.seq, link]);
  if (!card) return null;

  return (
    <div
      className="stack work"
      onFocus={() => (lastWorked = id)}
      onPointerDown={() => (lastWorked = id)}
    >
      <div
        key={card.key}
        ref={element}
        className={`step stack ${card.isUrgent ? 'urgent' : ''}`}
        tabIndex={-1}
        onInput={() => begin(card.key)}
      >
        <header>
          <p className="eyebrow">
            {card.isUrgent && <Icon name="bell" />} {t(card.isUrgent ? 'for-you' : 'next-step')}
          </p>
          <h3>{card.title}</h3>
        </header>
        {card.body}
      </div>
      <ul className="choices">
        {offered
          .filter((other) => other !== card)
          .map(({ key, type, title, isUrgent }) => (
            <li key={key}>
              <button
                type="button"
                className={`button ${isUrgent ? 'call' : ''}`}
                data-action={type}
                onClick={() => begin(key)}
              >
                {title}
                <Icon name={isUrgent ? 'bell' : 'next'} />
              </button>
            </li>
          ))}
      </ul>
      {card !== waiting && waiting.body}
      {due.some(({ isUrgent }) => isUrgent) && (
        <OutOfView key={`call ${card.key}`} target={element}>
          {sectionName(state.layout)}
        </OutOfView>
      )}
      <p className="done-line small muted" role="status">
        {done.some(({ seq }) => seq === state.seq) && <Done receipts={done} />}
      </p>
    </div>
  );
}
