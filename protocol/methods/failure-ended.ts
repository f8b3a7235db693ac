import { noneOf } from '../engine/guards.js';
import { refuse } from '../refusals/index.js';
import { RULE } from '../rulebooks/citations.js';
import { hasSanction, trainsOnOpenLines } from '../state/queries.js';
import { lastArrivalSinceNormal, lastTrainText } from './last-train.js';
import type { Method } from './method.js';

/** Ends a failure while TSL goes on. Outside TSL, `normal` ends it. */
export const failureEnded: Method = {
  name: 'failure-ended',
  suits: ({ lines }) => lines === 'double',
  line: 'none',
  states: [],
  calledFor: (state) =>
    Boolean(state.working.tsl && state.working.failure) && hasSanction(state, 'failure-ended'),
  follows: ({ state: { working } }) =>
    working.tsl && working.failure ? undefined : refuse('no-failure-in-tsl', {}),
  needsSanction: ({ working }) =>
    working.tsl !== null && working.failure?.method === 'signal-failure',
  conditions: (state) => noneOf(trainsOnOpenLines(state), RULE.changesOfWorking),
  checks: () => ['equipment-restored'],
  rule: () => RULE.changesOfWorking,
  lastTrain: lastArrivalSinceNormal,
  wording: (state, { lastTrain }) =>
    `${lastTrainText(state, lastTrain)} The equipment is in order. Let us end the failure and go ` +
    'on in TSL.',
  answer: (state, { lastTrain }) =>
    `${lastTrainText(state, lastTrain)} The failure has ended, and TSL goes on.`,
  begin({ working }) {
    working.failure = null;
  },
};
