/** The Private Number sheet of an SM or a gateman, for one section. */
import { gatemanOf, masterOf } from '../network/layout.js';
import type { Layout } from '../schemas/network.js';
import type { Post } from '../schemas/primitives.js';
import { isBorrowed, itemsOf, type BookSource } from './items.js';
import { inOrder, rowOf, type Row } from './rows.js';

export interface NumberRow extends Row {
  kind: 'number';
  pn: number;
  to: Post | undefined;
}

/** The SM who answers for a post, and whose log has its words when there is no server. */
export function masterOver(post: Post, { gates }: Layout): Post {
  const gate = gates.find(({ id }) => gatemanOf(id) === post);
  return gate ? masterOf(gate) : post;
}

/** Each number that the post gave. LR 5: one that the viewer may not see has no row. */
export function privateNumberSheet(source: BookSource): NumberRow[] {
  const { post, layout } = source;
  const master = masterOver(post, layout);
  // A number is given when its entry is made, whenever the thing that it reports happened.
  const given = itemsOf(source, master)
    .filter((item) => item.entry.by.post === post && !isBorrowed(item, master))
    .map((item) => ({ ...item, at: item.entry.at }));
  return inOrder(
    given.flatMap((item): NumberRow[] => {
      const { sealed, parties } = item.entry;
      const row = rowOf([item], source);
      if (!row || sealed?.pn === undefined) return [];
      return [
        { ...row, kind: 'number', pn: sealed.pn, to: parties?.find((each) => each !== post) },
      ];
    }),
  );
}
