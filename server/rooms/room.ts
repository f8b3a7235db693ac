import { randomInt, randomUUID } from 'node:crypto';
import {
  citedBy,
  decide,
  decideDivergence,
  decideNetworkChange,
  initialState,
  LIMITS,
  neverExpires,
  refuse,
  rulebookOf,
  strandedBy,
  type Beside,
  type Command,
  type DraftEntry,
  type Entry,
  type Head,
  type Layout,
  type Occasion,
  type Receipt,
  type State,
} from '../../protocol/index.js';
import { canonicalWithout } from '../../protocol/register/canonical.js';
import type { Session } from '../auth/tokens.js';
import { Channel } from '../delivery/channel.js';
import { SYSTEM_RECORD, type CommandRecord } from '../journal/journal.js';
import { Queue } from '../queue.js';
import { isoTime, type Services } from '../services.js';
import { sha256, type Register } from './register.js';

const QUEUE_LIMIT = 1000;
const CONFLICT_LIMIT = 20;

/** A resend is the same command even if its client stamped it afresh. */
const RESTAMPED = ['sentAt'];

const fingerprintOf = (command: Command, { post, staff }: Session): string =>
  sha256(`["${post}","${staff}",${canonicalWithout(command, RESTAMPED)}]`);

const firstReceipt = (record: CommandRecord, fingerprint: string): Receipt =>
  record.fingerprint === fingerprint
    ? (JSON.parse(record.receipt) as Receipt)
    : refuse('id-reused', {});

/** The authority over one register: it decides one thing at a time, and knows no transport. */
export class Room {
  readonly channel: Channel;
  readonly #queue = new Queue();
  /** A head that this node has had and the journal lacks. Kept until the section is stopped. */
  #lostHead: Head | undefined;
  /** The register's layout, when it was last found to be the network file's. */
  #agreedLayout: Layout | undefined;
  #isClosed = false;

  constructor(
    readonly register: Register,
    private readonly services: Services,
    /** The other registers of its stretch, if it is in one. */
    private beside: readonly Register[] = [],
  ) {
    this.channel = new Channel(register, services);
    register.onEntry = (entry) => this.channel.publish(entry);
    register.onLeap = () => this.channel.catchUp();
  }

  /** Rejects if the outcome is unknown. `Admission` bounds how many come. */
  submit(command: Command, session: Session, receivedMs: number): Promise<Receipt> {
    return this.#queue.run(() => this.#settle(command, session, receivedMs));
  }

