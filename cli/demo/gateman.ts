import { placeOf, type Train } from '../../protocol/index.js';
import { openRun, whenDue, type Desk } from './desk.js';
import { ibsAtOnFor } from './procedures/ibs.js';
import { signalsAwaited } from './procedures/signals.js';
import { hasReached } from './running.js';

/** A train that stands at a signal is short of the gates which that signal protects. */
const standsShortOf = (desk: Desk, train: Train, gate: string): boolean =>
  [...signalsAwaited(desk, train), ibsAtOnFor(desk, train)].some((signal) =>
    signal?.gates?.includes(gate),
  );

export const watchTrains = whenDue('gate.passed', (desk, { run }) => {
  const { ground, section, post } = desk;
  const train = openRun(desk, run);
  const gate = ground.layout.gates.find(({ id }) => id === placeOf(post));
  // In a section that is being cleared, the train's arrival would overtake the report.
  if (!train || !gate || ground.mode === 'clearing') return false;
  // A gate that is held for a train's way back is freed when the train is in.
  const isHeldForReturn = section.state.gates
    .find(({ id }) => id === gate.id)
    ?.holds.some((hold) => hold.train === train.train && hold.direction !== train.direction);
  if (isHeldForReturn || standsShortOf(desk, train, gate.id)) return false;
  return hasReached(desk, train, gate.km) && {};
});
