import { hash } from 'node:crypto';
import {
  apply,
  chain,
  EMPTY_HEAD,
  follows,
  STATE_FORMAT,
  initialState,
  type DraftEntry,
  type Entry,
  type Head,
  type Layout,
  type State,
} from '../../protocol/index.js';
import { ArchiveError, CommitError, messageOf, OperatorError } from '../errors.js';
import type { AppendResult, CommandRecord, RegisterKey } from '../journal/journal.js';
import type { Services } from '../services.js';
import { salt } from './salt.js';

/** Bounds the tail that is replayed at start, however old the register. */
const SNAPSHOT_EVERY = 100;
const PAGE = 200;

export const sha256 = (text: string): string => hash('sha256', text);

export const SECTION_PREFIX = 'section:';
export const sectionKey = (id: string): RegisterKey => `${SECTION_PREFIX}${id}`;

/** One register's durable head, and the state that it adds up to. Neither runs ahead of the journal. */
export class Register {
  state: State;
  head: Head = EMPTY_HEAD;
  /** A write failed, so the journal may hold an entry more than `head`. */
  inDoubt = false;
  onEntry: (entry: Entry) => void = () => undefined;
  /** The head has moved on past entries that were not taken in one by one. */
  onLeap: () => void = () => undefined;
  /** For an entry that this node has made durable, as it is stored. */
  onCommit: (text: string) => void = () => undefined;

  /** `layout` is the network file's. The one in force is the state's, which the entries record. */
  constructor(
    readonly key: RegisterKey,
    public layout: Layout,
    private readonly services: Services,
  ) {
    this.state = initialState(layout);
  }

  async read(afterSeq: number, limit: number): Promise<Entry[]> {
    const texts = await this.services.journal.read(this.key, afterSeq, limit);
    return texts.map((text) => JSON.parse(text) as Entry);
  }

  async entryAt(seq: number): Promise<Entry | undefined> {
    const [entry] = await this.read(seq - 1, 1);
    return entry?.seq === seq ? entry : undefined;
  }

  async journalHolds({ seq, hash }: Head): Promise<boolean> {
    return seq === 0 || (await this.entryAt(seq))?.hash === hash;
  }

  /** Starts afresh from the snapshot and its tail. */
  async load(): Promise<void> {
    const snapshot = await this.#snapshot();
    this.state = snapshot?.state ?? initialState(this.layout);
    this.head = snapshot?.head ?? EMPTY_HEAD;
    if (!(await this.readOn())) throw new Error(`Register ${this.key} changed as it was read.`);
  }

  /** Takes in whatever the journal has past the head. False if it lacks the head itself. */
  async readOn(): Promise<boolean> {
    let entries: Entry[];
    let mayLeap = true;
    do {
      // Each page starts with the head, so that one read shows both that it is there and what follows.
      const { seq, hash } = this.head;
      entries = await this.read(Math.max(0, seq - 1), PAGE);
      if (seq > 0 && entries[0]?.hash !== hash) return false;
      for (const entry of entries.slice(seq > 0 ? 1 : 0)) {
        if (this.take(entry)) continue;
        throw new OperatorError(
          `Register ${this.key} is damaged at entry ${this.head.seq + 1}: restore the store from a copy.`,
        );
      }
      if (entries.length === PAGE && mayLeap) mayLeap = await this.#leap();
    } while (entries.length === PAGE);
    this.inDoubt = false;
    return true;
  }

  /** The state at the journal's head now. It takes no turn in the room's queue, and changes nothing. */
  async latest(): Promise<State> {
    const copy = new Register(this.key, this.layout, this.services);
    copy.state = this.state;
    copy.head = this.head;
    if (!(await copy.readOn())) await copy.load();
    return copy.state;
  }

  /** Takes in a durable entry, if it is whole and the very next. */
  take(entry: Entry): boolean {
    const isNext = follows(entry, this.head, sha256);
    if (isNext) this.#advance(entry, apply(this.state, entry));
    return isNext;
  }

  /** Whether a head that the journal gave calls for reading it. `before` is this one's when it was asked. */
  differsFrom(stored: Head, before: Head): boolean {
    const { seq, hash } = this.head;
    return stored.seq === seq ? stored.hash !== hash : stored.seq > seq || stored.seq < before.seq;
  }

  async append(
    draft: DraftEntry,
    record: CommandRecord,
    deadlineMs?: number,
  ): Promise<AppendResult> {
    const { journal, metrics } = this.services;
    const entry = chain(draft, this.head.hash, sha256, salt);
    // Applied first, so that an entry which the engine could not read back is never stored.
    const state = apply(this.state, entry);
    const { seq, id, prev, hash } = entry;
    const snapshot = seq % SNAPSHOT_EVERY === 0 ? JSON.stringify(state) : undefined;
    const text = JSON.stringify(entry);
    const startedMs = performance.now();
    const register = this.key;
    let result: AppendResult;
    try {
      result = await journal.append({
        register,
        prev,
        seq,
        hash,
        id,
        entry: text,
        record,
        deadlineMs,
        snapshot,
      });
    } catch (error) {
      // One register's lost file must not take the node out of service.
      if (error instanceof ArchiveError) throw error;
      this.inDoubt = true;
      throw new CommitError(messageOf(error));
    }
    if (result.outcome !== 'committed') return result;
    metrics.commits.since(startedMs);
    metrics.entries.add(entry.type);
    this.onCommit(text);
    this.#advance(entry, state);
    return result;
  }

  /** The snapshot, if this version can read it and the journal holds its entry. */
  async #snapshot(): Promise<{ state: State; head: Head } | undefined> {
    const snapshot = await this.services.journal.snapshot(this.key);
    const state = snapshot && (JSON.parse(snapshot.state) as State);
    if (!snapshot || state?.format !== STATE_FORMAT) return undefined;
    const head = { seq: snapshot.seq, hash: snapshot.hash };
    return (await this.journalHolds(head)) ? { state, head } : undefined;
  }

  /** A node may not have followed a register for months. False if no snapshot is further on. */
  async #leap(): Promise<boolean> {
    const snapshot = await this.#snapshot();
    if (!snapshot || snapshot.head.seq <= this.head.seq) return false;
    this.state = snapshot.state;
    this.head = snapshot.head;
    this.onLeap();
    return true;
  }

  #advance(entry: Entry, state: State): void {
    this.state = state;
    this.head = { seq: entry.seq, hash: entry.hash };
    this.onEntry(entry);
  }
}
