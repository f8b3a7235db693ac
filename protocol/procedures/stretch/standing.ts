/**
 * LR 11: which trains stand at the stations inside a stretch. No register holds that. Each section
 * keeps its own latest arrivals and departures there, and a train stands until one of the two
 * sections at its station shows it gone. A doubt counts as standing, which stabling settles.
 */
import { despatcherOf, placeOf, receiverOf } from '../../network/layout.js';
import type { DraftEntry } from '../../schemas/entries.js';
import type { Direction, Line, Post } from '../../schemas/primitives.js';
import type { State } from '../../schemas/state.js';
import { hasLeft, openRun } from '../../state/queries.js';
import type { StretchView } from './view.js';

type Calls = State['calls'];

/** No station has room for more. Departures are kept for longer than the arrivals that they answer. */
const KEPT = { arrived: 12, gone: 36 };

export interface Standing {
  train: string;
  direction: Direction;
  /** Null if it came irregularly, by a line that is not known. */
  line: Line | null;
  master: Post;
}

const isInside = ({ layout }: State, master: Post): boolean =>
  layout.stretch?.stations.slice(1, -1).includes(placeOf(master)) ?? false;

function withLatest<Call extends { direction: Direction }>(
  calls: readonly Call[],
  call: Call,
  most: number,
): Call[] {
  const alike = calls.filter(({ direction }) => direction === call.direction);
  return [...calls.filter((each) => alike.length < most || each !== alike[0]), call];
}

export function noteGone(state: State, call: Calls['gone'][number]): void {
  if (!isInside(state, despatcherOf(state.layout, call.direction))) return;
  state.calls = { ...state.calls, gone: withLatest(state.calls.gone, call, KEPT.gone) };
}

function noteArrived(state: State, call: Calls['arrived'][number]): void {
  if (!isInside(state, receiverOf(state.layout, call.direction))) return;
  const others = state.calls.arrived.filter(
    ({ train, direction }) => train !== call.train || direction !== call.direction,
  );
  state.calls = { ...state.calls, arrived: withLatest(others, call, KEPT.arrived) };
}

export function noteCalls(state: State, entry: DraftEntry, before: State): void {
  const { at } = entry;
  for (const { train, run, direction } of state.trains.filter(hasLeft)) {
    if (!openRun(before, run)?.departure) noteGone(state, { train, direction, run, at });
  }
  if (entry.type === 'train.arrive' && entry.data.complete) {
    const { train, run, line, direction } = entry.data;
    // The departure of a train that runs through may be reported before its arrival.
    const since = (run === null ? undefined : openRun(before, run))?.stepAt ?? at;
    noteArrived(state, { train, direction, line, since });
  }
  if (entry.type === 'message.accept' && entry.data.answers.type === 'train.return') {
    const { run } = entry.data.answers.data;
    state.calls = { ...state.calls, gone: state.calls.gone.filter((each) => each.run !== run) };
  }
}

export function standingIn({ sections }: StretchView): Standing[] {
  const hasGone = (master: Post, { train, since }: Calls['arrived'][number]): boolean =>
    sections.some(({ layout, calls }) =>
      calls.gone.some(
        (each) =>
          each.train === train &&
          each.at >= since &&
          despatcherOf(layout, each.direction) === master,
      ),
    );
  return sections.flatMap(({ layout, calls }) =>
    calls.arrived.flatMap((call) => {
      const { train, direction, line } = call;
      const master = receiverOf(layout, direction);
      return hasGone(master, call) ? [] : { train, direction, line, master };
    }),
  );
}

export const mayBeOn = (standing: Standing, line: Line): boolean =>
  (standing.line ?? line) === line;

/** The trains that stand in rear of a section, facing it. */
export const facing = (view: StretchView, { layout }: State, direction: Direction): Standing[] =>
  standingIn(view).filter(
    (each) => each.direction === direction && each.master === despatcherOf(layout, direction),
  );
