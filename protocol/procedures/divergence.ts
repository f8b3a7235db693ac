/** LR 9: someone has seen an entry that the journal lacks, so the section stops. */
import { SYSTEM_DANGERS } from '../constants.js';
import { draftEntry, type Origin } from '../engine/entry.js';
import { timeInHash } from '../register/chain.js';
import { rulebookOf } from '../rulebooks/index.js';
import type { DraftEntry, EntryOf } from '../schemas/entries.js';
import type { Layout } from '../schemas/network.js';
import type { Head } from '../schemas/parts.js';
import type { Post } from '../schemas/primitives.js';
import type { State } from '../schemas/state.js';
import { raiseDanger } from '../state/changes.js';
import { titleOf } from '../wording.js';

const REPORTS_KEPT = 32;

/** No register is older, so a hash with an earlier date says nothing of when its entry was made. */
const EARLIEST_MS = Date.parse('2025-01-01T00:00:00Z');

/** The id and time of an entry that the server writes itself. */
export type Occasion = Pick<Origin, 'id' | 'at'>;

export const systemOrigin = ({ id, at }: Occasion, layout: Layout): Origin => ({
  id,
  at,
  sentAt: at,
  by: { post: 'system', staff: 'system' },
  rulebook: rulebookOf(layout).id,
});

export const doubtText = (cause: string): string =>
  `Danger: ${cause}, so trains may have moved unrecorded. The section is stopped until both SMs ` +
  'have stated the trains.';

/** Raises the danger that is cleared only when each SM has stated the trains. */
export function doubtTrains(state: State, entry: EntryOf<keyof typeof SYSTEM_DANGERS>): void {
  raiseDanger(state, entry, SYSTEM_DANGERS[entry.type]).trainsInDoubt = true;
}

/**
 * Whatever was lost after the SMs last settled comes later than their settlement, in number and
 * in time. So a lost entry that is not later in one of the two belongs to a loss already settled.
 */
function isKnown({ losses: { reported, settled } }: State, seen: Head): boolean {
  if (reported.some(({ seq, hash }) => seq === seen.seq && hash === seen.hash)) return true;
  if (!settled) return false;
  const madeAtMs = timeInHash(seen.hash);
  return seen.seq <= settled.seq || (madeAtMs > EARLIEST_MS && madeAtMs < Date.parse(settled.at));
}

/** The entry that stops the section, unless this loss is already known. */
export function decideDivergence(
  state: State,
  seen: Head,
  seenBy: Post,
  occasion: Occasion,
): DraftEntry | undefined {
  if (isKnown(state, seen)) return undefined;
  return draftEntry(state, systemOrigin(occasion, state.layout), 'register.diverged', {
    data: { seen, seenBy },
    text: doubtText(`${titleOf(seenBy)} has seen an entry ${seen.seq} that this register lacks`),
  });
}

export function applyDivergence(state: State, entry: EntryOf<'register.diverged'>): void {
  doubtTrains(state, entry);
  const { reported, settled } = state.losses;
  state.losses = { reported: [...reported, entry.data.seen].slice(-REPORTS_KEPT), settled };
}
