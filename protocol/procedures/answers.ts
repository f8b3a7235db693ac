/** LR 4: accepting and declining, the same for every kind of message. */
import { anotherPersonThan, sentBy } from '../engine/guards.js';
import { barred, influenced } from '../engine/influence.js';
import { heading, kindOf, type MessageKinds } from '../engine/message.js';
import { readBack } from '../engine/proofs.js';
import type { Rule, Turn } from '../engine/rule.js';
import { isRefusal, refuse } from '../refusals/index.js';
import type { MessageBody } from '../schemas/messages.js';
import type { Message, State } from '../schemas/state.js';
import { noteRightReadBack, useSerial, voidMessages } from '../state/changes.js';
import { MESSAGE_BOOK, nextSerial, sure } from '../state/queries.js';
import { stopped, titleOf } from '../wording.js';
import { noteGateAnswered } from './gates/faults.js';

const waiting = (state: State, re: string): Message | undefined =>
  state.messages.find(({ id }) => id === re);

const everyMessage = ({ state }: Turn): { re: string }[] =>
  state.messages.map(({ id }) => ({ re: id }));

const bodyOf = ({ type, data }: Message): MessageBody => ({ type, data }) as MessageBody;

const named = ({ alone }: State, serial: number): string =>
  alone ? 'Your message' : `Your message ${serial}`;

export const accepting = (kinds: MessageKinds): Rule<'message.accept'> => ({
  type: 'message.accept',
  act: 'accepting a message',
  from: ['sm', 'gate'],
  givesPn: true,
  due: () => true,
  offers: everyMessage,
  judge(turn, { re }) {
    const message = waiting(turn.state, re);
    if (!message) return refuse('message-not-waiting', {});
    const { seq, from, misses, data } = message;
    const kind = kindOf(kinds, message.type);
    const demands =
      sentBy(turn, data.to) ??
      anotherPersonThan(turn, message.staff) ??
      barred({ ...turn, post: from }, message.type, data) ??
      influenced(turn, message.type, data, kind.retest?.(turn, message) ?? {});
    if (isRefusal(demands)) return demands;
    const proofs = demands.proofs ?? [];
    return {
      checks: demands.checks,
      proofs: [...proofs, readBack(turn, { seq, of: re, misses }, 'pn-voids-message')],
      counterpart: from,
      record(command) {
        const serial = nextSerial(turn.state, turn.post, MESSAGE_BOOK);
        const trains = proofs.some(({ field }) => field === 'trains') ? command.trains : undefined;
        return {
          data: { re, answers: bodyOf(message), serial, to: from, trains: trains ?? null },
          text:
            `${heading(turn.state, serial, from)} ${named(turn.state, data.serial)} is understood. ` +
            kind.answer(turn.state, data, turn),
          sealed: { readBack: command.readBack },
          red: kind.red === true || message.type === 'working.propose',
        };
      },
    };
  },
  apply(state, entry) {
    const { post } = entry.by;
    const message = sure(waiting(state, entry.data.re), `message ${entry.data.re}`);
    voidMessages(state, (each) => each === message);
    useSerial(state, post, MESSAGE_BOOK, entry.data.serial);
    noteRightReadBack(state, post);
    noteGateAnswered(state, post);
    kindOf(kinds, message.type).accepted(state, message, entry);
  },
});

export const decline: Rule<'message.decline'> = {
  type: 'message.decline',
  act: 'declining a message',
  from: ['sm', 'gate'],
  needs: () => ['reason'],
  offers: everyMessage,
  judge(turn, { re }) {
    const message = waiting(turn.state, re);
    if (!message) return refuse('message-not-waiting', {});
    const { from, data } = message;
    return (
      sentBy(turn, data.to, from) ?? {
        record: ({ reason }) => ({
          data: { re, answers: bodyOf(message), reason },
          text:
            `Message ${data.serial} from ${titleOf(from)} is ` +
            `${turn.post === from ? 'withdrawn' : 'declined'}. Reason: ${stopped(reason)}`,
        }),
      }
    );
  },
  apply(state, { data }) {
    voidMessages(state, ({ id }) => id === data.re);
  },
};
