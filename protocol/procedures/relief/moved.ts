/** LR 13: a disabled train that is seen or allowed to move no longer stands where it was reported. */
import { alongFrom } from '../../network/layout.js';
import { signalOf } from '../../network/signals.js';
import type { DraftEntry } from '../../schemas/entries.js';
import type { State, Train } from '../../schemas/state.js';
import { trainsOn } from '../../state/queries.js';

function showsMoving({ layout }: State, entry: DraftEntry, train: Train, km: number): boolean {
  const along = alongFrom(layout, train.direction);
  // A report of a place that it passed before it stopped may come late.
  const isBeyond = (place?: { km?: number }): boolean => along(place?.km ?? km) > along(km);
  switch (entry.type) {
    case 'gate.passed': {
      const { run, gate } = entry.data;
      return run === train.run && isBeyond(layout.gates.find(({ id }) => id === gate));
    }
    case 'ibs.cleared':
    case 'ibs.passed':
      return entry.data.run === train.run && isBeyond(signalOf(layout, entry.data.signal));
    case 'ibs.authorise':
    case 'signal.authorise':
    case 'train.admit':
    case 'train.restart':
      return entry.data.run === train.run;
    case 'message.accept':
      return entry.data.answers.type === 'ibs.grant' && entry.data.answers.data.run === train.run;
    default:
      return false;
  }
}

/** Its relief is still out, or is its only authority to pass the intermediate block signal. */
const goesWithRelief = (state: State, train: Train): boolean =>
  train.ibs === 'short' ||
  trainsOn(state, train.line).some((each) => each !== train && each.mission);

export function noteMovement(state: State, entry: DraftEntry): void {
  for (const train of state.trains) {
    const { disabled } = train;
    if (!disabled || disabled.divided || (disabled.takenTo && goesWithRelief(state, train)))
      continue;
    if (showsMoving(state, entry, train, disabled.km)) train.disabled = null;
  }
}
