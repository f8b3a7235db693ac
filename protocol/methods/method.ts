/** A method of working is a description: how it is brought in, and what it asks of each train. */
import type { Check } from '../constants.js';
import type { Objection } from '../engine/guards.js';
import type { Turn } from '../engine/rule.js';
import type { Rulebook } from '../rulebooks/index.js';
import type { Proposal } from '../schemas/messages.js';
import type { Layout } from '../schemas/network.js';
import type { Caution, NamedSignal, Passage } from '../schemas/parts.js';
import type { Direction, Line, MethodName, Post } from '../schemas/primitives.js';
import type { Refusal } from '../schemas/receipts.js';
import type { State, Train } from '../schemas/state.js';

/** How a train in one direction is worked now. */
export interface Terms {
  direction: Direction;
  line: Line;
  wrongLine: boolean;
  /** Set when the working in force takes no train this way. */
  barred: Refusal | undefined;
  lineClear: 'none' | 'instrument' | 'message';
  /** How many earlier PNs the enquiry quotes. */
  identityPns: number;
  /** Whether it may enter behind trains that have left in its direction. */
  mayFollow: boolean;
  holdsEveryGate: boolean;
  /** Interlocked gates that count as not interlocked, since their signal is defective. */
  unlockedGates: string[];
  /** How far it goes, if it is to come back. The gates beyond are no concern of its. */
  reachKm: number | null;
  grantChecks: Check[];
  authorityChecks: Check[];
  /** The form that the working demands. Without one, only a caution makes an authority needed. */
  form: string | undefined;
  /** Forms that it needs besides. */
  papers: string[];
  /** The signals that it is to pass at on. */
  signals: NamedSignal[];
  mission: Train['mission'];
  lineClearTicket: boolean;
  cautions: Caution[];
  rules: Record<'lineClear' | 'identity' | 'gates' | 'authority', string>;
}

export interface Method {
  name: MethodName;
  /** Whether a section of this kind can ever be worked so. */
  suits(layout: Layout): boolean;
  /** Whether a proposal names a line. */
  line: 'required' | 'optional' | 'none';
  /** What else a proposal must state. */
  states: readonly ('cause' | 'source')[];
  mayState?: readonly ('speedKmph' | 'lastTrain' | 'lastTrainAt')[];
  /** Whether the state calls for it. A failure shows there only once it is sanctioned. */
  calledFor?(state: State, line: Line | null): boolean;
  /** Whether it can follow the working in force, and whether this SM is the one to propose it. */
  follows(turn: Turn, line: Line | null): Objection;
  needsSanction(state: State): boolean;
  conditions(state: State, line: Line | null): Objection;
  checks(state: State, post: Post): Check[];
  rule(state: State): string;
  /** Set if the proposal must name the last train to arrive. Null when none has. */
  lastTrain?(state: State): Passage | null;
  wording(state: State, proposal: Omit<Proposal, 'serial' | 'to' | 'subject'>): string;
  answer(state: State, proposal: Proposal): string;
  begin(state: State, proposal: Proposal, seq: number): void;
  /** Amends the terms of a train, if this method is in force. */
  amend?(terms: Terms, state: State, rulebook: Rulebook): void;
}
