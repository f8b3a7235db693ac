/** What can be wrong with one line of an exported register, taken by itself. */
import type { Entry } from '../../protocol/index.js';
import { isNext } from '../journal/walk.js';

const STRINGS = /"[^"\\]*(?:\\.[^"\\]*)*"/g;

export function isEntryLike(json: unknown): json is Entry {
  const { section, seq, prev, hash } = (json ?? {}) as Partial<Record<string, unknown>>;
  return Number.isInteger(seq) && [section, prev, hash].every((each) => typeof each === 'string');
}

/** How many members and nulls a JSON text has. Neither spacing nor order changes it. */
function shapeOf(json: string): string {
  const bare = json.replace(STRINGS, '');
  return [':', 'null'].map((token) => bare.split(token).length).join();
}

/**
 * The hash is of what the parser kept. Of a field that is given twice it keeps the last, where a
 * person reads the first, and a number too large to hold is hashed as null.
 */
function hidesSomething(text: string, entry: Entry): boolean {
  const kept = JSON.stringify(entry);
  return kept !== text && shapeOf(kept) !== shapeOf(text);
}

function faultIn(text: string, entry: Entry): string | undefined {
  const ownPlace = { seq: entry.seq - 1, hash: entry.prev };
  const isWhole = isNext(entry, ownPlace);
  if (!isWhole && !isNext({ ...entry, sealed: undefined }, ownPlace)) {
    return 'is altered: it does not match its hash';
  }
  // A file can hold what the type cannot, such as a null.
  const sealed: unknown = entry.sealed;
  if (sealed !== undefined && !(entry.commitment && sealed)) {
    return 'has an added field, "sealed", that its hash does not cover';
  }
  if (!isWhole) return 'has a sealed part that does not match its commitment';
  return hidesSomething(text, entry)
    ? 'has an added field that its hash does not cover, such as one that is given twice'
    : undefined;
}

/** A clause that follows "entry 7". Undefined if the line is as it was when it was hashed. */
export function ownFault(text: string, entry: Entry): string | undefined {
  try {
    return faultIn(text, entry);
  } catch {
    // Nested too deeply to hash, or with a time that is not text.
    return 'is altered: it has not the shape of an entry';
  }
}

/** For a first line that shows the file to be something else. */
export function otherKindOfFile(firstLine: string): string | undefined {
  if (/^"?section"?[,;\t]"?seq\b/.test(firstLine)) {
    return 'it is a CSV export, which lacks what the hashes cover. Export with --format jsonl';
  }
  if (firstLine.startsWith('\u001F\uFFFD')) {
    return 'it is compressed. Unpack an export first; a backup is checked by "lineclear restore"';
  }
  return firstLine.startsWith('{')
    ? undefined
    : 'it is not a register exported with --format jsonl';
}
