/** LR 9: a backup lacks whatever happened after it was taken, so the section stops. */
import { draftEntry } from '../engine/entry.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { State } from '../schemas/state.js';
import { registerDate, registerTime } from '../wording.js';
import { doubtText, systemOrigin, type Occasion } from './divergence.js';

/** The entry that stops a section whose register has come from a backup taken at `takenAt`. */
export function decideRestore(state: State, takenAt: string, occasion: Occasion): DraftEntry {
  const { layout } = state;
  const when = `${registerTime(takenAt, layout)} on ${registerDate(takenAt, layout)}`;
  return draftEntry(state, systemOrigin(occasion, layout), 'register.restored', {
    data: { takenAt },
    text: doubtText(`this register was restored from a backup taken at ${when}`),
  });
}
