/** Appendix II, Annexure IV(2): a gate is closed for a named train, and stays so until freed. */
import type { Objection } from '../../engine/guards.js';
import type { MessageKind } from '../../engine/message.js';
import { BLANK, type Demands, type Rule, type Subject, type Turn } from '../../engine/rule.js';
import { termsFor } from '../../methods/terms.js';
import { despatcherOf, gatemanOf, isWrongLine, opposite, placeOf } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { Direction } from '../../schemas/primitives.js';
import type { Refusal } from '../../schemas/receipts.js';
import type { Gate, State } from '../../schemas/state.js';
import { blocksOn, gateOf, hasLeft, holdFor, numbersOf, openTrain } from '../../state/queries.js';
import { capitalised, gateText, runText, sentences } from '../../wording.js';
import { gatesWanting } from '../trains/clearance.js';
import { findTrain, type Named } from '../trains/find.js';
import { timing } from '../trains/report.js';
import { ownGate } from './find.js';

interface Pair {
  gate: string;
  train: string;
}

const subjectOf = ({ gate, train }: Pair): string => `hold ${gate} ${train}`;

const ownHolds = ({ state, post }: Turn): Gate['holds'] => gateOf(state, placeOf(post)).holds;

function endHold(gate: Gate, train: string): void {
  gate.holds = gate.holds.filter((hold) => hold.train !== train);
}

/** A gate may be advised of a train that is not open, but not of a run that has ended. */
function sameRun(state: State, named: Named): Objection {
  if (named.run === undefined) return;
  const isOpen = !isRefusal(findTrain(state, named));
  return isOpen ? undefined : refuse('other-run', { train: named.train });
}

/** Once a train has left it may be backing, and may be advised either way. */
function goesThatWay(state: State, number: string, direction: Direction): Objection {
  const train = openTrain(state, number, direction);
  if (!train || train.direction === direction || hasLeft(train)) return;
  return refuse('advice-against-train', { train: number, direction: train.direction });
}

export const advise: MessageKind<'gate.advise'> = {
  type: 'gate.advise',
  act: 'advice',
  from: ['sm'],
  due(turn, { gate, train: number, direction }) {
    const { state } = turn;
    const train = openTrain(state, number, direction);
    if (train?.direction !== direction || hasLeft(train) || train.spoiled) return false;
    const terms = termsFor(turn, direction, train);
    return gatesWanting(state, terms, number).some(({ id }) => id === gate);
  },
  offers: ({ state }) =>
    state.gates.flatMap(({ id: gate }): Subject<'gate.advise'>[] => [
      ...state.trains.map(({ train, run, direction }) => ({ gate, train, run, direction })),
      ...state.trains
        .filter(hasLeft)
        .map(({ train, run, direction }) => ({ gate, train, run, direction: opposite(direction) })),
      { gate, train: BLANK, direction: 'up' },
      { gate, train: BLANK, direction: 'down' },
    ]),
  draft(turn, named) {
    const { state } = turn;
    const { gate, train, direction } = named;
    return (
      ownGate(turn, gate) ?? {
        to: gatemanOf(gate),
        subject: subjectOf(named),
        objection: sameRun(state, named) ?? goesThatWay(state, train, direction),
        record() {
          const { line } = openTrain(state, train, direction) ?? termsFor(turn, direction);
          const data = { gate, train, direction, line, wrongLine: isWrongLine(line, direction) };
          const side = placeOf(despatcherOf(state.layout, direction));
          return {
            data,
            text: sentences(
              `Close and lock ${gateText(state.layout, gate)} for ${runText(data)},`,
              `coming from the ${side} side.`,
              data.wrongLine && 'Keep the gate signal at danger and show a hand signal.',
            ),
          };
        },
      }
    );
  },
  retest: ({ state }, { data }) =>
    goesThatWay(state, data.train, data.direction) ?? {
      checks: { names: ['closed-and-locked'], rule: RULE.gateClosure },
    },
  answer: ({ layout }, { gate, train }) =>
    `${capitalised(gateText(layout, gate))} is closed and locked for train ${train}.`,
  accepted(state, { data, lapsed }, { seq, at }) {
    const { train, direction, line, wrongLine } = data;
    const gate = gateOf(state, data.gate);
    endHold(gate, train);
    gate.holds.push({ seq, at, train, direction, line, wrongLine, lapsed });
    gate.reported = 'closed';
  },
};

