/** Where a train has got to, and which train a trouble will befall. */
import { despatcherOf, receiverOf } from '../../protocol/index.js';
import type { Direction, Layout, SignalLayout, Train } from '../../protocol/index.js';
import { alongFrom } from '../../protocol/network/layout.js';
import { directionAt, ibsFor, isApproach } from '../../protocol/network/signals.js';
import { awaitsRelief, convoyOf, isOutAndBack } from '../../protocol/state/queries.js';
import { reachesAtMs, type Desk } from './desk.js';
import type { Ground } from './ground.js';
import type { Mishap } from './mishaps.js';

export const BREAKDOWNS = ['disabled', 'divided', 'push-back'] as const;
const OF_A_TRAIN = [...BREAKDOWNS, 'overrun', 'ibs'] as const;
const DIRECTIONS = ['up', 'down'] as const;

/** Where rails break and trains fail. */
export const middleKm = ({ from, to }: Layout): number =>
  Math.round((from.km + to.km) * 5 + 1) / 10;

export const shareAt = (layout: Layout, direction: Direction, km: number): number =>
  alongFrom(layout, direction)(km) / Math.abs(layout.to.km - layout.from.km);

export const approachSignalFor = (layout: Layout, direction: Direction): SignalLayout | undefined =>
  layout.signals?.find((signal) => isApproach(signal) && directionAt(layout, signal) === direction);

/** The directions in which a colleague is placed to report it. */
export const directionsFor = ({ layout, people, state }: Ground, mishap: Mishap): Direction[] =>
  DIRECTIONS.filter((direction) => {
    const sends = !people.has(despatcherOf(layout, direction));
    const receives = !people.has(receiverOf(layout, direction));
    const ibs = ibsFor(layout, { direction, wrongLine: false });
    if (mishap === 'overrun') return receives && approachSignalFor(layout, direction);
    if (mishap === 'push-back') return sends;
    if (mishap !== 'ibs' && mishap !== 'following') return sends || receives;
    return sends && ibs && !state.equipment.defects.some(({ signal }) => signal === ibs.id);
  });

/** The first ordinary train to have left since the trouble was caused. */
export function victimOf(ground: Ground, mishap: Mishap): Train | undefined {
  const sinceSeq = ground.mishaps.unreported.get(mishap);
  if (sinceSeq === undefined) return undefined;
  const directions = directionsFor(ground, mishap);
  const isAtSignal = mishap === 'overrun' || mishap === 'ibs';
  return ground.state.trains.find(
    ({ departure, direction, wrongLine, mission, disabled, backing, ibs }) =>
      (departure?.seq ?? 0) > sinceSeq &&
      directions.includes(direction) &&
      !(mission ?? disabled ?? backing) &&
      !(isAtSignal && wrongLine) &&
      (mishap === 'ibs' ? ibs === null : ibs !== 'short'),
  );
}

const befalls = ({ ground }: Desk, { run }: Train, mishaps: readonly Mishap[]): boolean =>
  mishaps.some((mishap) => victimOf(ground, mishap)?.run === run);

/** It will not come in before its trouble has been reported. */
export const isIllFated = (desk: Desk, train: Train): boolean => befalls(desk, train, OF_A_TRAIN);

/** The way that a train should be sent, if a trouble is waiting for one. */
export function directionWanted(ground: Ground): Direction | undefined {
  const mishap = [...OF_A_TRAIN, 'following' as const].find(
    (each) =>
      ground.mishaps.unreported.has(each) &&
      (each === 'following' || ground.state.trains.length === 0),
  );
  const directions = mishap ? directionsFor(ground, mishap) : [];
  return directions.find((direction) => ground.waiting[direction].length > 0) ?? directions[0];
}

export const hasRun = (desk: Desk, train: Train, share = 1): boolean =>
  desk.nowMs >= reachesAtMs(desk, train, share);

/** Whether it has had time to come so far on its way out, with nothing to stop it short. */
export function hasReached(desk: Desk, train: Train, km: number): boolean {
  const { state } = desk.section;
  const { layout } = state;
  const share = shareAt(layout, train.direction, km);
  const turnsBack = isOutAndBack(state, train);
  if (train.disabled || train.backing || !hasRun(desk, train, turnsBack ? share / 2 : share)) {
    return false;
  }
  const stranded = convoyOf(state, train).ahead.filter(awaitsRelief);
  const stopsKm = [
    ...stranded.map(({ disabled }) => disabled?.km),
    turnsBack ? train.mission?.km : undefined,
    train.ibs === 'short' ? ibsFor(layout, train)?.km : undefined,
    befalls(desk, train, BREAKDOWNS) ? middleKm(layout) : undefined,
  ];
  return stopsKm.every((at) => at === undefined || shareAt(layout, train.direction, at) > share);
}
