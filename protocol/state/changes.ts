/** Changes that more than one procedure makes. Each works on the copy that `apply` hands it. */
import type { Spoiler } from '../refusals/trains.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { Run } from '../schemas/parts.js';
import type { Line, Post } from '../schemas/primitives.js';
import type { Message, State, Train } from '../schemas/state.js';
import { withKey } from './copy.js';
import { bookKey, hasLeft, isNormal, trainsOn } from './queries.js';

export type Stamped = Pick<DraftEntry, 'seq' | 'at' | 'by'>;

const DANGER_CAUSES_KEPT = 8;

export function useSerial(state: State, post: Post, book: string, serial: number): void {
  state.serials = withKey(state.serials, bookKey(post, book), serial);
}

export function endDuty(state: State, post: Post): void {
  state.duty = state.duty.filter((duty) => duty.post !== post);
}

export function putOnDuty(
  state: State,
  { seq, at, by }: Stamped,
  name: string,
  staff = by.staff,
): void {
  endDuty(state, by.post);
  state.duty = [...state.duty, { seq, at, post: by.post, staff, name }];
}

export function voidMessages(state: State, isVoid: (message: Message) => boolean): void {
  state.messages = state.messages.filter((message) => !isVoid(message));
}

export function open(state: State, run: Run & Pick<Train, 'kind'>, entry: Stamped): Train {
  const train: Train = {
    train: run.train,
    run: run.run,
    direction: run.direction,
    line: run.line,
    wrongLine: run.wrongLine,
    step: 'asked',
    stepAt: entry.at,
    stepBy: entry.by.staff,
    kind: run.kind,
    description: null,
    grantSeq: null,
    misses: 0,
    spoiled: null,
    authority: null,
    departure: null,
    incomplete: false,
    ibs: null,
    letPast: [],
    mission: null,
    disabled: null,
    backing: null,
  };
  state.trains.push(train);
  return train;
}

export function advance(train: Train, step: Train['step'], entry: Stamped): void {
  train.step = step;
  train.stepAt = entry.at;
  train.stepBy = entry.by.staff;
}

export function endStanding(state: State, train: string): void {
  state.standing = state.standing.filter((each) => each.train !== train);
}

export function close(state: State, run: string): void {
  state.trains = state.trains.filter((train) => train.run !== run);
}

/** Lapses the holds for one train, or for all, and those that waiting advice would make. */
export function lapseHolds(state: State, train?: string): void {
  const affects = (each: { train: string }): boolean => train === undefined || each.train === train;
  for (const gate of state.gates) {
    for (const hold of gate.holds) if (affects(hold)) hold.lapsed = true;
  }
  // The advice is not voided: a word to close a gate must still reach the gateman.
  for (const message of state.messages) {
    if (message.type === 'gate.advise' && affects(message.data)) message.lapsed = true;
  }
}

/** Ends every hold for a train that is out of the section. */
export function endHolds(state: State, train: string): void {
  const stillOpen = state.trains.find((each) => each.train === train);
  const ends = (each: Pick<Train, 'train' | 'direction'>): boolean =>
    each.train === train && each.direction !== stillOpen?.direction;
  for (const gate of state.gates) gate.holds = gate.holds.filter((hold) => !ends(hold));
  voidMessages(state, (message) => message.type === 'gate.advise' && ends(message.data));
}

/** Spoils those of these trains that have not left. They go on holding their lines. */
export function spoil(state: State, trains: readonly Train[], by: Spoiler): void {
  for (const train of trains) {
    if (hasLeft(train)) continue;
    train.spoiled ??= by;
    lapseHolds(state, train.train);
  }
}

export function spoilLine(state: State, line: Line, by: Spoiler): void {
  spoil(state, trainsOn(state, line), by);
}

export function spoilSection(state: State, by: Spoiler): void {
  spoil(state, state.trains, by);
  lapseHolds(state);
}

/** LR 8: makes a change of working, with all that follows from one. */
export function changeWorking(state: State, seq: number, change: () => void): void {
  const { working } = state;
  const wasTsl = working.tsl !== null;
  if (isNormal(state)) working.leftNormalSeq = seq;
  change();
  working.changedSeq = seq;
  working.sanctions = [];
  for (const line of state.lines) line.proven = false;
  spoilSection(state, 'working');
  if (!wasTsl && !working.tsl) return;
  // SR 6.02.1(8), (9)(e), (11)(b) and (17)(a)
  for (const gate of state.gates) gate.noticeDue = true;
  voidMessages(state, ({ type }) => type === 'gate.inform');
}

export function raiseDanger(
  state: State,
  { seq, at, by }: Stamped,
  reason: string,
): NonNullable<State['danger']> {
  const danger = (state.danger ??= { seq, at, causes: [], trainsInDoubt: false });
  const causes = [...danger.causes, { seq, at, post: by.post, reason }];
  if (causes.length > DANGER_CAUSES_KEPT) causes.splice(1, 1);
  danger.causes = causes;
  spoilSection(state, 'danger');
  voidMessages(state, (message) => message.type === 'danger.clear');
  return danger;
}

export function noteRightReadBack(state: State, post: Post): void {
  state.failedReadBacks = state.failedReadBacks.filter((failed) => failed.post !== post);
}
