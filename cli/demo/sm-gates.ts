/** A simulated SM's care of his gates, beyond what the engine says is due. */
import { directionFrom, otherEnd, type CommandBody, type Gate } from '../../protocol/index.js';
import { attempt, firstOf, hasWaited, previewAs, type Desk, type Habit } from './desk.js';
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

const farDesk = (desk: Desk): Desk => ({ ...desk, post: otherEnd(desk.ground.layout, desk.post) });

/** Where no Line Clear is asked, the far SM telephones for this end's gates to be closed. */
export const adviseForFarTrain = eachOwnGate((desk, { id: gate }) => {
  const far = farDesk(desk);
  const train = desk.ground.layout.system === 'automatic' ? nextTrain(far) : undefined;
  if (train === undefined || desk.ground.people.has(far.post)) return undefined;
  const { refusal } = previewAs(desk, far.post, { type: 'train.depart', train });
  const direction = directionFrom(desk.ground.layout, far.post);
  const isWanted = refusal?.code === 'GATE_NOT_CLOSED' && refusal.missing?.includes(gate);
  return isWanted ? attempt(desk, { type: 'gate.advise', gate, train, direction }) : undefined;
});

/** Frees a gate that was closed for a train which is no longer coming under that advice. */
export const releaseGates = eachOwnGate((desk, { id: gate, holds }) =>
  firstOf(holds, ({ train, lapsed }) => {
    const isOpen = desk.section.state.trains.some((open) => open.train === train);
    const isNext = train === nextTrain(desk) || train === nextTrain(farDesk(desk));
    const isToFollow = desk.section.state.messages.some(
      ({ type, data }) => type === 'ibs.follow' && data.train === train,
    );
    const isComing = isOpen || isToFollow || (isNext && !lapsed);
    return isComing ? undefined : attempt(desk, { type: 'gate.release', gate, train });
  }),
);

/** Calls a gateman who has gone quiet or come back, gives up on a silent one, and has defects mended. */
export const mindGates = eachOwnGate((desk, { id: gate, unreachable, defective }) => {
  const { section, ground } = desk;
  const gateman = `gate:${gate}`;
  const unanswered = section.state.messages.find(({ data }) => data.to === gateman);
  const isConnected = section.presence.some(({ post }) => post === gateman);
  if (unanswered) {
    // A connected colleague will answer, however slow a busy machine makes him seem.
    const willAnswer = ground.mode === 'clearing' || (isConnected && !ground.people.has(gateman));
    const isSilent = !willAnswer && hasWaited(desk, Date.parse(unanswered.at), 'silence');
    const reason = 'The gateman does not answer';
    return isSilent ? attempt(desk, { type: 'gate.unreachable', gate }, { reason }) : undefined;
  }
  const isInDoubt = unreachable
    ? isConnected
    : section.alerts.some(
        ({ kind, params }) => kind === 'not-connected' && params.post === gateman,
      );
  if (isInDoubt) return attempt(desk, { type: 'gate.inform', gate });
  return defective && hasWaited(desk, ground.defectAtMs, 'inquiry')
    ? attempt(desk, { type: 'gate.restore', gate }, { reference: "the signal maintainer's memo" })
    : undefined;
});
