/** Working without the server, total interruption of communication, and coming back. */
import { madeIn } from '../../../../protocol/procedures/restoration/made.js';
import type { Entry, EntryData, EntryOf } from '../../../../protocol/schemas/entries.js';
import type { Layout } from '../../../../protocol/schemas/network.js';
import type { Passage } from '../../../../protocol/schemas/parts.js';
import type { Carried, StatedWorking } from '../../../../protocol/schemas/procedures/alone.js';
import { sentences } from '../../../../protocol/wording.js';
import { issueIn } from '../authority.js';
import { entryIn } from '../entries.js';
import { passageOf, type Say } from '../parts.js';
import type { Supplement, Words } from '../words.js';

function carriedIn(words: Words, carried: Carried): string {
  const { opens, grants, asks } = carried;
  return sentences(
    words.entry(opens ? 'carried.opens' : `carried.grants${grants > 0 ? '' : '.none'}`, carried),
    words.entry(asks > 0 ? 'carried.asks' : 'carried.asks.none', carried),
  );
}

/** The forms of the carried messages are among the authority's papers. */
const despatchIn = (words: Words, data: EntryData<'interruption.carry'>): string =>
  sentences(
    issueIn(words, data),
    words.entry(data.conditional ? 'despatch.conditional' : 'despatch.no-line-clear'),
    data.follower !== null && words.entry('despatch.follower', data),
    data.carried && carriedIn(words, data.carried),
  );

function uploadedIn(words: Words, entry: EntryOf<'offline.entry'>, layout: Layout): string {
  const made = madeIn(entry);
  const { at, by, offline } = made;
  if (!offline) return words.lack();
  const source = offline.basis ?? (by.post !== offline.post && 'heard');
  return sentences(
    words.entry('offline.entry', { time: at, date: at }),
    source && words.entry(`offline.entry.${source}`, by),
    entryIn(words, made, layout),
  );
}

function aloneIn(words: Words, entry: Entry, layout: Layout, say: Say): string | undefined {
  const { type, data, by } = entry;
  switch (type) {
    case 'alone.begin':
      return sentences(say('', by), say(`.${data.contact}`));
    case 'alone.handover':
      return sentences(
        say('', by),
        data.trains.length > 0 && words.entry('duty.take.trains', data),
      );
    case 'interruption.authorise':
    case 'interruption.carry':
      return despatchIn(words, data);
    case 'interruption.withdraw':
      return say(data.hadLeft ? '.had-left' : data.wasMistaken ? '.mistaken' : '');
    case 'carried.enter':
    case 'carried.copy':
      return sentences(words.entry('carried', data), carriedIn(words, data));
    case 'offline.entry':
      return uploadedIn(words, entry, layout);
    case 'offline.enter':
      return say(`.${data.event}`);
    default:
      return undefined;
  }
}

function statedOf(words: Words, { tsl, failure }: StatedWorking): string {
  if (!tsl) return words.term('working', failure ?? { method: 'normal' });
  const single = words.term(`stated.${tsl.phase}`, tsl);
  return failure ? words.term('stated.under', { ...failure, single }) : single;
}

export const alone: Supplement = {
  entry: aloneIn,
  message(words, { type, data }, say, isAnswer) {
    if (type !== 'restoration.propose') return undefined;
    const { lastSent, lastArrived } = data;
    // The answer is the other end's, whose trains went the other way.
    const [arrived, sent] = isAnswer ? [lastSent, lastArrived] : [lastArrived, lastSent];
    const last = (passage: Passage | null): string => passageOf(words, passage);
    return sentences(
      words.entry('restoration.last-trains', { arrived: last(arrived), sent: last(sent) }),
      say(isAnswer ? '.answer' : '', { working: statedOf(words, data.working) }),
    );
  },
};
