/** Which entries a search finds. */
import { madeIn } from '../procedures/restoration/made.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { EntryQuery } from '../schemas/wire.js';
import { trainNumber } from '../wording.js';
import { isAmong } from './kinds.js';

/** An answer names the trains of its message, and a refusal those of its command. */
function trainsIn({ type, data }: DraftEntry): unknown[] {
  const parts: object[] = [data];
  if ('answers' in data) parts.push(data.answers.data);
  if (type === 'refused') parts.push(data.fields);
  return parts.flatMap((part) => [
    'train' in part && part.train,
    ...('trains' in part && Array.isArray(part.trains) ? (part.trains as unknown[]) : []),
  ]);
}

function fits(entry: DraftEntry, { since, until, types, train, post }: EntryQuery): boolean {
  return (
    (types === undefined || isAmong(entry, types)) &&
    (post === undefined || entry.by.post === post) &&
    (train === undefined || trainsIn(entry).includes(trainNumber(train))) &&
    (since === undefined || Date.parse(entry.at) >= Date.parse(since)) &&
    (until === undefined || Date.parse(entry.at) < Date.parse(until))
  );
}

/** All of a query but its range of entry numbers. */
export function isFound(entry: DraftEntry, query: EntryQuery): boolean {
  if (fits(entry, query)) return true;
  if (!query.offline || entry.type !== 'offline.entry') return false;
  const made = madeIn(entry);
  const { since, until, ...rest } = query;
  return fits(made, rest) && [made, entry].some((each) => fits(each, { since, until }));
}
