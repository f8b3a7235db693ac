/**
 * LR 11: trains can neither cross nor change lines at a station inside a stretch.
 *
 * The agreed direction keeps ordinary trains apart. This covers the rest: relief and works, a train
 * that ran irregularly, and one left from an earlier working. Each is opened in its own register, and
 * reads the others again at each later step, so of two that are opened at once at least one is held.
 */
import type { Objection } from '../../engine/guards.js';
import type { Terms } from '../../methods/method.js';
import { despatcherOf, placeOf } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import type { State, Train } from '../../schemas/state.js';
import { blocksOn, isOutAndBack, isStranded, numbersOf, trainsOn } from '../../state/queries.js';
import { mayBeOn, standingIn } from './standing.js';
import { sectionsAhead, type StretchView } from './view.js';

/** It looks no further than the first section that no train can run through. */
export function meetsNone(view: StretchView, state: State, terms: Terms): Objection {
  if (isOutAndBack(state, terms)) return;
  const { line, direction, mission } = terms;
  const isGoal = (train: Train): boolean => mission?.purpose === 'relief' && isStranded(train);
  const standing = standingIn(view).filter(
    (each) => each.direction !== direction && mayBeOn(each, line),
  );
  for (const section of sectionsAhead(view, state, direction)) {
    const master = despatcherOf(section.layout, direction);
    const trains = numbersOf(standing.filter((each) => each.master === master));
    if (trains.length > 0) return refuse('train-standing', { trains, station: placeOf(master) });

    const onLine = trainsOn(section, line);
    const coming = onLine.filter(
      (each) => each.direction !== direction && !isOutAndBack(section, each) && !isGoal(each),
    );
    if (coming.length > 0) {
      return refuse('train-coming', { trains: numbersOf(coming), section: section.layout.id });
    }
    if (blocksOn(section, line).length > 0 || onLine.some(isGoal)) return;
  }
  return undefined;
}

export function staysOnItsLine(
  view: StretchView,
  { layout }: State,
  { line, direction }: Terms,
  train: string,
): Objection {
  const master = despatcherOf(layout, direction);
  const its = standingIn(view).find((each) => each.train === train && each.master === master);
  if (!its?.line || its.line === line) return;
  return refuse('no-crossover', { train, line: its.line, station: placeOf(master) });
}
