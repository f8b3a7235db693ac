import type { MethodName } from '../schemas/primitives.js';
import { sure } from '../state/queries.js';
import { failureEnded } from './failure-ended.js';
import type { Method } from './method.js';
import { normal } from './normal.js';
import { paper } from './paper.js';
import { signalFailure } from './signal-failure.js';
import { rightLine, wrongLine } from './tsl-phases.js';
import { tsl } from './tsl.js';

/** In the order in which they amend a train's terms: TSL settles the line that a failure tests. */
export const METHODS_OF_WORKING: readonly Method[] = [
  normal,
  tsl,
  wrongLine,
  rightLine,
  paper,
  signalFailure,
  failureEnded,
];

export const methodOf = (name: MethodName): Method =>
  sure(
    METHODS_OF_WORKING.find((method) => method.name === name),
    `method ${name}`,
  );
