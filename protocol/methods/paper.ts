import { linesOf } from '../network/layout.js';
import { refuse } from '../refusals/index.js';
import { RULE } from '../rulebooks/citations.js';
import type { Line } from '../schemas/primitives.js';
import type { State } from '../schemas/state.js';
import { isInstrumentDisconnected, isOnPaper } from '../state/queries.js';
import { stopped } from '../wording.js';
import { demandTicket } from './demands.js';
import { lastTrainText } from './last-train.js';
import type { Method } from './method.js';

const newlyFailed = ({ layout, working }: State, line: Line | null): Line[] =>
  (line ? [line] : linesOf(layout)).filter((each) => !working.failure?.lines.includes(each));

const where = ({ layout }: State, line: Line | null): string =>
  line || layout.lines === 'single' ? `the ${line ?? 'single'} line` : 'all lines';

/** SR 14.25: the block instrument has failed, on one line or on all. */
export const paper: Method = {
  name: 'paper',
  suits: ({ system }) => system === 'absolute',
  line: 'optional',
  states: ['cause'],
  mayState: ['lastTrain', 'lastTrainAt'],
  calledFor: (state, line) =>
    line === null && isInstrumentDisconnected(state) && newlyFailed(state, line).length > 0,
  follows: ({ state }, line) =>
    newlyFailed(state, line).length > 0
      ? undefined
      : refuse('already-in-force', { method: 'paper' }, RULE.paperLineClear),
  needsSanction: () => false,
  conditions: () => undefined,
  checks: () => ['no-unrecorded-train'],
  rule: () => RULE.paperLineClear,
  wording: (state, { line, cause, lastTrain, stated }) =>
    `Let us work ${where(state, line)} on paper Line Clear. Cause: ${stopped(cause ?? '')} ` +
    lastTrainText(state, lastTrain, stated),
  answer: (state, { line }) => `Paper Line Clear is in force on ${where(state, line)}.`,
  begin(state, { line, cause }) {
    const lines = [...(state.working.failure?.lines ?? []), ...newlyFailed(state, line)];
    state.working.failure = { method: 'paper', lines, cause };
  },
  amend(terms, state, rulebook) {
    if (!isOnPaper(state, terms.line)) return;
    terms.identityPns = rulebook.identityPns.paper;
    demandTicket(terms, rulebook, RULE.paperLineClear);
  },
};
