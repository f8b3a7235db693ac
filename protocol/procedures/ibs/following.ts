/** SR 3.75 and SR 6.02.1(12): once a train has cleared the signal, a second may go as far as it. */
import { noneOf, type Objection } from '../../engine/guards.js';
import type { MessageKind } from '../../engine/message.js';
import type { Rule, Setting } from '../../engine/rule.js';
import type { Terms } from '../../methods/method.js';
import { termsFor } from '../../methods/terms.js';
import { directionFrom, otherEnd } from '../../network/layout.js';
import { ibsFor } from '../../network/signals.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { RULE, tslRule } from '../../rulebooks/citations.js';
import type { Post } from '../../schemas/primitives.js';
import { advance, open } from '../../state/changes.js';
import { convoyOf, numbersOf, runOf, trainsOn } from '../../state/queries.js';
import { capitalised, runText, signalText } from '../../wording.js';
import { naming } from '../signals/find.js';
import { mayOpen, trainsToOpen } from '../trains/clearance.js';
import { outward, runFields } from '../trains/find.js';
import { timing } from '../trains/report.js';
import { approaching, everyApproaching, lacksIbs } from './find.js';
import { hasLineClearBeyond } from './influence.js';

export const clearedIbs: Rule<'ibs.cleared'> = {
  type: 'ibs.cleared',
  act: 'a report of clearing the intermediate block signal',
  from: ['sm'],
  unfit: lacksIbs,
  optional: () => ['occurredAt'],
  offers: everyApproaching,
  judge(turn, named) {
    const { state } = turn;
    const found = approaching(state, outward(turn, named));
    if (isRefusal(found)) return found;
    const { train, ibs } = found;
    return (
      hasLineClearBeyond(state, train) ??
      noneOf(convoyOf(state, train).ahead, RULE.ibs) ?? {
        checks: { names: ['ibs-cleared'], rule: RULE.ibs },
        record(command, moment) {
          const { occurredAt, when } = timing(turn, command, moment);
          const data = { ...runFields(train), ...naming(state, ibs), occurredAt };
          return {
            data,
            text: `${capitalised(runText(train))} cleared ${signalText(data.about)} ${when}.`,
          };
        },
      }
    );
  },
  apply(state, { data }) {
    runOf(state, data.run).ibs = 'cleared';
  },
};

function mayFollow(setting: Setting, terms: Terms, train: string, asker?: Post): Objection {
  const { state } = setting;
  if (terms.wrongLine) return refuse('wrong-line-has-no-ibs', {}, tslRule(state.layout, 12));
  if (!ibsFor(state.layout, terms)) return refuse('signal-not-obeyed', { train });
  if (terms.lineClearTicket) return refuse('ibs-suspended', {});
  const ahead = trainsOn(state, terms.line);
  if (ahead.length === 0) return refuse('nothing-to-follow', {});
  const trains = numbersOf(ahead.filter(({ ibs }) => ibs !== 'cleared'));
  if (trains.length > 0) return refuse('ibs-not-cleared', { trains });
  return mayOpen(setting, { ...terms, mayFollow: true }, train, asker);
}

export const follow: MessageKind<'ibs.follow'> = {
  type: 'ibs.follow',
  act: 'sending a train up to the intermediate block signal',
  from: ['sm'],
  unfit: lacksIbs,
  optional: () => ['kind'],
  offers: trainsToOpen,
  draft(turn, { train }) {
    const { state, post } = turn;
    const terms = termsFor(turn, directionFrom(state.layout, post));
    const objection = mayFollow(turn, terms, train, post);
    const ibs = ibsFor(state.layout, terms);
    if (!ibs) return objection ?? refuse('signal-not-obeyed', { train });
    return {
      to: otherEnd(state.layout, post),
      subject: `ibs ${terms.line}`,
      objection,
      record({ id, kind }) {
        const data = {
          ...runFields({ ...terms, train, run: id }),
          ...naming(state, ibs),
          kind: kind ?? null,
        };
        return {
          data,
          text: `Are you ready for ${runText(data)} to follow as far as ${signalText(data.about)}?`,
        };
      },
    };
  },
  // Another line is another subject, as when TSL has begun since.
  stands: (state, { line }) => (state.working.tsl?.line ?? line) === line,
  retest: (turn, { data }) => mayFollow(turn, termsFor(turn, data.direction), data.train) ?? {},
  answer: (_, { train }) => `Train ${train} may come as far as that signal, and no further.`,
  accepted(state, { data }, entry) {
    const train = open(state, data, entry);
    advance(train, 'confirmed', entry);
    train.ibs = 'short';
  },
};
