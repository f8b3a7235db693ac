/** Appendix E, Part III(I)(12) and (15): entering the message that a driver has brought. */
import type { Check } from '../../constants.js';
import type { Objection } from '../../engine/guards.js';
import { BLANK, type Outcome, type Plan, type Rule, type Turn } from '../../engine/rule.js';
import { directionFrom, isWrongLine, opposite, otherEnd } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { EntryData, EntryOf } from '../../schemas/entries.js';
import type { Direction } from '../../schemas/primitives.js';
import type { Alone } from '../../schemas/procedures/alone.js';
import type { Refusal } from '../../schemas/receipts.js';
import type { State } from '../../schemas/state.js';
import { close, endHolds, spoilSection } from '../../state/changes.js';
import { hasLeft, isInterrupted, openRun, pnAt, sure, trainsOn } from '../../state/queries.js';
import { inUtc, pnText, sentences } from '../../wording.js';
import { aloneIn, changeAlone } from '../alone/changes.js';
import { addMovement } from '../restoration/unsettled.js';
import { messageIn, type Numbered } from './code.js';
import { isSpent, minuteOf, spend } from './spent.js';
import { wayOf } from './way.js';
import { carriedText } from './wording.js';

type Entering = 'carried.enter' | 'carried.copy';
type Entered = Omit<Plan<Entering>, 'record'> & { record(): Outcome<EntryData<Entering>> };
type Carrier = NonNullable<Alone['lastIn']> & { direction: Direction };

const DAY_MS = 24 * 3_600_000;

function carrierOf({ state, post }: Turn): Carrier | Refusal {
  if (!isInterrupted(state)) return refuse('not-interrupted', {});
  const { lastIn } = aloneIn(state);
  const direction = opposite(directionFrom(state.layout, post));
  return lastIn ? { ...lastIn, direction } : refuse('nobody-brought-it', {});
}

/** Whether the last train to arrive came over a line that is worked by carried messages. */
function mayHaveBroughtOne(turn: Turn): boolean {
  const carrier = carrierOf(turn);
  if (isRefusal(carrier) || carrier.copied) return false;
  const { line, direction } = carrier;
  return wayOf(turn.state, direction).isSingle || isWrongLine(line, direction);
}

/** This end's message that is out, or was until the last train's was copied. */
const sentBefore = ({ sent, lastIn }: Alone): Alone['sent'] =>
  lastIn?.copied ? lastIn.copied.sent : sent;

/** A reply quotes the number of this end's last message, whose train must have left. */
function isOurAnswer(state: State, { copied }: Carrier, { opens, answers }: Numbered): Objection {
  const wasReply = copied?.opens === false;
  if (opens) return wasReply ? refuse('not-our-answer', {}) : undefined;
  const sent = sentBefore(aloneIn(state));
  const carrier = sent?.run ? openRun(state, sent.run) : undefined;
  const isOut = sent && sent.grants > 0 && (wasReply || (carrier && hasLeft(carrier)));
  return isOut && answers === pnAt(state, sent.seq) ? undefined : refuse('not-our-answer', {});
}

function mayEnter(state: State, carrier: Carrier, message: Numbered): Objection {
  const isCorrection =
    carrier.copied && minuteOf(carrier.copied.madeAt) === minuteOf(message.madeAt);
  if (!isCorrection && isSpent(state, message)) return refuse('message-spent', {});
  // A vehicle's Line Clear is for its own return.
  const most = message.opens ? 1 : (sentBefore(aloneIn(state))?.asks ?? 0);
  return (
    isOurAnswer(state, carrier, message) ??
    (message.grants > most ? refuse('more-than-asked', { most }) : undefined)
  );
}

function entering(
  turn: Turn,
  carrier: Carrier,
  checks: Check[],
  message?: Numbered,
): Entered | Refusal {
  const { state, post } = turn;
  const { train } = carrier;
  const sent = sentBefore(aloneIn(state));
  const names = [...checks];
  if (sent && !sent.opens && sent.grants > 1) names.push('all-are-in');
  if (sent?.opens && message?.opens === false) names.push('vehicle-back');
  return (
    (message && mayEnter(state, carrier, message)) ?? {
      checks: { names, rule: RULE.carried },
      // Until the message is typed, nobody knows whether it is the reply.
      ...(sent?.opens && !message && { optionalChecks: ['vehicle-back'] }),
      counterpart: otherEnd(state.layout, post),
      record() {
        const { pn, answers, ...carried } = sure(message, 'carried message');
        return {
          data: { ...carried, train },
          text: sentences(`Train ${train} has brought a message.`, carriedText(carried)),
          sealed: { lineClearPn: pn, text: pnText(pn), ...(answers && { readBack: answers }) },
        };
      },
    }
  );
}

