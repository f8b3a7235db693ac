/** Which train a command means, and whether its sender is at the right end. */
import { sentBy, type Objection } from '../../engine/guards.js';
import type { About } from '../../engine/influence.js';
import type { Demands, Turn } from '../../engine/rule.js';
import {
  despatcherOf,
  directionFrom,
  isBetween,
  opposite,
  receiverOf,
} from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { Run } from '../../schemas/parts.js';
import type { Refusal } from '../../schemas/receipts.js';
import type { State, Train } from '../../schemas/state.js';
import { convoyOf, numbersOf, openRun, openTrain } from '../../state/queries.js';

export interface Named {
  train: string;
  run?: string;
}

/** The open train that is named. A `run` that has ended never lands on a later one. */
export function findTrain(
  state: State,
  { train, run }: Named,
  likely?: Train['direction'],
): Train | Refusal {
  const byNumber = openTrain(state, train, likely);
  if (!byNumber) return refuse('train-not-open', { train });
  if (run === undefined) return byNumber;
  const byRun = openRun(state, run);
  return byRun?.train === train ? byRun : refuse('other-run', { train });
}

/** The named train, which must be this SM's to despatch. */
export function outward(turn: Turn, named: Named): Train | Refusal {
  const { layout } = turn.state;
  const train = findTrain(turn.state, named, directionFrom(layout, turn.post));
  return 'ok' in train ? train : (sentBy(turn, despatcherOf(layout, train.direction)) ?? train);
}

/** The named train, which must be this SM's to receive. */
export function inward(turn: Turn, named: Named): Train | Refusal {
  const { layout } = turn.state;
  const train = findTrain(turn.state, named, opposite(directionFrom(layout, turn.post)));
  return 'ok' in train ? train : (sentBy(turn, receiverOf(layout, train.direction)) ?? train);
}

/** The open train that another procedure's command is about, if there is one. */
export function meantBy(
  { state, post }: Turn,
  { train, run }: About,
  way: 'outward' | 'inward',
): Train | undefined {
  if (train === undefined) return;
  const outwards = directionFrom(state.layout, post);
  const found = findTrain(state, { train, run }, way === 'outward' ? outwards : opposite(outwards));
  return 'ok' in found ? undefined : found;
}

export function isNext(state: State, train: Train): Objection {
  const ahead = numbersOf(convoyOf(state, train).ahead);
  return ahead.length > 0 ? refuse('train-ahead', { train: train.train, ahead }) : undefined;
}

export function isLast(state: State, train: Train): Objection {
  const behind = numbersOf(convoyOf(state, train).behind);
  return behind.length > 0 ? refuse('train-behind', { train: train.train, behind }) : undefined;
}

/** SR 14.10, and SR 6.09.9.4 for a train that comes out in parts, perhaps at both ends. */
export const seenWhole = ({ disabled }: Train): Demands['checks'] =>
  disabled?.divided
    ? { names: ['all-parts-out'], rule: RULE.dividedTrain }
    : { names: ['complete'], rule: RULE.completeArrival };

/** An offer has no km yet. */
export function withinSection({ layout: { from, to } }: State, km: number): Objection {
  if (Number.isNaN(km) || isBetween(km, from.km, to.km)) return;
  return refuse('km-outside', { km, fromKm: from.km, toKm: to.km });
}

export const runFields = ({ train, run, direction, line, wrongLine }: Run): Run => ({
  train,
  run,
  direction,
  line,
  wrongLine,
});

export const subjectOf = ({ run }: Pick<Run, 'run'>): string => `train ${run}`;

/** Offers each open train that is at one of these steps. */
export const trainsAt =
  (...steps: Train['step'][]) =>
  ({ state }: Turn): Required<Named>[] =>
    state.trains
      .filter(({ step }) => steps.includes(step))
      .map(({ train, run }) => ({ train, run }));

/** Due while the named train is open, unspoiled, and as `test` says. */
export const dueWhen =
  (test: (train: Train, turn: Turn) => boolean) =>
  (turn: Turn, named: Named): boolean => {
    const train = findTrain(turn.state, named);
    return !('ok' in train) && !train.spoiled && test(train, turn);
  };

export const NOT_LEFT = ['asked', 'granted', 'confirmed', 'authorised'] as const;
export const LEFT = ['departed', 'admitted'] as const;
