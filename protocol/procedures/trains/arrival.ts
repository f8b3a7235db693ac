/** SR 14.10: only a train that is seen to be whole frees its line. */
import { atStep, type Objection } from '../../engine/guards.js';
import { BLANK, type Plan, type Rule, type Turn } from '../../engine/rule.js';
import { wasSentAfter } from '../../methods/first-train.js';
import { directionFrom, opposite, otherEnd } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import type { EntryOf } from '../../schemas/entries.js';
import type { Refusal } from '../../schemas/receipts.js';
import type { State, Train } from '../../schemas/state.js';
import { advance, close, endHolds } from '../../state/changes.js';
import { hasLeft, isHeadingOn, isHeard, lineOf, openTrain, runOf } from '../../state/queries.js';
import { capitalised, runText, sentences, stopped } from '../../wording.js';
import { dueWhen, inward, isNext, LEFT, seenWhole, trainsAt, type Named } from './find.js';
import { noteIrregular } from './irregular.js';
import { timing } from './report.js';

/** The identity check never asks for more. */
const LINE_CLEARS_KEPT = 3;

const inwards = ({ state, post }: Turn): Train['direction'] =>
  opposite(directionFrom(state.layout, post));

/** An admission is the receiving SM's own affair, so the other end's log never has it. */
const awaitsAdmission = ({ state, post }: Turn, { wrongLine, step }: Train): boolean =>
  wrongLine && step !== 'admitted' && !isHeard(state, post);

const wasAdmitted = (turn: Turn, train: Train): Objection =>
  awaitsAdmission(turn, train)
    ? refuse('admission-needed', { train: train.train, form: turn.rulebook.forms.admission })
    : undefined;

const arrives = (turn: Turn, train?: Train): Plan<'train.arrive'> => ({
  counterpart: otherEnd(turn.state.layout, turn.post),
  record(command, moment) {
    const { irregular } = command;
    const complete = irregular === undefined || (command.checks?.includes('complete') ?? false);
    const { occurredAt, when } = timing(turn, command, moment);
    return {
      data: {
        train: command.train,
        run: train?.run ?? null,
        line: train?.line ?? null,
        direction: inwards(turn),
        occurredAt,
        complete,
        irregular: irregular ?? null,
      },
      text: sentences(
        `${capitalised(train ? runText(train) : `${inwards(turn)} train ${command.train}`)} arrived${complete ? ' complete' : ''} ${when}.`,
        !complete && 'It was not seen to be whole, so it frees no line.',
        irregular && `Danger: this was irregular. ${stopped(irregular)}`,
      ),
      checks: irregular && complete ? ['complete'] : [],
    };
  },
});

function regularly(turn: Turn, named: Named): Plan<'train.arrive'> | Refusal {
  const train = inward(turn, named);
  if (isRefusal(train)) return train;
  return (
    atStep(train, ...LEFT) ??
    isNext(turn.state, train) ??
    wasAdmitted(turn, train) ?? {
      ...arrives(turn, train),
      checks: seenWhole(train),
    }
  );
}

/** A fact cannot be refused. A train that this SM sent is not closed by it: that is a return. */
function irregularly(turn: Turn, named: Named): Plan<'train.arrive'> | Refusal {
  const direction = inwards(turn);
  const isExpected = openTrain(turn.state, named.train, direction)?.direction === direction;
  const train = isExpected ? inward(turn, named) : undefined;
  return train && isRefusal(train)
    ? train
    : { fact: true, optionalChecks: ['complete'], ...arrives(turn, train) };
}

function freeLine(state: State, train: Train): void {
  const line = lineOf(state, train.line);
  line.lastArrival = state.lastArrival;
  if (wasSentAfter(train, state.working.changedSeq)) line.proven = true;
  if (wasSentAfter(train, 0)) line.reopened = false;
  if (train.grantSeq !== null) {
    const latest = { train: train.train, seq: train.grantSeq };
    line.lineClears = [latest, ...line.lineClears].slice(0, LINE_CLEARS_KEPT);
  }
  close(state, train.run);
}

/** Whatever the register believed, the train did leave, and part of it may still be out. */
function holdLine(train: Train, entry: EntryOf<'train.arrive'>): void {
  train.incomplete = true;
  if (train.departure) return;
  advance(train, 'departed', entry);
  train.spoiled = null;
  train.departure = { seq: entry.seq, at: entry.data.occurredAt, irregular: true };
}

export const arrive: Rule<'train.arrive'> = {
  type: 'train.arrive',
  act: 'an arrival',
  from: ['sm'],
  givesPn: true,
  optional: () => ['occurredAt'],
  due: dueWhen(
    (train, turn) =>
      hasLeft(train) && isHeadingOn(turn.state, train) && !awaitsAdmission(turn, train),
  ),
  offers: (turn) => [...trainsAt(...LEFT)(turn), { train: BLANK, irregular: BLANK }],
  judge: (turn, named) =>
    named.irregular === undefined ? regularly(turn, named) : irregularly(turn, named),
  apply(state, entry) {
    const { train: number, run, direction, occurredAt, complete, irregular } = entry.data;
    const train = run === null ? undefined : runOf(state, run);
    if (irregular !== null) {
      noteIrregular(state, entry, `Train ${number} arrived irregularly: ${irregular}`, train);
    }
    if (!complete) {
      if (train) holdLine(train, entry);
      return;
    }
    const departedAt = train?.departure?.at ?? null;
    const passage = { train: number, direction, departedAt, arrivedAt: occurredAt };
    state.lastMovement = passage;
    state.lastArrival = { seq: entry.seq, ...passage };
    if (train) freeLine(state, train);
    endHolds(state, number);
  },
};