  /** Whether the register holds an entry that someone has seen. If not, the section is stopped. */
  async witness(seen: Head, seenBy: string): Promise<boolean> {
    const { register } = this;
    const isHead = seen.seq === register.head.seq && seen.hash === register.head.hash;
    if (isHead || (seen.seq <= register.head.seq && (await register.journalHolds(seen))))
      return true;
    return this.#queue.run(async () => {
      await this.#catchUp();
      if (await register.journalHolds(seen)) return true;
      await this.#stopFor(seen, seenBy);
      return false;
    });
  }

  /** Enters the network file's layout, if the register has another. */
  async enterLayout(): Promise<void> {
    if (!this.#isLayoutAgreed) await this.#queue.run(() => this.#enterLayout());
  }

  /** Finds out what became of a failed write, and what other nodes have written. */
  catchUp(): Promise<void> {
    return this.#queue.run(() => this.#catchUp());
  }

  /** Takes in an entry from another node. If it is not the next, the journal fills the gap. */
  async hear(entry: Entry): Promise<void> {
    const { register } = this;
    if (this.#queue.length >= QUEUE_LIMIT) return;
    await this.#queue.run(async () => {
      if (entry.seq > register.head.seq && !register.take(entry)) await this.#catchUp();
    });
  }

  /** Once `begun`, it has nothing in hand, and takes up nothing until `end`. */
  pause(): { begun: Promise<void>; end: () => void } {
    let end = (): void => undefined;
    const ended = new Promise<void>((resolve) => (end = resolve));
    const begun = new Promise<void>((begin) => void this.#queue.run(() => (begin(), ended)));
    return { begun, end };
  }

  /** While it is paused: the network file has another layout, to be entered before all else. */
  retarget(layout: Layout, beside: readonly Register[]): void {
    const { register } = this;
    register.layout = layout;
    this.beside = beside;
    this.#agreedLayout = undefined;
    if (register.head.seq > 0) return;
    // An empty register has nothing to amend. Its members come back for the new state.
    register.state = initialState(layout);
    this.channel.dropAll('network-changed');
  }

  /** While it is paused: its section has left the network file. */
  close(): void {
    this.#isClosed = true;
    this.channel.dropAll('network-changed');
  }

  idle(): Promise<void> {
    return this.#queue.idle();
  }

  async #settle(command: Command, session: Session, receivedMs: number): Promise<Receipt> {
    const { register, services } = this;
    const fingerprint = fingerprintOf(command, session);
    const sentMs = Date.parse(command.sentAt);
    const expires = !neverExpires(command.type);
    const deadlineMs = expires ? sentMs + LIMITS.commandAgeMs : undefined;
    const { post, staff, name } = session;
    const citedSeq = citedBy(command);
    if (this.#isClosed) return refuse('not-a-member', { post, section: command.section });

    for (let attempt = 0; attempt < CONFLICT_LIMIT; attempt++) {
      if (register.inDoubt || attempt > 0) await this.#catchUp();
      if (!this.#isLayoutAgreed) await this.#enterLayout();
      const { state } = register;
      const beside = this.beside.length > 0 && expires ? await this.#readBeside() : undefined;
      const cited = citedSeq === undefined ? undefined : await register.entryAt(citedSeq);
      const nowMs = services.now();
      const rulebook = rulebookOf(state.layout);
      const context = {
        at: isoTime(nowMs),
        by: { post, staff },
        name,
        rulebook,
        beside,
        cited,
        sha256,
        random: randomInt,
      };
      const { entry, receipt } =
        expires && Math.abs(nowMs - sentMs) > LIMITS.commandAgeMs
          ? { entry: undefined, receipt: refuse('expired', {}) }
          : decide(state, command, context);
      if (!entry) {
        const afterMs = nowMs > (deadlineMs ?? Infinity) ? deadlineMs : undefined;
        const record = await services.journal.recall(register.key, command.id, afterMs);
        return record ? this.#repeat(record, fingerprint) : receipt;
      }
      // The append tests the id, so a new command, the usual case, costs one trip to the store.
      const record = { fingerprint, receipt: JSON.stringify(receipt) };
      const result = await register.append(entry, record, deadlineMs);
      if (result.outcome === 'duplicate') return this.#repeat(result.record, fingerprint);
      if (result.outcome === 'expired') return refuse('expired', {});
      if (result.outcome === 'committed') {
        services.metrics.deliveries.since(receivedMs);
        return receipt;
      }
      services.metrics.conflicts.inc();
    }
    throw new Error(`Register ${register.key} kept changing.`);
  }

  /** LR 11 holds because these are read after this register's head, which the append then tests. */
  async #readBeside(): Promise<Beside> {
    const states = await Promise.all(this.beside.map((register) => register.latest()));
    return (section) => states.find(({ layout }) => layout.id === section);
  }

  /** An entry comes before its receipt, even if another node wrote it. */
  async #repeat(record: CommandRecord, fingerprint: string): Promise<Receipt> {
    const receipt = firstReceipt(record, fingerprint);
    if ((receipt.seq ?? 0) > this.register.head.seq) await this.#catchUp();
    return receipt;
  }

  async #enter(draft: (state: State, occasion: Occasion) => DraftEntry | undefined): Promise<void> {
    const { register, services } = this;
    for (let attempt = 0; attempt < CONFLICT_LIMIT; attempt++) {
      if (this.#isClosed) return;
      const entry = draft(register.state, { id: randomUUID(), at: isoTime(services.now()) });
      if (!entry) return;
      if ((await register.append(entry, SYSTEM_RECORD)).outcome === 'committed') {
        services.log.warn({ register: register.key, seq: entry.seq }, entry.type);
        return;
      }
      if (!(await register.readOn())) break;
    }
    throw new Error(`Register ${register.key} kept changing.`);
  }

  get #isLayoutAgreed(): boolean {
    return this.register.state.layout === this.#agreedLayout;
  }

  /**
   * A running node's register has another layout if a node with another file failed halfway through
   * its start, or if a rollback took the entry of a change. Only the file in force gets past the
   * journal's fence. Work that the change would strand is finished first.
   */
  #enterLayout(): Promise<void> {
    const { layout } = this.register;
    return this.#enter((state, occasion) => {
      const change = decideNetworkChange(state, layout, occasion);
      if (!change) this.#agreedLayout = state.layout;
      return change && strandedBy(state, layout).length === 0 ? change : undefined;
    });
  }

  #stopFor(seen: Head, seenBy: string): Promise<void> {
    return this.#enter((state, occasion) => decideDivergence(state, seen, seenBy, occasion));
  }

  async #catchUp(): Promise<void> {
    const { register } = this;
    if (!this.#lostHead && (await register.readOn())) return;
    this.#lostHead ??= register.head;
    try {
      // Members come back with what they have seen, and are each told whether it was lost.
      // Any who join while it loads are dropped too.
      this.channel.dropAll('journal');
      await register.load();
      this.channel.dropAll('journal');
      await this.#stopFor(this.#lostHead, 'a server');
      this.#lostHead = undefined;
    } finally {
      register.inDoubt = this.#lostHead !== undefined;
    }
  }
}
