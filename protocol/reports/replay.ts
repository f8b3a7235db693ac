/** What no entry says, and only the states between them show. */
import { apply } from '../engine/apply.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { State } from '../schemas/state.js';

export interface Replay {
  last: State;
  /** The entries that bound each spell of abnormal working. */
  spells: { seq: number; fromSeq: number; endSeq: number | null }[];
  /** By run: what spoiled it, and in which entry. */
  spoiled: Map<string, { train: string; by: string; entry: DraftEntry }>;
  /** Each time that the ends had worked apart: the state once the last of their logs was in. */
  uploads: { entry: DraftEntry; state: State }[];
}

export function replay(before: State, entries: readonly DraftEntry[]): Replay {
  const spells = new Map<number, Replay['spells'][number]>();
  const uploads = new Map<number, Replay['uploads'][number]>();
  const spoiled: Replay['spoiled'] = new Map();
  let state = before;
  for (const entry of entries) {
    const earlier = state.episodes.open;
    state = apply(state, entry);
    const { episodes, offline, trains } = state;
    const spell = episodes.open ?? earlier;
    if (spell) {
      const { seq, fromSeq } = spell;
      spells.set(seq, { seq, fromSeq, endSeq: episodes.open ? null : entry.seq });
    }
    if (offline.unsettled && (entry.type === 'offline.entry' || entry.type === 'offline.lost')) {
      uploads.set(offline.unsettled.seq, { entry, state });
    }
    for (const { run, train, spoiled: by } of trains) {
      if (by && by !== 'cancellation' && !spoiled.has(run)) spoiled.set(run, { train, by, entry });
    }
  }
  return { last: state, spells: [...spells.values()], spoiled, uploads: [...uploads.values()] };
}
