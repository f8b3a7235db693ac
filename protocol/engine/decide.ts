import { HEARD, LIMITS } from '../constants.js';
import { authorityFactsOf } from '../forms/authority-facts.js';
import { formFactsOf } from '../forms/facts.js';
import { issuedIn } from '../forms/issued.js';
import { wordingFor } from '../forms/reword.js';
import { refusedOutcome } from '../procedures/refused.js';
import { isRefusal, refuse } from '../refusals/index.js';
import type { Sha256 } from '../register/chain.js';
import type { Rulebook } from '../rulebooks/index.js';
import type { Command } from '../schemas/commands.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { OfflineMark } from '../schemas/procedures/alone.js';
import type { Post } from '../schemas/primitives.js';
import type { Acceptance, Receipt, Refusal } from '../schemas/receipts.js';
import type { State } from '../schemas/state.js';
import { isHeard, lastPnOf } from '../state/queries.js';
import { inUtc, pnText } from '../wording.js';
import { draftEntry, type Origin } from './entry.js';
import type { Objection } from './guards.js';
import { asHeard, isOwnNumber, marked, needsOf } from './heard.js';
import { judge, ruleOf } from './judge.js';
import type { Beside, Demands, Miss, Quoted, Turn } from './rule.js';

/** All that a decision takes from the world. */
export interface Context {
  at: string;
  by: { post: Post; staff: string };
  /** The person's name, as forms print it. */
  name: string;
  rulebook: Rulebook;
  /** In a stretch: the `registersBeside` this one, each read after `state` was taken. */
  beside?: Beside;
  /** In a console's own log: its steady clock, and why an entry is made that nobody has just given. */
  ownLog?: Pick<OfflineMark, 'steadyMs' | 'basis'>;
  /** On the server, to check an uploaded log. */
  sha256?: Sha256;
  /** The entry that `citedBy` names for this command, if the register has it. */
  cited?: DraftEntry;
  /** A whole number from 0 to `bound - 1`, from a secure generator. */
  random(bound: number): number;
}

/** `entry` is absent only for a command that is `INVALID`, or if `beside` lacks a register. */
export interface Decision {
  entry?: DraftEntry;
  receipt: Receipt;
}

/** LR 5: two digits, each as likely as another, and none of those given last. */
function drawPn(context: Context, last: (number | undefined)[]): number {
  const barred = last
    .filter((pn, index): pn is number => pn !== undefined && pn < 100 && last.indexOf(pn) === index)
    .sort((one, other) => one - other);
  const drawn = 10 + context.random(90 - barred.length);
  return barred.reduce((pn, skipped) => (pn >= skipped ? pn + 1 : pn), drawn);
}

function wellFormed(command: Command, needs: readonly string[], at: string): Objection {
  const absent = needs.filter((field) => command[field as keyof Command] === undefined);
  if (absent.length > 0) {
    return refuse('malformed', { faults: absent.map((field) => `${field} is missing`) });
  }
  const occurredAt = 'occurredAt' in command ? command.occurredAt : undefined;
  const isAhead = occurredAt && Date.parse(occurredAt) > Date.parse(at) + LIMITS.commandAgeMs;
  return isAhead ? refuse('time-ahead', { field: 'occurredAt' }) : undefined;
}

function demandsMet({ checks, proofs = [] }: Demands, command: Command): Objection {
  const missing = checks?.names.filter((name) => !command.checks?.includes(name)) ?? [];
  if (missing.length > 0) return refuse('check-missing', { checks: missing }, checks?.rule);
  for (const proof of proofs) {
    const refusal = proof.test(command as Quoted);
    if (refusal) return refusal;
  }
  return undefined;
}

function refused(
  state: State,
  origin: Origin,
  command: Command,
  { miss, ...refusal }: Refusal & { miss?: Miss },
): Decision {
  if (refusal.code === 'INVALID' || refusal.code === 'NOT_LIVE') return { receipt: refusal };
  const outcome = refusedOutcome(state, command, refusal, miss ?? null);
  const entry = draftEntry(state, origin, 'refused', { parties: [origin.by.post], ...outcome });
  return { entry, receipt: Object.assign(refusal, { id: entry.id, seq: entry.seq }) };
}

