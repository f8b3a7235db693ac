/** The shape of a rule. `decide` and `actions` run the same `judge`, so they cannot disagree. */
import type { Check } from '../constants.js';
import type { Role } from '../network/layout.js';
import type { Sha256 } from '../register/chain.js';
import type { Rulebook } from '../rulebooks/index.js';
import type { CommandOf, CommandType } from '../schemas/commands.js';
import type { DraftEntry, EntryData, EntryOf, Sealed } from '../schemas/entries.js';
import type { Layout } from '../schemas/network.js';
import type { Post } from '../schemas/primitives.js';
import type { Refusal } from '../schemas/receipts.js';
import type { LineState, State } from '../schemas/state.js';

/** Gives the state of another register of the same stretch. */
export type Beside = (section: string) => State | undefined;

/** The time in a console's own log. */
export interface LogClock {
  /** The best estimate of the server's clock. */
  nowMs: number;
  /** It runs no faster than time, whatever is done to the device's clock. Intervals go by it. */
  steadyMs: number;
}

export interface Setting {
  state: State;
  rulebook: Rulebook;
  beside?: Beside;
  /** Only in a console's own log. */
  clock?: LogClock;
  /** Only on the server, which checks the chain of an uploaded log. */
  sha256?: Sha256;
  /** The earlier entry that the command names: see `Rule.cites`. */
  cited?: DraftEntry;
}

/** Who is acting, on what. `staff` is absent when `actions` is asked about a post alone. */
export interface Turn extends Setting {
  post: Post;
  staff: string | undefined;
}

/** What a person writes or vouches for, as against what the command is about. */
type Written =
  | 'checks'
  | 'pn'
  | 'readBack'
  | 'lastPns'
  | 'trains'
  | 'lastTrain'
  | 'lastTrainAt'
  | 'lastSent'
  | 'lastArrived'
  | 'name'
  | 'follower'
  | 'reason'
  | 'cause'
  | 'source'
  | 'speedKmph'
  | 'decidedBy'
  | 'certifiedBy'
  | 'reference'
  | 'kind'
  | 'description'
  | 'means'
  | 'particulars'
  | 'occurredAt'
  | 'noticeBy'
  | 'lastVehicle'
  | 'correction'
  | 'findings'
  | 'toKm';

/** What a command is about: the train, gate, line or message. It is all that `judge` may read. */
export type Subject<Type extends CommandType> = Omit<
  CommandOf<Type>,
  'id' | 'section' | 'sentAt' | 'type' | Written
>;

/** In an offer, stands for a field that the person has yet to type. */
export const BLANK = '';

export type Miss = NonNullable<EntryData<'refused'>['miss']>;

export interface Quoted {
  readBack?: number;
  lastPns?: number[];
  trains?: string[];
  lastTrain?: string;
  lastSent?: string;
  lastArrived?: string;
}

/** Something that a person must quote from their own record, to be held against the register. */
export interface Proof {
  field: keyof Quoted;
  /** False where leaving the field out is a right answer. */
  needed: boolean;
  /** For `lastPns`: the Line Clears whose numbers are to be quoted, in order. */
  of?: LineState['lineClears'];
  test(quoted: Quoted): (Refusal & { miss?: Miss }) | undefined;
}

/** What a person must supply for an act that the state allows. */
export interface Demands {
  checks?: { names: readonly Check[]; rule: string | undefined };
  proofs?: readonly Proof[];
}

export interface Moment {
  at: string;
  /** The actor's name, as forms print it. */
  name: string;
}

export interface Outcome<Data> {
  data: Data;
  text: string;
  sealed?: Sealed;
  /** What is sealed besides, once the entry's Private Number is known. */
  withPn?(pn: number): Sealed;
  /** Checks that were not demanded but bear on the outcome. */
  checks?: Check[];
  red?: boolean;
}

export interface Plan<Type extends CommandType> extends Demands {
  /** The other party to any Private Number in the entry. */
  counterpart?: Post;
  /** Checks that are not demanded, but change the outcome. */
  optionalChecks?: readonly Check[];
  /** A fact is recorded even if its PN repeats. */
  fact?: boolean;
  record(command: CommandOf<Type>, moment: Moment): Outcome<EntryData<Type>>;
}

export interface RuleHead<Type extends CommandType> {
  type: Type;
  /** What the register calls an attempt at it: "a read-back". */
  act: string;
  from: readonly Role[];
  /** Whether someone who has not taken duty may send it. */
  withoutDuty?: boolean;
  /** Set if it is entered only in a console's own log, or only in the register. */
  only?: 'log' | 'register';
  /** Why a section of this kind has no use for it. */
  unfit?(layout: Layout): Refusal | undefined;
  /** The fields that must be filled in for this subject. */
  needs?(turn: Turn, subject: Subject<Type>): readonly (keyof CommandOf<Type> & string)[];
  /** The fields that may be. A rule that gives a PN takes `pn` without saying so. */
  optional?(turn: Turn, subject: Subject<Type>): readonly (keyof CommandOf<Type> & string)[];
  /** Whether the work under way calls for this act next, even if something holds it up. */
  due?(turn: Turn, subject: Subject<Type>): boolean;
  /** The subjects worth showing to a person now, possible or not. */
  offers(turn: Turn): Subject<Type>[];
}

export interface Rule<Type extends CommandType> extends RuleHead<Type> {
  givesPn?: boolean;
  /** The `seq` of an earlier entry that it must see, since no state holds those. */
  cites?(subject: Subject<Type>): number;
  judge(turn: Turn, subject: Subject<Type>): Plan<Type> | Refusal;
  /** Changes a private copy of the state. It reads the outcome from the entry and judges nothing. */
  apply(state: State, entry: EntryOf<Type>): void;
}

export type Rules = { [Type in CommandType]: Rule<Type> };
