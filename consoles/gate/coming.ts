/** What the register says of the train that a gate is held for. */
import type { Hold, State, Train } from '../../protocol/index.js';

export type Expected = Pick<Hold, 'train' | 'direction' | 'line' | 'wrongLine'> &
  Partial<Pick<Hold, 'seq' | 'lapsed'>>;

function trainOf({ train, direction }: Expected, { trains }: State): Train | undefined {
  const numbered = trains.filter((each) => each.train === train);
  return numbered.find((each) => each.direction === direction) ?? numbered[0];
}

/** It has gone out the other way: it will push back, or is relief that must come out where it went in. */
export function isComingBack(expected: Expected, state: State): boolean {
  const train = trainOf(expected, state);
  return Boolean(train?.departure) && train?.direction !== expected.direction;
}

/** A block stops a train, unless the SMs have sent it to that very block, or back from it. */
export function mustStop(expected: Expected, state: State): boolean {
  const train = trainOf(expected, state);
  const isBacking = Boolean(train?.backing) && isComingBack(expected, state);
  const knownSeq = train?.mission?.seq ?? (isBacking ? expected.seq : undefined) ?? 0;
  return (
    state.danger !== null ||
    state.blocks.some(({ line, seq }) => line === expected.line && seq > knownSeq)
  );
}
