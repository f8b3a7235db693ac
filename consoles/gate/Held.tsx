import { useState, type ReactNode } from 'react';
import { pnAt, type Action, type CommandBody, type Gate, type Hold } from '../../protocol/index.js';
import { Commit } from '../actions/Commit.js';
import { subjectOf } from '../actions/names.js';
import { useSending } from '../actions/sending.js';
import { t } from '../i18n/index.js';
import { directionName } from '../section/words.js';
import { actionsOf, type SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { isComingBack } from './coming.js';
import { Heading, Main, Reason, TrainCard } from './Page.js';
import { Scene } from './Scene.js';

interface Props {
  view: SectionView;
  gate: Gate;
  first: Hold;
}

/** The gate is closed for trains. With more than one, the gateman says which he saw: the screen never guesses. */
export function Held({ view, gate: { holds }, first }: Props): ReactNode {
  const { state } = view;
  const [shown, show] = useState<number>();
  const [isChoosing, setIsChoosing] = useState(false);
  const { refusals, send } = useSending();
  const passingOf = ({ train }: Hold): Action | undefined =>
    actionsOf(view).find(
      (action) => action.type === 'gate.passed' && subjectOf(action).train === train,
    );
  const mayPass = (hold: Hold): boolean => passingOf(hold)?.possible ?? false;
  function report(hold: Hold): void {
    setIsChoosing(false);
    void send([view, passingOf(hold)?.command as CommandBody]);
  }

  if (isChoosing && holds.length > 1) {
    return (
      <>
        <div className="page reasons">
          <Heading icon="train">{t('handheld.which-train')}</Heading>
          {holds.map((hold) => (
            <Commit
              key={hold.seq}
              className="number"
              purpose={String(holds.length)}
              isBarred={!mayPass(hold)}
              onPress={() => report(hold)}
            >
              <Icon name={hold.direction === 'up' ? 'next' : 'back'} />
              {hold.train} ·{' '}
              {isComingBack(hold, state)
                ? t('handheld.coming-back')
                : directionName(hold.direction)}
            </Commit>
          ))}
        </div>
        <Main icon="back" tone="plain" onPress={() => setIsChoosing(false)}>
          {t('handheld.back')}
        </Main>
      </>
    );
  }

  const hold = holds.find(({ seq }) => seq === shown) ?? holds.find(mayPass) ?? first;
  const next = holds[holds.indexOf(hold) + 1] ?? first;
  const hasLeft = holds.some((each) => passingOf(each)?.refusal?.reason !== 'not-yet-left');
  // New words arm the button afresh, so a second touch cannot report a return that has not happened.
  const passed = isComingBack(hold, state) ? 'handheld.passed-back' : 'handheld.passed';
  const seen = next === hold ? passed : 'handheld.a-train-passed';
  const pn = pnAt(state, hold.seq);
  return (
    <>
      <div className="page">
        <Heading icon="gateClosed">{t('handheld.keep-closed')}</Heading>
        <Scene state={state} isClosed trains={holds} />
        <TrainCard train={hold} state={state} />
        <Reason refusal={refusals[0]} isRefused />
        <div className="row foot">
          {pn !== undefined && <span>{t('pn.yours', { pn })}</span>}
          {next !== hold && (
            <button type="button" className="button compact" onClick={() => show(next.seq)}>
              <Icon name="train" />
              {t('handheld.also', { train: next.train, count: holds.length })}
            </button>
          )}
        </div>
      </div>
      <Main
        icon="train"
        tone="primary"
        sends={{ type: 'gate.passed' }}
        isBarred={!holds.some(mayPass)}
        onPress={() => (next === hold ? report(hold) : setIsChoosing(true))}
      >
        {t(hasLeft ? seen : 'handheld.not-left', { train: hold.train })}
      </Main>
    </>
  );
}
