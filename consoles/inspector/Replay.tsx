import { use, useEffect, useState, type KeyboardEvent, type ReactNode } from 'react';
import { registerTime } from '../../protocol/index.js';
import { t, type Key } from '../i18n/index.js';
import { sayDay } from '../i18n/say.js';
import { sectionName } from '../section/words.js';
import type { SectionView } from '../session/view.js';
import { Dialog, Warnings } from '../ui/Dialog.js';
import { Icon, type IconName } from '../ui/Icon.js';
import { Failure } from './Failure.js';
import { MARGIN, type Excerpt } from './ReplayButton.js';
import { Still } from './Still.js';
import { useMoment } from './use-moment.js';
import './replay.css';

const STEP_MS = 1500;
const KEYS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

interface ControlProps {
  name: Key;
  icon?: IconName;
  isSpent?: boolean;
  onPress: () => void;
}

/** One that was really disabled would lose the focus, at the end of the replay. */
const Control = ({ name, icon, isSpent = false, onPress }: ControlProps): ReactNode => (
  <button
    type="button"
    className={`button ${icon ? '' : 'compact'} ${isSpent ? 'waiting' : ''}`}
    aria-disabled={isSpent}
    onClick={() => isSpent || onPress()}
  >
    {icon && <Icon name={icon} />}
    {t(name)}
  </button>
);

interface Props {
  view: SectionView;
  excerpt: Excerpt;
  onClose: () => void;
}

/** A part of a register on the track diagram, an entry at a time. */
export function Replay({ view, excerpt, onClose }: Props): ReactNode {
  const { layout, seq: headSeq } = view.state;
  const [{ fromSeq, toSeq }, setRange] = useState(excerpt);
  const [first, last] = [Math.max(1, fromSeq), Math.min(headSeq, toSeq)];
  const within = (seq: number): number => Math.max(first, Math.min(last, seq));
  const [seq, setSeq] = useState(within(excerpt.atSeq));
  const [wantsPlay, setWantsPlay] = useState(false);
  const { moment, reached, error, retry } = useMoment(view.section, seq);
  const isShown = moment?.entry.seq === seq;
  const isPlaying = wantsPlay && seq < last;

  useEffect(() => {
    if (!isPlaying || !isShown) return undefined;
    const timer = setTimeout(() => setSeq(seq + 1), STEP_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, isShown, seq]);

  function move(to: (seq: number) => number): void {
    setWantsPlay(false);
    setSeq((now) => within(to(now)));
  }

  function play(): void {
    if (seq >= last) setSeq(first);
    setWantsPlay(!isPlaying);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const by = KEYS[event.key];
    if (by === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    move((now) => now + by);
  }

  const widen = (range: Partial<Excerpt>): void => setRange((now) => ({ ...now, ...range }));
  const place = t('replay.place', { step: seq - first + 1, steps: last - first + 1 });
  // A dialog repeats the live warnings, which must not be taken for part of the past.
  const warnings = (
    <div className="replay-now">
      <b>{t('replay.now')}</b>
      <div>{use(Warnings)}</div>
    </div>
  );
  const at = moment?.entry.at;
  const waiting =
    reached === undefined ? t('replay.reading') : t('replay.reached', { seq: reached, last: seq });
  return (
    <Warnings value={warnings}>
      <Dialog
        title={t('replay.title', { section: sectionName(layout) })}
        className="replay"
        onClose={onClose}
      >
        <div className="stack" tabIndex={-1} onKeyDown={onKeyDown}>
          <p className="past with-icon">
            <Icon name="clock" />
            <strong>{t('replay.past')}</strong>
            {at && t('replay.when', { time: registerTime(at, layout), day: sayDay(at, layout) })}
          </p>
          <div className="row">
            <Control
              name="replay.back"
              icon="back"
              isSpent={seq <= first}
              onPress={() => move((now) => now - 1)}
            />
            <Control
              name={isPlaying ? 'replay.pause' : 'replay.play'}
              icon={isPlaying ? 'pause' : 'play'}
              onPress={play}
            />
            <Control
              name="replay.forward"
              icon="next"
              isSpent={seq >= last}
              onPress={() => move((now) => now + 1)}
            />
            <input
              type="range"
              data-first
              min={first}
              max={last}
              value={seq}
              aria-label={t('replay.step')}
              aria-valuetext={place}
              onChange={({ target: { value } }) => move(() => Number(value))}
            />
            <b>{place}</b>
          </div>
          <div className="row">
            <p className="muted small spacer">
              {reached !== undefined || !moment ? error === undefined && waiting : t('replay.keys')}
            </p>
            <Control
              name="replay.earlier"
              isSpent={first === 1}
              onPress={() => widen({ fromSeq: first - MARGIN })}
            />
            <Control
              name="replay.later"
              isSpent={last === headSeq}
              onPress={() => widen({ toSeq: last + MARGIN })}
            />
          </div>
          {error !== undefined && <Failure error={error} onRetry={retry} />}
          <div aria-busy={!isShown}>{moment && <Still moment={moment} isQuiet={isPlaying} />}</div>
        </div>
      </Dialog>
    </Warnings>
  );
}
