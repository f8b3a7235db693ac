/** Gathers the entries of each run of a train, from the register, the logs and paper. */
import { ends } from '../forms/matter.js';
import { movementIn } from '../procedures/restoration/movements.js';
import type { Direction, Line, Post } from '../schemas/primitives.js';
import { isBorrowed, isStruck, subjectIn, type Item } from './items.js';

export interface TrainRun {
  train: string;
  direction: Direction;
  /** Null if it is known only from paper, or arrived unannounced. */
  line: Line | null;
  items: Item[];
}

/** How far the clocks of two stations, or a clock and a pen, may differ. */
const SLACK_MS = 5 * 60_000;

/** A movement further than this from a run of the same number is another day's train. */
const SAME_TRAIN_MS = 12 * 3_600_000;

const isMovement = ({ entry: { type } }: Item): boolean =>
  type === 'offline.enter' || type === 'train.arrive';

function runIn(item: Item): (Omit<TrainRun, 'items'> & { run: string | null }) | undefined {
  const about: Partial<Omit<TrainRun, 'items'> & { run: string | null }> = subjectIn(item.entry);
  const { train, direction, line = null, run = null } = about;
  if (train === undefined || direction === undefined) return undefined;
  return run !== null || isMovement(item) ? { train, direction, line, run } : undefined;
}

export const eventIn = ({ entry }: Item): string | undefined => movementIn(entry)?.event;

/** How far in time a movement lies from a run. Infinite if it cannot be of that run. */
function distanceMs(item: Item, { items }: TrainRun): number {
  const atMs = Date.parse(item.at);
  const times = items.map(({ at }) => Date.parse(at));
  const [untilMs, sinceMs] = [Math.min(...times) - atMs, atMs - Math.max(...times)];
  const hasEnded = items.some((each) => !isStruck(each) && ends(each.entry));
  const neverRan = hasEnded && !items.some(eventIn);
  const isOutOfTurn =
    eventIn(item) === 'left' ? hasEnded && sinceMs > SLACK_MS : untilMs > SLACK_MS;
  const distance = Math.max(0, untilMs, sinceMs);
  return neverRan || isOutOfTurn || distance > SAME_TRAIN_MS ? Infinity : distance;
}

function nearest(runs: readonly TrainRun[], item: Item): TrainRun | undefined {
  const [found] = runs
    .map((run) => ({ run, distance: distanceMs(item, run) }))
    .filter(({ distance }) => distance < Infinity)
    .sort((one, other) => one.distance - other.distance);
  return found?.run;
}

/**
 * Each log has its own id for a run, and paper has none, so their movements join the nearest run of
 * that train. The other end's log fills only what this station's own book lacks.
 */
export function runsIn(items: readonly Item[], master: Post): { runs: TrainRun[]; rest: Item[] } {
  const runs = new Map<string, TrainRun>();
  const loose: [Item, Omit<TrainRun, 'items'>, string | null][] = [];
  const rest: Item[] = [];
  for (const item of items) {
    const found = runIn(item);
    if (!found) {
      rest.push(item);
      continue;
    }
    const { run, ...train } = found;
    if (isBorrowed(item, master) || item.entry.type === 'offline.enter') {
      loose.push([item, train, run]);
      continue;
    }
    const id = run ?? item.entry.id;
    // An irregular departure may put a train on another line than it was given.
    runs.set(id, { ...train, items: [...(runs.get(id)?.items ?? []), item] });
  }

  loose.sort(([one], [other]) => one.at.localeCompare(other.at));
  for (const [item, train, id] of loose) {
    const alike = [...runs.values()].filter(
      (each) => each.train === train.train && each.direction === train.direction,
    );
    const run = (id === null ? undefined : runs.get(id)) ?? nearest(alike, item);
    const event = eventIn(item);
    const isKnown = event && run?.items.some((each) => eventIn(each) === event && !isStruck(each));
    if (!run) runs.set(id ?? item.entry.id, { ...train, items: [item] });
    else if (!isKnown || !isBorrowed(item, master) || isStruck(item)) run.items.push(item);
  }
  return { runs: [...runs.values()], rest };
}
