/** With no communication, an SM learns of a train only when it comes into sight. */
import { atStep, lineExists } from '../../engine/guards.js';
import { BLANK, type Rule } from '../../engine/rule.js';
import type { Check } from '../../constants.js';
import { directionFrom, isWrongLine, linesOf, opposite } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import { advance, close, endHolds, open, spoilLine } from '../../state/changes.js';
import { awaitsRestoration, hasLeft, openRun, openTrain } from '../../state/queries.js';
import { capitalised, runText, stopped } from '../../wording.js';
import { aloneIn, changeAlone } from '../alone/changes.js';
import { isLast, LEFT, NOT_LEFT, outward, runFields, trainsAt } from '../trains/find.js';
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

/** A train that will not go after all, or one that has pushed back: Appendix E, Part III(I)(11). */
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
    const train = outward(turn, named);
    if (isRefusal(train)) return train;
    const hadLeft = hasLeft(train);
    const names: Check[] = hadLeft ? ['complete'] : [];
    if (train.authority) names.push('authority-withdrawn');
    if (aloneIn(state).sent?.run === train.run) names.push('message-undelivered');
    return (
      (hadLeft ? isLast(state, train) : undefined) ?? {
        checks: { names, rule: RULE.carried },
        record(command, moment) {
          const { occurredAt, when } = timing(turn, command, moment);
          const fate = hadLeft ? `came back to my station complete ${when}` : 'will not go';
          return {
            data: { ...runFields(train), hadLeft, occurredAt, reason: command.reason },
            text: `${capitalised(runText(train))} ${fate}. Reason: ${stopped(command.reason)}`,
          };
        },
      }
    );
  },
  apply(state, { data }) {
    close(state, data.run);
    if (data.hadLeft) endHolds(state, data.train);
    const { sent, held } = aloneIn(state);
    if (sent?.run === data.run) changeAlone(state, { sent: null, held: held ?? sent.used });
  },
};
