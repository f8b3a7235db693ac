/** Which train a command means, and whether its sender is at the right end. */
import { sentBy } from '../../engine/guards.js';
import type { Turn } from '../../engine/rule.js';
import { despatcherOf, directionFrom, opposite, receiverOf } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import type { Run } from '../../schemas/parts.js';
import type { Refusal } from '../../schemas/receipts.js';
import type { State, Train } from '../../schemas/state.js';
import { openRun, openTrain } from '../../state/queries.js';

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
