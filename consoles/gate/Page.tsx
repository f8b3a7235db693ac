/** The parts that every page of the handheld is made of. */
import type { ReactNode } from 'react';
import { despatcherOf, type Refusal, type State } from '../../protocol/index.js';
import { Commit } from '../actions/Commit.js';
import { usePending } from '../actions/sending.js';
import { t } from '../i18n/index.js';
import { sayRefusal } from '../i18n/say.js';
import { directionName, lineName, stationOf } from '../section/words.js';
import { Icon, type IconName } from '../ui/Icon.js';
import { isComingBack, mustStop, type Expected } from './coming.js';

interface MainProps {
  icon: IconName;
  tone?: 'call' | 'primary' | 'danger' | 'plain';
  /** The command that it sends, by which it knows that one is on its way. */
  sends?: { type: string };
  isBarred?: boolean;
  onPress: () => void;
  children: string;
}

/** The one main button, always at the foot of the screen. */
export function Main({
  icon,
  tone = 'call',
  sends,
  isBarred,
  onPress,
  children,
}: MainProps): ReactNode {
  const pending = usePending(sends ?? { type: undefined });
  return (
    <Commit
      className={`main ${tone}`}
      purpose={children}
      pending={pending}
      isBarred={isBarred}
      onPress={onPress}
    >
      <Icon name={isBarred ? 'clock' : icon} />
      <span>{children}</span>
    </Commit>
  );
}

export const Heading = ({ icon, children }: { icon: IconName; children: string }): ReactNode => (
  <h2 className="with-icon">
    <Icon name={icon} />
    <span>{children}</span>
  </h2>
);

export function Reason({
  refusal,
  isRefused = false,
}: {
  refusal?: Refusal;
  isRefused?: boolean;
}): ReactNode {
  // A lost link has a strip of its own.
  if (!refusal || (refusal.code === 'NOT_LIVE' && !isRefused)) return null;
  return (
    <p className={`note with-icon reason ${isRefused ? 'danger' : ''}`} role="status">
      <Icon name={isRefused ? 'cross' : 'clock'} />
      <span>
        {sayRefusal(refusal)} {refusal.rule && <cite className="rule">{refusal.rule}</cite>}
      </span>
    </p>
  );
}

export const StopNote = (): ReactNode => (
  <p className="note danger with-icon signal">
    <Icon name="flag" />
    {t('handheld.stop')}
  </p>
);

export const WrongLineNote = (): ReactNode => (
  <p className="note caution with-icon signal wrong-line">
    <Icon name="flag" />
    {t('handheld.wrong-line')}
  </p>
);

interface TrainProps {
  train: Expected;
  state: State;
}

export function TrainCard({ train, state }: TrainProps): ReactNode {
  const { layout } = state;
  const { direction, line, wrongLine } = train;
  // A lapsed hold keeps the gate closed, but its train may come only if it had already left.
  const isComing =
    !train.lapsed || state.trains.some((each) => each.train === train.train && each.departure);
  const station = stationOf(despatcherOf(layout, direction), layout);
  return (
    <>
      <div className="train-card">
        <b className={train.train.length > 6 ? 'long' : ''}>{train.train}</b>
        <p>
          <strong>
            {isComingBack(train, state)
              ? `${t('handheld.coming-back')} ${lineName(line)}`
              : t('run', { direction: directionName(direction), line: lineName(line) })}
          </strong>
          {t('handheld.from', { station })}
        </p>
      </div>
      {mustStop(train, state) ? <StopNote /> : wrongLine && isComing && <WrongLineNote />}
    </>
  );
}
