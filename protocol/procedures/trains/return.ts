/** A train that is wholly back where it started. None may follow it while the message waits. */
import { atStep } from '../../engine/guards.js';
import type { MessageKind } from '../../engine/message.js';
import { otherEnd } from '../../network/layout.js';
import { isRefusal } from '../../refusals/index.js';
import { close, endHolds, spoilLine } from '../../state/changes.js';
import { hasLeft, isComingBack, openRun, runOf } from '../../state/queries.js';
import { capitalised, runText, stopped } from '../../wording.js';
import {
  dueWhen,
  isLast,
  LEFT,
  outward,
  runFields,
  seenWhole,
  subjectOf,
  trainsAt,
} from './find.js';
import { timing } from './report.js';

export const comeBack: MessageKind<'train.return'> = {
  type: 'train.return',
  act: 'a return',
  from: ['sm'],
  needs: () => ['reason'],
  optional: () => ['occurredAt'],
  due: dueWhen((train, { state }) => hasLeft(train) && isComingBack(state, train)),
  offers: trainsAt(...LEFT),
  draft(turn, named) {
    const { state, post } = turn;
    const train = outward(turn, named);
    if (isRefusal(train)) return train;
    return {
      to: otherEnd(state.layout, post),
      subject: subjectOf(train),
      objection: atStep(train, ...LEFT) ?? isLast(state, train),
      checks: seenWhole(train),
      record(command, moment) {
        const { occurredAt, when } = timing(turn, command, moment);
        return {
          data: { ...runFields(train), reason: command.reason, occurredAt },
          text:
            `${capitalised(runText(train))} came back to my station complete ${when}. ` +
            `Reason: ${stopped(command.reason)}`,
        };
      },
    };
  },
  sent(state, { line }) {
    spoilLine(state, line, 'return');
  },
  stands: (state, { run }) => openRun(state, run) !== undefined,
  retest: ({ state }, { data }) => isLast(state, runOf(state, data.run)) ?? {},
  answer: (_, { train, line }) => `Train ${train} is back, and no longer holds the ${line} line.`,
  accepted(state, { data }) {
    close(state, data.run);
    endHolds(state, data.train);
  },
};
