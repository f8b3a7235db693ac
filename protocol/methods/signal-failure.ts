import { noneOf } from '../engine/guards.js';
import { linesOf } from '../network/layout.js';
import { refuse } from '../refusals/index.js';
import { signalFailureRule } from '../rulebooks/citations.js';
import { hasSanction, trainsOnOpenLines } from '../state/queries.js';
import { stopped } from '../wording.js';
import { cautionFirstTrain, demand } from './demands.js';
import { isFirstTrain } from './first-train.js';
import { lastTrainText } from './last-train.js';
import type { Method } from './method.js';

/**
 * Prolonged failure of the automatic signals (Appendix E, Part I(I)), or a single line whose
 * direction cannot be set (SR 9.06.2): one train at a time on each line, on Line Clear.
 */
export const signalFailure: Method = {
  name: 'signal-failure',
  suits: ({ system }) => system === 'automatic',
  line: 'none',
  states: ['cause'],
  mayState: ['lastTrain', 'lastTrainAt'],
  calledFor: (state) => !state.working.failure && hasSanction(state, 'signal-failure'),
  follows: ({ state }) =>
    state.working.failure
      ? refuse('already-in-force', { method: 'signal-failure' }, signalFailureRule(state.layout))
      : undefined,
  needsSanction: () => true,
  conditions: (state) => noneOf(trainsOnOpenLines(state), signalFailureRule(state.layout)),
  checks: () => ['no-unrecorded-train', 'signals-manual'],
  rule: ({ layout }) => signalFailureRule(layout),
  wording: (state, { cause, lastTrain, stated }) =>
    'The automatic signals have failed. Let us work one train at a time on each line, on Line ' +
    `Clear. Cause: ${stopped(cause ?? '')} ${lastTrainText(state, lastTrain, stated)}`,
  answer: () => 'Signal failure working is in force: no train goes without Line Clear.',
  begin({ working, layout }, { cause }) {
    working.failure = { method: 'signal-failure', lines: [...linesOf(layout)], cause };
  },
  amend(terms, state, rulebook) {
    if (state.working.failure?.method !== 'signal-failure') return;
    const { forms, speedsKmph } = rulebook;
    terms.lineClear = 'message';
    terms.identityPns = rulebook.identityPns.other;
    terms.mayFollow = false;
    terms.holdsEveryGate = terms.lineClearTicket = true;
    demand(terms.grantChecks, ...rulebook.signalFailure.grantChecks);
    demand(terms.authorityChecks, 'points-locked');
    if (isFirstTrain(state, terms.line)) {
      cautionFirstTrain(terms, speedsKmph.signalFailureFirstTrain);
    }
    // A wrong-line train has no signals to lose.
    if (terms.wrongLine) return;
    terms.rules.lineClear = terms.rules.gates = signalFailureRule(state.layout);
    if (terms.form) return void terms.papers.push(forms.signalFailure);
    terms.form = forms.signalFailure;
    terms.rules.authority = terms.rules.lineClear;
  },
};
