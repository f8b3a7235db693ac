/** LR 11: a train that will go no further is agreed to be off the running line. */
import type { Objection } from '../../engine/guards.js';
import type { MessageKind } from '../../engine/message.js';
import type { Turn } from '../../engine/rule.js';
import { directionFrom, otherEnd } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { Post } from '../../schemas/primitives.js';
import { numbersOf, openTrain } from '../../state/queries.js';
import { stopped } from '../../wording.js';
import { facing, noteGone } from './standing.js';
import { stretchOf } from './view.js';

function standingAt(turn: Turn, post: Post): string[] {
  const { state } = turn;
  const view = stretchOf(turn);
  if (!view || isRefusal(view)) return [];
  return numbersOf(facing(view, state, directionFrom(state.layout, post)));
}

function isStanding(turn: Turn, post: Post, train: string): Objection {
  if (!standingAt(turn, post).includes(train)) return refuse('not-standing', { train });
  return openTrain(turn.state, train) && refuse('train-already-open', { train });
}

export const stable: MessageKind<'train.stable'> = {
  type: 'train.stable',
  act: 'stabling a train',
  from: ['sm'],
  unfit: ({ stretch }) => (stretch ? undefined : refuse('not-in-stretch', {})),
  needs: () => ['reason'],
  offers: (turn) => standingAt(turn, turn.post).map((train) => ({ train })),
  draft: (turn, { train }) => ({
    to: otherEnd(turn.state.layout, turn.post),
    subject: `stabling ${train}`,
    objection: isStanding(turn, turn.post, train),
    checks: { names: ['stabled-clear'], rule: RULE.stretches },
    record: ({ reason }) => ({
      data: { train, reason },
      text: `Train ${train} is clear of the running line at my station, and will not come on to you. Reason: ${stopped(reason)}`,
    }),
  }),
  retest: (turn, { from, data }) => isStanding(turn, from, data.train) ?? {},
  answer: (_, { train }) => `Train ${train} is no longer expected.`,
  accepted(state, { id, from, data }, { at }) {
    const direction = directionFrom(state.layout, from);
    noteGone(state, { train: data.train, direction, run: id, at });
  },
};
