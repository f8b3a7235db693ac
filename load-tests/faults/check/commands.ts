/** Each command's answer, against what the journal holds under its id. */
import { entriesAt, only, type Check } from './evidence.js';

/** A receipt names an entry that is still there, and says of it what the entry says. */
export const lost: Check = function* (evidence) {
  const at = entriesAt(evidence);
  for (const { id, ok, seq, pn } of only(evidence, 'answered')) {
    if (!ok && seq === undefined) continue;
    const entries = at(seq ?? 0).filter((entry) => entry.id === id);
    if (entries.length === 0) {
      yield `command ${id} was acknowledged as entry ${seq ?? 'none'}, which the journal lacks`;
    } else if (ok && !entries.some((e) => e.type !== 'refused' && e.sealed?.pn === pn)) {
      yield `command ${id} was acknowledged with another outcome than entry ${seq ?? 0} has`;
    }
  }
};

export const doubled: Check = function* ({ journal }) {
  const firsts = new Map<string, number>();
  for (const { id, seq } of journal) {
    const first = firsts.get(id);
    if (first === undefined) firsts.set(id, seq);
    else yield `command ${id} is both entry ${first} and entry ${seq}`;
  }
};

export const unsettled: Check = function* (evidence) {
  const known = only(evidence, 'answered').filter(({ code }) => code !== 'UNAVAILABLE');
  const settled = new Set(known.map(({ id }) => id));
  for (const { id, post } of only(evidence, 'sent')) {
    if (!settled.has(id)) yield `${post} never learnt the outcome of command ${id}`;
  }
};

/** A refusal by a rule is an entry of type `refused`. Any other refusal leaves no entry. */
export const refusedYetCommitted: Check = function* (evidence) {
  const refusals = only(evidence, 'answered').filter((a) => !a.ok && a.code !== 'UNAVAILABLE');
  const refusalOf = new Map(refusals.map((refusal) => [refusal.id, refusal]));
  for (const { id, seq, type } of evidence.journal) {
    const refusal = refusalOf.get(id);
    if (refusal && (type !== 'refused' || refusal.seq === undefined)) {
      yield `command ${id} was refused as ${refusal.code ?? ''}, but is entry ${seq}`;
    }
  }
};

/** Every entry but the server's own is a command that its post sent. */
export const invented: Check = function* (evidence) {
  const sent = new Map(only(evidence, 'sent').map((command) => [command.id, command]));
  for (const { id, seq, type, by } of evidence.journal) {
    const command = sent.get(id);
    const isAsSent = command?.post === by.post && [command.type, 'refused'].includes(type);
    if (!isAsSent && by.post !== 'system') yield `${by.post} never sent entry ${seq}`;
  }
};
