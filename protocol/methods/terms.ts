import { usualLine } from '../network/layout.js';
import { RULE } from '../rulebooks/citations.js';
import type { Rulebook } from '../rulebooks/index.js';
import type { Caution } from '../schemas/parts.js';
import type { Direction } from '../schemas/primitives.js';
import type { State } from '../schemas/state.js';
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
    grantChecks: ['reception-clear'],
    authorityChecks: [],
    form: undefined,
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

/** Derives the line, form, speed and precautions for the next train. Nobody picks them. */
export function termsFor(state: State, direction: Direction, rulebook: Rulebook): Terms {
  const terms = normalTerms(state, direction);
  for (const method of METHODS_OF_WORKING) method.amend?.(terms, state, rulebook);
  if (isFirstOverReopened(state, terms.line)) {
    terms.cautions.push(reopenedCaution(terms, rulebook.speedsKmph.reopenedLine));
  }
  for (const gate of state.gates) {
    if (gate.unreachable) terms.cautions.push(gateCaution(state, gate.id));
  }
  return terms;
}

/** The form on which a train must be authorised, if it needs one. */
export const formNeeded = ({ form, cautions }: Terms, { forms }: Rulebook): string | undefined =>
  form ?? (cautions.length > 0 ? forms.cautionOrder : undefined);
