import {
  apply,
  EMPTY_HEAD,
  initialState,
  STATE_FORMAT,
  type Entry,
  type Head,
  type State,
} from '../../protocol/index.js';
import { messageOf, OperatorError } from '../errors.js';
import type { RegisterKey, Snapshot } from '../journal/journal.js';
import { SECTION_PREFIX } from '../rooms/register.js';
import { entryAfter } from '../journal/walk.js';
import { damaged } from './read-file.js';

/** Follows one register through a backup, to the head and the state that a server would load. */
export class Replay {
  head: Head = EMPTY_HEAD;
  /** Only a section's register has one. */
  state: State | undefined;

  constructor(
    readonly key: RegisterKey,
    private snapshot: Snapshot | undefined,
  ) {}

  take(text: string): void {
    const entry = entryAfter(this.head, text);
    if (!entry) throw damaged(`entry ${this.head.seq + 1} of ${this.key} is missing or altered`);
    this.head = { seq: entry.seq, hash: entry.hash };
    try {
      if (this.key.startsWith(SECTION_PREFIX)) this.#apply(entry);
    } catch (error) {
      throw new OperatorError(
        `entry ${entry.seq} of ${this.key} cannot be applied. ${messageOf(error)}`,
      );
    }
    if (entry.hash === this.snapshot?.hash) this.snapshot = undefined;
  }

  end(): void {
    if (this.head.seq === 0) throw damaged(`${this.key} has no entries`);
    if (this.snapshot) throw damaged(`the snapshot of ${this.key} is of none of its entries`);
  }

  #apply(entry: Entry): void {
    this.state ??= this.#startingState(entry);
    if (entry.seq > this.state.seq) this.state = apply(this.state, entry);
  }

  #startingState({ layout }: Entry): State {
    const saved = this.snapshot && (JSON.parse(this.snapshot.state) as State);
    if (saved?.format === STATE_FORMAT) return saved;
    if (!layout) throw new Error('It has no layout.');
    return initialState(layout);
  }
}
