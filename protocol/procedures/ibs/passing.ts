/** SR 3.75.1 and 3.75.4: how a train gets past an intermediate block signal. */
import { noDanger, noneOf, notBlocked, type Objection } from '../../engine/guards.js';
import type { MessageKind } from '../../engine/message.js';
import type { Rule, Turn } from '../../engine/rule.js';
import { gateCautions, termsFor } from '../../methods/terms.js';
import { alongFrom, otherEnd } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { SignalLayout } from '../../schemas/network.js';
import type { Train } from '../../schemas/state.js';
import { convoyOf, openRun, openTrain, runOf, trainsOn } from '../../state/queries.js';
import { capitalised, runText, signalText } from '../../wording.js';
import { markDefective } from '../signals/defects.js';
import { knownSignal, named, naming } from '../signals/find.js';
import { gatesWanting, heldFor } from '../trains/clearance.js';
import { dueWhen, findTrain, inward, outward, runFields, subjectOf } from '../trains/find.js';
import { authorityFor, authorityText, quoting, usePapers } from '../trains/papers.js';
import { timing } from '../trains/report.js';
import { approaching, everyApproaching, failedAhead, lacksIbs } from './find.js';
import { hasLineClearBeyond } from './influence.js';

/** `atOn` are gates that the signal would have protected, had it been taken off. */
function isClearBeyond(
  turn: Turn,
  train: Train,
  ibs: SignalLayout,
  atOn: string[] = [],
): Objection {
  const { state } = turn;
  const along = alongFrom(state.layout, train.direction);
  const beyond = gatesWanting(state, termsFor(turn, train.direction), train.train)
    .filter(({ km }) => along(km) >= along(ibs.km ?? km))
    .map(({ id }) => id);
  const { behind } = convoyOf(state, train);
  const others = trainsOn(state, train.line).filter(
    (each) => each !== train && each.ibs !== 'short' && !behind.includes(each),
  );
  return (
    noDanger(state) ??
    notBlocked(state, train.line) ??
    noneOf(others, RULE.ibs) ??
    heldFor(state, train, [...beyond, ...atOn], RULE.ibs)
  );
}

/** The station in advance gives it unasked, since it agreed to the train's coming. */
export const grantBeyond: MessageKind<'ibs.grant'> = {
  type: 'ibs.grant',
  act: 'Line Clear from the intermediate block signal',
  from: ['sm'],
  unfit: lacksIbs,
  due: ({ state }, { train }) => openTrain(state, train)?.ibs === 'short',
  offers: everyApproaching,
  draft(turn, about) {
    const { state, post } = turn;
    const found = approaching(state, inward(turn, about));
    if (isRefusal(found)) return found;
    const { train, ibs } = found;
    if (train.ibs !== 'short') return refuse('past-ibs', { train: train.train });
    return {
      to: otherEnd(state.layout, post),
      subject: subjectOf(train),
      objection: isClearBeyond(turn, train, ibs),
      checks: { names: termsFor(turn, train.direction).grantChecks, rule: RULE.ibs },
      record() {
        const data = { ...runFields(train), ...naming(state, ibs) };
        return {
          data,
          text: `Line Clear is granted for ${runText(train)}, from ${signalText(data.about)}.`,
        };
      },
    };
  },
  stands: (state, { run }) => openRun(state, run)?.ibs === 'short',
  retest: (turn, { data }) =>
    isClearBeyond(turn, runOf(turn.state, data.run), knownSignal(turn.state, data.signal)) ?? {},
  answer: (_, { train }) => `Train ${train} has Line Clear beyond that signal.`,
  accepted(state, { data, seq }) {
    const train = runOf(state, data.run);
    train.ibs = null;
    train.grantSeq = seq;
  },
};

/** SR 3.75.4: the number given to the driver is that of the Line Clear, and no other. */
export const authoriseByTelephone: Rule<'ibs.authorise'> = {
  type: 'ibs.authorise',
  act: 'authorising a driver by telephone',
  from: ['sm'],
  unfit: lacksIbs,
  due: dueWhen((train, { state }) => failedAhead(state, train) !== undefined),
  offers: everyApproaching,
  judge(turn, about) {
    const { state, post, rulebook } = turn;
    const found = approaching(state, outward(turn, about));
    if (isRefusal(found)) return found;
    const { train, ibs } = found;
    if (train.letPast.includes(ibs.id)) {
      return refuse('already-let-past', { train: train.train, signal: ibs.id });
    }
    const unasked = refuse('no-line-clear', { train: train.train }, RULE.ibsTelephone);
    return (
      hasLineClearBeyond(state, train) ??
      (train.grantSeq === null ? unasked : undefined) ??
      isClearBeyond(turn, train, ibs, ibs.gates) ?? {
        counterpart: otherEnd(state.layout, post),
        record(_, moment) {
          const stated = {
            forms: [rulebook.forms.ibsTelephone],
            speedKmph: train.authority?.speedKmph,
            signals: [named(state, ibs)],
            cautions: gateCautions(state),
          };
          const authority = authorityFor(turn, train, stated, moment);
          return {
            data: { ...runFields(train), ...naming(state, ibs), authority },
            text: `${authorityText(authority)} It is given by telephone, under the number of its Line Clear.`,
            sealed: quoting(state, train.grantSeq),
            red: true,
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

/** A lawful fact, which either SM may learn first. The signal is then taken to have failed. */
export const passedIbs: Rule<'ibs.passed'> = {
  type: 'ibs.passed',
  act: 'a report of passing the intermediate block signal at on',
  from: ['sm'],
  unfit: lacksIbs,
  optional: () => ['occurredAt'],
  offers: everyApproaching,
  judge(turn, about) {
    const { state, rulebook } = turn;
    const found = approaching(state, findTrain(state, about));
    if (isRefusal(found)) return found;
    const { train, ibs } = found;
    const { ibsAtOn: speedKmph, ibsPoorView: poorViewKmph } = rulebook.speedsKmph;
    const waitMinutes = rulebook.ibsWaitMinutes;
    return {
      record(command, moment) {
        const { occurredAt, when } = timing(turn, command, moment);
        const data = {
          ...runFields(train),
          ...naming(state, ibs),
          occurredAt,
          waitMinutes,
          speedKmph,
          poorViewKmph,
        };
        return {
          data,
          text:
            `${capitalised(runText(train))} passed ${signalText(data.about)} ${when}, while it was at on, with ` +
            `the telephone dead, after waiting ${waitMinutes} minutes. Its limit is ${speedKmph} ` +
            `km/h, or ${poorViewKmph} in poor view. The section is now worked as one.`,
          red: true,
        };
      },
    };
  },
  apply(state, entry) {
    const { run, signal } = entry.data;
    runOf(state, run).ibs = 'passed-at-on';
    markDefective(state, entry, { signal, fault: 'failed', reason: null });
  },
};
