/** A block instrument that is disconnected (SR 3.68.3), or has lost its axle counters (SR 3.68.8). */
import type { Objection } from '../../engine/guards.js';
import type { About, Influence } from '../../engine/influence.js';
import type { Turn } from '../../engine/rule.js';
import { demandTicket } from '../../methods/demands.js';
import { hasAxleCounters } from '../../network/signals.js';
import { refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import { voidMessages } from '../../state/changes.js';
import { hasLeft, isInstrumentDisconnected, isOnPaper, openRun } from '../../state/queries.js';
import { isSameTrack } from '../../state/initial.js';

function staysOnPaper({ state }: Turn, { method }: About): Objection {
  const { tsl, failure } = state.working;
  const endsFailure = failure !== null && method === (tsl ? 'failure-ended' : 'normal');
  return endsFailure && isInstrumentDisconnected(state)
    ? refuse('instrument-disconnected', {})
    : undefined;
}

export const instrumentInfluence: Influence = {
  amend(terms, { state: { layout, equipment }, rulebook }) {
    // The last stop signal cannot be taken off until the counters show the line clear.
    const isUnproved = layout.system === 'absolute' && equipment.axleCounters.includes(terms.line);
    if (isUnproved && !terms.mission) demandTicket(terms, rulebook, RULE.axleCounter);
  },
  holdsBack({ state }, { line, wrongLine, mission }) {
    const needsIt = !wrongLine && !mission && !isOnPaper(state, line);
    return needsIt && isInstrumentDisconnected(state)
      ? refuse('instrument-disconnected', {})
      : undefined;
  },
  on: { 'working.propose': staysOnPaper },
  // What was verified before a train went through says nothing of the line after it.
  observe(state, _, before) {
    for (const train of before.trains) {
      if (!hasLeft(train) || openRun(state, train.run)) continue;
      voidMessages(
        state,
        ({ type, data }) => type === 'axle-counter.reset' && data.line === train.line,
      );
    }
  },
  strands(state, layout) {
    const stays = layout !== undefined && isSameTrack(state.layout, layout);
    const { axleCounters, defects, overruns } = state.equipment;
    return [
      !stays && isInstrumentDisconnected(state) && 'a disconnected block instrument',
      !stays && defects.length + overruns.length > 0 && 'a defective or overrun signal',
      !(stays && hasAxleCounters(layout)) && axleCounters.length > 0 && 'a failed axle counter',
    ].filter((stranded) => stranded !== false);
  },
};
