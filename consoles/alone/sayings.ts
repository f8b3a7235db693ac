/** LR 14: which entries of his log an SM must say on the telephone, and to whom. */
import type { OwnLog } from '../../client-sdk/index.js';
import {
  directionFrom,
  isInterrupted,
  isMessageType,
  isSpoken,
  neverExpires,
  otherEnd,
  pnAt,
  roleOf,
  speakersTo,
  type CommandType,
  type Entry,
  type Post,
  type State,
} from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayEntry, sayMessage } from '../i18n/say.js';
import { runName } from '../section/trains.js';

export interface Saying {
  seq: number;
  to: Post[];
  words: string[];
  pn: number | undefined;
}

/** Those whom a telephone may still reach. */
export const withinReach = (state: State, post: Post): Post[] =>
  speakersTo(state.layout, post).filter((each) => !isInterrupted(state) || roleOf(each) === 'gate');

function listenersOf({ layout }: State, post: Post, { type, data, by }: Entry): Post[] {
  const other = otherEnd(layout, post);
  if (type === 'refused') return [];
  // Nothing carries a warning onward but his voice, whoever gave it.
  if (neverExpires(type)) {
    const concerned = type === 'danger.raise' ? speakersTo(layout, post) : [other];
    return concerned.filter((each) => each !== by.post);
  }
  if (by.post !== post) return [];
  if ('to' in data) return [data.to];
  if (type === 'message.decline') {
    const { to } = data.answers.data;
    return [to === post ? other : to];
  }
  return isSpoken(layout, other, post, type as CommandType) ? [other] : [];
}

function wordsOf({ layout }: State, entry: Entry): string[] {
  const { readBack, lastPns } = entry.sealed ?? {};
  const repeated = readBack === undefined ? [] : [t('say.read-back', { pn: readBack })];
  return [
    ...repeated,
    sayEntry({ ...entry, sealed: undefined }, layout),
    ...(lastPns ? [t('say.last-pns', { pns: lastPns.join(', ') })] : []),
  ];
}

/** What this SM has put to another and not had answered, by the state alone. */
function awaited(state: State, post: Post, { entries, base }: OwnLog['kept']): Saying[] {
  const { layout, messages, trains } = state;
  const sent = messages
    .filter(({ from }) => from === post)
    .map((message) => ({
      seq: message.seq,
      to: [message.data.to],
      words: [sayMessage(message, layout)],
      pn: pnAt(state, message.seq),
    }));
  const clearing = trains.flatMap((train): Saying[] => {
    const step = train.direction === directionFrom(layout, post) ? 'asked' : 'granted';
    if (train.step !== step || train.spoiled) return [];
    const asked = entries.find(({ id }) => id === train.run)?.seq ?? base.head.seq;
    const words = [t(`say.${step}`, { train: train.train, run: runName(train) })];
    const to = [otherEnd(layout, post)];
    return [{ seq: train.grantSeq ?? asked, to, words, pn: pnAt(state, train.grantSeq) }];
  });
  return [...sent, ...clearing];
}

const asksAnswer = ({ type }: Entry): boolean =>
  isMessageType(type) || type === 'line-clear.ask' || type === 'line-clear.grant';

/** Oldest first. A message or a Line Clear that no longer stands is never offered for saying. */
export function sayingsOf({ state, kept }: OwnLog): Saying[] {
  const { post, entries, base } = kept;
  const standing = awaited(state, post, kept);
  const begunSeq = entries.findLast(({ type }) => type === 'alone.begin')?.seq ?? 0;
  const isCurrent = (entry: Entry): boolean =>
    asksAnswer(entry) ? standing.some(({ seq }) => seq === entry.seq) : entry.seq > begunSeq;
  const logged = entries
    .filter(isCurrent)
    .map((entry) => ({ entry, to: listenersOf(state, post, entry) }))
    .filter(({ to }) => to.length > 0)
    .map(({ entry, to }) => ({
      seq: entry.seq,
      to,
      words: wordsOf(state, entry),
      pn: entry.sealed?.pn,
    }));
  const reached = withinReach(state, post);
  return [...standing.filter(({ seq }) => seq <= base.head.seq), ...logged]
    .map((saying) => ({ ...saying, to: saying.to.filter((each) => reached.includes(each)) }))
    .filter(({ to }) => to.length > 0);
}
