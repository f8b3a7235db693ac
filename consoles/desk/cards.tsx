/** What the large card of a section can hold. */
import type { ReactNode } from 'react';
import {
  awaitsRestoration,
  isInterrupted,
  isStretch,
  otherEnd,
  type Acceptance,
  type Action,
  type Post,
} from '../../protocol/index.js';
import { ActionForm, type Acts } from '../actions/ActionForm.js';
import { adviceFor, isWithinSection } from '../actions/advice.js';
import { titleOfAll } from '../actions/names.js';
import { Shortcut } from '../actions/Request.js';
import { TrainForm } from '../actions/TrainForm.js';
import { Despatch, despatchTitle } from '../alone/Despatch.js';
import { Handovers } from '../alone/Handovers.js';
import { t, type Key } from '../i18n/index.js';
import { stationOf } from '../section/words.js';
import { actionsOf, type SectionView } from '../session/view.js';
import { courseOfNewTrain, knownTrains, opensTrain } from './new-train.js';
import { stepsOf } from './steps.js';
import { WayOut } from './Waiting.js';

export interface Card {
  key: string;
  title: string;
  /** What stands above the title, if not "Next step". */
  eyebrow?: Key;
  type?: string;
  isUrgent?: boolean;
  body: ReactNode;
}

export type OnDone = (receipts: Acceptance[]) => void;

export const Alternatives = ({ view, action }: { view: SectionView; action: Action }): ReactNode =>
  action.type === 'carried.enter' ? (
    <Shortcut view={view} subject={{ type: 'carried.copy' }} className="quiet">
      {t('act.carried.copy')}
    </Shortcut>
  ) : (
    <WayOut view={view} action={action} className="quiet" />
  );

export const dueCards = (view: SectionView, post: Post, onDone: OnDone): Card[] =>
  stepsOf(actionsOf(view), (held): Acts | undefined =>
    isWithinSection(held) ? adviceFor(view.section, post, held) : undefined,
  ).map(({ key, acts, isUrgent }) => ({
    key,
    isUrgent,
    type: acts[0].type,
    title: titleOfAll(acts, view.state),
    body: (
      <>
        {acts[0].type === 'duty.take' && <Handovers states={[view.state]} post={post} />}
        <ActionForm
          view={view}
          name={key}
          actions={acts}
          tone={isUrgent ? 'call' : 'primary'}
          alternatives={<Alternatives view={view} action={acts[0]} />}
          onDone={onDone}
        />
      </>
    ),
  }));

/** Line Clear is given section by section, and none until restoration. */
export function newTrainCard(
  view: SectionView,
  whole: SectionView | undefined,
  post: Post,
  onDone: OnDone,
): Card | undefined {
  const { state } = view;
  const key = 'new train';
  const form = { view, name: key, known: knownTrains(view), onDone };
  if (isInterrupted(state)) {
    return { key, title: despatchTitle(view, post), body: <Despatch {...form} post={post} /> };
  }
  if (isStretch(state.layout) || awaitsRestoration(state)) return undefined;
  return {
    key,
    title: t('send-train', { station: stationOf(otherEnd(state.layout, post), state.layout) }),
    body: (
      <TrainForm
        {...form}
        courseOf={(train) => courseOfNewTrain(view, whole, post, train)}
        isLast={opensTrain}
      />
    ),
  };
}
