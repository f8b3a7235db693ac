import { useEffect, useRef, useState, type ReactNode } from 'react';
import { isInterrupted, isStretch, type Acceptance } from '../../protocol/index.js';
import { Holdings } from '../alone/Holdings.js';
import { Offer } from '../alone/Offer.js';
import { Said, useSayings } from '../alone/Say.js';
import { Speakers } from '../alone/Speakers.js';
import { t } from '../i18n/index.js';
import { useOpenPaper } from '../register/Papers.js';
import { sectionName } from '../section/words.js';
import { useKept, useSession, useViews } from '../session/context.js';
import { bookOf, isLive, type SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { dueCards, newTrainCard, type Card } from './cards.js';
import { comingCards, heardCards, sayCard } from './log-cards.js';
import { OutOfView } from './OutOfView.js';
import { isWaiting, Waiting } from './Waiting.js';

/** Whichever section was last worked in keeps the keyboard when its step is replaced. */
let lastWorked: string | undefined;

/** On a tablet, a focused field would raise the keyboard over the diagram. */
function focusStep(card: HTMLElement | null): void {
  const input = card?.querySelector<HTMLElement>('input:not(details *)');
  (input && matchMedia('(pointer: fine)').matches ? input : card)?.focus({ preventScroll: true });
}

function Done({ view, receipts }: { view: SectionView; receipts: Acceptance[] }): ReactNode {
  const pn = receipts.flatMap((receipt) => receipt.pn ?? []).join(', ');
  return (
    <>
      <Icon name="check" /> {t(view.log ? 'log.done' : 'outcome.done')}{' '}
      {pn && !view.log && t('pn.yours', { pn })}
    </>
  );
}

/** The one next step, large, then whatever else is due or awaited. */
export function Work({ view }: { view: SectionView }): ReactNode {
  const { post } = useSession().identity;
  const openPaper = useOpenPaper();
  const whole = useViews().find(({ id }) => !view.log && id === view.state.layout.stretch?.id);
  const sayings = useSayings(view.log);
  // A step that has been begun is not taken from under the SM's hands by a newer one.
  const [begun, begin] = useKept<string>(`step ${bookOf(view)}`);
  const [done, setDone] = useState<Acceptance[]>([]);
  const element = useRef<HTMLDivElement>(null);
  const { id, state, link, log } = view;

  function onDone(receipts: Acceptance[]): void {
    setDone(receipts);
    begin(undefined);
    openPaper(view, receipts);
  }

  const waiting: Card = {
    key: 'waiting',
    title: t('handheld.wait'),
    body: <Waiting view={view} />,
  };
  const stale: Card = { key: 'stale', title: t('stale'), body: <p>{t('stale.no-permission')}</p> };
  const own = dueCards(view, post, onDone);
  const heard = log && heardCards(view, post, onDone);
  const due = heard
    ? [
        ...sayCard(sayings, state.layout),
        ...own.filter(({ isUrgent }) => isUrgent),
        ...heard.answers,
        ...own.filter(({ isUrgent }) => !isUrgent),
        ...heard.reports,
      ]
    : own;
  const newTrain = newTrainCard(view, whole, post, onDone);
  const coming = comingCards(view, post, onDone);
  const fresh = [...(newTrain ? [newTrain] : []), ...coming];
  const isPromised = isInterrupted(state) && Boolean(state.alone?.sent?.grants);
  const idle = isPromised ? coming[0] : newTrain;
  const offered = isLive(view) ? [...due, ...fresh] : [];
  const atRest = !isLive(view) ? stale : isWaiting(view, post) ? waiting : idle;
  const card = offered.find(({ key }) => key === begun) ?? due[0] ?? atRest;

  useEffect(() => {
    if (lastWorked === id && document.activeElement === document.body) focusStep(element.current);
  }, [id, card?.key, state.seq, link]);
  if (!card && isStretch(state.layout)) return null;

  return (
    <div
      className="stack work"
      onFocus={() => (lastWorked = id)}
      onPointerDown={() => (lastWorked = id)}
    >
      {isInterrupted(state) && <Holdings view={view} post={post} />}
      {card && (
        <div
          key={card.key}
          ref={element}
          className={`step stack ${card.isUrgent ? 'urgent' : ''}`}
          tabIndex={-1}
          onInput={() => begin(card.key)}
        >
          <header>
            <p className="eyebrow">
              {card.eyebrow ? <Icon name="phone" /> : card.isUrgent && <Icon name="bell" />}{' '}
              {t(card.eyebrow ?? (card.isUrgent ? 'for-you' : 'next-step'))}
            </p>
            <h3>{card.title}</h3>
          </header>
          {card.body}
        </div>
      )}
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
      {log && <Speakers view={view} />}
      <Said sayings={sayings.said} layout={state.layout} />
      {card !== waiting && waiting.body}
      <Offer view={view} />
      {due.some(({ isUrgent }) => isUrgent) && (
        <OutOfView key={`call ${card?.key ?? ''}`} target={element}>
          {sectionName(state.layout)}
        </OutOfView>
      )}
      <p className="done-line small muted" role="status">
        {done.some(({ seq }) => seq === state.seq) && <Done view={view} receipts={done} />}
      </p>
    </div>
  );
}
