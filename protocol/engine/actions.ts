import { HEARD, type Check } from '../constants.js';
import { roleOf } from '../network/layout.js';
import { RULES } from '../procedures/index.js';
import { isRefusal, refuse } from '../refusals/index.js';
import { rulebookOf, type Rulebook } from '../rulebooks/index.js';
import type { CommandBody, CommandType } from '../schemas/commands.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { Post } from '../schemas/primitives.js';
import type { Refusal } from '../schemas/receipts.js';
import type { LineState, State } from '../schemas/state.js';
import { isHeard } from '../state/queries.js';
import { trainNumber } from '../wording.js';
import { needsOf, optionalOf } from './heard.js';
import { judge, ruleOf, unfit } from './judge.js';
import { BLANK, type Beside, type LogClock, type Rule, type Subject, type Turn } from './rule.js';

export type Action<Type extends CommandType = CommandType> = {
  [Each in Type]: {
    type: Each;
    /** The command, as far as the state fills it in. */
    command: { type: Each } & Partial<CommandBody<Each>>;
    possible: boolean;
    /** The work under way calls for it next. If it is not possible, `refusal` says who is awaited. */
    due: boolean;
    /** The fields that the person must add, and those that they may. */
    needs: string[];
    optional: string[];
    /** The checks that the person must make. Known only when it is possible. */
    checks: Check[];
    /** Checks that are not demanded, but change the outcome. */
    optionalChecks?: Check[];
    /** If it needs `lastPns`: the trains to quote for, in order, each with the entry of its grant. */
    lastPnsOf?: LineState['lineClears'];
    /** Why it is not possible, and who must act. */
    refusal?: Refusal;
  };
}[Type];

export interface ActionOptions {
  /** The person at the screen. Left out, it is whoever holds the post. */
  staff?: string;
  rulebook?: Rulebook;
  /** Needed in a stretch: see `registersBeside`. */
  beside?: Beside;
  /** Needed in a console's own log. */
  clock?: LogClock;
  /** Needed to preview a correction: the entry to be struck through. */
  cited?: DraftEntry;
}

const turnOf = (state: State, post: Post, options: ActionOptions): Turn => ({
  state,
  post,
  staff: isHeard(state, post) ? HEARD : options.staff,
  rulebook: options.rulebook ?? rulebookOf(state.layout),
  beside: options.beside,
  clock: options.clock,
  cited: options.cited,
});

/** Such a step is not this post's, or belongs to a way of working that is not in force. */
const NOT_AWAITED = ['wrong-post', 'not-spoken', 'not-restored', 'no-communication', 'log-closed'];

function describe<Type extends CommandType>(
  turn: Turn,
  rule: Rule<Type>,
  subject: Subject<Type>,
): Action<Type> {
  const { type } = rule;
  const fields = Object.entries<unknown>(subject).filter(([, value]) => value !== undefined);
  const known = fields.filter(([, value]) => value !== BLANK && !Number.isNaN(value));
  const command = { ...Object.fromEntries(known), type };
  const wanted = [...fields.map(([field]) => field), ...needsOf(turn, rule, subject)];
  const plan = judge(turn, rule, subject);
  const proofs = isRefusal(plan) ? [] : (plan.proofs ?? []);
  wanted.push(...proofs.filter(({ needed }) => needed).map(({ field }) => field));
  const needs = [...new Set(wanted)].filter((field) => !(field in command));
  const lastPnsOf = proofs.find(({ needed, of }) => needed && of)?.of;
  const taken = optionalOf(turn, rule, subject);
  const optional = taken.filter((field) => !needs.includes(field));
  const isOwn = !isRefusal(plan) || !NOT_AWAITED.includes(plan.reason);
  const due = isOwn && (rule.due?.(turn, subject) ?? false);
  const verdict = isRefusal(plan)
    ? { possible: false, checks: [], refusal: plan }
    : {
        possible: true,
        checks: isHeard(turn.state, turn.post) ? [] : [...(plan.checks?.names ?? [])],
        ...(plan.optionalChecks && { optionalChecks: [...plan.optionalChecks] }),
        ...(lastPnsOf && { lastPnsOf }),
      };
  return { type, command, due, needs, optional, ...verdict } as Action<Type>;
}

function actionsOf<Type extends CommandType>(turn: Turn, rule: Rule<Type>): Action<Type>[] {
  const misfit = unfit(turn, rule);
  const offered = misfit ? [] : rule.offers(turn).map((subject) => describe(turn, rule, subject));
  const own = offered.filter(({ refusal }) => refusal?.reason !== 'wrong-post');
  if (own.length > 0) return own;
  const { type } = rule;
  const refusal = misfit ?? offered[0]?.refusal ?? refuse('nothing-open', {});
  const none = { type, command: { type }, possible: false, due: false, refusal };
  return [{ ...none, needs: [], optional: [], checks: [] } as unknown as Action<Type>];
}

/**
 * What a post can do now, with what each act needs, and why it cannot do the rest. Every command
 * of the post's role appears at least once. It reads no Private Number, so a viewer's state serves.
 */
export function actions(state: State, post: Post, options: ActionOptions = {}): Action[] {
  const turn = turnOf(state, post, options);
  return (Object.keys(RULES) as CommandType[])
    .map(ruleOf)
    .filter((rule) => rule.from.includes(roleOf(post)))
    .flatMap((rule) => actionsOf(turn, rule));
}

/** What a command is about, without what the person writes or vouches for. */
export type Intent<Type extends CommandType> = { type: Type } & Subject<Type>;

/** The same, for one command that `actions` could not foresee, such as a newly typed train. */
export function preview<Type extends CommandType>(
  state: State,
  post: Post,
  intent: Intent<Type>,
  options: ActionOptions = {},
): Action<Type> {
  const { train } = intent as { train?: string };
  const subject = train === undefined ? intent : { ...intent, train: trainNumber(train) };
  return describe(turnOf(state, post, options), ruleOf(intent.type), subject);
}
