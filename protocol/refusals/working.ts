import { RULE } from '../rulebooks/citations.js';
import type { MethodName } from '../schemas/primitives.js';
import { capitalised, METHOD_NAMES } from '../wording.js';
import { reason } from './reason.js';

const named = (method: MethodName): string => capitalised(METHOD_NAMES[method]);

export const working = {
  'no-failure-in-tsl': reason({
    code: 'WRONG_WORKING',
    rule: RULE.changesOfWorking,
    message: () =>
      'This ends a failure during single line working, and the two are not both in force. To end ' +
      'either alone, propose normal working.',
  }),
  'method-unsuited': reason<{ method: MethodName; lines: string; system: string }>({
    code: 'WRONG_WORKING',
    rule: RULE.changesOfWorking,
    message: ({ method, lines, system }) =>
      `${named(method)} does not apply to a ${lines} line in the ${system} system. Check the ` +
      'method and the section.',
  }),
  'already-in-force': reason<{ method: MethodName }>({
    code: 'WRONG_WORKING',
    rule: RULE.changesOfWorking,
    message: ({ method }) => `${named(method)} is already in force there. Carry on under it.`,
  }),
  'needs-tsl': reason<{ method: MethodName }>({
    code: 'WRONG_WORKING',
    message: ({ method }) =>
      `${named(method)} is a phase of temporary single line working. Introduce that first.`,
  }),
  'other-line-not-blocked': reason<{ line: string }>({
    code: 'WRONG_WORKING',
    message: ({ line }) =>
      `The ${line} line is not blocked, so there is no cause for single line working. If it is ` +
      'obstructed, block it first.',
  }),
  'no-sanction': reason<{ method: MethodName; line: string | null; controller: string }>({
    code: 'NO_SANCTION',
    message: ({ method, line }) =>
      `Ask the controller to sanction ${METHOD_NAMES[method]}${line ? ` on the ${line} line` : ''} first.`,
    waitingFor: ({ controller }) => [controller],
  }),
  'last-train-mismatch': reason<{ stated: string | null }>({
    code: 'LAST_TRAIN_MISMATCH',
    message: ({ stated }) =>
      (stated === null
        ? 'A train has arrived under this working, and the message must name the last one. '
        : `${stated} is not the last train to arrive under this working. `) +
      'Check the register and propose afresh, naming no train only if none has arrived.',
  }),
  'no-such-block': reason<{ line: string; km: number }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.blocks,
    message: ({ line, km }) =>
      `The ${line} line has no block at km ${km}. Name the km at which it was blocked.`,
  }),
};
