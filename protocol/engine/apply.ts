import { ENTRY_FORMAT, STATE_FORMAT } from '../constants.js';
import { MESSAGE_KINDS, RULES } from '../procedures/index.js';
import { INFLUENCES } from '../procedures/influences.js';
import { awaitPrinting } from '../procedures/printing.js';
import { applyRefused } from '../procedures/refused.js';
import { applyDivergence, doubtTrains } from '../procedures/divergence.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { State } from '../schemas/state.js';
import { voidMessages } from '../state/changes.js';
import { copyOf, withKey } from '../state/copy.js';
import { adoptLayout } from '../state/initial.js';
import { ruleOf } from './judge.js';
import { isWaiting } from './message.js';

function applyOutcome(state: State, entry: DraftEntry): void {
  if (entry.type === 'refused') return applyRefused(state, entry);
  if (entry.type === 'register.diverged') return applyDivergence(state, entry);
  if (entry.type === 'register.restored') return doubtTrains(state, entry);
  if (entry.type === 'network.changed') return;
  if (!Object.hasOwn(RULES, entry.type)) throw new Error(`This version has no ${entry.type}.`);
  const rule = ruleOf(entry.type);
  rule.apply(state, entry);
  if (!rule.givesPn) return;
  const { seq, by, sealed, parties = [] } = entry;
  state.lastPnSeqs = withKey(state.lastPnSeqs, by.post, seq);
  if (sealed?.pn !== undefined) state.sealed = [...state.sealed, { seq, pn: sealed.pn, parties }];
}

/** A state keeps a Private Number only while something in it refers to that entry. */
function forgetSpentPns(state: State): void {
  const needed: (number | null)[] = Object.values(state.lastPnSeqs);
  for (const { seq } of state.messages) needed.push(seq);
  for (const { grantSeq, mission } of state.trains) needed.push(mission?.seq ?? grantSeq);
  for (const { lineClears } of state.lines) for (const { seq } of lineClears) needed.push(seq);
  for (const { holds } of state.gates) for (const { seq } of holds) needed.push(seq);
  if (state.alone) {
    const { held, sent, lastIn } = state.alone;
    needed.push(lastIn?.copied?.sent?.seq ?? null);
    needed.push(held?.seq ?? null, sent?.seq ?? null, sent?.used?.seq ?? null);
  }
  const isNeeded = ({ seq }: { seq: number }): boolean => needed.includes(seq);
  if (!state.sealed.every(isNeeded)) state.sealed = state.sealed.filter(isNeeded);
}

/**
 * The state after an entry. Given a viewer's state and that viewer's entries, it gives that
 * viewer's next state. It throws on an entry that is not the next, or that it cannot read.
 */
export function apply(state: State, entry: DraftEntry): State {
  if (entry.format > ENTRY_FORMAT || state.format !== STATE_FORMAT) {
    throw new Error(
      `This version cannot apply format ${entry.format} to a state of format ${state.format}.`,
    );
  }
  if (entry.seq !== state.seq + 1) throw new Error(`Entry ${entry.seq} is not after ${state.seq}.`);
  const next = copyOf(state);
  next.seq = entry.seq;
  if (entry.layout) adoptLayout(next, entry.layout);
  applyOutcome(next, entry);
  for (const influence of INFLUENCES) influence.observe?.(next, entry, state);
  if (entry.formFacts) awaitPrinting(next, entry);
  voidMessages(next, (message) => !isWaiting(MESSAGE_KINDS, next, message));
  forgetSpentPns(next);
  return next;
}
