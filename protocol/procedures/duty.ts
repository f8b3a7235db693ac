/** LR 2: taking and leaving a post. */
import { sentBy } from '../engine/guards.js';
import { namesTrains } from '../engine/proofs.js';
import type { Rule, Turn } from '../engine/rule.js';
import { controllerOf, dutyPostsOf, roleOf } from '../network/layout.js';
import { refuse } from '../refusals/index.js';
import { RULE } from '../rulebooks/citations.js';
import { endDuty, putOnDuty } from '../state/changes.js';
import { dutyAt, trainsInCharge } from '../state/queries.js';
import { listed, registerTime, sentences, stopped, titleOf } from '../wording.js';
import { changeEnd, endOf } from './restoration/unsettled.js';

export const takeDuty: Rule<'duty.take'> = {
  type: 'duty.take',
  act: 'taking duty',
  from: ['sm', 'gate'],
  withoutDuty: true,
  due({ state, post, staff }) {
    const holder = dutyAt(state, post)?.staff;
    return holder === undefined || holder !== (staff ?? holder);
  },
  offers: () => [{}],
  judge(turn) {
    const { state, post, staff } = turn;
    const holder = dutyAt(state, post);
    if (holder && holder.staff !== staff) return refuse('duty-held', { post, name: holder.name });
    const trains = trainsInCharge(turn.state, turn.post);
    const confirms = endOf(state, post)?.handovers ?? [];
    const isConfirming = confirms.length > 0;
    const handovers = confirms.map(
      ({ name, at }) => `${name} at ${registerTime(at, state.layout)}`,
    );
    return {
      proofs: [namesTrains(trains, RULE.duty)],
      checks: isConfirming ? { names: ['handover-confirmed'], rule: RULE.alone } : undefined,
      record: (_, { name }) => ({
        data: isConfirming ? { name, trains, confirms } : { name, trains },
        text: sentences(
          `${name} takes duty as ${titleOf(post)}.`,
          trains.length > 0 && `Trains taken over: ${listed(trains)}.`,
          isConfirming && `This confirms the handover without the server to ${listed(handovers)}.`,
        ),
      }),
    };
  },
  apply(state, entry) {
    const { name, confirms } = entry.data;
    if (confirms) changeEnd(state, entry.by.post, { handovers: [] });
    putOnDuty(state, entry, name);
  },
};

const isController = ({ post }: Turn): boolean => roleOf(post) === 'controller';

export const leaveDuty: Rule<'duty.leave'> = {
  type: 'duty.leave',
  act: 'leaving duty',
  from: ['sm', 'gate', 'controller'],
  needs: (turn) => (isController(turn) ? ['post', 'reason'] : []),
  offers: (turn) => (isController(turn) ? turn.state.duty.map(({ post }) => ({ post })) : [{}]),
  judge(turn, { post = turn.post }) {
    const { layout } = turn.state;
    if (!dutyPostsOf(layout).includes(post)) return refuse('no-such-post', { post });
    const holder = dutyAt(turn.state, post);
    const objection = sentBy(turn, post, controllerOf(layout));
    if (objection || !holder) return objection ?? refuse('post-empty', { post });
    return {
      record: ({ reason }) => ({
        data: { post, staff: holder.staff, reason: reason ?? null },
        text: sentences(
          isController(turn)
            ? `The controller ends the duty of ${holder.name} as ${titleOf(post)}.`
            : `${holder.name} leaves duty as ${titleOf(post)}.`,
          reason && `Reason: ${stopped(reason)}`,
        ),
      }),
    };
  },
  apply(state, { data }) {
    endDuty(state, data.post);
  },
};
