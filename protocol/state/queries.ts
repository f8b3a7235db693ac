/** Questions about a state that more than one procedure asks. */
import { despatcherOf, gatemanOf, placeOf } from '../network/layout.js';
import type { Block, Paper } from '../schemas/parts.js';
import type { Direction, Line, MethodName, Post } from '../schemas/primitives.js';
import type { Gate, Hold, LineState, State, Train } from '../schemas/state.js';

/** For what an accepted entry guarantees. If it is absent, the register or the engine is broken. */
export function sure<Value>(value: Value | undefined | null, what: string): Value {
  if (value === undefined || value === null) throw new Error(`The state has no ${what}.`);
  return value;
}

export const dutyAt = (state: State, post: Post): State['duty'][number] | undefined =>
  state.duty.find((duty) => duty.post === post);

export const isNormal = ({ working }: State): boolean => !working.tsl && !working.failure;

export const hasSanction = (
  { working }: State,
  method: MethodName,
  line: Line | null = null,
): boolean => working.sanctions.some((each) => each.method === method && each.line === line);

export const lineOf = (state: State, line: Line): LineState =>
  sure(
    state.lines.find((each) => each.line === line),
    `${line} line`,
  );

export const gateOf = (state: State, id: string): Gate =>
  sure(
    state.gates.find((gate) => gate.id === id),
    `gate ${id}`,
  );

export const openRun = (state: State, run: string): Train | undefined =>
  state.trains.find((train) => train.run === run);

export const runOf = (state: State, run: string): Train => sure(openRun(state, run), `run ${run}`);

/**
 * The open train with this number. Only an irregular departure can open a number a second time,
 * against the first; `likely` then says which of the two is meant.
 */
export function openTrain(state: State, number: string, likely?: Direction): Train | undefined {
  const trains = state.trains.filter(({ train }) => train === number);
  return trains.find(({ direction }) => direction === likely) ?? trains[0];
}

export const hasLeft = (train: Train): boolean => train.departure !== null;

export const numbersOf = (items: readonly { train: string }[]): string[] => [
  ...new Set(items.map(({ train }) => train)),
];

/** LR 2: the trains that a post answers for, and must name one by one. */
export function trainsInCharge({ trains, gates }: State, post: Post): string[] {
  const gate = gates.find(({ id }) => gatemanOf(id) === post);
  return numbersOf(gate?.holds ?? trains);
}

export const trainsOn = (state: State, line: Line): Train[] =>
  state.trains.filter((train) => train.line === line);

/** The trains that have left over the same line in the same direction, before and after this one. */
export function convoyOf(state: State, train: Train): { ahead: Train[]; behind: Train[] } {
  const order = (each: Train): number => each.departure?.seq ?? Infinity;
  const convoy = trainsOn(state, train.line).filter(
    (each) => hasLeft(each) && each.direction === train.direction,
  );
  return {
    ahead: convoy.filter((each) => order(each) < order(train)),
    behind: convoy.filter((each) => order(each) > order(train)),
  };
}

export const blocksOn = (state: State, line: Line): State['blocks'] =>
  state.blocks.filter((block) => block.line === line);

export const obstructionsOf = (state: State): Block[] =>
  state.blocks.map(({ line, km, toKm, cause }) => ({ line, km, toKm, cause }));

export const holdFor = (gate: Gate, train: string): Hold | undefined =>
  gate.holds.find((hold) => hold.train === train);

/** LR 14: in a console's own log, whatever another post does is taken down from their words. */
export const isHeard = ({ alone }: State, post: Post): boolean =>
  alone !== null && alone.post !== post;

export const isInterrupted = ({ alone }: State): boolean => alone?.contact === 'none';

/** Whether nothing new is permitted until the SMs have exchanged T/I 602. */
export const awaitsRestoration = ({ offline }: State): boolean => offline.unsettled?.binds ?? false;

/**
 * The hold that counts for a train: in its direction, not lapsed, with a gateman on duty. Without
 * the server nobody knows who is on duty, and his answer on the telephone stands for that.
 */
export function liveHold(
  state: State,
  gate: Gate,
  { train, direction }: Pick<Train, 'train' | 'direction'>,
): Hold | undefined {
  const hold = holdFor(gate, train);
  const isStaffed = state.alone ?? dutyAt(state, gatemanOf(gate.id));
  const counts = hold?.direction === direction && !hold.lapsed && isStaffed;
  return counts ? hold : undefined;
}

/** The Private Number given in an entry, if it is still needed and this state's viewer may see it. */
export const pnAt = (state: State, seq: number | null | undefined): number | undefined =>
  state.sealed.find((sealed) => sealed.seq === seq)?.pn;

export const lastPnOf = (state: State, post: Post): number | undefined =>
  pnAt(state, state.lastPnSeqs[post]);

/** The book in which a post numbers its messages. */
export const MESSAGE_BOOK = 'message';

export const bookKey = (post: Post, book: string): string => `${post} ${book}`;

export const nextSerial = (state: State, post: Post, book: string): number =>
  (state.serials[bookKey(post, book)] ?? state.alone?.firstSerial ?? 0) + 1;

export const nextPaper = (state: State, post: Post, form: string): Paper => ({
  form,
  serial: nextSerial(state, post, form),
});

/** The trains that hold a line which is not blocked. */
export const trainsOnOpenLines = (state: State): Train[] =>
  state.trains.filter(({ line }) => blocksOn(state, line).length === 0);

export const isOnPaper = ({ working: { failure } }: State, line: Line): boolean =>
  failure?.method === 'paper' && failure.lines.includes(line);

export const isInstrumentDisconnected = ({ equipment }: State): boolean =>
  equipment.disconnections.some(({ signal }) => signal === null);

/** Relief or works that is to come out where it went in. */
export const isOutAndBack = (
  { layout }: State,
  { mission, direction }: Pick<Train, 'mission' | 'direction'>,
): boolean => mission?.clearsTo === placeOf(despatcherOf(layout, direction));

/** It is disabled, and stands where it was reported. */
export const isStranded = (train: Train | undefined): boolean =>
  Boolean(train?.disabled && !train.backing);

/** It is disabled, and no relief has left for it. */
export const awaitsRelief = ({ disabled }: Train): boolean => disabled?.takenTo === null;

/** Whether it is expected at the station that it left. Its relief decides that, if it has any. */
export function isComingBack(state: State, train: Train): boolean {
  const endsAt = train.disabled?.takenTo ?? train.mission?.clearsTo;
  return train.backing !== null || endsAt === placeOf(despatcherOf(state.layout, train.direction));
}

/** Whether it is expected at the station ahead. */
export const isHeadingOn = (state: State, train: Train): boolean =>
  !isComingBack(state, train) && !awaitsRelief(train);
