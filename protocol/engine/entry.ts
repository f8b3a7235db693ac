import { ENTRY_FORMAT } from '../constants.js';
import type { DraftEntry, EntryData, EntryType } from '../schemas/entries.js';
import type { Layout } from '../schemas/network.js';
import type { Post } from '../schemas/primitives.js';
import type { State } from '../schemas/state.js';
import { isNormal } from '../state/queries.js';
import type { Outcome } from './rule.js';

export type Origin = Pick<DraftEntry, 'id' | 'at' | 'sentAt' | 'by' | 'rulebook'>;

/** The next entry of a register. */
export function draftEntry<Type extends EntryType>(
  state: State,
  { id, at, sentAt, by, rulebook }: Origin,
  type: Type,
  outcome: Outcome<EntryData<Type>> & { parties?: Post[]; layout?: Layout },
): DraftEntry {
  const { data, text, checks = [], sealed, parties } = outcome;
  const layout = outcome.layout ?? (state.seq === 0 ? state.layout : undefined);
  const entry = {
    format: ENTRY_FORMAT,
    section: state.layout.id,
    seq: state.seq + 1,
    id,
    at,
    sentAt,
    type,
    by,
    rulebook,
    // SR 6.02.1(6)
    red: outcome.red === true || !isNormal(state),
    checks,
    // One line, whatever a person typed. `data` keeps their words as they were.
    text: text.replace(/\p{Cc}+/gu, ' '),
    data,
  } as DraftEntry;
  if (layout) entry.layout = layout;
  if (sealed) {
    entry.parties = parties;
    entry.sealed = sealed;
  }
  return entry;
}
