import { linesOf } from '../network/layout.js';
import { refuse } from '../refusals/index.js';
import { RULE } from '../rulebooks/citations.js';
import type { Line } from '../schemas/primitives.js';
import type { State } from '../schemas/state.js';
import { stopped } from '../wording.js';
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
  amend(terms, { working: { failure } }, rulebook) {
    if (failure?.method !== 'paper' || !failure.lines.includes(terms.line)) return;
    terms.lineClear = 'message';
    terms.identityPns = rulebook.identityPns.paper;
    terms.lineClearTicket = true;
    // In TSL the ticket is part of the TSL form.
    if (terms.form) return;
    terms.form = rulebook.forms.ticket[terms.direction];
    terms.rules.lineClear = terms.rules.authority = RULE.paperLineClear;
  },
};
