import type { Issued } from '../../protocol/forms/issued.js';
import type {
  Alert,
  Check,
  DangerCause,
  Entry,
  Layout,
  Message,
  Refusal,
} from '../../protocol/index.js';
import type { Key } from './en/index.js';

/** Sentences by key. `{{name}}` stands for a value, which `speech/words.ts` puts into words. */
export type Table = Readonly<Record<string, string>>;

/** What the engine says, as one language says it. */
export interface Phrasebook {
  /** For the names of months. */
  locale: string;
  refusals: Table;
  checks: Table;
  alerts: Table;
  entries: Table;
  terms: Table;
}

export type TableName = Exclude<keyof Phrasebook, 'locale'>;

/** The part of a phrasebook that one procedure needs. */
export type Chapter = Partial<Record<TableName, Table>>;

/** Each gives undefined for what the language cannot say in full. */
export interface Speech {
  check(check: Check): string | undefined;
  refusal(refusal: Refusal): string | undefined;
  entry(entry: Entry, layout: Layout): string | undefined;
  message(message: Message, layout: Layout): string | undefined;
  form(issued: Issued): string | undefined;
  day(at: string, layout: Layout): string | undefined;
  reason(cause: DangerCause): string | undefined;
  alert(alert: Alert, layout: Layout): string | undefined;
}

/** All that one language needs. */
export interface Translation {
  screens: Partial<Record<Key, string>>;
  /** It comes with the language, so that English loads none of its code. */
  speech: Speech;
}
