/** LR 7: one person stops the section, and it takes both SMs to start it again. */
import type { MessageKind } from '../engine/message.js';
import { namesTrains } from '../engine/proofs.js';
import type { Demands, Proof, Rule } from '../engine/rule.js';
import { otherEnd } from '../network/layout.js';
import { refuse } from '../refusals/index.js';
import { RULE } from '../rulebooks/citations.js';
import type { State } from '../schemas/state.js';
import { raiseDanger } from '../state/changes.js';
import { numbersOf } from '../state/queries.js';
import { listed, sentences, stopped } from '../wording.js';

export const raise: Rule<'danger.raise'> = {
  type: 'danger.raise',
  act: 'raising a danger',
  from: ['sm', 'gate', 'controller'],
  withoutDuty: true,
  needs: () => ['reason'],
  offers: () => [{}],
  judge: () => ({
    record: ({ reason }) => ({
      data: { reason },
      text: `Danger: ${stopped(reason)} No train may enter the section.`,
    }),
  }),
  apply(state, entry) {
    raiseDanger(state, entry, entry.data.reason);
  },
};

/** LR 9: after a loss each SM must state the trains. Otherwise he may, and is held to it. */
function statesTrains(state: State): Proof {
  const proof = namesTrains(numbersOf(state.trains), RULE.lostEntries);
  const needed = state.danger?.trainsInDoubt ?? false;
  // Silence is not "none": an old copy of a register often shows no train.
  const unstated = needed ? refuse('trains-unstated', {}) : undefined;
  return { ...proof, needed, test: (quoted) => (quoted.trains ? proof.test(quoted) : unstated) };
}

const demands = (state: State): Demands => ({
  checks: { names: ['line-safe'], rule: RULE.danger },
  proofs: [statesTrains(state)],
});

export const clear: MessageKind<'danger.clear'> = {
  type: 'danger.clear',
  act: 'clearing a danger',
  from: ['sm'],
  due: ({ state }) => state.danger !== null,
  offers: () => [{}],
  draft: ({ state, post }) => ({
    to: otherEnd(state.layout, post),
    subject: 'danger',
    objection: state.danger ? undefined : refuse('no-danger', {}),
    ...demands(state),
    record({ trains }) {
      return {
        data: { trains: trains ?? null },
        text: sentences(
          'The line is safe. Let us clear the danger.',
          trains && `Trains open in the section: ${listed(trains) || 'none'}.`,
        ),
      };
    },
  }),
  retest({ state }, { from, data: { trains } }) {
    const isOutdated =
      state.danger?.trainsInDoubt && statesTrains(state).test({ trains: trains ?? [] });
    return isOutdated ? refuse('statement-outdated', { from }) : demands(state);
  },
  answer: () => 'The line is safe, and the danger is cleared.',
  accepted(state, _, { seq, at }) {
    if (state.danger?.trainsInDoubt) state.losses = { ...state.losses, settled: { seq, at } };
    state.danger = null;
  },
};
