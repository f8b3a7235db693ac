/** Appendix E, Parts I(II) and III: what an SM with no communication holds, has promised, and must wait for. */
import type { ReactNode } from 'react';
import { directionFrom, otherEnd, wayOf, type Post, type State } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { Row } from '../section/Row.js';
import { lineName, stationOf } from '../section/words.js';
import { actionsOf, type SectionView } from '../session/view.js';

function holdingsOf(state: State, post: Post): string[] {
  const { layout, alone } = state;
  const { line, isSingle } = wayOf(state, directionFrom(layout, post));
  const station = stationOf(otherEnd(layout, post), layout);
  const { held, sent } = alone ?? {};
  const promised = sent?.grants
    ? [t(sent.opens ? 'way.vehicle-out' : 'way.promised', { station, count: sent.grants })]
    : [];
  if (!isSingle)
    return promised.length > 0 ? promised : [t('way.double', { line: lineName(line) })];
  if (!held) return promised.length > 0 ? promised : [t('way.nothing')];
  if (promised.length > 0) return promised;
  return [
    t(held.opens ? 'way.held.vehicle' : 'way.held', { station, count: held.grants }),
    ...(held.asks > 0 ? [t('way.asked', { station, count: held.asks })] : []),
  ];
}

/** By the log's steady clock, as the engine counts it. */
function Interval({ view }: { view: SectionView }): ReactNode {
  const { log, state } = view;
  const early = actionsOf(view).find(({ refusal }) => refusal?.reason === 'too-soon')?.refusal;
  const leftMs = state.alone?.lastLeftMs;
  const isPromised = Boolean(state.alone?.sent?.grants);
  if (!early || isPromised || !log || typeof leftMs !== 'number') return null;
  const { train, intervalMinutes } = early.params as { train: string; intervalMinutes: number };
  const seconds = Math.max(
    0,
    Math.ceil(intervalMinutes * 60 - (log.clock.steadyMs - leftMs) / 1000),
  );
  return (
    <Row icon="clock" tone="caution">
      {t('way.interval', { train })}{' '}
      <b className="countdown" role="timer">
        {Math.floor(seconds / 60)}:{String(seconds % 60).padStart(2, '0')}
      </b>
    </Row>
  );
}

export const Holdings = ({ view, post }: { view: SectionView; post: Post }): ReactNode => (
  <ul className="facts holdings">
    {holdingsOf(view.state, post).map((words) => (
      <Row key={words} icon="track">
        {words}
      </Row>
    ))}
    <Interval view={view} />
  </ul>
);
