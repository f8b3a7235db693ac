/** Where a diagram puts things, as shares of the way from its left end to its right. */
import { isOutAndBack, type State, type Train } from '../../protocol/index.js';
import { scaleOf } from './scale.js';
import { ibsOf } from './trains.js';

/** The part of the section that a train which has left is known to be in, from its own end. */
function reachOf(train: Train, state: State): [number, number] {
  const { layout } = state;
  const { direction, disabled, mission, backing } = train;
  const scale = scaleOf(layout);
  const along = (km: number): number => (direction === 'up' ? scale(km) : 1 - scale(km));
  if (backing === 'piloted') return [0.11, 0.11];
  if (train.step === 'admitted') return [0.89, 0.89];
  if (disabled && !backing) return [along(disabled.km), along(disabled.km)];
  if (mission && (mission.relieves !== null || isOutAndBack(state, train))) {
    return [0, along(mission.meets.at(-1)?.km ?? mission.km)];
  }
  const km = ibsOf(train, layout)?.km;
  if (km === undefined) return [0, 1];
  return train.ibs === 'cleared' || train.ibs === 'passed-at-on' ? [along(km), 1] : [0, along(km)];
}

/** At its own end until it leaves. Trains that are in the same part are spaced in order of leaving. */
export function shareOf(train: Train, state: State): number {
  const [low, high] = train.departure ? reachOf(train, state) : [0.11, 0.11];
  const peers = state.trains
    .filter(
      (each) =>
        each.departure &&
        each.line === train.line &&
        each.direction === train.direction &&
        reachOf(each, state).join() === [low, high].join(),
    )
    .sort((one, other) => (other.departure?.seq ?? 0) - (one.departure?.seq ?? 0));
  const along = low + ((high - low) * (peers.indexOf(train) + 1)) / (peers.length + 1);
  return train.direction === 'up' ? along : 1 - along;
}

/** Moves places that are in order until they are `gap` apart, or as near that as the bounds allow. */
export function spread(
  places: readonly number[],
  gap: number,
  low: number,
  high: number,
): number[] {
  const step = Math.min(gap, (high - low) / Math.max(1, places.length - 1));
  let least = low;
  return places.map((place, index) => {
    const moved = Math.min(Math.max(place, least), high - step * (places.length - 1 - index));
    least = moved + step;
    return moved;
  });
}
