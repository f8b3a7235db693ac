/** Checks an exported register with nothing but the file, a line at a time. */
import { EMPTY_HEAD, type Entry, type Head } from '../../protocol/index.js';
import { timeInHash } from '../../protocol/register/chain.js';
import { OperatorError } from '../errors.js';
import { jsonIn } from '../journal/walk.js';
import { isEntryLike, otherKindOfFile, ownFault } from './faults.js';
import { asUtf8, OVER_LINE_LIMIT, splitLines } from './lines.js';

export interface Verified {
  /** Undefined for an empty register. */
  section: string | undefined;
  head: Head;
  /** The entry that has the hash that was asked for. */
  knownSeq: number | undefined;
  /** Sealed parts that matched their commitments, and those that the file was made without. */
  sealed: { checked: number; withheld: number };
}

interface Line {
  number: number;
  text: string;
}

async function* linesIn(chunks: AsyncIterable<Buffer>, next: () => number): AsyncGenerator<Line> {
  let number = 0;
  const tooLong = (): Error =>
    new OperatorError(
      `entry ${next()} (line ${number + 1}) cannot be read: it is ${OVER_LINE_LIMIT}`,
    );
  for await (const bytes of splitLines(asUtf8(chunks), tooLong)) {
    number++;
    // This takes off a carriage return and a byte order mark too.
    const text = bytes.toString().trim();
    if (text) yield { number, text };
  }
}

/** Reads on, to tell an entry that has been moved from one that has gone. */
async function gapFault(
  seq: number,
  found: Entry,
  at: Line,
  rest: AsyncIterable<Line>,
): Promise<string> {
  const instead = `line ${at.number} has entry ${found.seq}`;
  for await (const { number, text } of rest) {
    const later = jsonIn(text);
    if (!isEntryLike(later) || later.seq !== seq || later.section !== found.section) continue;
    return `entry ${seq} is out of order: it is on line ${number}, and ${instead}`;
  }
  return `entry ${seq} is missing: ${instead}`;
}

/** The entry on a line, if it is the very next. An error's message names the first bad entry. */
async function nextEntry(
  line: Line,
  rest: AsyncIterable<Line>,
  { head, section }: Verified,
): Promise<Entry> {
  const seq = head.seq + 1;
  const bad = (fault: string): Error =>
    new OperatorError(`entry ${seq} (line ${line.number}) ${fault}`);
  const entry = jsonIn(line.text);
  if (!isEntryLike(entry)) {
    const other = seq === 1 && otherKindOfFile(line.text);
    if (other) throw new OperatorError(other);
    throw bad(
      entry === undefined
        ? 'is cut short or damaged: it is not whole JSON'
        : 'is altered: it lacks its section, seq, prev or hash',
    );
  }
  const fault = ownFault(line.text, entry);
  if (fault) throw bad(fault);
  if (entry.section !== (section ?? entry.section)) {
    throw bad(
      `is of another section: ${entry.section.slice(0, 80)}, in the register of ${section ?? ''}`,
    );
  }
  if (entry.seq < seq) {
    throw new OperatorError(
      `entry ${entry.seq} is repeated: line ${line.number} has it again, where entry ${seq} should be`,
    );
  }
  if (entry.seq > seq) throw new OperatorError(await gapFault(seq, entry, line, rest));
  if (entry.prev === head.hash) return entry;
  throw bad(
    seq === 1
      ? 'is altered: it does not begin a register'
      : `does not follow entry ${head.seq}: one of them was altered and given a new hash, or is from another copy of the register`,
  );
}

function tailFault({ seq, hash }: Head, knownHash: string): string {
  return timeInHash(knownHash) >= timeInHash(hash)
    ? `entry ${seq + 1} and any after it are missing: the file ends at entry ${seq}, before the head that was given. Or else that head is not of this register`
    : `none of its ${seq} entries has the head's hash: they were rewritten with new hashes, or that head is not of this register`;
}

/** `knownHash` is a head that was noted apart from the file, which may go on past it. */
export async function verifyExport(
  chunks: AsyncIterable<Buffer>,
  knownHash?: string,
): Promise<Verified> {
  const found: Verified = {
    section: undefined,
    head: EMPTY_HEAD,
    knownSeq: knownHash === EMPTY_HEAD.hash ? 0 : undefined,
    sealed: { checked: 0, withheld: 0 },
  };
  const lines = linesIn(chunks, () => found.head.seq + 1);
  for await (const line of lines) {
    const { section, seq, hash, commitment, sealed } = await nextEntry(line, lines, found);
    found.section = section;
    found.head = { seq, hash };
    if (hash === knownHash) found.knownSeq = seq;
    if (commitment) found.sealed[sealed ? 'checked' : 'withheld']++;
  }
  if (found.knownSeq !== undefined) return found;
  if (knownHash !== undefined) throw new OperatorError(tailFault(found.head, knownHash));
  // An export that failed leaves such a file.
  if (found.head.seq === 0) throw new OperatorError('it is empty, so entry 1 is missing');
  return found;
}
