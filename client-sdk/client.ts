import {
  LIMITS,
  refuse,
  registersBeside,
  roleOf,
  type Command,
  type Head,
  type Hello,
  type Post,
  type Receipt,
} from '../protocol/index.js';
import { ServerClock } from './clock.js';
import { Emitter, type Listener, type Listeners } from './emitter.js';
import { RefusedError } from './errors.js';
import { Feed, type SectionEvents } from './feed.js';
import { callApi } from './http.js';
import { Keyring, type Credentials } from './keyring.js';
import { Link, type WireSocket } from './link.js';
import { isUsable, MEMORY_FORMAT, type Confirmed, type Memory } from './memory.js';
import { Outbox, type Pending } from './outbox.js';
import { Pulse } from './pulse.js';
import { Section } from './section.js';
import { STATUS, type LinkStatus } from './status.js';

const TEND_MS = 1000;

/** With a memory, the credentials may be left out until `signIn`. */
export type ClientOptions = (Credentials | { memory: Memory; token?: undefined }) & {
  /** The server's address, as `http://127.0.0.1:1425`. */
  url: string;
  /** Gets whatever a listener throws. By default it goes to `console.error`. */
  onListenerError?: (error: unknown) => void;
  /** From `client.memory()`: the client starts with this identity, these states and these commands. */
  memory?: Memory;
  /** A remembered section that has missed more entries than this goes on from the register's head. */
  catchUpLimit?: number;
  /** Awaited, for at most 500 ms, once a new command is in `pending` and before it is first sent. */
  beforeSend?: (memory: Memory) => Promise<void>;
};

export interface JoinOptions {
  /** Entries after this one are delivered first. `EMPTY_HEAD` gives the whole register. */
  after?: Head;
  /** Listeners that are in place before the first entry. */
  on?: Listeners<SectionEvents>;
}

export interface Identity {
  staff: string;
  name: string;
  post: Post;
  /** The sections of which this post is a member. */
  sections: string[];
  network: string;
  /** The server is a trainer: mark every screen and form so. */
  training: boolean;
}

export interface ClientEvents {
  link: LinkStatus;
  pending: Pending[];
  /** A new token, for an app that keeps one across reloads. */
  token: string;
  /** A new network file has changed the post's sections. */
  sections: string[];
}

/** One person at one post, on one socket, in any number of sections. */
export class Client extends Emitter<ClientEvents> {
  /** Why the last attempt to connect failed. */
  lastError: unknown;
  readonly #url: string;
  readonly #onListenerError: (error: unknown) => void;
  readonly #clock = new ServerClock();
  readonly #pulse = new Pulse(this.#clock, () => this.#announceLink());
  readonly #outbox: Outbox;
  readonly #joined = new Map<string, { feed: Feed; section: Section }>();
  readonly #unasked = new Set<string>();
  readonly #link: Link;
  readonly #tending: ReturnType<typeof setInterval>;
  #identity: Identity | undefined;
  #caughtUpAt = new Date(0).toISOString();
  #ended: LinkStatus | undefined;
  #announced: LinkStatus = STATUS.starting;

