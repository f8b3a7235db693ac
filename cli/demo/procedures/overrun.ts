/** A train that has passed a signal at on is restarted, or set back if it may not go on. */
import { masterOf } from '../../../protocol/index.js';
import { directionAt, signalOf } from '../../../protocol/network/signals.js';
import { convoyOf } from '../../../protocol/state/queries.js';
import { adviseFor, attempt, firstOf, hasWaited, previewAs, type Habit } from '../desk.js';
import { approachSignalFor, hasRun, victimOf } from '../running.js';

export const reportOverrun: Habit = (desk) => {
  const { ground, section } = desk;
  const train = victimOf(ground, 'overrun');
  const signal = train && approachSignalFor(ground.layout, train.direction);
  if (!train || !signal || !hasRun(desk, train)) return undefined;
  if (convoyOf(section.state, train).ahead.length > 0) return undefined;
  return attempt(desk, { type: 'signal.passed', signal: signal.id, train: train.train });
};

export const restartOrSetBack: Habit = (desk) => {
  const { layout, equipment, trains, danger } = desk.section.state;
  return firstOf(equipment.overruns, ({ train, signal: id, at }) => {
    const signal = signalOf(layout, id);
    if (!signal) return undefined;
    const direction = directionAt(layout, signal);
    const isOpen = trains.some((each) => each.train === train && each.direction === direction);
    const intent = { type: 'train.restart', train } as const;
    const restart = previewAs(desk, masterOf(signal), intent);
    // Either SM may have a gate that the signal protects.
    if (isOpen && restart.refusal?.code === 'GATE_NOT_CLOSED') {
      return adviseFor(desk, restart, { train, direction });
    }
    if (!hasWaited(desk, Date.parse(at), 'inquiry')) return undefined;
    if (isOpen && (restart.possible || danger)) return attempt(desk, intent);
    return attempt(desk, { type: 'train.set-back', train });
  });
};
