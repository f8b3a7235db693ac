/** Every PN-paired message is sent, read back, and accepted or declined by this one mechanism. */
import { isRefusal, refuse } from '../refusals/index.js';
import type { CommandOf } from '../schemas/commands.js';
import type { EntryData } from '../schemas/entries.js';
import type { Addressed, MessageData, MessageType } from '../schemas/messages.js';
import type { Post } from '../schemas/primitives.js';
import type { Refusal } from '../schemas/receipts.js';
import type { Message, MessageOf, State } from '../schemas/state.js';
import { useSerial, type Stamped } from '../state/changes.js';
import { MESSAGE_BOOK, nextSerial } from '../state/queries.js';
import { titleOf } from '../wording.js';
import type { Objection } from './guards.js';
import type { Demands, Moment, Outcome, Rule, RuleHead, Subject, Turn } from './rule.js';

export type Content<Type extends MessageType> = Omit<MessageData<Type>, keyof Addressed>;

export interface Draft<Type extends MessageType> extends Demands {
  to: Post;
  subject: string;
  /** A condition that is not met. A waiting message on the same subject is reported before it. */
  objection?: Objection;
  record(command: CommandOf<Type>, moment: Moment): Outcome<Content<Type>>;
}

export interface MessageKind<Type extends MessageType> extends RuleHead<Type> {
  /** It and its acceptance are entered in red, in normal working too. */
  red?: boolean;
  draft(turn: Turn, subject: Subject<Type>): Draft<Type> | Refusal;
  /** What sending does at once. It may only make things safer. */
  sent?(state: State, data: MessageData<Type>): void;
  /** False once its subject has ended, which voids it. */
  stands?(state: State, data: MessageData<Type>): boolean;
  /** Tests its conditions again, and says what the addressee must supply. */
  retest?(turn: Turn, message: MessageOf<Type>): Demands | Refusal;
  /** The wording of the acceptance. */
  answer(state: State, data: MessageData<Type>, turn: Turn): string;
  accepted(state: State, message: MessageOf<Type>, entry: Stamped): void;
}

export type MessageKinds = { [Type in MessageType]: MessageKind<Type> };

/** Each console numbers the messages of its own log, so those numbers are not spoken. */
export const heading = ({ alone }: State, serial: number, to: Post): string =>
  `Message${alone ? '' : ` ${serial}`} to ${titleOf(to)}.`;

export const isWaiting = (kinds: MessageKinds, state: State, message: Message): boolean =>
  kindOf(kinds, message.type).stands?.(state, message.data) ?? true;

export const kindOf = <Type extends MessageType>(
  kinds: MessageKinds,
  type: Type,
): MessageKind<Type> => kinds[type];

/** The rule for sending one kind of message. */
export const sending = <Type extends MessageType>(kind: MessageKind<Type>): Rule<Type> => ({
  ...kind,
  givesPn: true,
  judge(turn, about) {
    const draft = kind.draft(turn, about);
    if (isRefusal(draft)) return draft;
    const { to, subject, objection, checks, proofs } = draft;
    const pending = turn.state.messages.find(({ data }) => data.subject === subject);
    if (pending) {
      const { from, data } = pending;
      return refuse('message-pending', { serial: data.serial, from, to: data.to });
    }
    return (
      objection ?? {
        checks,
        proofs,
        counterpart: to,
        record(command, moment) {
          const { data, text } = draft.record(command, moment);
          const serial = nextSerial(turn.state, turn.post, MESSAGE_BOOK);
          return {
            data: { serial, to, subject, ...data } as EntryData<Type>,
            text: `${heading(turn.state, serial, to)} ${text}`,
            red: kind.red,
          };
        },
      }
    );
  },
  apply(state, entry) {
    const { id, seq, at, by, type, text, checks } = entry;
    const data = entry.data as MessageData<Type>;
    const { post: from, staff } = by;
    useSerial(state, from, MESSAGE_BOOK, (data as Addressed).serial);
    kind.sent?.(state, data);
    const message = {
      id,
      seq,
      at,
      from,
      staff,
      text,
      checks,
      misses: 0,
      lapsed: false,
      type,
      data,
    };
    state.messages.push(message as Message);
  },
});
