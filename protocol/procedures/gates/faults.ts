/** A gate that does not answer (Appendix II, Annexure IV(3)), or is defective (SR 3.68.5). */
import type { MessageKind } from '../../engine/message.js';
import type { Rule } from '../../engine/rule.js';
import { gatemanOf, otherEnd, placeOf, roleOf } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import type { Post } from '../../schemas/primitives.js';
import type { State } from '../../schemas/state.js';
import { spoil, voidMessages } from '../../state/changes.js';
import { gateOf } from '../../state/queries.js';
import { capitalised, gateText, stopped } from '../../wording.js';
import { everyGate, ownGate } from './find.js';

const reachability = (gate: string): string => `reachability ${gate}`;
const defect = (gate: string): string => `defect ${gate}`;
const nameOf = ({ layout }: State, gate: string): string => capitalised(gateText(layout, gate));

export const unreachable: MessageKind<'gate.unreachable'> = {
  type: 'gate.unreachable',
  act: 'a report of no answer',
  from: ['sm'],
  needs: () => ['reason'],
  offers: everyGate,
  draft(turn, { gate }) {
    const { state, post } = turn;
    return (
      ownGate(turn, gate) ?? {
        to: otherEnd(state.layout, post),
        subject: reachability(gate),
        objection: gateOf(state, gate).unreachable
          ? refuse('already-unreachable', { gate })
          : undefined,
        record: ({ reason }) => ({
          data: { gate, reason },
          text: `${nameOf(state, gate)} cannot be reached: ${stopped(reason)} Let us caution every train.`,
        }),
      }
    );
  },
  answer: ({ layout }, { gate }) => `Every train will be cautioned for ${gateText(layout, gate)}.`,
  accepted(state, { data }) {
    gateOf(state, data.gate).unreachable = true;
    const lackingTheCaution = state.trains.filter(({ authority }) => authority);
    spoil(state, lackingTheCaution, 'gate');
  },
};

/** A gateman who accepts any message has been reached. */
export function noteGateAnswered(state: State, post: Post): void {
  if (roleOf(post) !== 'gate') return;
  gateOf(state, placeOf(post)).unreachable = false;
  voidMessages(state, ({ data }) => data.subject === reachability(placeOf(post)));
}

export const defective: Rule<'gate.defective'> = {
  type: 'gate.defective',
  act: 'a report of a defect',
  from: ['sm', 'gate'],
  withoutDuty: true,
  needs: () => ['reason'],
  offers: everyGate,
  judge: (turn, { gate }) =>
    ownGate(turn, gate, gatemanOf(gate)) ?? {
      record: ({ reason }) => ({
        data: { gate, reason },
        text:
          `${nameOf(turn.state, gate)} is defective: ${stopped(reason)} It must be closed under ` +
          'PN for every train. If it cannot be kept closed, raise a danger.',
      }),
    },
  apply(state, { data: { gate } }) {
    gateOf(state, gate).defective = true;
    voidMessages(state, ({ data }) => data.subject === defect(gate));
  },
};

export const restore: MessageKind<'gate.restore'> = {
  type: 'gate.restore',
  act: 'a restoration',
  from: ['sm'],
  needs: () => ['reference'],
  offers: everyGate,
  draft: (turn, { gate }) =>
    ownGate(turn, gate) ?? {
      to: gatemanOf(gate),
      subject: defect(gate),
      objection: gateOf(turn.state, gate).defective
        ? undefined
        : refuse('gate-not-defective', { gate }),
      record: ({ reference }) => ({
        data: { gate, reference },
        text: `${nameOf(turn.state, gate)} has been put right, by ${stopped(reference)}`,
      }),
    },
  answer: (state, { gate }) => `${nameOf(state, gate)} is in order again.`,
  accepted(state, { data }) {
    gateOf(state, data.gate).defective = false;
  },
};