function acceptance({ id, seq, data, sealed }: DraftEntry): Acceptance {
  const { pn, lineClearPn, permitPn } = sealed ?? {};
  const receipt: Acceptance = { ok: true, id, seq };
  if (pn) receipt.pn = pn;
  if ('reprint' in data) receipt.reprint = data.reprint;
  if ('authority' in data) {
    receipt.authority = {
      ...data.authority,
      ...(lineClearPn && { lineClearPn }),
      ...(permitPn && { permitPn }),
    };
  }
  return receipt;
}

function withoutEntry(receipt: Receipt): Receipt {
  if (!receipt.ok) receipt.id = receipt.seq = undefined;
  return receipt;
}

function unusable({ state, post }: Turn, pn: number | undefined): Objection {
  if (pn === undefined) return;
  if (isHeard(state, post)) {
    return isOwnNumber(state, post, pn) ? refuse('pn-is-yours', {}) : undefined;
  }
  return pn === lastPnOf(state, post) ? refuse('pn-repeat', {}) : undefined;
}

function decided(state: State, command: Command, context: Context): Decision {
  const { at, by, rulebook, beside, ownLog, sha256, cited } = context;
  const clock = ownLog && { nowMs: Date.parse(at), steadyMs: ownLog.steadyMs };
  const { post, staff } = by;
  const turn: Turn = { state, post, staff, rulebook, beside, clock, sha256, cited };
  const sentAt = inUtc(command.sentAt);
  const origin: Origin = { id: command.id, at, sentAt, by, rulebook: rulebook.id };
  const rule = ruleOf(command.type);

  const verdict =
    wellFormed(command, needsOf(turn, rule, command), at) ?? judge(turn, rule, command);
  if (isRefusal(verdict)) return refused(state, origin, command, verdict);
  const plan = isHeard(state, by.post) ? asHeard(verdict) : verdict;

  const ownPn = 'pn' in command ? command.pn : undefined;
  const objection = demandsMet(plan, command) ?? (plan.fact ? undefined : unusable(turn, ownPn));
  if (objection) return refused(state, origin, command, objection);

  const parties = plan.counterpart ? [by.post, plan.counterpart] : [by.post];
  const outcome = plan.record(command, context);
  let { sealed } = outcome;
  if (rule.givesPn) {
    const lastGiven = parties.map((post) => lastPnOf(state, post));
    const pn = ownPn ?? drawPn(context, lastGiven);
    sealed = { pn, text: pnText(pn), ...sealed, ...outcome.withPn?.(pn) };
  }
  const checks = [...(plan.checks?.names ?? []), ...(outcome.checks ?? [])];
  const { data, text, red } = outcome;
  const entry = draftEntry(state, origin, command.type, {
    data,
    text,
    red,
    checks,
    sealed,
    parties,
  });
  if (issuedIn(entry)) {
    const facts = formFactsOf(state, rulebook.forms.edition);
    entry.formFacts = Object.assign(facts, authorityFactsOf(state, rulebook, entry));
    const wording = wordingFor(entry, state.layout.localRules?.wording);
    if (wording) entry.formFacts.wording = wording;
  }
  return { entry, receipt: acceptance(entry) };
}

/** The `seq` of the earlier entry that `decide` must be given with this command, if any. */
export const citedBy = (command: Command): number | undefined =>
  ruleOf(command.type).cites?.(command);

/**
 * Judges a command against the whole state, unfiltered. It changes nothing. In a console's own log,
 * `by.post` may be another's, whose words `by.staff` takes down.
 */
export function decide(state: State, command: Command, context: Context): Decision {
  const { by, ownLog } = context;
  if (!ownLog) return decided(state, command, context);
  const isTakenDown = isHeard(state, by.post);
  const speaker = isTakenDown ? { post: by.post, staff: HEARD } : by;
  const decision = decided(state, command, { ...context, by: speaker });
  const { entry, receipt } = decision;
  // A log that has not begun, or is closed, takes no refusals.
  if (!entry || (!receipt.ok && !state.alone?.contact)) return { receipt: withoutEntry(receipt) };
  return { entry: marked(state, entry, ownLog, isTakenDown ? by.staff : undefined), receipt };
}
