/** SR 3.69.7 and 3.70.2: a train passes a signal at on, and is restarted on a memo or set back. */
import { noDanger, noneOf, notBlocked, sentBy } from '../../engine/guards.js';
import type { MessageKind } from '../../engine/message.js';
import { BLANK, type Rule, type Turn } from '../../engine/rule.js';
import { isWrongLine, masterOf, otherEnd } from '../../network/layout.js';
import { directionAt, isApproach, isLastStop, lineAt } from '../../network/signals.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { gateCautions } from '../../methods/terms.js';
import type { SignalLayout } from '../../schemas/network.js';
import type { Refusal } from '../../schemas/receipts.js';
import type { State, Train } from '../../schemas/state.js';
import { advance, open, raiseDanger, voidMessages } from '../../state/changes.js';
import { hasLeft, openRun, openTrain, trainsOn } from '../../state/queries.js';
import { sentences, signalText } from '../../wording.js';
import { heldFor } from '../trains/clearance.js';
import type { Named } from '../trains/find.js';
import { hasAuthority, readyToLeave } from '../trains/leaving.js';
import { authorityFor, authorityText, lowest, quoting, usePapers } from '../trains/papers.js';
import { timing } from '../trains/report.js';
import { changeEquipment, everySignal, knownSignal, lacksSignals } from './find.js';
import { named, naming, ownSignal } from './find.js';
import { endOverrun, overrunOf, overrunRule } from './overrun-influence.js';
import { lastStopCaution, passingChecks } from './passing.js';

const subjectOf = (train: string): string => `overrun ${train}`;

/** The open train of this number that runs the way that the signal faces. */
function trainAt(state: State, signal: SignalLayout, number: string): Train | undefined {
  const direction = directionAt(state.layout, signal);
  const train = openTrain(state, number, direction);
  return train?.direction === direction ? train : undefined;
}

const mayEnter = (train: Train | undefined): boolean =>
  train !== undefined && !train.spoiled && train.step !== 'asked' && train.step !== 'granted';

/** A fact, so the train need not be open. */
export const passedAtOn: Rule<'signal.passed'> = {
  type: 'signal.passed',
  act: 'a report of a signal passed at on',
  from: ['sm'],
  unfit: lacksSignals,
  optional: () => ['occurredAt'],
  offers: (turn) =>
    everySignal(turn)
      .filter(({ signal }) => knownSignal(turn.state, signal).kind !== 'ibs')
      .map(({ signal }) => ({ signal, train: BLANK })),
  judge(turn, { signal: id, train }) {
    const { state } = turn;
    const signal = ownSignal(turn, id);
    if (isRefusal(signal)) return signal;
    if (signal.kind === 'ibs') return refuse('signal-is-ibs', { signal: id });
    return {
      record(command, moment) {
        const { occurredAt, when } = timing(turn, command, moment);
        const fouls = isLastStop(state.layout, signal) && !mayEnter(trainAt(state, signal, train));
        const direction = directionAt(state.layout, signal);
        const data = { ...naming(state, signal), train, direction, occurredAt, fouls };
        return {
          data,
          text: sentences(
            `Train ${train} passed ${signalText(data.about)} ${when}, while it was at on, and has stopped.`,
            fouls && 'Danger: it has entered the section with no right to.',
          ),
          red: true,
        };
      },
    };
  },
  apply(state, entry) {
    const { seq, at, data } = entry;
    const { train, signal } = data;
    endOverrun(state, train);
    changeEquipment(state, { overruns: [...state.equipment.overruns, { seq, at, train, signal }] });
    voidMessages(state, (message) => message.data.subject === subjectOf(train));
    if (data.fouls)
      raiseDanger(state, entry, `Train ${train} passed signal ${data.about.number} at on`);
  },
};

const everyOverrun = ({ state }: Turn): Named[] =>
  state.equipment.overruns.map(({ train }) => ({ train }));

/** The signal that the named train stands beyond, which must be this SM's. */
function overrunBy(turn: Turn, train: string): SignalLayout | Refusal {
  const overrun = overrunOf(turn.state, train);
  if (!overrun) return refuse('no-overrun', { train });
  const signal = knownSignal(turn.state, overrun.signal);
  return sentBy(turn, masterOf(signal)) ?? signal;
}

