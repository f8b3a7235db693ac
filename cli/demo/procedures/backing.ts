/** Trains that come back: by pushing back, behind their relief, or from work in the section. */
import { despatcherOf, opposite, receiverOf, type Train } from '../../../protocol/index.js';
import { awaitsRelief, convoyOf, isOutAndBack } from '../../../protocol/state/queries.js';
import { adviseFor, attempt, firstOf, hasWaited, previewAs } from '../desk.js';
import type { Desk, Habit } from '../desk.js';
import { STOPPED_BEHIND } from '../mishaps.js';
import { hasRun } from '../running.js';
import { endReachedBy, isStuck, mayTakeInHand, willPushBack } from './relief.js';

/** A person in rear cannot advise the far SM's gates, so those are closed in case he means to push back. */
export const pushBack: Habit = (desk) =>
  firstOf(desk.section.state.trains.filter(awaitsRelief), (stopped) => {
    const { layout, people } = desk.ground;
    const { train, run, direction } = stopped;
    const despatcher = despatcherOf(layout, direction);
    if (!people.has(despatcher) && !willPushBack(desk, stopped)) return undefined;
    const intent = { type: 'train.push-back', train, run } as const;
    const action = previewAs(desk, despatcher, intent);
    return (
      attempt(desk, intent, { reason: 'It cannot go forward' }) ??
      adviseFor(desk, action, { train, direction: opposite(direction) })
    );
  });

/** Following trains push back, last first, when a disabled train must be reached or drawn from the rear. */
export const makeWayForRelief: Habit = (desk) =>
  firstOf(desk.section.state.trains, (train) => {
    const { section, ground, post } = desk;
    const { layout, people } = ground;
    if (!train.disabled || post !== despatcherOf(layout, train.direction)) return undefined;
    const isLeftToRear = awaitsRelief(train) && people.has(receiverOf(layout, train.direction));
    const isGoingBack =
      endReachedBy(desk, train) === 'rear' || ground.mishaps.stalled.has(train.run);
    if (!(isGoingBack || (isLeftToRear && mayTakeInHand(desk)))) return undefined;
    const last = convoyOf(section.state, train).behind.find(
      (each) => convoyOf(section.state, each).behind.length === 0,
    );
    if (!last || (last.disabled ?? last.backing ?? last.mission)) return undefined;
    const startKm = (train.direction === 'up' ? layout.from : layout.to).km;
    const km = Math.round((startKm + train.disabled.km) * 5) / 10;
    const report = { type: 'train.disabled', train: last.train, run: last.run, km } as const;
    return attempt(desk, report, { reason: STOPPED_BEHIND });
  });

/** Why a train is back at the station that it left, if it is. */
function reasonBack(desk: Desk, train: Train): string | false {
  const { section, ground } = desk;
  const { mission, backing, disabled } = train;
  if (disabled && !backing) return endReachedBy(desk, train) === 'rear' && 'Relief drew it back';
  if (backing === 'permitted' && !hasWaited(desk, ground.mishaps.backedAtMs, 'crew')) return false;
  if (!mission) return backing !== null && 'It has pushed back';
  if (!backing && !hasRun(desk, train)) return false;
  if (isOutAndBack(section.state, train)) return 'Its work is done';
  return (backing !== null || isStuck(desk, train)) && 'It could not get through';
}

export const bringBack: Habit = (desk) =>
  firstOf(desk.section.state.trains, (each) => {
    const { train, run, direction } = each;
    const isHis = desk.post === despatcherOf(desk.ground.layout, direction);
    const reason = isHis && reasonBack(desk, each);
    if (!reason) return undefined;
    return (
      attempt(desk, { type: 'train.return', train, run }, { reason }) ??
      attempt(desk, { type: 'train.pilot-in', train, run })
    );
  });
