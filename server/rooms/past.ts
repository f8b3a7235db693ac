/** The state of a register at an old entry, worked out beside the live one and never in its queue. */
import { setImmediate } from 'node:timers/promises';
import { apply, EMPTY_HEAD, initialState, type Head, type State } from '../../protocol/index.js';
import type { RegisterKey } from '../journal/journal.js';
import { damagedAt } from '../journal/walk.js';
import { Queue } from '../queue.js';
import type { Register } from './register.js';

export interface Point {
  head: Head;
  state: State;
}

export const PAST_LIMITS = {
  /** One request applies at most this many entries, and leaves a mark for the next to start from. */
  entriesPerRequest: 5000,
  /** Over all registers. A state is a few kilobytes. */
  marks: 2000,
  waiting: 16,
};

/** Applying this many keeps the event loop for a few milliseconds. */
const PAGE = 100;

/** The journal keeps only a register's latest snapshot, so the way to an old state is from the start. */
export class Past {
  readonly #queue = new Queue();
  /** The least lately used is first. */
  readonly #marks = new Set<Point & { key: RegisterKey }>();

  constructor(private readonly limits = PAST_LIMITS) {}

  get isBusy(): boolean {
    return this.#queue.length >= this.limits.waiting;
  }

  /** The register at `seq`, or as far towards it as one request may go. One is served at a time. */
  towards(register: Register, seq: number): Promise<Point> {
    const { head, state } = register;
    if (seq === head.seq) return Promise.resolve({ head, state });
    return this.#queue.run(() => this.#replay(register, seq));
  }

  async #replay(register: Register, seq: number): Promise<Point> {
    const { key } = register;
    let { head, state } = await this.#nearest(register, seq);
    const markSeq = head.seq + this.limits.entriesPerRequest;
    const lastSeq = Math.min(seq, markSeq);
    while (head.seq < lastSeq) {
      const entries = await register.read(head.seq, Math.min(PAGE, lastSeq - head.seq));
      if (entries.length === 0) throw damagedAt(key, head.seq + 1);
      for (const entry of entries) {
        if (entry.prev !== head.hash) throw damagedAt(key, head.seq + 1);
        state = apply(state, entry);
        head = { seq: entry.seq, hash: entry.hash };
      }
      await setImmediate();
    }
    if (head.seq === markSeq) this.#marks.add({ key, head, state });
    const [oldest] = this.#marks;
    if (oldest && this.#marks.size > this.limits.marks) this.#marks.delete(oldest);
    return { head, state };
  }

  async #nearest(register: Register, seq: number): Promise<Point> {
    const marks = [...this.#marks]
      .filter(({ key, head }) => key === register.key && head.seq <= seq)
      .sort((one, other) => other.head.seq - one.head.seq);
    for (const mark of marks) {
      this.#marks.delete(mark);
      // A store that has lost entries may since have put others in their place.
      if (!(await register.journalHolds(mark.head))) continue;
      this.#marks.add(mark);
      return mark;
    }
    const layout = (await register.entryAt(1))?.layout ?? register.layout;
    return { head: EMPTY_HEAD, state: initialState(layout) };
  }
}