  /** Starts to connect, and never stops trying. `connect` waits for the first success. */
  constructor(options: ClientOptions) {
    const { url, memory, beforeSend, onListenerError = console.error } = options;
    super(onListenerError);
    this.#url = new URL(url).origin;
    this.#onListenerError = onListenerError;
    this.#outbox = new Outbox(
      () => this.emit('pending', this.pending),
      (command, seq) => this.#joined.get(command.section)?.feed.expect(command, seq),
      beforeSend && (() => beforeSend(this.memory())),
    );
    const credentials = 'staff' in options ? options : { token: options.token };
    this.#link = new Link(this.#url, new Keyring(this.#url, credentials), this.#clock, {
      up: (socket, hello) => this.#up(socket, hello),
      down: () => this.#use(undefined),
      failed: (error, isFinal) => this.#failed(error, isFinal),
      token: (token) => this.emit('token', token),
      clockChanging: () => this.#announceLink(),
    });
    if (memory && isUsable(memory)) this.#recall(memory, options.catchUpLimit);
    this.#link.start();
    this.#tending = setInterval(() => {
      this.#link.tend(!this.#pulse.isFresh || this.#pulse.isAhead);
      this.#pulse.watch();
      this.#announceLink();
    }, TEND_MS);
  }

  get identity(): Identity {
    if (!this.#identity) throw new Error('The client has not connected yet.');
    return this.#identity;
  }

  /** Worked out when it is read, so a page whose timers have slept is never wrongly live. */
  get link(): LinkStatus {
    if (this.#ended) return this.#ended;
    if (!this.#identity) return STATUS.starting;
    if (!this.#link.socket) return STATUS.disconnected;
    return this.#pulse.isFresh ? STATUS.live : STATUS.noBeat;
  }

  /** How long ago the server last vouched that this client had everything. */
  get ageMs(): number {
    return this.#pulse.ageMs;
  }

  /** The commands whose outcome has not yet been learnt. */
  get pending(): Pending[] {
    return this.#outbox.pending;
  }

  /** The server's clock, in milliseconds since the epoch. */
  now(): number {
    return Math.round(this.#clock.now());
  }

  /** What another client needs to go on from here. It shares the states, which must not be changed. */
  memory(): Memory {
    const sections = [...this.#joined].flatMap(([id, { feed }]): [string, Confirmed][] =>
      feed.confirmed && !feed.refusal ? [[id, feed.confirmed]] : [],
    );
    return {
      format: MEMORY_FORMAT,
      identity: this.identity,
      vouchedAt: this.#caughtUpAt,
      wallOffsetMs: this.#clock.aheadOfWallMs,
      sections: Object.fromEntries(sections),
      pending: [
        ...[...this.#joined.values()].flatMap(({ feed }) => feed.unseen),
        ...this.pending.map(({ command }) => command),
      ],
    };
  }

  /** Resolves once the client has connected, or at once if it has a memory. Rejects if it is signed out or closed first. */
  async ready(): Promise<void> {
    while (this.link === STATUS.starting) {
      await new Promise<void>((resolve) => {
        const stop: () => void = this.on('link', () => resolve(stop()));
      });
    }
    if (this.#identity && this.link !== STATUS.closed) return;
    const isRefused = this.link === STATUS.signedOut && this.lastError instanceof Error;
    throw isRefused ? (this.lastError as Error) : new RefusedError(refuse('not-live', {}));
  }

  /**
   * Resolves when the section has caught up. It then follows the register until it is left. In a
   * stretch it joins the other registers too, since what may be done in one depends on them all.
   * A remembered section is given at once.
   */
  async join(id: string, options: JoinOptions = {}): Promise<Section> {
    // It was joined only for its stretch or from a memory, so it can start again from `after`.
    if (this.#unasked.delete(id) && options.after) this.#joined.get(id)?.section.leave();
    const section = await this.#join(id, options);
    if (roleOf(this.identity.post) === 'gate') return section;
    const beside = registersBeside(section.state.layout);
    for (const other of beside) if (!this.#joined.has(other)) this.#unasked.add(other);
    await Promise.all(beside.map((other) => this.#join(other, {})));
    return section;
  }

  async #join(id: string, { after, on = {} }: JoinOptions): Promise<Section> {
    await this.ready();
    const earlier = this.#joined.get(id);
    const isFollowed = earlier !== undefined && earlier.feed.link !== STATUS.closed;
    if (isFollowed && after)
      throw new Error(`Leave section ${id} before joining it from another entry.`);
    const { feed, section } = isFollowed ? earlier : this.#follow(id, after);
    for (const [event, listener] of Object.entries(on)) {
      feed.on(event as keyof SectionEvents, listener as Listener<unknown>);
    }
    await section.until(() => feed.isCaughtUp || feed.isRecalled);
    return section;
  }

  /** Learns the outcome of a command that an earlier client left in `pending`, as after a reload. */
  settle(command: Command): Promise<Receipt> {
    if (this.link === STATUS.closed) return Promise.resolve(refuse('unavailable', {}));
    return this.#outbox.settle(command);
  }

  /** Goes on after `signed-out`, as the same person at the same post, with nothing lost. */
  signIn(credentials: Credentials): void {
    if (this.link === STATUS.closed) return;
    this.#ended = undefined;
    this.#link.keyring = new Keyring(this.#url, credentials);
    this.#link.start();
    this.#announceLink();
  }

  /** Ends the person's other sign-ins, while this client goes on. A refusal is a `RefusedError`. */
  changePassword(current: string, password: string): Promise<void> {
    return this.#link.keyring.changePassword(current, password);
  }

  /** What is pending resolves as `UNAVAILABLE` if it was sent, and `NOT_LIVE` if it was not. */
  close(): void {
    this.#ended = STATUS.closed;
    clearInterval(this.#tending);
    this.#pulse.stop();
    this.#link.stop();
    this.#outbox.close();
    this.#announceLink();
  }

  #recall(memory: Memory, catchUpLimit = Infinity): void {
    this.#identity = memory.identity;
    this.#caughtUpAt = memory.vouchedAt;
    this.#pulse.recall(memory);
    this.#announced = this.link;
    for (const [id, confirmed] of Object.entries(memory.sections)) {
      this.#follow(id, undefined).feed.recall(confirmed, catchUpLimit);
      this.#unasked.add(id);
    }
    for (const command of memory.pending) void this.#outbox.settle(command);
  }

  #follow(id: string, after: JoinOptions['after']): { feed: Feed; section: Section } {
    const { post, staff } = this.identity;
    const feed = new Feed(id, after, () => this.link, this.#onListenerError);
    const section = new Section(feed, {
      post,
      staff,
      now: () => this.now(),
      other: (other) => {
        const joined = this.#joined.get(other);
        return joined?.feed.state && joined.section;
      },
      stateOf: (other) => this.#joined.get(other)?.feed.state,
      send: (command) => this.#outbox.post(command, 'held'),
      call: (path, body) =>
        callApi(this.#url, path, { method: body && 'POST', token: this.#link.keyring.token, body }),
      acknowledge: (alert) =>
        new Promise((resolve) => {
          const socket = this.#link.socket?.timeout(LIMITS.beatAgeMs);
          if (!socket) return resolve(false);
          socket.emit('acknowledge', { section: id, alert }, (late: Error | null, reply) =>
            resolve(!late && reply.ok),
          );
        }),
      leave: () => {
        this.#joined.delete(id);
        this.#link.socket?.emit('leave', { section: id }, () => undefined);
        feed.close();
      },
    });
    this.#joined.set(id, { feed, section });
    feed.use(this.#link.socket);
    return { feed, section };
  }

  #up(socket: WireSocket, hello: Hello): boolean {
    const { staff, name, post, sections, network, training } = hello;
    if (this.#identity && (this.#identity.staff !== staff || this.#identity.post !== post))
      return false;
    this.#identity = { staff, name, post, sections, network, training };
    const feedOf = (section: string): Feed | undefined => this.#joined.get(section)?.feed;
    socket.on('entry', (entry) => feedOf(entry.section)?.takeEntry(entry));
    socket.on('presence', ({ section, presence }) => feedOf(section)?.takePresence(presence));
    socket.on('alerts', ({ section, alerts }) => feedOf(section)?.takeAlerts(alerts));
    socket.on('sections', (update) => {
      this.#identity = { ...this.identity, sections: update.sections };
      this.emit('sections', update.sections);
    });
    socket.on('beat', ({ at }) => {
      // A lapse that was read before its timer ran must be seen to end.
      this.#announceLink();
      this.#beat(at);
    });
    this.#use(socket, hello.ready ? hello.at : undefined);
    return true;
  }

  #use(socket: WireSocket | undefined, vouchedAt?: string): void {
    // The outbox goes first, so that a danger which was held waits behind no catching up.
    this.#outbox.use(socket);
    for (const { feed } of this.#joined.values()) feed.use(this.#link.socket);
    if (vouchedAt !== undefined && !this.#ended) this.#beat(vouchedAt);
    this.#announceLink();
  }

  #beat(at: string): void {
    const feeds = [...this.#joined.values()].map(({ feed }) => feed);
    // A section that is being joined for the first time will have a state from after this beat.
    const isWhole = feeds.every((feed) => feed.isCaughtUp || !feed.state || feed.refusal);
    if (isWhole) this.#caughtUpAt = at;
    this.#pulse.beat(at);
  }

  #failed(error: unknown, isFinal: boolean): void {
    this.lastError = error;
    if (isFinal) this.#ended ??= STATUS.signedOut;
    this.#announceLink();
  }

  #announceLink(): void {
    const { link } = this;
    if (link === this.#announced) return;
    this.emit('link', (this.#announced = link));
    for (const { feed } of this.#joined.values()) feed.announceLink();
  }
}
