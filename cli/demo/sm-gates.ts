/** A simulated SM's care of his gates, beyond what the engine says is due. */
import type { CommandBody, Gate } from '../../protocol/index.js';
import { attempt, firstOf, hasWaited, type Desk, type Habit } from './desk.js';
import { nextTrain } from './sm-trains.js';

const eachOwnGate =
  (commandFor: (desk: Desk, gate: Gate) => CommandBody | undefined): Habit =>
  (desk) =>
    firstOf(desk.section.state.gates, (gate) => {
      const station = desk.ground.layout.gates.find(({ id }) => id === gate.id)?.station;
      return desk.post === `sm:${station ?? ''}` ? commandFor(desk, gate) : undefined;
    });

/** An interlocked gate needs no advice in normal working, which would leave a person nothing to do. */
export const advisePersonsGate = eachOwnGate((desk, { id: gate, holds, unreachable }) => {
  if (unreachable || !desk.ground.people.has(`gate:${gate}`)) return undefined;
  return firstOf(desk.section.state.trains, ({ train, direction, departure, spoiled }) =>
    departure || spoiled || holds.some((hold) => hold.train === train)
      ? undefined
      : attempt(desk, { type: 'gate.advise', gate, train, direction }),
  );
});

/** Frees a gate that was closed for a train which is no longer coming under that advice. */
export const releaseGates = eachOwnGate((desk, { id: gate, holds }) =>
  firstOf(holds, ({ train, lapsed }) => {
    const isOpen = desk.section.state.trains.some((open) => open.train === train);
    const isComing = isOpen || (!lapsed && train === nextTrain(desk));
    return isComing ? undefined : attempt(desk, { type: 'gate.release', gate, train });
  }),
);

/** Calls a gateman who has gone quiet or come back, gives up on a silent one, and has defects mended. */
export const mindGates = eachOwnGate((desk, { id: gate, unreachable, defective }) => {
  const { section, ground } = desk;
  const gateman = `gate:${gate}`;
  const unanswered = section.state.messages.find(({ data }) => data.to === gateman);
  if (unanswered) {
    // Clearing takes no time at all, so every message would seem to have waited too long.
    const isSilent =
      ground.mode !== 'clearing' && hasWaited(desk, Date.parse(unanswered.at), 'silence');
    const reason = 'The gateman does not answer';
    return isSilent ? attempt(desk, { type: 'gate.unreachable', gate }, { reason }) : undefined;
  }
  const isInDoubt = unreachable
    ? section.presence.some(({ post }) => post === gateman)
    : section.alerts.some(
        ({ kind, params }) => kind === 'not-connected' && params.post === gateman,
      );
  if (isInDoubt) return attempt(desk, { type: 'gate.inform', gate });
  return defective && hasWaited(desk, ground.defectAtMs, 'inquiry')
    ? attempt(desk, { type: 'gate.restore', gate }, { reference: "the signal maintainer's memo" })
    : undefined;
});
