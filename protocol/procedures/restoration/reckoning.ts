/** LR 16: the two ends' records, side by side. */
import type { Objection } from '../../engine/guards.js';
import { despatcherOf, mastersOf, otherEnd, receiverOf } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import type { Layout } from '../../schemas/network.js';
import type { Passage } from '../../schemas/parts.js';
import type { Direction, Post } from '../../schemas/primitives.js';
import type { Movement, StatedWorking } from '../../schemas/procedures/alone.js';
import type { State } from '../../schemas/state.js';
import { numbersOf } from '../../state/queries.js';
import { endOf } from './unsettled.js';
import { isSameWorking, statedWorking, usable } from './working.js';

/** One train: what the end that sent it has, and what became of it. One of the two may be wanting. */
export interface ReckonedTrain {
  train: string;
  direction: Direction;
  left: Movement | undefined;
  /** Its arrival, or its return. */
  ended: Movement | undefined;
}

export interface Reckoning {
  trains: ReckonedTrain[];
  struck: Movement[];
  ends: { post: Post; working: StatedWorking; hasOpenLog: boolean }[];
  workingDiffers: boolean;
  /** The first thing that stands in the way of restoration. */
  objection: Objection;
}

const DIRECTIONS: readonly Direction[] = ['up', 'down'];

/** The SM who saw it happen. */
export const witnessOf = (layout: Layout, { event, direction }: Movement): Post =>
  (event === 'arrived' ? receiverOf : despatcherOf)(layout, direction);

/** Each end's own clock puts its own reports in order. */
const standing = ({ offline }: State, direction: Direction): Movement[] =>
  (offline.unsettled?.movements ?? [])
    .filter((each) => !each.struck && each.direction === direction)
    .sort((one, other) => Date.parse(one.at) - Date.parse(other.at) || one.row - other.row);

/** A number may run twice, as a vehicle that is sent again does, so reports pair off in order. */
function paired(state: State, direction: Direction): ReckonedTrain[] {
  const movements = standing(state, direction);
  const endings = movements.filter(({ event }) => event !== 'left');
  const sent = movements
    .filter(({ event }) => event === 'left')
    .map((left) => {
      const index = endings.findIndex(({ train }) => train === left.train);
      const [ended] = index < 0 ? [] : endings.splice(index, 1);
      return { train: left.train, direction, left, ended };
    });
  const unsent = endings.map((ended) => ({
    train: ended.train,
    direction,
    left: undefined,
    ended,
  }));
  return [...sent, ...unsent];
}

/** The departures this way for which no arrival or return is known, oldest first. */
export const running = (state: State, direction: Direction): Movement[] =>
  paired(state, direction).flatMap(({ left, ended }) => (left && !ended ? [left] : []));

/** The last train to have arrived this way. */
export function lastThrough(state: State, direction: Direction): Passage | null {
  const last = standing(state, direction).findLast(({ event }) => event === 'arrived');
  if (!last) return null;
  const left = paired(state, direction).find(({ ended }) => ended === last)?.left;
  return { train: last.train, direction, departedAt: left?.at ?? null, arrivedAt: last.at };
}

const ranWrongLine = (train: ReckonedTrain | undefined): boolean =>
  train?.left?.wrongLine ?? train?.ended?.wrongLine ?? false;

function disagreement(state: State, direction: Direction): Objection {
  const { layout, alone } = state;
  const out = numbersOf(running(state, direction));
  if (out.length > 0) {
    return refuse('trains-not-in', { trains: out, post: receiverOf(layout, direction) });
  }
  // One end's log lacks the other's departures. There, each SM's last train is what is compared.
  if (alone) return;
  const trains = paired(state, direction);
  const unsent = numbersOf(trains.filter(({ left }) => !left));
  if (unsent.length > 0) {
    return refuse('trains-not-sent', { trains: unsent, post: despatcherOf(layout, direction) });
  }
  const arrived = lastThrough(state, direction)?.train ?? '';
  // Trains keep their order only on one line.
  const through = trains.filter(({ ended }) => ended?.event === 'arrived');
  const wasWrong = ranWrongLine(through.findLast(({ train }) => train === arrived));
  const sent = through.findLast((each) => ranWrongLine(each) === wasWrong)?.train ?? '';
  return sent === arrived ? undefined : refuse('last-trains-differ', { direction, sent, arrived });
}

/** The working that this SM's T/I 602 states: his own account. An end that kept no log has none to set against the other's. */
export function proposedBy(state: State, post: Post): StatedWorking {
  const stated = endOf(state, post)?.working ?? endOf(state, otherEnd(state.layout, post))?.working;
  return usable(state, stated ?? statedWorking(state));
}

export function reckon(state: State): Reckoning {
  const { layout, offline, alone } = state;
  const ends = mastersOf(layout).map((post) => ({
    post,
    working: usable(state, endOf(state, post)?.working ?? statedWorking(state)),
    hasOpenLog: !alone && offline.logs.some((log) => log.post === post && log.isOpen),
  }));
  const late = ends.find(({ hasOpenLog }) => hasOpenLog);
  return {
    trains: DIRECTIONS.flatMap((direction) => paired(state, direction)),
    struck: offline.unsettled?.movements.filter(({ struck }) => struck) ?? [],
    ends,
    workingDiffers: ends.some((one) =>
      ends.some((other) => !isSameWorking(one.working, other.working)),
    ),
    objection:
      (late && refuse('log-still-open', { post: late.post })) ??
      DIRECTIONS.map((direction) => disagreement(state, direction)).find(Boolean),
  };
}
