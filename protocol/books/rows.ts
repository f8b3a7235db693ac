/** What the rows of every book have in common. */
import type { Post } from '../schemas/primitives.js';
import { byTime, dayOf, type BookSource, type Item } from './items.js';
import { dayIn } from './period.js';

export interface Row {
  /** The day under which it stands. */
  day: string;
  /** SR 6.02.1(6) */
  red: boolean;
  /** Every entry that went into it, from the one that began it. */
  items: [Item, ...Item[]];
}

/** An entry that is written out across the page. A change of duty is ruled off. */
export interface NoteRow extends Row {
  kind: 'note' | 'duty';
}

/** Nothing, if the entries all lie on one side of the period. */
export function rowOf(given: readonly Item[], { layout, period }: BookSource): Row | undefined {
  const [first, ...rest] = given.toSorted(byTime);
  const day = first && dayIn(period, dayOf(first, layout), dayOf(rest.at(-1) ?? first, layout));
  if (!first || day === undefined) return undefined;
  return { day, red: given.some(({ kept }) => kept.red), items: [first, ...rest] };
}

/** The post whose duty an entry begins or ends. */
export function dutyIn({ entry: { type, data, by } }: Item): Post | undefined {
  if (type === 'duty.leave') return data.post;
  const isHandover = type === 'alone.handover' || (type === 'alone.begin' && data.isHandover);
  return (type === 'duty.take' || isHandover) && by.post !== 'system' ? by.post : undefined;
}

export const notesOf = (items: readonly Item[], source: BookSource): NoteRow[] =>
  items.flatMap((item) => {
    const row = rowOf([item], source);
    return row ? [{ ...row, kind: dutyIn(item) ? 'duty' : 'note' }] : [];
  });

export const inOrder = <Each extends Row>(rows: readonly Each[]): Each[] =>
  rows.toSorted((one, other) => byTime(one.items[0], other.items[0]));
