import {
  apply,
  type Alert,
  type Command,
  type Entry,
  type Head,
  type Joined,
  type Presence,
  type Refusal,
  type State,
} from '../protocol/index.js';
import { Emitter } from './emitter.js';
import { isPassing } from './errors.js';
import type { WireSocket } from './link.js';
import type { Confirmed } from './memory.js';
import { STATUS, type LinkStatus } from './status.js';

const REJOIN_MS = { afterRefusal: 500, afterSilence: 10_000 };
const RECENT_KEPT = 50;

/** What this client had seen when it learnt that the register lacks it. */
export interface Divergence {
  head: Head;
  state: State | undefined;
  /** The last entries received, oldest first. */
  entries: Entry[];
}

export interface SectionEvents {
  /** Each entry once, in order, with no gap. */
  entry: Entry;
  state: State;
  presence: Presence;
  alerts: Alert[];
  link: LinkStatus;
  diverged: Divergence;
}

/** Follows one register across sockets: its cursor, and the state that it has reached. */
export class Feed extends Emitter<SectionEvents> {
  state: State | undefined;
  presence: Presence = [];
  alerts: Alert[] = [];
  divergence: Divergence | undefined;
  /** Why the server will not let this post join. */
  refusal: Refusal | undefined;
  /** It began from a memory, so it has a state to show before it has caught up. */
  isRecalled = false;
  /** The entry that `state` stands at. The cursor is behind it while catching up. */
  #stateHead: Head | undefined;
  /** It holds for the first join after a memory. */
  #catchUpLimit = Infinity;
  #accepted: { command: Command; seq: number }[] = [];
  #recent: Entry[] = [];
  #joining: ReturnType<typeof setTimeout> | undefined;
  #socket: WireSocket | undefined;
  #isJoined = false;
  #isClosed = false;
  #announced: LinkStatus | undefined;

  constructor(
    readonly id: string,
    public cursor: Head | undefined,
    private readonly clientLink: () => LinkStatus,
    onListenerError: (error: unknown) => void,
  ) {
    super(onListenerError);
  }

  get isCaughtUp(): boolean {
    return this.#isJoined && this.cursor?.seq === this.state?.seq;
  }

  get link(): LinkStatus {
    if (this.#isClosed) return STATUS.closed;
    const link = this.clientLink();
    return link === STATUS.live && !this.isCaughtUp ? STATUS.catchingUp : link;
  }

  get confirmed(): Confirmed | undefined {
    const { state } = this;
    return state && this.#stateHead && { head: this.#stateHead, state };
  }

  /** Commands that have taken effect, but whose entries `state` has not reached. */
  get unseen(): Command[] {
    return this.#accepted
      .filter(({ seq }) => seq > (this.state?.seq ?? 0))
      .map(({ command }) => command);
  }

  /** After a reconnection, a receipt can come before its entry. */
  expect(command: Command, seq: number): void {
    this.#accepted = [...this.#accepted, { command, seq }].filter(
      (each) => each.seq > (this.state?.seq ?? 0),
    );
  }

  recall({ head, state }: Confirmed, catchUpLimit: number): void {
    this.#catchUpLimit = catchUpLimit;
    this.isRecalled = true;
    this.cursor = this.#stateHead = head;
    this.state = state;
  }

  use(socket: WireSocket | undefined): void {
    this.#socket = socket;
    this.#join();
  }

  close(): void {
    this.#isClosed = true;
    this.use(undefined);
    this.announceLink();
  }

  announceLink(): void {
    const { link } = this;
    if (link !== this.#announced) this.emit('link', (this.#announced = link));
  }

  takeEntry(entry: Entry): void {
    const { cursor, state } = this;
    if (!this.#isJoined || !cursor || !state || entry.seq <= cursor.seq) return;
    if (entry.seq !== cursor.seq + 1 || (cursor.seq > 0 && entry.prev !== cursor.hash)) {
      return this.#rejoin();
    }
    this.cursor = { seq: entry.seq, hash: entry.hash };
    if (this.#recent.push(entry) > RECENT_KEPT) this.#recent.shift();
    // An entry that is being caught up is already part of the state that the join gave.
    const isNew = entry.seq > state.seq;
    try {
      if (isNew) {
        this.state = apply(state, entry);
        this.#stateHead = this.cursor;
      }
    } catch {
      // A newer server's entry. The server can still say what state it leads to.
      this.#rejoin();
    }
    this.emit('entry', entry);
    if (this.state && this.state !== state) this.emit('state', this.state);
    if (!isNew) this.announceLink();
  }

  takePresence(presence: Presence): void {
    this.emit('presence', (this.presence = presence));
  }

  takeAlerts(alerts: Alert[]): void {
    this.emit('alerts', (this.alerts = alerts));
  }

  #rejoin(): void {
    this.#join();
    this.announceLink();
  }

  #join(): void {
    this.#isJoined = false;
    clearTimeout(this.#joining);
    this.#joining = undefined;
    if (!this.#socket || this.#isClosed) return;
    const joining = (this.#joining = setTimeout(() => this.#join(), REJOIN_MS.afterSilence));
    this.#socket.emit('join', { section: this.id, after: this.cursor }, (reply) => {
      if (this.#joining !== joining) return;
      clearTimeout(joining);
      if (reply.ok) this.#joined(reply);
      else this.#refused(reply);
    });
  }

  #joined({ head, state, presence, alerts }: Joined): void {
    const isTooFar = head.seq - (this.cursor ?? head).seq > this.#catchUpLimit;
    this.#catchUpLimit = Infinity;
    if (isTooFar) {
      this.cursor = undefined;
      return this.#join();
    }
    this.#isJoined = true;
    this.cursor ??= head;
    this.#stateHead = head;
    this.state = state;
    this.takePresence(presence);
    this.takeAlerts(alerts);
    this.emit('state', state);
    this.announceLink();
  }

  #refused(refusal: Refusal): void {
    const { cursor, state } = this;
    if (isPassing(refusal)) {
      this.#joining = setTimeout(() => this.#join(), REJOIN_MS.afterRefusal);
    } else if (refusal.code === 'DIVERGED' && cursor) {
      this.divergence = { head: cursor, state, entries: this.#recent };
      this.#recent = [];
      this.#accepted = [];
      this.cursor = undefined;
      this.#join();
      this.emit('diverged', this.divergence);
    } else {
      this.refusal = refusal;
      this.close();
    }
  }
}
