/** SR 3.68 to 3.70 and SR 9.06: what a defective signal asks of each train. */
import type { Influence } from '../../engine/influence.js';
import type { Setting } from '../../engine/rule.js';
import { caution, demand, demandTicket } from '../../methods/demands.js';
import type { Terms } from '../../methods/method.js';
import { despatcherOf, masterOf, placeOf } from '../../network/layout.js';
import { directionAt, isApproach, isLastStop, lineAt, signalOf } from '../../network/signals.js';
import { refuse } from '../../refusals/index.js';
import { canonicalJson } from '../../register/canonical.js';
import { RULE } from '../../rulebooks/citations.js';
import type { Layout, SignalLayout } from '../../schemas/network.js';
import type { Run } from '../../schemas/parts.js';
import { isInterrupted } from '../../state/queries.js';
import { defectOf, knownSignal, named } from './find.js';
import { lastStopCaution, needsAdvice, passingChecks, pointChecks } from './passing.js';

/** Whether a train may pass the signal, or run over points that it detects. */
export const isNear = (
  layout: Layout,
  signal: SignalLayout,
  { direction, line }: Pick<Run, 'direction' | 'line'>,
): boolean => directionAt(layout, signal) === direction || lineAt(layout, signal) === line;

const faces = (layout: Layout, signal: SignalLayout, terms: Terms): boolean =>
  !terms.wrongLine && directionAt(layout, signal) === terms.direction;

const obeys = (layout: Layout, signal: SignalLayout, terms: Terms): boolean =>
  !terms.mission && faces(layout, signal, terms);

/** Relief or works meets the approach signals of the station at which it comes out by a right line. */
const receives = (layout: Layout, signal: SignalLayout, { mission, line }: Terms): boolean =>
  isApproach(signal) &&
  placeOf(masterOf(signal)) === mission?.clearsTo &&
  lineAt(layout, signal) === line;

/** It has no Line Clear, so nobody can vouch for its reception in advance, as T/369(1) needs. */
function stopOutside({ cautions }: Terms, { station }: SignalLayout): void {
  if (cautions.some(({ kind }) => kind === 'approach-signal')) return;
  const text =
    `An approach signal of ${station} is defective. Stop at its first stop signal, whatever that ` +
    'shows, and wait to be received.';
  cautions.push(caution('approach-signal', null, text));
}

/** Its own form passes every departure signal, and names those that are defective. */
function startsPast(terms: Terms, { state }: Setting, signal: SignalLayout): void {
  if (!faces(state.layout, signal, terms) || isApproach(signal)) return;
  demand(terms.authorityChecks, ...passingChecks(state, signal));
  terms.signals.push(named(state, signal));
}

function approaching(terms: Terms, { state, rulebook }: Setting, signal: SignalLayout): void {
  demand(terms.grantChecks, ...passingChecks(state, signal));
  if (!needsAdvice(state, signal)) return;
  if (!terms.form) terms.rules.authority = RULE.approachSignal;
  terms.signals.push(named(state, signal));
  terms.papers.push(rulebook.forms.advanceAuthority);
  if (defectOf(state, signal.id)?.fault !== 'stuck-off') return;
  demandTicket(terms, rulebook, RULE.stuckApproachSignal);
}

function departing(terms: Terms, { state, rulebook }: Setting, signal: SignalLayout): void {
  const { layout, working } = state;
  demand(terms.authorityChecks, ...passingChecks(state, signal));
  terms.signals.push(named(state, signal));
  if (layout.system === 'absolute') {
    if (!terms.form) terms.rules.authority = RULE.departureSignal;
    if (isLastStop(layout, signal)) demandTicket(terms, rulebook, RULE.departureSignal);
    return;
  }
  // In a prolonged failure, its own form passes every signal.
  if (working.failure) return;
  if (!terms.form) terms.rules.authority = RULE.automaticSignal;
  terms.papers.unshift(rulebook.forms.passSignal);
  const isCautioned = terms.cautions.some(({ kind }) => kind === 'last-stop-signal');
  if (isLastStop(layout, signal) && !isCautioned) terms.cautions.push(lastStopCaution(rulebook));
}

export const signalInfluence: Influence = {
  amend(terms, setting) {
    const { state, rulebook } = setting;
    const { layout } = state;
    for (const defect of state.equipment.defects) {
      const signal = knownSignal(state, defect.signal);
      terms.unlockedGates.push(...(signal.gates ?? []));
      if (signal.kind === 'ibs' || !isNear(layout, signal, terms)) continue;
      if (terms.mission) startsPast(terms, setting, signal);
      if (receives(layout, signal, terms)) stopOutside(terms, signal);
      if (obeys(layout, signal, terms)) {
        (isApproach(signal) ? approaching : departing)(terms, setting, signal);
      } else {
        const isHere = masterOf(signal) === despatcherOf(layout, terms.direction);
        demand(isHere ? terms.authorityChecks : terms.grantChecks, ...pointChecks(signal));
      }
    }
    if (layout.system !== 'absolute') return;
    // SR 3.75.2, and item 7 of T/A and T/B 1425, which record the closure of such a gate.
    if (terms.unlockedGates.length > 0) terms.lineClear = 'message';
    // SR 3.70.1: a ticket passes the starters too.
    const isCovered = terms.lineClearTicket || terms.mission !== null;
    if (!isCovered && terms.signals.some((signal) => !isApproach(signal))) {
      terms.papers.unshift(rulebook.forms.passSignal);
    }
  },
  holdsBack({ state }, terms) {
    // No advice can come, and every train stops outside the station in any case.
    if (isInterrupted(state)) return undefined;
    for (const { signal: id, advised } of state.equipment.defects) {
      const signal = knownSignal(state, id);
      if (advised || !needsAdvice(state, signal)) continue;
      if (!obeys(state.layout, signal, terms) && !receives(state.layout, signal, terms)) continue;
      return refuse('signal-not-advised', { signal: id, post: masterOf(signal) });
    }
    return undefined;
  },
  strands(state, layout) {
    const { defects, overruns } = state.equipment;
    const described = (each: Layout | undefined, id: string): string =>
      canonicalJson((each && signalOf(each, id)) ?? null);
    return [...defects, ...overruns]
      .filter(({ signal }) => described(layout, signal) !== described(state.layout, signal))
      .map(({ signal }) => `a defect or a train at signal ${signal}`);
  },
};
