/** LR 10: one printing of a form is its original, on whichever device it is made. */
import { sentBy } from '../engine/guards.js';
import type { Rule } from '../engine/rule.js';
import { refuse } from '../refusals/index.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { Post } from '../schemas/primitives.js';
import type { State } from '../schemas/state.js';
import { withKey } from '../state/copy.js';

/** A form older than these prints as a reprint, which is the safe mistake. */
export const UNPRINTED_KEPT = 16;

export function awaitPrinting(state: State, { seq, by }: DraftEntry): void {
  const latest = [...(state.unprinted[by.post] ?? []), seq].slice(-UNPRINTED_KEPT);
  state.unprinted = withKey(state.unprinted, by.post, latest);
}

/** The post that has yet to print the original of this entry's form. */
export const originalDueFrom = ({ unprinted }: State, entry: number): Post | undefined =>
  Object.keys(unprinted).find((post) => unprinted[post]?.includes(entry));

export const print: Rule<'form.print'> = {
  type: 'form.print',
  act: 'printing a form',
  from: ['sm'],
  offers: () => [],
  judge(turn, { entry }) {
    if (entry > turn.state.seq) return refuse('no-such-entry', { entry });
    const owner = originalDueFrom(turn.state, entry);
    const reprint = owner === undefined;
    return (
      sentBy(turn, owner ?? turn.post) ?? {
        record: () => ({
          data: { entry, reprint },
          text: `The form of entry ${entry} is printed, as ${reprint ? 'a reprint' : 'the original'}.`,
        }),
      }
    );
  },
  apply(state, { by, data }) {
    if (data.reprint) return;
    const others = (state.unprinted[by.post] ?? []).filter((seq) => seq !== data.entry);
    state.unprinted = withKey(state.unprinted, by.post, others);
  },
};
