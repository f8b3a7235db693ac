/** SR 6.02.1(18): what the inspector's report holds. Every `seq` is an entry of the register. */
import type { DraftEntry } from '../schemas/entries.js';
import type { Layout } from '../schemas/network.js';
import type { Direction, Line, MethodName, Post } from '../schemas/primitives.js';
import type { Episode, OpenEpisode } from '../schemas/procedures/records.js';
import type { State } from '../schemas/state.js';

export interface ReportSource {
  episode: Episode | OpenEpisode;
  /** The state after the entry before `episode.fromSeq`. */
  before: State;
  /** Each entry from there to the resumption, then any later ones. Of those, `LATER_TYPES` count. */
  entries: readonly DraftEntry[];
}

export interface ReportRule {
  rule: string;
  /** The officer to whom the report goes. */
  to: string;
  /** The rule is written for another case, and this one has none of its own. */
  isBorrowed: boolean;
}

/** One unbroken spell of abnormal working. */
export interface ReportSpell {
  suspendedAt: string;
  resumedAt: string | null;
  minutes: number | null;
}

export interface ReportEvent<Kind extends string> {
  kind: Kind;
  seq: number;
  /** When it happened, which for a console's own log is not when it was uploaded. */
  at: string;
  post: Post;
  text: string;
}

export type TimeKind =
  | 'blocked'
  | 'sanctioned'
  | 'introduced'
  | 'changed'
  | 'reopened'
  | 'log-opened'
  | 'log-closed'
  | 'restored'
  | 'resumed';

export type IrregularKind =
  | 'danger'
  | 'irregular-movement'
  | 'overdue'
  | 'pn-miss'
  | 'refusal'
  | 'declined'
  | 'train'
  | 'gate'
  | 'equipment'
  | 'duty'
  | 'register'
  | 'reconciling';

export interface ReportDuty {
  post: Post;
  /** A controller takes no duty, so he is known by his staff id, from his first act to his last. */
  name: string;
  from: string;
  /** Null if he was still on duty at the end. */
  to: string | null;
  /** He took over without signing in. */
  isByName: boolean;
}

export type TrainOutcome = 'arrived' | 'returned' | 'cancelled' | 'refused' | 'not-left' | 'not-in';

export interface ReportTrain {
  train: string;
  direction: Direction;
  /** Null if only a paper register has it. */
  line: Line | null;
  wrongLine: boolean;
  /** Set for relief, works and block tickets, which have no normal running time. */
  purpose: string | null;
  /** Each form that its driver was given. */
  authorities: string[];
  speedKmph: number | null;
  askedAt: string | null;
  leftAt: string | null;
  /** Its arrival, return, cancellation or refusal. */
  endedAt: string | null;
  outcome: TrainOutcome;
  /** From asking to leaving. A train that was refused or cancelled has waited since it first asked. */
  waitMinutes: number | null;
  runningMinutes: number | null;
  /** Its running time beyond the section's normal one. */
  lostMinutes: number | null;
  seqs: number[];
}

export type FormFate =
  'spoiled' | 'cancelled' | 'refused' | 'returned' | 'unused' | 'declined' | 'unanswered';

export interface ReportForm {
  seq: number;
  at: string;
  post: Post;
  /** With its serial: `T/D 602 No. 1`. */
  name: string;
  train: string | null;
  /** For a message: the working that it proposes or accepts. */
  method: MethodName | null;
  /** Empty if it ran its course. */
  fates: FormFate[];
  reprints: number;
}

export interface ReportCorrection {
  seq: number;
  at: string;
  /** The entry that it strikes through, and that entry's words if the report covers it. */
  entry: number;
  struck: string | null;
  correction: string;
  reason: string;
  name: string;
}

export interface ReportSignature {
  seq: number;
  at: string;
  name: string;
  staff: string;
  findings: string[];
  late: boolean;
  /** All else in the report is as it was when it was signed. */
  correctedSince: ReportCorrection[];
}

/** It holds no Private Number, whoever drafts it. */
export interface Report {
  layout: Layout;
  episode: Episode | OpenEpisode;
  /** The last entry of its story. */
  toSeq: number;
  rules: ReportRule[];
  causes: string[];
  /** More than one only where unsigned reports were joined. */
  spells: ReportSpell[];
  times: ReportEvent<TimeKind>[];
  staff: ReportDuty[];
  trains: ReportTrain[];
  forms: ReportForm[];
  irregular: ReportEvent<IrregularKind>[];
  corrections: ReportCorrection[];
  signature: ReportSignature | null;
}
