/** What must hold for a train to go: tested when it is opened, and again at each step. */
import { noDanger, noneOf, notBlocked, type Objection } from '../../engine/guards.js';
import { BLANK, type Setting, type Turn } from '../../engine/rule.js';
import type { Terms } from '../../methods/method.js';
import { alongFrom, directionFrom, masterOf } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import type { Spoiler } from '../../refusals/trains.js';
import { RULE, tslRule } from '../../rulebooks/citations.js';
import type { GateLayout } from '../../schemas/network.js';
import type { Post } from '../../schemas/primitives.js';
import type { Gate, State, Train } from '../../schemas/state.js';
import { gateOf, hasLeft, liveHold, numbersOf, openTrain, trainsOn } from '../../state/queries.js';
import { INFLUENCES } from '../influences.js';

const isReturning = (state: State, { run }: Train): boolean =>
  state.messages.some(
    (message) =>
      (message.type === 'train.return' || message.type === 'train.push-back') &&
      message.data.run === run,
  );

function lineIsFree(state: State, terms: Terms, self?: Train): Objection {
  const mayBeFollowed = (train: Train): boolean =>
    terms.mayFollow &&
    train.direction === terms.direction &&
    hasLeft(train) &&
    !(train.incomplete || train.mission || train.disabled || train.backing) &&
    !isReturning(state, train);
  const holders = trainsOn(state, terms.line).filter(
    (each) => each !== self && !mayBeFollowed(each),
  );
  return noneOf(holders, terms.rules.lineClear);
}

/** LR 14: alone, an SM sees to his own gates. With no communication, the driver makes sure of each. */
const isInCharge = ({ alone }: State, place: GateLayout): boolean =>
  !alone || (alone.contact !== 'none' && masterOf(place) === alone.post);

/** SR 6.02.1(8), (9)(e), (11)(b) and (17)(a) */
function everyGateInformed(state: State): Objection {
  const { layout, working } = state;
  const { tsl } = working;
  const isDue = (gate: Gate): boolean => gate.noticeDue && !gate.unreachable;
  const due = layout.gates
    .filter((place) => isDue(gateOf(state, place.id)) && isInCharge(state, place))
    .map(({ id }) => id);
  if (due.length === 0) return;
  const paragraph = !tsl ? 17 : tsl.phase === 'wrong-line' ? 9 : 8;
  return refuse('gate-not-informed', { gates: due }, tslRule(layout, paragraph));
}

const lacksHold = (state: State, gate: Gate, train: Pick<Train, 'train' | 'direction'>): boolean =>
  !gate.unreachable && !liveHold(state, gate, train);

/** The gates that must be held for a train: Appendix II, Annexure IV(2); SR 3.68.5; SR 6.02.1(10)(f). */
export function gatesToHold(state: State, terms: Terms): GateLayout[] {
  const { direction, reachKm } = terms;
  const along = alongFrom(state.layout, direction);
  return state.layout.gates.filter(({ id, km, interlocked }) => {
    const gate = gateOf(state, id);
    const isUnprotected = !interlocked || gate.defective || terms.unlockedGates.includes(id);
    return (
      (terms.holdsEveryGate || isUnprotected) && (reachKm === null || along(km) <= along(reachKm))
    );
  });
}

/** Those of them that are not held. */
export const gatesWanting = (state: State, terms: Terms, train: string): GateLayout[] =>
  gatesToHold(state, terms).filter(
    (place) =>
      isInCharge(state, place) &&
      lacksHold(state, gateOf(state, place.id), { train, direction: terms.direction }),
  );

/** For a movement within the section, which crosses only these gates. */
export function heldFor(
  state: State,
  way: Pick<Train, 'train' | 'direction'>,
  among: readonly string[] | undefined,
  rule: string,
): Objection {
  const gates = state.layout.gates
    .filter((place) => among?.includes(place.id) && isInCharge(state, place))
    .filter(({ id }) => lacksHold(state, gateOf(state, id), way))
    .map(({ id }) => id);
  if (gates.length === 0) return;
  return refuse('gate-not-closed-to', { train: way.train, direction: way.direction, gates }, rule);
}

export function notHeldBack(
  setting: Setting,
  terms: Terms,
  train: string,
  open?: Train,
): Objection {
  for (const influence of INFLUENCES) {
    const objection = influence.holdsBack?.(setting, terms, train, open);
    if (objection) return objection;
  }
  return undefined;
}

/** Given `master`, only his own gates. */
function everyGateHeld(state: State, terms: Terms, train: string, master?: Post): Objection {
  const wanting = gatesWanting(state, terms, train).filter(
    (place) => master === undefined || masterOf(place) === master,
  );
  if (wanting.length === 0) return;
  const onlyDefects = !terms.holdsEveryGate && wanting.every(({ interlocked }) => interlocked);
  const rule = onlyDefects ? RULE.defectiveGate : terms.rules.gates;
  return refuse('gate-not-closed', { train, gates: wanting.map(({ id }) => id) }, rule);
}

/** For a train that is not yet open. An enquiry needs only the asking SM's gates. */
export function mayOpen(setting: Setting, terms: Terms, train: string, asker?: Post): Objection {
  const { state } = setting;
  return (
    noDanger(state) ??
    terms.barred ??
    (openTrain(state, train) && refuse('train-already-open', { train })) ??
    notBlocked(state, terms.line) ??
    lineIsFree(state, terms) ??
    notHeldBack(setting, terms, train) ??
    everyGateInformed(state) ??
    everyGateHeld(state, terms, train, asker)
  );
}

export const unspoiled = (state: State, { train, spoiled }: Train): Objection =>
  noDanger(state) ?? (spoiled ? refuse('spoiled', { train, by: spoiled as Spoiler }) : undefined);

/** For an open train. Whatever else could take its line from it also spoils it. */
export const mayGoOn = (setting: Setting, terms: Terms, train: Train): Objection =>
  notHeldBack(setting, terms, train.train, train) ??
  everyGateInformed(setting.state) ??
  everyGateHeld(setting.state, terms, train.train);

/** Trains that this SM might open next: those that gates are held for, and one yet to be typed. */
export function trainsToOpen({ state, post }: Turn): { train: string }[] {
  const direction = directionFrom(state.layout, post);
  const held = state.gates
    .flatMap(({ holds }) => holds)
    .filter((hold) => hold.direction === direction && !openTrain(state, hold.train));
  return [...numbersOf(held), BLANK].map((train) => ({ train }));
}
