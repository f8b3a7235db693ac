import { noneOf, notBlocked } from '../engine/guards.js';
import { refuse } from '../refusals/index.js';
import { RULE, tslRule } from '../rulebooks/citations.js';
import type { State } from '../schemas/state.js';
import { hasSanction, isNormal } from '../state/queries.js';
import { METHOD_NAMES } from '../wording.js';
import { lastArrivalSinceNormal, lastTrainText } from './last-train.js';
import type { Method } from './method.js';

const rule = (state: State): string =>
  state.working.tsl ? tslRule(state.layout, 17) : RULE.changesOfWorking;

function whatEnds({ working: { tsl, failure } }: State): { ended: string; next: string } {
  const failed = failure && METHOD_NAMES[failure.method];
  return tsl
    ? {
        ended: METHOD_NAMES.tsl,
        next: `double line working${failed ? `, still under ${failed}` : ''}`,
      }
    : { ended: failed ?? '', next: METHOD_NAMES.normal };
}

/** SR 6.02.1(17). It ends TSL if that is in force, and otherwise the failure. */
export const normal: Method = {
  name: 'normal',
  suits: () => true,
  line: 'none',
  states: [],
  calledFor: (state) =>
    state.blocks.length === 0 &&
    (state.working.tsl !== null || (!isNormal(state) && hasSanction(state, 'normal'))),
  follows: ({ state }) =>
    isNormal(state) ? refuse('already-in-force', { method: 'normal' }) : undefined,
  needsSanction: ({ working }) => working.tsl !== null || working.failure?.method !== 'paper',
  conditions: (state) =>
    noneOf(state.trains, rule(state)) ??
    (state.blocks[0] && notBlocked(state, state.blocks[0].line, rule(state))),
  checks: () => [],
  rule,
  lastTrain: lastArrivalSinceNormal,
  wording(state, { lastTrain }) {
    const { ended, next } = whatEnds(state);
    return `${lastTrainText(state, lastTrain)} Let us end ${ended} and resume ${next}.`;
  },
  answer(state, { lastTrain }) {
    const { ended, next } = whatEnds(state);
    return `${lastTrainText(state, lastTrain)} We end ${ended} and resume ${next}.`;
  },
  begin(state) {
    const { working } = state;
    if (working.tsl) working.tsl = null;
    else working.failure = null;
    state.standing = [];
  },
};
