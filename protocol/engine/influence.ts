/** How one procedure bears on the others, so that none of them needs a branch for it. */
import type { Check } from '../constants.js';
import type { Terms } from '../methods/method.js';
import { INFLUENCES } from '../procedures/influences.js';
import { isRefusal } from '../refusals/index.js';
import type { CommandType } from '../schemas/commands.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { Layout } from '../schemas/network.js';
import type { Line, MethodName } from '../schemas/primitives.js';
import type { Refusal, RefusalCode } from '../schemas/receipts.js';
import type { State, Train } from '../schemas/state.js';
import { isHeard } from '../state/queries.js';
import type { Objection } from './guards.js';
import type { Demands, Setting, Turn } from './rule.js';

/** What a command, or a message that is being accepted, is about. */
export interface About {
  train?: string;
  run?: string;
  irregular?: string;
  method?: MethodName;
  line?: Line | null;
}

export interface Influence {
  /** Amends a train's terms, after the methods of working have. */
  amend?(terms: Terms, setting: Setting, open?: Train): void;
  /** Why a train may not go. It is asked when the train is opened, and at each step until it leaves. */
  holdsBack?(setting: Setting, terms: Terms, train: string, open?: Train): Objection;
  /** Stops whole kinds of command, before their own rules are asked. For a message, at acceptance too. */
  bars?(turn: Turn, type: CommandType, about: About): Objection;
  /** Refuses another procedure's command, or adds checks to it. For a message, at acceptance too. */
  on?: Partial<Record<CommandType, (turn: Turn, about: About) => Objection | Check[]>>;
  /** Sees every entry once its own rule has applied it. Like `apply`, it judges nothing. */
  observe?(state: State, entry: DraftEntry, before: State): void;
  /** What would be left hanging if the section took this layout or, given none, were removed. */
  strands?(state: State, layout?: Layout): string[];
}

export function barred(turn: Turn, type: CommandType, about: object): Objection {
  for (const influence of INFLUENCES) {
    const objection = influence.bars?.(turn, type, about);
    if (objection) return objection;
  }
  return undefined;
}

/** LR 14: the other end has held these to its own rules, in steps that it does not speak of. */
const REPORTS: readonly CommandType[] = ['train.depart', 'train.arrive', 'train.return'];

/** The command is not this post's, or names nothing that is open, so no other reason is wanted. */
const MISPLACED: readonly RefusalCode[] = [
  'INVALID',
  'WRONG_POST',
  'OUT_OF_ORDER',
  'MESSAGE_PENDING',
];

/** A rule's own verdict, as the other procedures leave it. */
export function influenced<Verdict extends Demands>(
  turn: Turn,
  type: CommandType,
  about: object,
  verdict: Verdict | Refusal,
): Verdict | Refusal {
  if (isRefusal(verdict) && MISPLACED.includes(verdict.code)) return verdict;
  if (isHeard(turn.state, turn.post) && REPORTS.includes(type)) return verdict;
  for (const { on } of INFLUENCES) {
    const said = on?.[type]?.(turn, about);
    if (said && !Array.isArray(said)) return said;
    if (!said || isRefusal(verdict)) continue;
    const { names = [], rule } = verdict.checks ?? {};
    verdict.checks = { names: [...names, ...said], rule };
  }
  return verdict;
}
