/** The fields that every form has, and the ways of writing them. */
import { opposite, placeOf } from '../../network/layout.js';
import { maySeeSealed } from '../../register/views.js';
import type { DraftEntry, EntryOf, EntryType } from '../../schemas/entries.js';
import type { FormFacts } from '../../schemas/form-facts.js';
import type { Block, Passage } from '../../schemas/parts.js';
import type { Direction } from '../../schemas/primitives.js';
import {
  capitalised,
  inWords,
  listed,
  placeText,
  registerDate,
  registerTime,
} from '../../wording.js';
import type { FormSource } from '../gather.js';
import type { Fields } from '../template.js';

type End = FormFacts['from'];

export const startOf = ({ from, to }: FormFacts, direction: Direction): End =>
  direction === 'up' ? from : to;

/** The station of whoever made an entry, then the other. */
export const endsOf = ({ from, to }: FormFacts, { by }: Pick<DraftEntry, 'by'>): [End, End] =>
  placeOf(by.post) === from.code ? [from, to] : [to, from];

export const entryOfType = <Type extends EntryType>(
  { entry, related }: FormSource,
  type: Type,
): EntryOf<Type> | undefined =>
  [entry, ...related].find((each) => each.type === type) as EntryOf<Type> | undefined;

/** LR 5: a form shows only numbers that its own SM exchanged, whoever prints it. */
export const sealedOn = (
  { entry }: FormSource,
  other: Pick<DraftEntry, 'parties' | 'sealed'> | undefined,
): DraftEntry['sealed'] => (other && maySeeSealed(other, entry.by.post) ? other.sealed : undefined);

export const timeOf = (at: string | null | undefined, facts: FormFacts): string | undefined =>
  at ? registerTime(at, facts) : undefined;

export const dateOf = (at: string | null | undefined, facts: FormFacts): string | undefined =>
  at ? registerDate(at, facts) : undefined;

/** "S-21" is "S twenty-one". */
export const spelt = (label: string | number | undefined): string | undefined =>
  label
    ?.toString()
    .replace(/-?(\d{1,3})/g, (_, digits: string) => ` ${inWords(Number(digits))} `)
    .replace(/ +/g, ' ')
    .trim();

/** A list that is not known stays a blank. */
export const listOrNone = (items: readonly string[] | undefined): string | undefined =>
  items && (listed(items) || 'none');

/** False for an empty list, which strikes its item out. */
export const listOrFalse = (items: readonly string[] | undefined): string | false | undefined =>
  items && items.length > 0 && listed(items);

export const obstructionsText = (blocks: readonly Block[]): string | undefined =>
  listOrNone(blocks.map((block) => `${placeText(block)} on the ${capitalised(block.line)} line`));

export function lastTrainFields(last: Passage | null | undefined, facts: FormFacts): Fields {
  if (last === undefined) return {};
  if (last === null) return { hasLastTrain: false };
  const { train, direction, departedAt, arrivedAt } = last;
  return {
    hasLastTrain: true,
    lastTrain: train,
    lastLeftAt: timeOf(departedAt, facts),
    lastArrivedAt: timeOf(arrivedAt, facts),
    lastDate: dateOf(arrivedAt ?? departedAt, facts),
    ...(direction && {
      lastUp: direction === 'up',
      lastFrom: startOf(facts, direction).name,
      lastTo: startOf(facts, opposite(direction)).name,
    }),
  };
}

export function commonFields({ entry, facts }: FormSource): Fields {
  const [here, there] = endsOf(facts, entry);
  const { data } = entry;
  // A train that is piloted back in moves against the direction of its run.
  const way = 'authority' in data ? data.authority : data;
  return {
    station: here.name,
    otherStation: there.name,
    master: here.master ?? undefined,
    // A log does not hear of a handover at the other end.
    otherMaster: entry.offline ? undefined : (there.master ?? undefined),
    date: dateOf(entry.at, facts),
    time: timeOf(entry.at, facts),
    ...('train' in data && { train: data.train }),
    ...('line' in data && data.line && { line: capitalised(data.line) }),
    ...('direction' in way && {
      direction: capitalised(way.direction),
      up: way.direction === 'up',
    }),
    ...('awaits' in data && { awaits: data.awaits }),
  };
}
