/** A register as a file. */
import { EMPTY_HEAD, entryFor, type Entry, type Head, type Post } from '../../protocol/index.js';
import type { Journal } from '../journal/journal.js';
import { walk } from '../journal/walk.js';
import { sectionKey } from '../rooms/register.js';
import { CSV_HEADER, rowWriter } from './columns.js';
import { findCorrections } from './corrections.js';

export const EXPORT_FORMATS = ['jsonl', 'csv'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportOrder {
  section: string;
  format: ExportFormat;
  /** It has the sealed parts that this post may see. */
  viewer: Post;
  /** Left out, it ends wherever the register does when the reading gets there. */
  upTo?: Head;
}

/** JSON lets these stand, but a terminal may obey them, and an editor may break the line there. */
const UNRULY = /[\u007F-\u009F\u2028\u2029]/g;

const escaped = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

const jsonLine = (entry: Entry): string => `${JSON.stringify(entry).replace(UNRULY, escaped)}\n`;

/** The file's text, in pieces. The journal is read only as fast as they are taken. */
export class RegisterExport implements AsyncIterable<string> {
  /** The last entry that has been given. */
  head: Head = EMPTY_HEAD;

  constructor(
    private readonly journal: Journal,
    private readonly order: ExportOrder,
  ) {}

  async *[Symbol.asyncIterator](): AsyncGenerator<string> {
    const { section, format, viewer } = this.order;
    const key = sectionKey(section);
    const ahead = format === 'csv' && (await findCorrections(this.journal, key, this.order.upTo));
    const upTo = this.order.upTo ?? (ahead ? ahead.head : undefined);
    const lineOf = ahead ? rowWriter(ahead.corrections) : jsonLine;
    // Held back, so that a store which fails at once leaves nothing that looks like a file.
    let text = format === 'csv' ? CSV_HEADER : '';
    for await (const page of walk(this.journal, key, upTo)) {
      for (const { entry } of page) {
        text += lineOf(entryFor(entry, viewer));
        this.head = { seq: entry.seq, hash: entry.hash };
      }
      yield text;
      text = '';
    }
    if (text) yield text;
  }
}
