/** LR 16: the list of trains, and the two ends' accounts, that restoration must settle. */
import { isWrongLine } from '../../network/layout.js';
import type { Passage } from '../../schemas/parts.js';
import type { Direction, Line, Post } from '../../schemas/primitives.js';
import type { End, Movement, Unsettled } from '../../schemas/procedures/alone.js';
import type { State } from '../../schemas/state.js';
import { voidMessages, type Stamped } from '../../state/changes.js';
import { sure } from '../../state/queries.js';

export type Moved = Omit<Movement, 'row' | 'struck'>;

const numbered = (moved: Moved, index: number): Movement => ({
  ...moved,
  row: index + 1,
  struck: false,
});

export const lineMark = (line: Line | null, direction: Direction): Pick<Moved, 'wrongLine'> =>
  line && isWrongLine(line, direction) ? { wrongLine: true } : {};

function rowsOf({ train, direction, departedAt, arrivedAt }: Passage, line: Line): Moved[] {
  if (!direction || !arrivedAt) return [];
  const known = {
    train,
    direction,
    run: null,
    source: 'register',
    ...lineMark(line, direction),
  } as const;
  return [
    { ...known, event: 'left', at: departedAt ?? arrivedAt },
    { ...known, event: 'arrived', at: arrivedAt },
  ];
}

/** The last train over each line, and those that are running. */
export function knownMovements({ lines, trains }: State): Movement[] {
  const arrived = lines.flatMap(({ lastArrival, line }) =>
    lastArrival ? rowsOf(lastArrival, line) : [],
  );
  const left = trains.flatMap(({ train, run, direction, line, departure }): Moved[] =>
    departure
      ? [
          {
            train,
            run,
            direction,
            event: 'left',
            at: departure.at,
            source: 'register',
            ...lineMark(line, direction),
          },
        ]
      : [],
  );
  return [...arrived, ...left].map(numbered);
}

/** The first sign that an end has worked alone. Later signs find it there. */
export function unsettle(state: State, { seq, at }: Stamped): Unsettled {
  const unsettled = state.offline.unsettled ?? {
    seq,
    at,
    binds: true,
    movements: knownMovements(state),
    ends: [],
  };
  state.offline = { ...state.offline, unsettled };
  return unsettled;
}

const unsettledIn = ({ offline }: State): Unsettled => sure(offline.unsettled, 'list of trains');

/** A message on restoration speaks for the list as it was, so a change voids it. */
export function changeUnsettled(state: State, change: Partial<Unsettled>): void {
  state.offline = { ...state.offline, unsettled: { ...unsettledIn(state), ...change } };
  voidMessages(state, ({ type }) => type === 'restoration.propose');
}

export function addMovement(state: State, moved: Moved): void {
  const { movements } = unsettledIn(state);
  changeUnsettled(state, { movements: [...movements, numbered(moved, movements.length)] });
}

export const endOf = ({ offline }: State, post: Post): End | undefined =>
  offline.unsettled?.ends.find((end) => end.post === post);

export function changeEnd(state: State, post: Post, change: Partial<End>): void {
  const earlier = endOf(state, post);
  const end = { post, wasInterrupted: false, working: null, handovers: [], ...earlier, ...change };
  const others = unsettledIn(state).ends.filter((each) => each !== earlier);
  changeUnsettled(state, { ends: [...others, end] });
}
