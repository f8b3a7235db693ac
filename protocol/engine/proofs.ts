import { refuse } from '../refusals/index.js';
import type { Line } from '../schemas/primitives.js';
import type { State } from '../schemas/state.js';
import { lineOf, pnAt } from '../state/queries.js';
import type { Proof, Turn } from './rule.js';

/** LR 5: the number given in entry `seq` must be repeated, and the tries are counted. */
export const readBack = (
  { state, rulebook }: Turn,
  given: { seq: number | null; of: string; misses: number },
  onLastMiss: 'pn-voids-message' | 'pn-spoils-line-clear',
): Proof => ({
  field: 'readBack',
  needed: true,
  test(quoted) {
    // LR 14: if the server drew this number, this console never saw it.
    const isUnknown = state.alone?.assumed.includes(given.of) ?? false;
    const isRight = isUnknown || quoted.readBack === pnAt(state, given.seq);
    if (quoted.readBack !== undefined && isRight) return;
    const count = given.misses + 1;
    const triesLeft = rulebook.readBackTries - count;
    const refusal = triesLeft > 0 ? refuse('pn-mismatch', { triesLeft }) : refuse(onLastMiss, {});
    return { ...refusal, miss: { of: given.of, count, last: triesLeft <= 0 } };
  },
});

/** SR 6.02.1(5): an SM proves who he is by the numbers given for the last trains. */
export function identity(state: State, line: Line, count: number, rule: string): Proof {
  const last = lineOf(state, line).lineClears.slice(0, count);
  const trains = last.map(({ train }) => train);
  return {
    field: 'lastPns',
    needed: last.length > 0,
    of: last,
    test: ({ lastPns = [] }) =>
      lastPns.length === last.length && last.every(({ seq }, i) => lastPns[i] === pnAt(state, seq))
        ? undefined
        : refuse('identity-mismatch', { trains }, rule),
  };
}

/** The person names exactly these trains. Naming none is the same as leaving the field out. */
export const namesTrains = (open: readonly string[], rule: string): Proof => ({
  field: 'trains',
  needed: open.length > 0,
  test({ trains = [] }) {
    const omitted = open.filter((train) => !trains.includes(train));
    const unknown = trains.filter((train) => !open.includes(train));
    if (omitted.length + unknown.length === 0) return;
    return refuse('trains-differ', { omitted, unknown }, rule);
  },
});

/** SR 6.02.1(11) and (17): both ends agree which train was the last. */
export const namesLastTrain = (last: string | undefined, rule: string): Proof => ({
  field: 'lastTrain',
  needed: last !== undefined,
  test: ({ lastTrain }) =>
    lastTrain === last
      ? undefined
      : refuse('last-train-mismatch', { stated: lastTrain ?? null }, rule),
});
