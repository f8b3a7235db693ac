import { ENTRY_FORMAT, STATE_FORMAT } from '../constants.js';
import { MESSAGE_KINDS, RULES } from '../procedures/index.js';
import { awaitPrinting } from '../procedures/printing.js';
import { applyRefused } from '../procedures/refused.js';
import { applyDivergence, doubtTrains } from '../procedures/divergence.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { State } from '../schemas/state.js';
import { voidMessages } from '../state/changes.js';
import { adoptLayout } from '../state/initial.js';
import { ruleOf } from './judge.js';
import { isWaiting } from './message.js';

function copy<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copy) as Value;
  const clone = { ...value };
  for (const key in clone) {
    // A layout is never changed in place, and is most of a state's size.
    if (key !== 'layout' && typeof clone[key] === 'object') clone[key] = copy(clone[key]);
  }
  return clone;
}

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
  state.lastPnSeqs[by.post] = seq;
  if (sealed?.pn !== undefined) state.sealed.push({ seq, pn: sealed.pn, parties });
}

/** A state keeps a Private Number only while something in it refers to that entry. */
function forgetSpentPns(state: State): void {
  const lastGiven = Object.values(state.lastPnSeqs);
  state.sealed = state.sealed.filter(({ seq }) => {
    const refers = (each: { seq: number }): boolean => each.seq === seq;
    return (
      lastGiven.includes(seq) ||
      state.messages.some(refers) ||
      state.trains.some((train) => train.grantSeq === seq) ||
      state.lines.some((line) => line.lineClears.some(refers)) ||
      state.gates.some((gate) => gate.holds.some(refers))
    );
  });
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
  const next = copy(state);
  next.seq = entry.seq;
  if (entry.layout) adoptLayout(next, entry.layout);
  applyOutcome(next, entry);
  if (entry.formFacts) awaitPrinting(next, entry);
  voidMessages(next, (message) => !isWaiting(MESSAGE_KINDS, next, message));
  forgetSpentPns(next);
  return next;
}