/** Restarting from the last stop signal is a departure, and needs all that a departure does. */
function mayRestart(turn: Turn, signal: SignalLayout, number: string): Refusal | undefined {
  const { state } = turn;
  if (isApproach(signal)) return;
  if (!isLastStop(state.layout, signal)) return noDanger(state);
  const train = trainAt(state, signal, number);
  if (train && hasLeft(train)) {
    const opposing = trainsOn(state, train.line).filter(
      (each) => each.direction !== train.direction && !(train.mission && each.disabled),
    );
    return (
      noDanger(state) ??
      (train.mission ? undefined : notBlocked(state, train.line)) ??
      noneOf(opposing, overrunRule(signal))
    );
  }
  const ready = readyToLeave(turn, { train: number }, 'confirmed', 'authorised');
  return isRefusal(ready) ? ready : hasAuthority(turn, ready.terms, number, train);
}

export const restart: Rule<'train.restart'> = {
  type: 'train.restart',
  act: 'a restart',
  from: ['sm'],
  unfit: lacksSignals,
  due: () => true,
  offers: everyOverrun,
  judge(turn, { train: number }) {
    const { state, post, rulebook } = turn;
    const { layout } = state;
    const { forms } = rulebook;
    const signal = overrunBy(turn, number);
    if (isRefusal(signal)) return signal;
    const train = trainAt(state, signal, number);
    const direction = directionAt(layout, signal);
    const line = train?.line ?? lineAt(layout, signal);
    const way = { train: number, direction, line, wrongLine: isWrongLine(line, direction) };
    const rule = overrunRule(signal);
    const names = [
      'safe-to-restart',
      ...passingChecks(state, signal),
      'guard-countersigns',
    ] as const;
    return (
      mayRestart(turn, signal, number) ??
      heldFor(state, way, signal.gates, rule) ?? {
        checks: { names, rule },
        counterpart: otherEnd(layout, post),
        record({ id }, moment) {
          const isLast = isLastStop(layout, signal);
          const isAbsolute = layout.system === 'absolute';
          const lineClearTicket = isLast && isAbsolute && (train?.grantSeq ?? null) !== null;
          const ticket = train?.authority?.lineClearTicket ? [] : [forms.ticket[direction]];
          const cautions = gateCautions(state, signal.gates ?? []);
          if (isLast && !isAbsolute) cautions.push(lastStopCaution(rulebook));
          const binding = isLast ? [...(train?.authority?.cautions ?? []), ...cautions] : [];
          const stated = {
            forms: [forms.restartMemo, ...(lineClearTicket ? ticket : [forms.passSignal])],
            speedKmph: lowest(
              binding.map((each) => (each.kind === 'local' ? null : each.speedKmph)),
            ),
            lineClearTicket,
            cautions,
            signals: [named(state, signal)],
          };
          const authority = authorityFor(turn, way, stated, moment);
          const run = train?.run ?? (isLast ? id : null);
          return {
            data: { ...way, run, ...naming(state, signal), authority },
            text: `${authorityText(authority)} The guard is to countersign the memo.`,
            sealed: lineClearTicket ? quoting(state, train?.grantSeq) : undefined,
            red: true,
          };
        },
      }
    );
  },
  apply(state, entry) {
    const { run, authority, about, signal } = entry.data;
    endOverrun(state, entry.data.train);
    usePapers(state, entry.by.post, authority);
    if (run === null) return;
    const train = openRun(state, run) ?? open(state, { ...entry.data, run, kind: null }, entry);
    train.letPast = [...train.letPast, signal];
    if (!about.lastStop || hasLeft(train)) return;
    advance(train, 'authorised', entry);
    train.authority ??= authority;
  },
};

export const setBack: MessageKind<'train.set-back'> = {
  type: 'train.set-back',
  act: 'a report of setting back',
  from: ['sm'],
  unfit: lacksSignals,
  offers: everyOverrun,
  draft(turn, { train }) {
    const { state, post } = turn;
    const signal = overrunBy(turn, train);
    if (isRefusal(signal)) return signal;
    return {
      to: otherEnd(state.layout, post),
      subject: subjectOf(train),
      checks: { names: ['behind-signal'], rule: overrunRule(signal) },
      record() {
        const data = { ...naming(state, signal), train };
        return { data, text: `Train ${train} has been set back behind ${signalText(data.about)}.` };
      },
    };
  },
  stands: (state, { train }) => overrunOf(state, train) !== undefined,
  answer: (_, { train }) => `It is noted that train ${train} is behind the signal.`,
  accepted: (state, { data }) => endOverrun(state, data.train),
};
