/** A register's entries as one station's books take them: as they were made, in the order of time. */
import { madeIn } from '../procedures/restoration/made.js';
import { movementIn } from '../procedures/restoration/movements.js';
import { entryFor } from '../register/views.js';
import type { Entry } from '../schemas/entries.js';
import type { Layout } from '../schemas/network.js';
import type { Post } from '../schemas/primitives.js';
import { correctionsIn, type Correction } from './corrections.js';
import { registerDay, type Period } from './period.js';

/** What a book is made from. */
export interface BookSource {
  /** In order: those of the period and of a day on either side, and each later one of `LATE_TYPES`. */
  entries: readonly Entry[];
  layout: Layout;
  /** Whose book it is: an SM or a gateman. */
  post: Post;
  viewer: Post;
  period: Period;
}

/** These can change a page however long afterwards they are written. */
export const LATE_TYPES = ['entry.correct', 'offline.entry', 'offline.enter', 'offline.strike'];

export interface Item {
  /** As it was made, with only the Private Numbers that the viewer may see. */
  entry: Entry;
  /** The register's own entry: the same, or the `offline.entry` that keeps it. */
  kept: Entry;
  /** When it happened, which a report may put before `entry.at`. */
  at: string;
  /** It is struck through if it has any. */
  corrections: Correction[];
}

export const byTime = (one: Item, other: Item): number =>
  one.at.localeCompare(other.at) || one.kept.seq - other.kept.seq;

export const dayOf = ({ at }: Item, layout: Layout): string => registerDay(at, layout);

export const isStruck = ({ corrections }: Item): boolean => corrections.length > 0;

/** Whether it is from the log of the other end. */
export const isBorrowed = ({ entry }: Item, master: Post): boolean =>
  (entry.offline?.post ?? master) !== master;

/** What an entry is about: its own `data`, or that of the message which it answers. */
export const subjectIn = ({ data }: Entry): object =>
  'answers' in data ? data.answers.data : data;

/** LR 16: of the other end's log, only what that SM saw for himself, and a warning that was heeded. */
function isWitnessed({ entry, kept }: Item): boolean {
  const isHeeded = kept.type === 'offline.entry' && kept.data.takesEffect;
  return isHeeded || (entry.by.post === kept.by.post && movementIn(entry) !== undefined);
}

/** LR 16: a movement that is struck out at restoration is struck through, as if corrected. */
function strikeOut(items: readonly Item[]): void {
  for (const { entry, kept } of items) {
    if (entry.type !== 'offline.strike') continue;
    const { train, event, direction, occurredAt, reason } = entry.data;
    const struck = items.find((each) => {
      const moved = each.at === occurredAt ? movementIn(each.entry) : undefined;
      const isSame = moved?.train === train && moved.event === event;
      const isOut = each.corrections.some(({ shouldRead }) => shouldRead === null);
      return isSame && moved.direction === direction && !isOut;
    });
    const { at, by } = entry;
    const made = { seq: kept.seq, at, post: by.post, name: by.staff, reason };
    struck?.corrections.push({ ...made, shouldRead: null, isStruck: false });
  }
}

/** `master` is the SM whose log counts as the book's own. A refusal by a rule is in no book. */
export function itemsOf({ entries, viewer }: BookSource, master: Post): Item[] {
  const correctionsOf = correctionsIn(entries);
  const ids = new Set(entries.flatMap(({ type, id }) => (type === 'refused' ? [] : [id])));
  // A log repeats the register's warnings, and a command that the server took but never answered.
  const isRepeat = ({ offline, id }: Entry): boolean =>
    offline?.basis === 'relayed' || (offline?.basis === 'assumed' && ids.has(id));
  const items = entries
    .map((each): Item => {
      const kept = entryFor(each, viewer);
      const entry = kept.type === 'offline.entry' ? madeIn(kept) : kept;
      const at =
        'occurredAt' in entry.data && entry.type !== 'offline.strike'
          ? entry.data.occurredAt
          : entry.at;
      return { entry, kept, at, corrections: correctionsOf(kept.seq) };
    })
    .filter(({ entry }) => entry.type !== 'refused' && !isRepeat(entry));
  strikeOut(items);
  return items.filter((item) => !isBorrowed(item, master) || isWitnessed(item));
}
