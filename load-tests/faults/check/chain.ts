import { createHash } from 'node:crypto';
import { type Check, type Written } from './evidence.js';

const TIME_DIGITS = 12;

function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .sort(([one], [other]) => (one < other ? -1 : 1));
  return `{${members.map(([name, member]) => `${JSON.stringify(name)}:${canonical(member)}`).join()}}`;
}

/** The part of an entry's hash that follows its time. */
export const digestOf = (entry: Written): string =>
  createHash('sha256')
    .update(canonical({ ...entry, sealed: undefined, hash: undefined }))
    .digest('hex')
    .slice(TIME_DIGITS);

/** The journal counts from 1 with no gap, and each entry is hashed onto the one before. */
export const chain: Check = function* ({ journal }) {
  let head = { seq: 0, hash: '0'.repeat(64) };
  for (const entry of journal) {
    const { seq, prev, hash } = entry;
    if (seq !== head.seq + 1) yield `entry ${seq} comes after entry ${head.seq}`;
    else if (prev !== head.hash) yield `entry ${seq} is not chained to the one before`;
    if (hash.slice(TIME_DIGITS) !== digestOf(entry)) yield `entry ${seq} does not match its hash`;
    head = entry;
  }
};
