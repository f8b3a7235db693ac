import type { Setting } from '../engine/rule.js';
import { usualLine } from '../network/layout.js';
import { INFLUENCES } from '../procedures/influences.js';
import { RULE } from '../rulebooks/citations.js';
import type { Rulebook } from '../rulebooks/index.js';
import type { Caution } from '../schemas/parts.js';
import type { Direction } from '../schemas/primitives.js';
import type { State, Train } from '../schemas/state.js';
import { capitalised, gateText } from '../wording.js';
import { isFirstOverReopened } from './first-train.js';
import { METHODS_OF_WORKING } from './index.js';
import type { Terms } from './method.js';

function normalTerms({ layout }: State, direction: Direction): Terms {
  const automatic = layout.system === 'automatic';
  return {
    direction,
    line: usualLine(layout, direction),
    wrongLine: false,
    barred: undefined,
    lineClear: automatic ? 'none' : 'instrument',
    identityPns: 0,
    mayFollow: automatic,
    holdsEveryGate: false,
    unlockedGates: [],
    reachKm: null,
    grantChecks: ['reception-clear'],
    authorityChecks: [],
    form: undefined,
    papers: [],
    signals: [],
    mission: null,
    lineClearTicket: false,
    cautions: [],
    rules: {
      lineClear: automatic ? RULE.automaticBlock : RULE.absoluteBlock,
      identity: RULE.identity,
      gates: RULE.gateClosure,
      authority: RULE.cautionOrder,
    },
  };
}

/** SR 6.02.1(17)(c) */
const reopenedCaution = ({ line }: Terms, speedKmph: number): Caution => ({
  kind: 'reopened-line',
  speedKmph,
  gate: null,
  text:
    `Yours is the first train over the reopened ${line} line: run at no more than ${speedKmph} ` +
    'km/h, or any lower limit, and tell each gateman and gang that the line is open again.',
});

/** Appendix II, Annexure IV(3) */
const gateCaution = ({ layout }: State, gate: string): Caution => ({
  kind: 'gate-unreachable',
  speedKmph: null,
  gate,
  text:
    `${capitalised(gateText(layout, gate))} does not answer and may be open to the road. Sound ` +
    'long whistles, come up to it with caution, and be ready to stop short of it.',
});

/** A caution for each of these gates, or of all, that does not answer. */
export const gateCautions = (state: State, among?: readonly string[]): Caution[] =>
  state.gates
    .filter(({ id, unreachable }) => unreachable && (among?.includes(id) ?? true))
    .map(({ id }) => gateCaution(state, id));

/** Derives the line, form, speed and precautions for the next train, or an open one. Nobody picks them. */
export function termsFor(setting: Setting, direction: Direction, open?: Train): Terms {
  const { state, rulebook } = setting;
  const terms = normalTerms(state, direction);
  for (const method of METHODS_OF_WORKING) method.amend?.(terms, state, rulebook);
  for (const influence of INFLUENCES) influence.amend?.(terms, setting, open);
  if (isFirstOverReopened(state, terms.line)) {
    terms.cautions.push(reopenedCaution(terms, rulebook.speedsKmph.reopenedLine));
  }
  terms.cautions.push(...gateCautions(state));
  return terms;
}

/** The form on which a train must be authorised, then those that go with it. Empty if it needs none. */
export function formsNeeded(terms: Terms, { forms }: Rulebook): string[] {
  const { form, papers, cautions, authorityChecks } = terms;
  if (form ?? papers[0]) return [...new Set(form ? [form, ...papers] : papers)];
  if (cautions.length > 0) return [forms.cautionOrder];
  // What the SM must vouch for needs an entry before the train leaves.
  return authorityChecks.length > 0 ? [forms.nilCautionOrder] : [];
}
