/** What happened, once each and in its own order, whether the register or a console's log took it down. */
import { madeIn } from '../procedures/restoration/made.js';
import { movementIn } from '../procedures/restoration/movements.js';
import { kindOf } from '../register/kinds.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { MessageBody } from '../schemas/messages.js';
import type { ReportEvent } from './report.js';

const MINUTE_MS = 60_000;

/** Two books' accounts of one act are no further apart than this, even by two devices' clocks. */
const SAME_ACT_MS = 60 * MINUTE_MS;

export interface Happening {
  /** In the register. An entry of a log has another `seq` of its own. */
  seq: number;
  at: string;
  entry: DraftEntry;
}

export interface Story {
  happenings: Happening[];
  /** Each log has its own id for a run or a message. This gives one for them all. */
  idOf: (id: string) => string;
}

/** As the register shows the two times, each rounded up. */
export const minutesBetween = (from: string, to: string): number =>
  Math.ceil(Date.parse(to) / MINUTE_MS) - Math.ceil(Date.parse(from) / MINUTE_MS);

export const byTime = (one: { at: string; seq: number }, other: typeof one): number =>
  Date.parse(one.at) - Date.parse(other.at) || one.seq - other.seq;

/** The message that this entry accepts. */
export const agreedIn = (entry: DraftEntry): MessageBody | undefined =>
  entry.type === 'message.accept' ? entry.data.answers : undefined;

/** An entry's data or, for an answer, its message's. */
export const subjectIn = ({ data }: DraftEntry): DraftEntry['data'] =>
  'answers' in data ? data.answers.data : data;

export const eventOf = <Kind extends string>(
  { seq, at, entry }: Happening,
  kind: Kind,
  text = entry.text,
): ReportEvent<Kind> => ({ kind, seq, at, post: entry.by.post, text });

/** The keeper of a log heard it, or never learned if it took effect. A refusal is always the book's own. */
export const isSecondHand = ({ type, by, offline }: DraftEntry): boolean =>
  type !== 'refused' &&
  offline !== undefined &&
  (offline.basis !== undefined || offline.post !== by.post);

function unwrapped(kept: DraftEntry): Happening {
  const entry = kept.type === 'offline.entry' ? madeIn(kept) : kept;
  const { type, data } = entry;
  const at = 'occurredAt' in data && type !== 'offline.strike' ? data.occurredAt : entry.at;
  return { seq: kept.seq, at, entry };
}

/** Equal for two accounts of one act. */
function actOf(entry: DraftEntry): string {
  const moved = movementIn(entry);
  if (moved) return [moved.event, moved.direction, moved.train].join(' ');
  // Nothing else tells two dangers apart, and it is safer to show one twice.
  if (entry.type === 'danger.raise') return `danger ${entry.data.reason}`;
  const subject: Record<string, unknown> = subjectIn(entry);
  const names = ['train', 'gate', 'signal', 'method', 'line', 'km'].map((field) => subject[field]);
  return JSON.stringify([entry.by.post, entry.type, kindOf(entry), names]);
}

/** LR 16: less the movements that were struck out on reconciling. */
function standing(all: Happening[]): Happening[] {
  const struck = new Set<Happening>();
  for (const { entry: strike, seq } of all) {
    if (strike.type !== 'offline.strike') continue;
    const { event, direction, train, occurredAt } = strike.data;
    const act = [event, direction, train].join(' ');
    const row = all.findLast(
      (each) =>
        each.seq < seq && each.at === occurredAt && !struck.has(each) && actOf(each.entry) === act,
    );
    if (row) struck.add(row);
  }
  return all.filter((each) => !struck.has(each));
}

export function storyOf(entries: readonly DraftEntry[]): Story {
  const all = standing(entries.map(unwrapped)).filter(
    ({ entry }) => entry.offline?.basis !== 'relayed',
  );
  const accounts = new Map<string, { happening: Happening; books: Set<string | undefined> }[]>();
  const ids = new Map<string, string>();
  const firstHand = all.filter(({ entry }) => !isSecondHand(entry));
  const secondHand = all.filter(({ entry }) => isSecondHand(entry));

  for (const happening of [...firstHand, ...secondHand]) {
    const { entry, at } = happening;
    const [act, book] = [actOf(entry), entry.offline?.log];
    const known = accounts.get(act) ?? [];
    const apartMs = (other: (typeof known)[number]): number =>
      Math.abs(Date.parse(other.happening.at) - Date.parse(at));
    // What is read out from paper may have been heard once already.
    const mayRepeat = entry.type === 'offline.enter';
    const [twin] = (isSecondHand(entry) ? known : [])
      .filter((each) => (mayRepeat || !each.books.has(book)) && apartMs(each) <= SAME_ACT_MS)
      .sort((one, other) => apartMs(one) - apartMs(other));
    if (twin) {
      twin.books.add(book);
      ids.set(entry.id, twin.happening.entry.id);
    } else {
      known.push({ happening, books: new Set([book]) });
      accounts.set(act, known);
    }
  }
  const happenings = [...accounts.values()].flat().map(({ happening }) => happening);
  return { happenings: happenings.sort(byTime), idOf: (id) => ids.get(id) ?? id };
}