/** On one line, a reply can have come only after every train sent from here had arrived there. */
function closeAnswered(state: State, { data, at }: EntryOf<Entering>): void {
  for (const each of trainsOn(state, data.line)) {
    const { train, run, direction } = each;
    if (direction === data.direction || !hasLeft(each)) continue;
    close(state, run);
    endHolds(state, train);
    const when = data.madeAt < at ? data.madeAt : at;
    const arrivedAt = when > (each.departure?.at ?? '') ? when : at;
    addMovement(state, { train, run, direction, event: 'arrived', at: arrivedAt, source: 'heard' });
  }
}

function applyMessage(state: State, entry: EntryOf<Entering>): void {
  const { seq, sealed, parties = [], data } = entry;
  const { line, direction, opens, grants, asks, madeAt } = data;
  const { lastIn } = aloneIn(state);
  const sent = sentBefore(aloneIn(state));
  spend(state, data);
  if (!opens) closeAnswered(state, entry);
  // The other end has given up whatever Line Clear it held from before.
  state.trains = state.trains.filter((each) => each.direction !== direction || hasLeft(each));
  spoilSection(state, 'working');
  changeAlone(state, {
    singleLine: line,
    lastIn:
      lastIn && entry.type === 'carried.copy'
        ? { ...lastIn, copied: { madeAt, opens, sent } }
        : null,
    held: grants > 0 ? { seq, line, direction, opens, grants, asks, madeAt } : null,
    // Both ends may have sent a vehicle at once, and this end's has still to come back.
    sent: opens && sent?.opens ? sent : null,
  });
  const pn = sealed?.lineClearPn;
  if (pn !== undefined) state.sealed = [...state.sealed, { seq, pn, parties }];
}

export const enterCarried: Rule<'carried.enter'> = {
  type: 'carried.enter',
  act: 'entering a carried message',
  from: ['sm'],
  only: 'log',
  due: mayHaveBroughtOne,
  offers: ({ state }) => (isInterrupted(state) ? [{ code: BLANK }] : []),
  judge(turn, { code }) {
    const carrier = carrierOf(turn);
    if (isRefusal(carrier)) return carrier;
    if (code === BLANK) return entering(turn, carrier, []);
    const { nowMs } = sure(turn.clock, 'clock');
    const message = messageIn(code, turn.state.layout, { ...carrier, nowMs });
    if (isRefusal(message)) return message;
    const isOld = Math.abs(Date.parse(message.madeAt) - nowMs) > DAY_MS;
    return isOld ? refuse('message-too-old', {}) : entering(turn, carrier, [], message);
  },
  apply: applyMessage,
};

/** One that was written by hand, at an end with no console. */
export const copyCarried: Rule<'carried.copy'> = {
  type: 'carried.copy',
  act: 'entering a handwritten message',
  from: ['sm'],
  only: 'log',
  // Leaving it out must not turn a reply into a message that opens communication.
  needs: ({ state: { alone } }) => (alone && sentBefore(alone)?.grants ? ['answers'] : []),
  offers: ({ state }) =>
    isInterrupted(state) ? [{ madeAt: BLANK, theirPn: NaN, grants: NaN, asks: NaN }] : [],
  judge(turn, { madeAt, theirPn: pn, answers: quoted, grants, asks }) {
    const carrier = carrierOf(turn);
    if (isRefusal(carrier)) return carrier;
    const checks: Check[] = ['copied-rightly'];
    if (madeAt === BLANK) return entering(turn, carrier, checks);
    const { line, direction } = carrier;
    const opens = !quoted;
    const answers = opens ? null : quoted;
    const message = { line, direction, opens, grants, asks, madeAt: inUtc(madeAt), pn, answers };
    return entering(turn, carrier, checks, message);
  },
  apply: applyMessage,
};
