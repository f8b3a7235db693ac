/** SR 6.02.1(8), (9)(e), (11)(b) and (17)(a): telling each gateman how trains are now worked. */
import type { MessageKind } from '../../engine/message.js';
import { gatemanOf, opposite, usualDirection } from '../../network/layout.js';
import type { State } from '../../schemas/state.js';
import { gateOf } from '../../state/queries.js';
import { capitalised, METHOD_NAMES } from '../../wording.js';
import { everyGate, ownGate } from './find.js';

function noticeText({ working: { tsl } }: State): string {
  if (!tsl) return 'Single line working is not in force: each train uses its usual line.';
  const single = `All up and down trains use the ${tsl.line} line.`;
  return tsl.phase === 'right-line'
    ? `${single} Right-line working is in force: ${usualDirection(tsl.line)} trains come first.`
    : `${single} Wrong-line working is in force: expect ${opposite(usualDirection(tsl.line))} ` +
        'trains on it. Keep the gate signals at danger and pass each train by hand signal.';
}

export const inform: MessageKind<'gate.inform'> = {
  type: 'gate.inform',
  act: 'a notice',
  from: ['sm'],
  due: ({ state }, { gate }) =>
    state.gates.some(({ id, noticeDue, unreachable }) => id === gate && noticeDue && !unreachable),
  offers: everyGate,
  draft: (turn, { gate }) =>
    ownGate(turn, gate) ?? {
      to: gatemanOf(gate),
      subject: `notice ${gate}`,
      record() {
        const { tsl, failure } = turn.state.working;
        return {
          data: {
            gate,
            method: tsl?.phase ?? failure?.method ?? 'normal',
            line: tsl?.line ?? null,
          },
          text: noticeText(turn.state),
        };
      },
    },
  answer: (_, { method, line }) =>
    `${capitalised(METHOD_NAMES[method])}${line ? ` on the ${line} line` : ''} is noted.`,
  accepted(state, { data }) {
    gateOf(state, data.gate).noticeDue = false;
  },
};
