import { useEffect, useRef, useState, type ReactNode } from 'react';
import { otherEnd, type Acceptance } from '../../protocol/index.js';
import { ActionForm } from '../actions/ActionForm.js';
import { RequestButton } from '../actions/Request.js';
import { subjectOf, titleOfAll } from '../actions/names.js';
import { TrainForm } from '../actions/TrainForm.js';
import { t } from '../i18n/index.js';
import { usePaper } from '../register/Papers.js';
import { named } from '../section/words.js';
import { useKept, useSession } from '../session/context.js';
import { actionsOf, isLive, type SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { actsForNewTrain, opensTrain } from './new-train.js';
import { stepsOf, wayOut } from './steps.js';
import { Waiting } from './Waiting.js';

const NEW_TRAIN = 'new train';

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

/** The one next step, large, then whatever else is due or awaited. */
export function Work({ view }: { view: SectionView }): ReactNode {
  const { post } = useSession().identity;
  const [, showPaper] = usePaper();
  // A step that has been begun is not taken from under the SM's hands by a newer one.
  const [begun, begin] = useKept<string>(`step ${view.id}`);
  const [done, setDone] = useState<Acceptance[]>([]);
  const card = useRef<HTMLDivElement>(null);
  const { id, state, section } = view;
  const actions = actionsOf(view);
  const steps = stepsOf(actions);
  const step =
    begun === NEW_TRAIN ? undefined : (steps.find(({ key }) => key === begun) ?? steps[0]);
  const key = step?.key ?? NEW_TRAIN;

  useEffect(() => {
    if (lastWorked === id && document.activeElement === document.body) focusStep(card.current);
  }, [id, key, state.seq, view.link]);

  function onDone(receipts: Acceptance[]): void {
    setDone(receipts);
    begin(undefined);
    const paper = receipts.find(({ authority }) => authority);
    if (paper) showPaper({ section: id, seq: paper.seq });
  }

  const { from, to } = state.layout;
  const farEnd = otherEnd(state.layout, post) === `sm:${to.code}` ? to : from;
  const sendTitle = t('send-train', { station: farEnd.name });
  const no = step && wayOut(step.acts[0], actions);
  const others = [
    ...steps.map((each) => ({
      ...each,
      title: titleOfAll(each.acts, state),
      type: each.acts[0].type,
    })),
    { key: NEW_TRAIN, isUrgent: false, title: sendTitle, type: undefined },
  ].filter((each) => each.key !== key);
  const known = actions.flatMap((action) =>
    action.type === 'line-clear.ask' ? (subjectOf(action).train ?? []) : [],
  );
  return (
    <div
      className="stack work"
      onFocus={() => (lastWorked = id)}
      onPointerDown={() => (lastWorked = id)}
    >
      <div
        key={key}
        ref={card}
        className={`step stack ${step?.isUrgent ? 'urgent' : ''}`}
        tabIndex={-1}
        onInput={() => begin(key)}
      >
        <header>
          <p className="eyebrow">
            {step?.isUrgent && <Icon name="bell" />} {t(step?.isUrgent ? 'for-you' : 'next-step')}
          </p>
          <h3>{step ? titleOfAll(step.acts, state) : isLive(view) ? sendTitle : t('stale')}</h3>
        </header>
        {step ? (
          <ActionForm
            view={view}
            name={key}
            actions={step.acts}
            tone={step.isUrgent ? 'call' : 'primary'}
            alternatives={
              no && (
                <RequestButton view={view} action={no} className="quiet">
                  {named('act', no.type)}
                </RequestButton>
              )
            }
            onDone={onDone}
          />
        ) : isLive(view) ? (
          <TrainForm
            view={view}
            name={key}
            known={known}
            actsFor={(train) => actsForNewTrain(section, post, train)}
            isLast={opensTrain}
            onDone={onDone}
          />
        ) : (
          <p>{t('stale.no-permission')}</p>
        )}
      </div>
      <ul className="choices">
        {others.map((other) => (
          <li key={other.key}>
            <button
              type="button"
              className={`button ${other.isUrgent ? 'call' : ''}`}
              data-action={other.type}
              onClick={() => begin(other.key)}
            >
              {other.title}
              <Icon name={other.isUrgent ? 'bell' : 'next'} />
            </button>
          </li>
        ))}
      </ul>
      <Waiting view={view} />
      <p className="done-line small muted" role="status">
        {done.some(({ seq }) => seq === state.seq) && <Done receipts={done} />}
      </p>
    </div>
  );
}
