import type { Line } from '../schemas/primitives.js';
import type { State, Train } from '../schemas/state.js';
import { lineOf, trainsOn } from '../state/queries.js';

/** An irregular departure carried no caution, and relief crept in, so neither proves the line. */
export const wasSentAfter = ({ departure, mission }: Train, seq: number): boolean =>
  departure !== null && !departure.irregular && !mission && departure.seq > seq;

/** SR 6.02.1(15): first, until one sent under this working has arrived or is running ahead. */
export const isFirstTrain = (state: State, line: Line): boolean =>
  !lineOf(state, line).proven &&
  !trainsOn(state, line).some((train) => wasSentAfter(train, state.working.changedSeq));

/** SR 6.02.1(17)(c). No train is open on a line when it is reopened, so any train is a later one. */
export const isFirstOverReopened = (state: State, line: Line): boolean =>
  lineOf(state, line).reopened && !trainsOn(state, line).some((train) => wasSentAfter(train, 0));
