/** With no communication, an SM learns of a train only when it comes into sight. */
import { atStep, lineExists, type Objection } from '../../engine/guards.js';
import { BLANK, type Rule, type Turn } from '../../engine/rule.js';
import type { Check } from '../../constants.js';
import { directionFrom, isWrongLine, linesOf, opposite } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { State, Train } from '../../schemas/state.js';
import { advance, close, endHolds, open, spoilLine } from '../../state/changes.js';
import { awaitsRestoration, hasLeft, openRun, openTrain, trainsOn } from '../../state/queries.js';
import { capitalised, runText, stopped } from '../../wording.js';
import { aloneIn, changeAlone } from '../alone/changes.js';
import { running } from '../restoration/reckoning.js';
import { findTrain, isLast, LEFT, NOT_LEFT, outward, runFields, trainsAt } from '../trains/find.js';
import { timing } from '../trains/report.js';
import { wayOf } from './way.js';

/** Appendix E, Part I(II)(8) and Part III(I)(14). It is then received as any train is. */
export const sight: Rule<'interruption.sight'> = {
  type: 'interruption.sight',
  act: 'a report of a train outside the station',
  from: ['sm'],
  only: 'log',
  offers({ state, post }) {
    if (!awaitsRestoration(state)) return [];
    const likely = wayOf(state, opposite(directionFrom(state.layout, post))).line;
    const others = linesOf(state.layout).filter((line) => line !== likely);
    return [likely, ...others].map((line) => ({ train: BLANK, line }));
  },
  judge({ state, post }, { train: number, line: named }) {
    if (!awaitsRestoration(state)) return refuse('not-interrupted', {});
    const direction = opposite(directionFrom(state.layout, post));
    const found = openTrain(state, number, direction);
    const known = found?.direction === direction ? found : undefined;
    const line = named ?? wayOf(state, direction).line;
    return (
      lineExists(state, line) ??
      (known && atStep(known, ...NOT_LEFT)) ?? {
        record({ id }) {
          const wrongLine = isWrongLine(line, direction);
          const data = { train: number, run: known?.run ?? id, direction, line, wrongLine };
          return { data, text: `${capitalised(runText(data))} has stopped outside the station.` };
        },
      }
    );
  },
  apply(state, entry) {
    const { data, seq, at } = entry;
    const train = openRun(state, data.run) ?? open(state, { ...data, kind: null }, entry);
    advance(train, 'departed', entry);
    Object.assign(train, data, { spoiled: null, departure: { seq, at, irregular: false } });
    spoilLine(state, data.line, 'working');
  },
};

/** It is open only because this SM said that he saw it. */
const isOnlySighted = ({ state, post }: Turn, train: Train): boolean =>
  train.direction !== directionFrom(state.layout, post) &&
  hasLeft(train) &&
  train.grantSeq === null &&
  !train.incomplete &&
  !running(state, train.direction).some((each) => each.train === train.train);

/** The other end sends nothing against a train on conditional Line Clear until it has its message. */
function mayHaveComeBack(state: State, train: Train): Objection {
  const { sent } = aloneIn(state);
  const isAnswered =
    sent?.run === train.run &&
    !sent.opens &&
    (sent.isDelivered ||
      trainsOn(state, train.line).some(
        (each) => each.direction !== train.direction && hasLeft(each),
      ));
  return isAnswered ? refuse('message-delivered', { train: train.train }) : isLast(state, train);
}

function checksToWithdraw(state: State, train: Train): Check[] {
  const names: Check[] = hasLeft(train) ? ['complete'] : [];
  if (train.authority) names.push('authority-withdrawn');
  if (aloneIn(state).sent?.run === train.run) names.push('message-undelivered');
  return names;
}

/**
 * A train that will not go after all, one that has pushed back (Appendix E, Part III(I)(11)), or one
 * that was sighted by mistake.
 */
export const withdraw: Rule<'interruption.withdraw'> = {
  type: 'interruption.withdraw',
  act: 'taking a train back',
  from: ['sm'],
  only: 'log',
  needs: () => ['reason'],
  due: ({ state }, { run }) => Boolean(run && openRun(state, run)?.spoiled),
  offers: (turn) => (awaitsRestoration(turn.state) ? trainsAt(...NOT_LEFT, ...LEFT)(turn) : []),
  judge(turn, named) {
    const { state } = turn;
    if (!awaitsRestoration(state)) return refuse('not-interrupted', {});
    const found = findTrain(state, named, directionFrom(state.layout, turn.post));
    const wasMistaken = !isRefusal(found) && isOnlySighted(turn, found);
    const train = wasMistaken ? found : outward(turn, named);
    if (isRefusal(train)) return train;
    const hadLeft = hasLeft(train) && !wasMistaken;
    const names: Check[] = wasMistaken ? ['not-there'] : checksToWithdraw(state, train);
    return (
      (hadLeft ? mayHaveComeBack(state, train) : undefined) ?? {
        checks: { names, rule: RULE.carried },
        record(command, moment) {
          const { occurredAt, when } = timing(turn, command, moment);
          const stays = wasMistaken ? 'was entered by mistake' : 'will not go';
          const fate = hadLeft ? `came back to my station complete ${when}` : stays;
          return {
            data: { ...runFields(train), hadLeft, wasMistaken, occurredAt, reason: command.reason },
            text: `${capitalised(runText(train))} ${fate}. Reason: ${stopped(command.reason)}`,
          };
        },
      }
    );
  },
  apply(state, { data }) {
    close(state, data.run);
    if (data.hadLeft) endHolds(state, data.train);
    const { sent, held, lastIn } = aloneIn(state);
    if (sent?.run === data.run && lastIn?.copied) changeAlone(state, { lastIn: null });
    if (sent?.run === data.run) changeAlone(state, { sent: null, held: held ?? sent.used });
  },
};
