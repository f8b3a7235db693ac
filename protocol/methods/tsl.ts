import { notBlocked } from '../engine/guards.js';
import { isStretch, isWrongLine, opposite, usualDirection, usualLine } from '../network/layout.js';
import { refuse } from '../refusals/index.js';
import { tslRule } from '../rulebooks/citations.js';
import type { Rulebook } from '../rulebooks/index.js';
import type { Caution } from '../schemas/parts.js';
import type { Line } from '../schemas/primitives.js';
import type { State } from '../schemas/state.js';
import { blocksOn, sure } from '../state/queries.js';
import { obstructionText, sentences, stopped } from '../wording.js';
import { caution, cautionFirstTrain } from './demands.js';
import { isFirstTrain } from './first-train.js';
import { lastTrainText, latestMovement } from './last-train.js';
import type { Method, Terms } from './method.js';

export const otherLine = ({ layout }: State, line: Line): Line =>
  usualLine(layout, opposite(usualDirection(line)));

/** SR 6.02.1(7)(e) */
const restrictionCaution = ({ line }: Terms, speedKmph: number): Caution =>
  caution('speed-restriction', speedKmph, `The ${line} line is restricted to ${speedKmph} km/h.`);

/** What a rulebook may add in the automatic system: Appendix E, Part II(I)(10) and (12). */
function amendAutomatic(terms: Terms, { speedsKmph, automaticTsl, forms }: Rulebook): void {
  const { line, wrongLine, cautions } = terms;
  const limit = speedsKmph.automaticWrongLine;
  if (wrongLine && limit !== null) {
    cautions.push(
      caution('wrong-line-speed', limit, `On the wrong line, run at no more than ${limit} km/h.`),
    );
  }
  if (!automaticTsl.separatePapers) return;
  cautions.push(caution('single-line', null, `All trains use the ${line} line. Yours runs on it.`));
  if (wrongLine) {
    const text = 'The automatic signals on that line are out of use for you, whatever they show.';
    cautions.push(caution('non-governing', null, text));
  }
  if (terms.lineClearTicket) terms.papers.push(forms.ticket[terms.direction]);
  terms.papers.push(forms.cautionOrder);
}

/** SR 6.02.1 in the absolute system, SR 9.12.3 in the automatic. */
export const tsl: Method = {
  name: 'tsl',
  suits: ({ lines }) => lines === 'double',
  line: 'required',
  states: ['cause', 'source'],
  mayState: ['speedKmph', 'lastTrain', 'lastTrainAt'],
  calledFor: (state, line) =>
    line !== null &&
    state.working.tsl?.line !== line &&
    blocksOn(state, line).length === 0 &&
    blocksOn(state, otherLine(state, line)).length > 0,
  follows({ state }, line) {
    const rule = tslRule(state.layout, 1);
    if (state.working.tsl?.line === line)
      return refuse('already-in-force', { method: 'tsl' }, rule);
    const obstructed = otherLine(state, sure(line, 'line for TSL'));
    // A section must be able to follow its stretch, even if the block has been lifted meanwhile.
    const isFollowing = state.layout.stretch !== undefined && !isStretch(state.layout);
    if (isFollowing || blocksOn(state, obstructed).length > 0) return;
    return refuse('other-line-not-blocked', { line: obstructed }, rule);
  },
  needsSanction: () => true,
  conditions: (state, line) =>
    notBlocked(state, sure(line, 'line for TSL'), tslRule(state.layout, 2)),
  checks: ({ layout }) => [
    'no-unrecorded-train',
    layout.system === 'absolute' ? 'instrument-locked' : 'signals-manual',
  ],
  rule: ({ layout }) => tslRule(layout, 1),
  // The six items of SR 6.02.1(7).
  wording: (state, { line, cause, source, speedKmph, obstructions, lastTrain, stated }) =>
    sentences(
      `Let us introduce temporary single line working on the ${line ?? ''} line.`,
      `Cause: ${stopped(cause ?? '')}`,
      obstructionText(obstructions),
      `Line known to be clear from: ${stopped(source ?? '')}`,
      `Speed restriction: ${speedKmph === null ? 'none' : `${speedKmph} km/h`}.`,
      lastTrainText(state, lastTrain, stated),
    ),
  // The register may have moved on since the proposal, so the answer gives it as it now stands.
  answer: (state, { line, stated }) =>
    sentences(
      `Temporary single line working is in force on the ${line ?? ''} line, for right-line trains.`,
      obstructionText(state.blocks),
      lastTrainText(state, latestMovement(state, stated), stated),
    ),
  begin({ working }, { line, speedKmph, cause }, phaseSeq) {
    working.tsl = {
      line: sure(line, 'line for TSL'),
      phase: 'right-line',
      phaseSeq,
      speedKmph,
      cause,
    };
  },
  amend(terms, state, rulebook) {
    const { layout, working } = state;
    if (!working.tsl) return;
    const { line, phase, speedKmph } = working.tsl;
    const first = isFirstTrain(state, line);
    const wrongLine = isWrongLine(line, terms.direction);
    const rule = (paragraph: number): string => tslRule(layout, paragraph);

    terms.line = line;
    terms.wrongLine = wrongLine;
    terms.form = rulebook.forms.tsl[layout.system];
    terms.rules.identity = rule(5);
    terms.rules.authority = rule(13);
    if (first) cautionFirstTrain(terms, rulebook.speedsKmph.firstTrain);
    if (speedKmph !== null) terms.cautions.push(restrictionCaution(terms, speedKmph));

    const needed = wrongLine ? 'wrong-line' : 'right-line';
    if (phase !== needed) {
      const { direction } = terms;
      terms.barred = refuse(
        'direction-barred',
        { direction, phase, needed },
        rule(wrongLine ? 9 : 11),
      );
    }

    if (wrongLine || layout.system === 'automatic') {
      terms.lineClear = 'message';
      terms.identityPns = rulebook.identityPns.other;
    }
    if (wrongLine) {
      terms.mayFollow = false;
      terms.holdsEveryGate = terms.lineClearTicket = true;
      terms.grantChecks.push('points-locked', 'movements-stopped', 'sidings-locked');
      terms.authorityChecks.push('points-locked');
      terms.rules.lineClear = terms.rules.gates = rule(10);
    } else if (layout.system === 'absolute') {
      terms.rules.lineClear = rule(12);
    } else if (first) {
      terms.mayFollow = false;
      terms.holdsEveryGate = terms.lineClearTicket = true;
      terms.grantChecks.push('movements-stopped', 'sidings-locked');
      terms.rules.lineClear = terms.rules.gates = rule(12.1);
    } else {
      terms.rules.lineClear = rule(12.2);
    }
    if (layout.system === 'automatic') amendAutomatic(terms, rulebook);
  },
};
