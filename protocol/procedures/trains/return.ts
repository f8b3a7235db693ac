/** A train that is wholly back where it started. None may follow it while the message waits. */
import { atStep, type Objection } from '../../engine/guards.js';
import type { MessageKind } from '../../engine/message.js';
import { otherEnd } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { State, Train } from '../../schemas/state.js';
import { close, endHolds, spoilLine } from '../../state/changes.js';
import { convoyOf, numbersOf, openRun, runOf } from '../../state/queries.js';
import { capitalised, runText, stopped } from '../../wording.js';
import { LEFT, outward, runFields, subjectOf, trainsAt } from './find.js';
import { timing } from './report.js';

function isLast(state: State, train: Train): Objection {
  const behind = numbersOf(convoyOf(state, train).behind);
  return behind.length > 0 ? refuse('train-behind', { train: train.train, behind }) : undefined;
}

export const comeBack: MessageKind<'train.return'> = {
  type: 'train.return',
  act: 'a return',
  from: ['sm'],
  needs: () => ['reason'],
  optional: () => ['occurredAt'],
  offers: trainsAt(...LEFT),
  draft(turn, named) {
    const { state, post } = turn;
    const train = outward(turn, named);
    if (isRefusal(train)) return train;
    return {
      to: otherEnd(state.layout, post),
      subject: subjectOf(train),
      objection: atStep(train, ...LEFT) ?? isLast(state, train),
      checks: { names: ['complete'], rule: RULE.completeArrival },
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
