/** Fills one language's sentences. A placeholder's name says how its value is put into words. */
import { placeOf, roleOf } from '../../../protocol/network/layout.js';
import type { Entry } from '../../../protocol/schemas/entries.js';
import type { MessageBody } from '../../../protocol/schemas/messages.js';
import type { Layout } from '../../../protocol/schemas/network.js';
import { registerTime } from '../../../protocol/wording.js';
import type { Phrasebook, TableName } from '../translation.js';
import type { Say } from './parts.js';

/** Placeholders that hold a code, each with the prefix of its keys in `terms`. */
const CODES = new Map([
  ['line', 'line'],
  ['lines', 'line'],
  ['direction', 'direction'],
  ['method', 'method'],
  ['phase', 'method'],
  ['needed', 'method'],
  ['system', 'system'],
  ['step', 'step'],
  ['by', 'spoiler'],
  ['roles', 'role'],
  ['field', 'field'],
  ['act', 'act'],
  ['signalKind', 'signal'],
  ['fault', 'fault'],
]);
const POSTS = ['post', 'posts', 'from', 'to', 'seenBy'];
/** Lists of which any one will do. */
const CHOICES = ['posts', 'roles', 'stations'];
const TIMES = ['time', 'entered', 'departedAt', 'arrivedAt', 'sentAt'];

/** With the full stop after it, which a person's own words may already have. */
const PLACEHOLDER = /\{\{(\w+)\}\}([.।]?)/g;
const MINUTE_MS = 60_000;

/** The code of a chapter that only some screens load. Each gives undefined for what is not its own. */
export interface Supplement {
  entry(words: Words, entry: Entry, layout: Layout, say: Say): string | undefined;
  message(words: Words, message: MessageBody, say: Say, isAnswer: boolean): string | undefined;
}

export class Words {
  /** False once a sentence or a value was wanting. Half a translation is worse than English. */
  isComplete = true;

  constructor(
    private readonly book: Phrasebook,
    private readonly layout?: Layout,
    readonly supplement?: Supplement,
  ) {}

  lack(): string {
    this.isComplete = false;
    return '';
  }

  /** One pass, so that nothing in a value is ever read as a placeholder. */
  say(table: TableName, key: string, values: object = {}): string {
    const sentence = Object.hasOwn(this.book[table], key) ? this.book[table][key] : undefined;
    if (!sentence) return this.lack();
    return sentence.replace(PLACEHOLDER, (_, name: string, stop: string) => {
      const text = this.value(name, (values as Record<string, unknown>)[name]);
      return /[.!?।]$/.test(text) ? text : text + stop;
    });
  }

  entry(key: string, values?: object): string {
    return this.say('entries', key, values);
  }

  term(key: string, values?: object): string {
    return this.say('terms', key, values);
  }

  private value(name: string, value: unknown): string {
    if (typeof value === 'number') return String(value);
    if (typeof value === 'string') return this.item(name, value);
    if (!Array.isArray(value)) return this.lack();
    const items = value.map((each) => this.value(name, each));
    if (name === 'checks' || name === 'faults') return items.join('; ');
    const last = items.pop() ?? this.term('none');
    if (items.length === 0) return last;
    const joint = CHOICES.includes(name) ? 'or' : 'and';
    return this.term(joint, { first: items.join(', '), last });
  }

  private item(name: string, value: string): string {
    const prefix = CODES.get(name);
    if (prefix) return this.term(`${prefix}.${value}`);
    if (POSTS.includes(name)) return this.term(`post.${roleOf(value)}`, { id: placeOf(value) });
    if (TIMES.includes(name)) return this.layout ? registerTime(value, this.layout) : this.lack();
    if (name === 'date') return this.date(value);
    if (name === 'checks') return this.say('checks', value);
    if (name === 'gate') return this.gate(value);
    // A book keeps the name that is printed on it.
    if (name === 'rule') return value.replace(/\bPart\b/, () => this.term('rule.part'));
    // Most forms go by a number, which is the same in every language.
    if (name === 'form') return this.book.terms[`form.${value}`] ?? value;
    return value;
  }

  /** Rounded up as the time beside it is, so that 23:59:30 falls on the day of its 00:00. */
  date(at: string): string {
    if (!this.layout) return this.lack();
    return new Date(Math.ceil(Date.parse(at) / MINUTE_MS) * MINUTE_MS).toLocaleDateString(
      this.book.locale,
      { timeZone: this.layout.timeZone, dateStyle: 'long', numberingSystem: 'latn' },
    );
  }

  private gate(id: string): string {
    const number = this.layout?.gates.find((gate) => gate.id === id)?.number ?? id;
    return number === id ? id : this.term('gate.numbered', { id, number });
  }
}
