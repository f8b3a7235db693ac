/** Turning the direction of traffic within temporary single line working. */
import type { Check } from '../constants.js';
import { noneOf, sentBy, type Objection } from '../engine/guards.js';
import { despatcherOf, opposite, usualDirection } from '../network/layout.js';
import { refuse } from '../refusals/index.js';
import { tslRule } from '../rulebooks/citations.js';
import type { Post } from '../schemas/primitives.js';
import type { State, Tsl } from '../schemas/state.js';
import { lineOf, sure, trainsOn } from '../state/queries.js';
import { arrivalAfter, lastTrainText } from './last-train.js';
import type { Method } from './method.js';
import { tsl } from './tsl.js';

const inForce = ({ working }: State): Tsl => sure(working.tsl, 'TSL');

/** The SM who despatches right-line trains is the one who receives wrong-line trains. */
export const wrongLineReceiver = (state: State): Post =>
  despatcherOf(state.layout, usualDirection(inForce(state).line));

function turnsTo({ working, layout }: State, method: Tsl['phase'], paragraph: number): Objection {
  const rule = tslRule(layout, paragraph);
  if (!working.tsl) return refuse('needs-tsl', { method }, rule);
  return working.tsl.phase === method ? refuse('already-in-force', { method }, rule) : undefined;
}

function phase(
  name: Tsl['phase'],
  paragraph: number,
): Omit<Method, 'checks' | 'wording' | 'answer'> {
  return {
    name,
    suits: (layout) => tsl.suits(layout),
    line: 'none',
    states: [],
    follows: ({ state }) => turnsTo(state, name, paragraph),
    needsSanction: () => false,
    conditions: (state) =>
      noneOf(trainsOn(state, inForce(state).line), tslRule(state.layout, paragraph)),
    rule: ({ layout }) => tslRule(layout, paragraph),
    begin(state, _, seq) {
      inForce(state).phase = name;
      inForce(state).phaseSeq = seq;
    },
  };
}

function wrongLineTraffic(state: State): string {
  const { line } = inForce(state);
  return `${opposite(usualDirection(line))} trains over the ${line} line`;
}

/** SR 6.02.1(9) */
export const wrongLine: Method = {
  ...phase('wrong-line', 9),
  checks(state, post) {
    const checks: Check[] = state.layout.system === 'absolute' ? ['instrument-locked'] : [];
    if (post === wrongLineReceiver(state))
      checks.push('main-line-safe', 'departure-signals-blocked');
    return checks;
  },
  wording: (state) => `Let us begin wrong-line working, for ${wrongLineTraffic(state)}.`,
  answer: (state) => `Wrong-line working is in force, for ${wrongLineTraffic(state)}.`,
};

/** SR 6.02.1(11) */
export const rightLine: Method = {
  ...phase('right-line', 11),
  follows: (turn) =>
    turnsTo(turn.state, 'right-line', 11) ?? sentBy(turn, wrongLineReceiver(turn.state)),
  checks: () => ['points-reset'],
  // The last over the TSL line: one that was stranded on the other line is not a wrong-line train.
  lastTrain(state) {
    const { line, phaseSeq } = inForce(state);
    return arrivalAfter(lineOf(state, line).lastArrival, phaseSeq);
  },
  wording: (state, { lastTrain }) =>
    `${lastTrainText(state, lastTrain)} Let us end wrong-line working and go on in TSL with ` +
    'right-line trains.',
  answer: (state, { lastTrain }) =>
    `${lastTrainText(state, lastTrain)} Wrong-line working has ended, and TSL goes on with ` +
    'right-line trains.',
};
