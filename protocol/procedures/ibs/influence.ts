/** SR 3.75: how an intermediate block signal bears on the trains either side of it. */
import type { Objection } from '../../engine/guards.js';
import type { About, Influence } from '../../engine/influence.js';
import type { Turn } from '../../engine/rule.js';
import { demandTicket } from '../../methods/demands.js';
import { receiverOf } from '../../network/layout.js';
import { ibsFor, lineAt } from '../../network/signals.js';
import { refuse } from '../../refusals/index.js';
import { canonicalJson } from '../../register/canonical.js';
import { RULE } from '../../rulebooks/citations.js';
import type { SignalLayout } from '../../schemas/network.js';
import type { State, Train } from '../../schemas/state.js';
import { convoyOf, hasLeft, isOnPaper, numbersOf, openRun, trainsOn } from '../../state/queries.js';
import { defectOf, named } from '../signals/find.js';
import { meantBy } from '../trains/find.js';

/** SR 3.75.2 and 3.75.5: the section is then one again. */
function hasFailed(state: State, ibs: SignalLayout): boolean {
  const line = lineAt(state.layout, ibs);
  return (
    defectOf(state, ibs.id) !== undefined ||
    state.equipment.axleCounters.includes(line) ||
    isOnPaper(state, line)
  );
}

export const hasLineClearBeyond = ({ layout }: State, train: Train): Objection =>
  train.ibs === 'short'
    ? refuse('short-of-ibs', { train: train.train, from: receiverOf(layout, train.direction) })
    : undefined;

/** SR 3.75.6.3: it is enough that the second train has been permitted. */
function mayBack(turn: Turn, about: About): Objection {
  const train = meantBy(turn, about, 'outward');
  if (!train || train.ibs === 'short') return;
  const { state } = turn;
  const after = [
    ...convoyOf(state, train).behind,
    ...trainsOn(state, train.line).filter((each) => !hasLeft(each)),
  ];
  const behind = numbersOf(after.filter(({ ibs }) => ibs === 'short'));
  return behind.length > 0 ? refuse('followed-to-ibs', { train: train.train, behind }) : undefined;
}

export const ibsInfluence: Influence = {
  amend(terms, { state, rulebook }) {
    for (const ibs of state.layout.signals ?? []) {
      if (ibs.kind !== 'ibs' || !hasFailed(state, ibs)) continue;
      terms.unlockedGates.push(...(ibs.gates ?? []));
      if (terms.mission || ibsFor(state.layout, terms) !== ibs) continue;
      demandTicket(terms, rulebook, RULE.ibsFailed);
      terms.signals.push(named(state, ibs));
    }
  },
  on: {
    'train.return': mayBack,
    'train.push-back': mayBack,
    'train.arrive'(turn, about) {
      const train = meantBy(turn, about, 'inward');
      // One that was disabled short of the signal comes out on its relief's authority.
      if (!train || about.irregular !== undefined || train.disabled?.takenTo) return;
      return hasLineClearBeyond(turn.state, train);
    },
  },
  observe(state, { type, data }) {
    const train = type === 'train.depart' && data.irregular !== null && openRun(state, data.run);
    if (train) train.ibs = null;
  },
  strands({ layout: before, trains, messages }, layout) {
    const isAtWork =
      trains.some(({ ibs }) => ibs) || messages.some(({ type }) => type.startsWith('ibs.'));
    const isSame = canonicalJson(before.signals ?? []) === canonicalJson(layout?.signals ?? []);
    return isAtWork && !isSame ? ['a train at an intermediate block signal'] : [];
  },
};