/** An open train keeps its gates closed, unless it stands secured: disabled, or on a blocked line. */
function mayRelease(state: State, { gate, train }: Pair): Demands | Refusal {
  if (!holdFor(gateOf(state, gate), train)) return refuse('no-hold', { gate, train });
  const open = state.trains.filter((each) => each.train === train);
  if (open.length === 0) return {};
  return open.every(
    (each) => hasLeft(each) && (each.disabled !== null || blocksOn(state, each.line).length > 0),
  )
    ? { checks: { names: ['train-secured'], rule: RULE.gateClosure } }
    : refuse('release-while-open', { train });
}

export const release: MessageKind<'gate.release'> = {
  type: 'gate.release',
  act: 'a release',
  from: ['sm'],
  due: ({ state }, { gate, train }) =>
    !openTrain(state, train) &&
    state.gates.some((each) => each.id === gate && holdFor(each, train)?.lapsed),
  offers: ({ state }) =>
    state.gates.flatMap(({ id, holds }) => holds.map(({ train }) => ({ gate: id, train }))),
  draft(turn, named) {
    const { state } = turn;
    const { gate, train } = named;
    const misplaced = ownGate(turn, gate);
    if (misplaced) return misplaced;
    const demands = sameRun(state, named) ?? mayRelease(state, named);
    return {
      to: gatemanOf(gate),
      subject: subjectOf(named),
      ...(isRefusal(demands) ? { objection: demands } : demands),
      record: () => ({
        data: { gate, train },
        text: `${capitalised(gateText(state.layout, gate))} need no longer be kept closed for train ${train}.`,
      }),
    };
  },
  sent(state, { gate, train }) {
    const hold = holdFor(gateOf(state, gate), train);
    if (hold) hold.lapsed = true;
  },
  stands: (state, { gate, train }) => holdFor(gateOf(state, gate), train) !== undefined,
  retest({ state }, { data, checks }) {
    const demands = mayRelease(state, data);
    if (isRefusal(demands)) return demands;
    // The train may have been opened since, and the SM then never vouched that it was secured.
    const wasVouched = demands.checks?.names.every((name) => checks.includes(name)) ?? true;
    return wasVouched ? {} : refuse('release-while-open', { train: data.train });
  },
  answer: (_, { train }) => `The gate is no longer held for train ${train}.`,
  accepted(state, { data }) {
    endHold(gateOf(state, data.gate), data.train);
  },
};

export const passed: Rule<'gate.passed'> = {
  type: 'gate.passed',
  act: 'a report of passing',
  from: ['gate'],
  optional: () => ['occurredAt'],
  due: () => true,
  offers: (turn) =>
    ownHolds(turn).map(({ train, direction }) => ({
      train,
      run: openTrain(turn.state, train, direction)?.run,
    })),
  judge(turn, named) {
    const { state } = turn;
    const gate = placeOf(turn.post);
    const hold = holdFor(gateOf(state, gate), named.train);
    if (!hold) return refuse('no-hold', { gate, train: named.train });
    const train = findTrain(state, named, hold.direction);
    if (isRefusal(train) && train.reason !== 'train-not-open') return train;
    if (isRefusal(train) || !hasLeft(train)) return refuse('not-yet-left', { train: named.train });
    return {
      record(command, moment) {
        const { occurredAt, when } = timing(turn, command, moment);
        return {
          data: { gate, train: train.train, run: train.run, occurredAt },
          text: `Train ${train.train} passed ${gateText(state.layout, gate)} ${when}.`,
        };
      },
    };
  },
  apply(state, { data }) {
    endHold(gateOf(state, data.gate), data.train);
  },
};

export const openGate: Rule<'gate.open'> = {
  type: 'gate.open',
  act: 'opening the gate',
  from: ['gate'],
  due: ({ state, post }) =>
    state.gates.some(
      ({ id, reported, holds }) => id === placeOf(post) && reported === 'closed' && !holds.length,
    ),
  offers: () => [{}],
  judge(turn) {
    const trains = numbersOf(ownHolds(turn));
    if (trains.length > 0) return refuse('gate-held', { trains });
    const gate = placeOf(turn.post);
    return {
      record: () => ({
        data: { gate },
        text: `${capitalised(gateText(turn.state.layout, gate))} is reported open to the road.`,
      }),
    };
  },
  apply(state, { data }) {
    gateOf(state, data.gate).reported = 'open';
  },
};
