import { atStep, lineExists } from '../../engine/guards.js';
import { BLANK, type Plan, type Rule, type Subject, type Turn } from '../../engine/rule.js';
import { directionFrom, isWrongLine, linesOf } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import type { Run } from '../../schemas/parts.js';
import type { Refusal } from '../../schemas/receipts.js';
import type { Train } from '../../schemas/state.js';
import { advance, endStanding, open } from '../../state/changes.js';
import { hasLeft, isHeard, openRun, openTrain } from '../../state/queries.js';
import { capitalised, runText, sentences, stopped } from '../../wording.js';
import { dueWhen, findTrain, NOT_LEFT, outward, runFields } from './find.js';
import { noteIrregular } from './irregular.js';
import { awaitsAuthority, hasAuthority, readyToLeave, trainsToSend } from './leaving.js';
import { timing } from './report.js';

type Departure = Plan<'train.depart'> | Refusal;

const leaves = (turn: Turn, way: Omit<Run, 'run'>, train?: Train): Plan<'train.depart'> => ({
  record(command, moment) {
    const { id, kind, irregular } = command;
    const run = { run: train?.run ?? id, ...way };
    const { occurredAt, when } = timing(turn, command, moment);
    return {
      data: { kind: train?.kind ?? kind ?? null, occurredAt, irregular: irregular ?? null, ...run },
      text: sentences(
        `${capitalised(runText(run))} left ${when}.`,
        irregular && `Danger: this was irregular. ${stopped(irregular)}`,
        train && train.line !== run.line && `It no longer holds the ${train.line} line.`,
        train?.departure &&
          'This corrects its earlier departure. If it is a second train, enter it under a ' +
            'number of its own, and enter the first again on the line that it took.',
      ),
    };
  },
});

function regularly(turn: Turn, named: Subject<'train.depart'>): Departure {
  // LR 14: the other end saw to its authority, and to whatever has happened since its Line Clear.
  const isReported = isHeard(turn.state, turn.post);
  const cleared = isReported ? outward(turn, named) : undefined;
  if (cleared && !isRefusal(cleared) && !atStep(cleared, 'confirmed', 'authorised')) {
    return leaves(turn, runFields(cleared), cleared);
  }
  const ready = readyToLeave(turn, named, 'confirmed', 'authorised');
  if (isRefusal(ready)) return ready;
  const { terms, train } = ready;
  const { direction, line, wrongLine } = terms;
  if ((named.line ?? line) !== line) return refuse('other-line', { train: named.train, line });
  return (
    (isReported ? undefined : hasAuthority(turn, terms, named.train, train)) ??
    leaves(turn, { train: named.train, direction, line, wrongLine }, train)
  );
}

/** A fact cannot be refused. If the number is open the other way, both trains hold their lines. */
function irregularly(turn: Turn, named: Subject<'train.depart'>): Departure {
  const { state, post } = turn;
  const { train: number, line = 'single' } = named;
  const direction = directionFrom(state.layout, post);
  const found = openTrain(state, number, direction);
  const train = found?.direction === direction ? found : undefined;
  const meant = train && findTrain(state, named, direction);
  if (meant && isRefusal(meant)) return meant;
  return leaves(
    turn,
    { train: number, direction, line, wrongLine: isWrongLine(line, direction) },
    train,
  );
}

export const depart: Rule<'train.depart'> = {
  type: 'train.depart',
  act: 'a departure',
  from: ['sm'],
  needs: ({ state }, { irregular }) =>
    irregular !== undefined && state.layout.lines !== 'single' ? ['line'] : [],
  optional: (_, { run }) => (run === undefined ? ['kind', 'occurredAt'] : ['occurredAt']),
  due: dueWhen(
    (train, turn) => !hasLeft(train) && train.step !== 'granted' && !awaitsAuthority(train, turn),
  ),
  offers: (turn) => [
    ...trainsToSend(turn, ...NOT_LEFT),
    ...linesOf(turn.state.layout).map((line) => ({ train: BLANK, irregular: BLANK, line })),
  ],
  judge: (turn, named) =>
    lineExists(turn.state, named.line) ??
    (named.irregular === undefined ? regularly(turn, named) : irregularly(turn, named)),
  apply(state, entry) {
    const { data } = entry;
    const { direction, occurredAt, irregular } = data;
    const train = openRun(state, data.run) ?? open(state, data, entry);
    if (irregular !== null) {
      noteIrregular(state, entry, `Train ${data.train} left irregularly: ${irregular}`, train);
      if (train.line !== data.line) train.grantSeq = null;
    }
    const earlier = train.line === data.line ? train.departure : null;
    advance(train, 'departed', entry);
    endStanding(state, data.train);
    train.kind = data.kind;
    train.line = data.line;
    train.wrongLine = data.wrongLine;
    train.spoiled = null;
    train.departure = {
      seq: earlier?.seq ?? entry.seq,
      at: earlier?.at ?? occurredAt,
      irregular: irregular !== null,
    };
    state.lastMovement = { train: data.train, direction, departedAt: occurredAt, arrivedAt: null };
  },
};
