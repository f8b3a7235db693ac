/** GR 14.22: cancelling spoils the train at once, and frees the line when the other SM accepts. */
import { atStep } from '../../engine/guards.js';
import type { MessageKind } from '../../engine/message.js';
import type { Demands, Turn } from '../../engine/rule.js';
import { despatcherOf, directionFrom, opposite, otherEnd } from '../../network/layout.js';
import { isRefusal } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { Train } from '../../schemas/state.js';
import { close, spoil } from '../../state/changes.js';
import { hasLeft, openRun, openTrain, runOf } from '../../state/queries.js';
import { runText, stopped } from '../../wording.js';
import { findTrain, NOT_LEFT, runFields, subjectOf, trainsAt } from './find.js';

const demands = ({ state, post }: Turn, train: Train): Demands =>
  train.authority && post === despatcherOf(state.layout, train.direction)
    ? { checks: { names: ['authority-withdrawn'], rule: RULE.cancellation } }
    : {};

export const cancel: MessageKind<'line-clear.cancel'> = {
  type: 'line-clear.cancel',
  act: 'a cancellation',
  from: ['sm'],
  needs: () => ['reason'],
  due({ state, post }, named) {
    const train = findTrain(state, named);
    if (isRefusal(train) || !train.spoiled) return false;
    return post === despatcherOf(state.layout, train.direction);
  },
  offers: trainsAt(...NOT_LEFT),
  draft(turn, named) {
    const { state, post } = turn;
    const outwards = directionFrom(state.layout, post);
    const own = openTrain(state, named.train, outwards);
    const train = findTrain(state, named, own && hasLeft(own) ? opposite(outwards) : outwards);
    if (isRefusal(train)) return train;
    return {
      to: otherEnd(state.layout, post),
      subject: subjectOf(train),
      objection: atStep(train, ...NOT_LEFT),
      ...demands(turn, train),
      record: ({ reason }) => ({
        data: { ...runFields(train), reason },
        text: `Let us cancel the ${train.step === 'asked' ? 'enquiry' : 'permission'} for ${runText(train)}. Reason: ${stopped(reason)}`,
      }),
    };
  },
  sent(state, { run }) {
    spoil(state, [runOf(state, run)], 'cancellation');
  },
  stands: (state, { run }) => openRun(state, run) !== undefined,
  retest: (turn, { data }) => demands(turn, runOf(turn.state, data.run)),
  answer: (_, { train, line }) =>
    `That is cancelled: train ${train} may not go, and no longer holds the ${line} line.`,
  accepted(state, { data }) {
    close(state, data.run);
  },
};
