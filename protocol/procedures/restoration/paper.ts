/** LR 16: an SM makes good the list of trains from his paper register. Nothing is rubbed out. */
import { sentBy } from '../../engine/guards.js';
import { BLANK, type Rule } from '../../engine/rule.js';
import { directionFrom, opposite } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import type { Movement } from '../../schemas/procedures/alone.js';
import { awaitsRestoration, openTrain } from '../../state/queries.js';
import { capitalised, stopped } from '../../wording.js';
import { timing } from '../trains/report.js';
import { running, witnessOf } from './reckoning.js';
import { changeEnd, changeUnsettled, unsettle } from './unsettled.js';

const VERBS: Record<Movement['event'], string> = {
  left: 'left',
  arrived: 'arrived complete',
  returned: 'came back complete',
};

export const lost: Rule<'offline.lost'> = {
  type: 'offline.lost',
  act: 'a report of a lost log',
  from: ['sm'],
  only: 'register',
  needs: () => ['reason'],
  offers: () => [{}],
  judge: () => ({
    record: ({ reason }) => ({
      data: { reason },
      text:
        `This end has worked without the server, and has no log to upload. Reason: ${stopped(reason)} ` +
        'Its trains are to be entered from the paper register.',
      red: true,
    }),
  }),
  apply(state, entry) {
    const { post } = entry.by;
    unsettle(state, entry);
    changeEnd(state, post, {});
    const logs = state.offline.logs.map((log) =>
      log.post === post ? { ...log, isOpen: false } : log,
    );
    state.offline = { ...state.offline, logs };
  },
};

export const enterFromPaper: Rule<'offline.enter'> = {
  type: 'offline.enter',
  act: 'an entry from the paper register',
  from: ['sm'],
  needs: (_, { event }) => (event === 'left' ? ['occurredAt'] : []),
  optional: () => ['occurredAt'],
  // A train that the log has open arrives in the usual way.
  due: ({ state }, { train }) =>
    train !== BLANK && awaitsRestoration(state) && !(state.alone && openTrain(state, train)),
  offers({ state, post }) {
    if (!state.offline.unsettled) return [];
    const coming = running(state, opposite(directionFrom(state.layout, post)));
    return [
      ...coming.map(({ train }) => ({ train, event: 'arrived' as const })),
      ...(['left', 'arrived', 'returned'] as const).map((event) => ({ train: BLANK, event })),
    ];
  },
  judge(turn, { train, event }) {
    const { state, post } = turn;
    if (!state.offline.unsettled) return refuse('nothing-to-restore', {});
    const outwards = directionFrom(state.layout, post);
    const direction = event === 'arrived' ? opposite(outwards) : outwards;
    return {
      checks: event === 'left' ? undefined : { names: ['complete'], rule: undefined },
      record(command, moment) {
        const { occurredAt, when } = timing(turn, command, moment);
        return {
          data: { train, event, direction, occurredAt },
          text: `${capitalised(direction)} train ${train} ${VERBS[event]} ${when}, by the paper register.`,
        };
      },
    };
  },
  // Its row is added as every movement's is. In a log, it shows that the log lacked a train.
  apply(state) {
    changeUnsettled(state, { binds: true });
  },
};

export const strike: Rule<'offline.strike'> = {
  type: 'offline.strike',
  act: 'striking out a train',
  from: ['sm'],
  needs: () => ['reason'],
  offers: ({ state }) =>
    (state.offline.unsettled?.movements ?? []).flatMap(({ row, struck }) =>
      struck ? [] : [{ row }],
    ),
  judge(turn, { row }) {
    const { layout, offline } = turn.state;
    const movement = offline.unsettled?.movements[row - 1];
    if (!movement || movement.struck) return refuse('no-such-row', { row });
    const { train, event, direction, at: occurredAt } = movement;
    return (
      sentBy(turn, witnessOf(layout, movement)) ?? {
        record: ({ reason }) => ({
          data: { row, train, event, direction, occurredAt, reason },
          text: `Row ${row}, that train ${train} ${VERBS[event]}, is struck out. Reason: ${stopped(reason)}`,
        }),
      }
    );
  },
  apply(state, entry) {
    const movements = unsettle(state, entry).movements.map((each) =>
      each.row === entry.data.row ? { ...each, struck: true } : each,
    );
    changeUnsettled(state, { movements, binds: true });
  },
};
