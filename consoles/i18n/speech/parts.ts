/** The pieces that several sentences share. */
import type { FormFacts } from '../../../protocol/schemas/form-facts.js';
import type { Layout } from '../../../protocol/schemas/network.js';
import type { Block, Passage, Run, SignalFacts } from '../../../protocol/schemas/parts.js';
import { registerDate } from '../../../protocol/wording.js';
import type { Words } from './words.js';

/** What is known of a message, or of its answer, besides its data. */
export interface Setting {
  layout: Layout;
  at: string;
  text: string;
  /** The working then in force. Without it, a sentence must be true under any. */
  formFacts?: Pick<FormFacts, 'tslLine' | 'failureCause'>;
}

export const runOf = (words: Words, run: Omit<Run, 'run'>): string =>
  words.term(run.wrongLine ? 'run.wrong-line' : 'run', run);

export const signalOf = (words: Words, signal: SignalFacts): string =>
  words.term('signal', { ...signal, signalKind: signal.kind });

export const placeAt = (words: Words, km: number, toKm?: number | null): string =>
  words.term(typeof toKm === 'number' ? 'place.stretch' : 'place', { km, toKm });

export const workingOf = (words: Words, data: { method?: unknown; line?: unknown }): string =>
  words.term(data.line ? 'working.on-line' : 'working', data);

export const obstructionsOf = (words: Words, blocks: readonly Block[]): string =>
  words.entry('obstruction', {
    blocks: blocks.map(({ line, km, toKm }) =>
      words.term('block', { line, place: placeAt(words, km, toKm) }),
    ),
  });

/** `statedAt` is the SM's own time for a train that the register does not have. */
export function passageOf(words: Words, last: Passage | null, statedAt?: string | null): string {
  if (!last) return words.term('none');
  const { train, departedAt, arrivedAt } = last;
  const recordedAt = arrivedAt ?? departedAt;
  const date = recordedAt ?? statedAt;
  const parts = [
    train,
    departedAt && words.term('passage.left', { departedAt }),
    arrivedAt && words.term('passage.arrived', { arrivedAt }),
    !recordedAt && statedAt && words.term('when', { time: statedAt }),
    date && words.term('passage.date', { date }),
  ];
  return parts.filter(Boolean).join(', ');
}

export const lastTrainOf = (words: Words, last: Passage | null, statedAt?: string | null): string =>
  words.entry('last-train', { passage: passageOf(words, last, statedAt) });

/** A report that was entered later gives both times. */
export function whenOf(words: Words, time: string, entered: string, layout: Layout): string {
  if (time === entered) return words.term('when', { time });
  const isSameDay = registerDate(time, layout) === registerDate(entered, layout);
  return words.term(isSameDay ? 'when.earlier' : 'when.other-day', { time, entered, date: time });
}

/** Says the sentence of one type, or another form of it, from its data and any more values. */
export type Say = (variant?: string, more?: object) => string;

/** Any sentence may use `run`, `about` and `when`, if the data has a run, a signal or a time. */
export function sayerOf(
  words: Words,
  { type, data }: { type: string; data: object },
  { at, layout }: Setting,
): Say {
  const { about, occurredAt } = data as { about?: SignalFacts; occurredAt?: string };
  const values = {
    ...data,
    ...('wrongLine' in data && { run: runOf(words, data as Run) }),
    ...(about && { about: signalOf(words, about) }),
    ...(occurredAt && { when: whenOf(words, occurredAt, at, layout) }),
  };
  return (variant = '', more = {}) => words.entry(type + variant, { ...values, ...more });
}
