/** Which gates must be held for a movement, and that they stay shut for it. */
import { ok } from 'node:assert/strict';
import { isOutAndBack } from './events.js';
import { opposite } from './ground.js';

/** SR 3.68.5 and SR 3.75.2: a gate is only as good as the signals that protect it. */
function isProtected(ground, gate) {
  const hasFailed = (signal) =>
    signal.kind === 'ibs' ? !ground.isIbsSound(signal) : ground.defects.has(signal.id);
  const signals = ground.layout.signals.filter(({ gates }) => gates?.includes(gate.id));
  return gate.interlocked && !gate.isDefective && !signals.some(hasFailed);
}

const upTo = (ground, direction, km) =>
  [...ground.gates.values()].filter((gate) => !ground.isBefore(direction, km, gate.km));

export function gatesOnTheWay(ground, train) {
  const gates = [...ground.gates.values()];
  const goal = ground.othersWith(train).find((each) => each.train === train.mission?.relieves);
  if (goal && isOutAndBack(ground, train)) return upTo(ground, train.direction, goal.standsAt);
  const isFirstOnSignals = ground.isAutomatic && ground.tsl && ground.isFirst(train);
  const needsAll =
    train.mission || ground.isWrongLine(train) || ground.isInSignalFailure() || isFirstOnSignals;
  return gates.filter((gate) => needsAll || !isProtected(ground, gate));
}

export function areHeld(gates, { train, direction }) {
  for (const { id, isUnreachable, isManned, holds } of gates) {
    const isHeld = isManned && holds.get(train) === direction;
    ok(isUnreachable || isHeld, `gate ${id} is not held for ${train}, ${direction}`);
  }
}

export const gatesOf = (ground, signal) =>
  (ground.signal(signal).gates ?? []).map((id) => ground.gates.get(id));

/** These gates may not open until the train is past them, out, or secured. */
export function keepShut(gates, train) {
  for (const { id, isUnreachable } of gates) if (!isUnreachable) train.owes.add(id);
}

export function recrossedAreHeld(ground, train, km) {
  const gates = upTo(ground, train.direction, km);
  areHeld(gates, { train: train.train, direction: opposite(train.direction) });
  keepShut(gates, train);
}

export function mayOpen(ground, gate) {
  for (const { train, owes } of ground.trains.values()) {
    ok(!owes.has(gate), `gate ${gate} opens before ${train} has passed`);
  }
}
