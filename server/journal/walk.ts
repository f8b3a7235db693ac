/** Between the text that a journal stores and the entry that it holds. */
import { hash } from 'node:crypto';
import { EMPTY_HEAD, follows, type Entry, type Head } from '../../protocol/index.js';
import { OperatorError } from '../errors.js';
import type { Journal, RegisterKey } from './journal.js';

/** Checking this many keeps the event loop for a few milliseconds. */
const PAGE = 100;

/** Undefined for a text that is not JSON. */
export function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export const isNext = (entry: Entry, head: Head): boolean =>
  follows(entry, head, (text) => hash('sha256', text));

/** The entry in a stored text, if it is unaltered and comes straight after `head`. */
export function entryAfter(head: Head, text: string): Entry | undefined {
  const entry = jsonIn(text) as Entry | undefined;
  return entry && isNext(entry, head) ? entry : undefined;
}

export const damagedAt = (key: RegisterKey, seq: number, fault = 'is missing or altered'): Error =>
  new OperatorError(`register ${key} is damaged: entry ${seq} ${fault}`);

/** A register from its first entry, a page at a time, with every hash checked. Servers may be writing. */
export async function* walk(
  journal: Journal,
  key: RegisterKey,
  upTo?: Head,
): AsyncGenerator<{ text: string; entry: Entry }[]> {
  let head: Head = EMPTY_HEAD;
  for (let isFull = true; isFull && head.seq !== upTo?.seq;) {
    const limit = Math.min(PAGE, (upTo?.seq ?? Infinity) - head.seq);
    const texts = await journal.read(key, head.seq, limit);
    const page = texts.map((text) => {
      const entry = entryAfter(head, text);
      if (!entry) throw damagedAt(key, head.seq + 1);
      head = entry;
      return { text, entry };
    });
    isFull = texts.length === limit;
    const isLast = !isFull || head.seq === upTo?.seq;
    if (isLast && upTo && head.hash !== upTo.hash) throw damagedAt(key, upTo.seq);
    if (page.length > 0) yield page;
  }
}
