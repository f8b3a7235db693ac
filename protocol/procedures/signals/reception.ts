/** SR 9.06.1 and GR 3.69: T/369(3b) for a train that has come up to a defective approach signal. */
import { atStep } from '../../engine/guards.js';
import type { Rule, Subject } from '../../engine/rule.js';
import { gateCautions } from '../../methods/terms.js';
import { directionAt, isApproach } from '../../network/signals.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import { hasLeft, isOutAndBack, openTrain, runOf } from '../../state/queries.js';
import { heldFor } from '../trains/clearance.js';
import { inward, isNext, LEFT, runFields } from '../trains/find.js';
import { authorityFor, authorityText, usePapers } from '../trains/papers.js';
import { isDefective } from './defects.js';
import { knownSignal, lacksSignals, named, naming, ownSignal } from './find.js';
import { passingChecks } from './passing.js';

export const authoriseAtSignal: Rule<'signal.authorise'> = {
  type: 'signal.authorise',
  act: 'an authority to pass a signal',
  from: ['sm'],
  unfit: lacksSignals,
  due({ state }, { train: number, signal }) {
    const train = openTrain(state, number);
    const hasAdvanceAuthority = train?.authority?.signals?.some(({ id }) => id === signal);
    return train !== undefined && !hasAdvanceAuthority && !train.letPast.includes(signal);
  },
  offers: ({ state }) =>
    state.equipment.defects
      .map(({ signal }) => knownSignal(state, signal))
      .filter(isApproach)
      .flatMap((signal): Subject<'signal.authorise'>[] =>
        state.trains
          .filter((train) => hasLeft(train) && !train.wrongLine && !train.backing)
          .filter((train) => !isOutAndBack(state, train))
          .filter(({ direction }) => direction === directionAt(state.layout, signal))
          .map(({ train, run }) => ({ train, run, signal: signal.id })),
      ),
  judge(turn, about) {
    const { state, rulebook } = turn;
    const signal = ownSignal(turn, about.signal);
    if (isRefusal(signal)) return signal;
    if (!isApproach(signal)) return refuse('not-an-approach-signal', { signal: signal.id });
    const train = inward(turn, about);
    if (isRefusal(train)) return train;
    if (train.wrongLine) return refuse('signal-not-obeyed', { train: train.train });
    if (train.letPast.includes(signal.id)) {
      return refuse('already-let-past', { train: train.train, signal: signal.id });
    }
    const rule = state.layout.system === 'automatic' ? RULE.automaticSignal : RULE.approachSignal;
    return (
      isDefective(state, signal.id) ??
      atStep(train, ...LEFT) ??
      isNext(state, train) ??
      heldFor(state, train, signal.gates, RULE.defectiveGate) ?? {
        checks: { names: passingChecks(state, signal), rule },
        record(_, moment) {
          const stated = {
            forms: [rulebook.forms.passSignal],
            signals: [named(state, signal)],
            cautions: gateCautions(state, signal.gates ?? []),
          };
          const authority = authorityFor(turn, train, stated, moment);
          return {
            data: { ...runFields(train), ...naming(state, signal), authority },
            text: authorityText(authority),
          };
        },
      }
    );
  },
  apply(state, { by, data }) {
    const train = runOf(state, data.run);
    train.letPast = [...train.letPast, data.signal];
    usePapers(state, by.post, data.authority);
  },
};
