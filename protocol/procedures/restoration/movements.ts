/** Which entries put a train on the list that restoration must settle. */
import type { DraftEntry } from '../../schemas/entries.js';
import type { Movement } from '../../schemas/procedures/alone.js';
import type { State } from '../../schemas/state.js';
import { addMovement, lineMark, type Moved } from './unsettled.js';

export function movementIn(entry: DraftEntry): Omit<Moved, 'source'> | undefined {
  const { type, data } = entry;
  if (!('direction' in data && 'train' in data && 'occurredAt' in data)) return undefined;
  const { train, direction, occurredAt: at } = data;
  const moved = {
    train,
    direction,
    at,
    run: 'run' in data ? data.run : null,
    ...lineMark('line' in data ? data.line : null, direction),
  };
  if (type === 'offline.enter') return { ...moved, event: data.event };
  if (type === 'train.depart') return { ...moved, event: 'left' };
  if (type === 'train.arrive' && data.complete) return { ...moved, event: 'arrived' };
  const isBack = type === 'train.return' || (type === 'interruption.withdraw' && data.hadLeft);
  return isBack ? { ...moved, event: 'returned' } : undefined;
}

export function noteMovementIn(state: State, entry: DraftEntry, source: Movement['source']): void {
  const moved = movementIn(entry);
  if (!moved) return;
  // A departure of unknown outcome may have reached the register too, and its train arrived since.
  const isAssumed = entry.offline?.basis === 'assumed' && !state.alone;
  const isListed = state.offline.unsettled?.movements.some(
    (each) =>
      !each.struck &&
      each.event === moved.event &&
      each.direction === moved.direction &&
      each.train === moved.train &&
      ((moved.run !== null && each.run === moved.run) || (isAssumed && each.source === 'register')),
  );
  if (!isListed)
    addMovement(state, { ...moved, source: entry.type === 'offline.enter' ? 'paper' : source });
}
