import {
  dutyAt,
  refuse,
  type Alert,
  type Command,
  type Context,
  type Entry,
  type Head,
  type LogClock,
  type Post,
  type Presence,
  type Receipt,
  type Refusal,
  type State,
} from '../../protocol/index.js';
import { Emitter } from '../emitter.js';
import type { SectionEvents } from '../feed.js';
import type { Section, Source } from '../section.js';
import { STATUS, type LinkStatus } from '../status.js';
import { extended, judged, replayed, type Branch } from './branch.js';
import { LogSection } from './log-section.js';
import type { KeptLog, LogStore, Progress } from './store.js';

/** What a log needs of the device and its client. */
export interface Keeper {
  store: LogStore;
  /** The best estimate of the server's clock. */
  now(): number;
  /** The state of this post's own log of another section, if one is open. */
  ownState(section: string): State | undefined;
  onListenerError: (error: unknown) => void;
}

export interface Giver extends Pick<NonNullable<Context['ownLog']>, 'basis'> {
  /** Whose command it is, if it is another's that the SM takes down. */
  post?: Post;
  /** Who gives it, if not whoever the log has on duty. */
  person?: { staff: string; name: string };
}

/** One SM's own log of one section. Every entry is durable on the device before anyone is told of it. */
export class OwnLog extends Emitter<SectionEvents> implements Source {
  readonly presence: Presence = [];
  readonly alerts: Alert[] = [];
  readonly divergence = undefined;
  /** Why it takes no more entries: its chain is broken, or the device would not store one. */
  refusal: Refusal | undefined;
  #branch: Branch;
  #turn: Promise<unknown> = Promise.resolve();
  readonly #sections = new Map<Post, Section>();
  /** The steady clock minus the page's monotonic timer. Time with the page closed does not count. */
  readonly #steadyOffsetMs: number;

  constructor(
    readonly kept: KeptLog,
    private readonly keeper: Keeper,
  ) {
    super(keeper.onListenerError);
    const { stopsAt, ...branch } = replayed(kept.base, kept.entries);
    this.#branch = branch;
    if (stopsAt !== undefined) this.refusal = refuse('log-broken', { entry: stopsAt });
    const lastMs = Math.max(kept.steadyMs, kept.entries.at(-1)?.offline?.steadyMs ?? 0);
    this.#steadyOffsetMs = lastMs - performance.now();
  }

  /** Its section's. */
  get id(): string {
    return this.kept.section;
  }

  get state(): State {
    return this.#branch.state;
  }

  get cursor(): Head {
    return this.#branch.head;
  }

  /** Live while it can be written, since it needs no server. */
  get link(): LinkStatus {
    return this.refusal ? STATUS.closed : STATUS.live;
  }

  get isOpen(): boolean {
    return Boolean(this.state.alone?.contact);
  }

  /** How many of its entries the server has yet to take. */
  get waiting(): number {
    const { entries, uploaded } = this.kept;
    return entries.filter(({ seq }) => seq > (uploaded?.seq ?? 0)).length;
  }

  get clock(): LogClock {
    const steadyMs = Math.floor(performance.now() + this.#steadyOffsetMs);
    const lastMs = Date.parse(this.kept.entries.at(-1)?.at ?? '') || 0;
    return { steadyMs, nowMs: Math.max(this.keeper.now(), steadyMs, lastMs) };
  }

  /** The section as this SM works it: `actions`, `preview` and `send` as on the server. */
  get section(): Section {
    return this.from(this.kept.post);
  }

  /** The same, to take down what another post says. `speakersTo` lists them. */
  from(post: Post): Section {
    const section = this.#sections.get(post) ?? this.#sectionFor(post);
    this.#sections.set(post, section);
    return section;
  }

  /** Commands take turns. It never rejects. */
  give(command: Command, giver: Giver = {}): Promise<Receipt> {
    const receipt = this.#turn.then(() => this.#settle(command, giver));
    this.#turn = receipt.catch(this.keeper.onListenerError);
    return receipt;
  }

  /** Stores a log's first entries with the log itself, so that a crash leaves all or none. */
  async create(begin: Command, giver: Giver, assumed: readonly Command[]): Promise<Receipt> {
    const opening = this.#judge(begin, giver);
    if (!opening.entry) return opening.receipt;
    this.#take(opening.entry);
    for (const command of assumed) {
      const { entry, receipt } = this.#judge(command, { basis: 'assumed' });
      // One that is refused is already in the state, or the server would have refused it too.
      if (entry && receipt.ok) this.#take(entry);
    }
    return (await this.#stored(() => this.keeper.store.create(this.kept))) ?? opening.receipt;
  }

  /** A note that is lost costs time or a repeat, and never an entry. */
  async note(progress: Partial<Progress>): Promise<void> {
    Object.assign(this.kept, progress);
    await this.keeper.store.note(this.kept.id, progress).catch(this.keeper.onListenerError);
  }

  async #settle(command: Command, giver: Giver): Promise<Receipt> {
    if (this.refusal) return this.refusal;
    const { entry, receipt } = this.#judge(command, giver);
    if (!entry || (giver.basis && !receipt.ok)) return receipt;
    const failure = await this.#stored(() => this.keeper.store.append(this.kept.id, entry));
    if (failure) return failure;
    this.#take(entry);
    this.emit('entry', entry);
    this.emit('state', this.state);
    return receipt;
  }

  /** After a failed write nobody knows what the device holds, so nothing more is built on it. */
  async #stored(write: () => Promise<void>): Promise<Refusal | undefined> {
    try {
      await write();
    } catch {
      this.refusal = refuse('not-stored', {});
      this.emit('link', this.link);
    }
    return this.refusal;
  }

  #judge(command: Command, { post, person, basis }: Giver): ReturnType<typeof judged> {
    const { staff, name } = person ?? dutyAt(this.state, this.kept.post) ?? { staff: '', name: '' };
    const { nowMs, steadyMs } = this.clock;
    return judged(this.#branch, command, {
      at: new Date(nowMs).toISOString(),
      by: { post: post ?? this.kept.post, staff },
      name,
      beside: (id) => this.#beside(id),
      ownLog: { steadyMs, basis },
    });
  }

  #take(entry: Entry): void {
    this.#branch = extended(this.#branch, entry);
    this.kept.entries.push(entry);
  }

  #beside(id: string): State | undefined {
    return this.keeper.ownState(id) ?? this.kept.base.beside.find(({ layout }) => layout.id === id);
  }

  #sectionFor(post: Post): Section {
    const host = {
      post,
      now: () => this.clock.nowMs,
      clock: () => this.clock,
      other: () => undefined,
      stateOf: (id: string) => this.#beside(id),
      send: (command: Command) => this.give(command, { post }),
      call: () => Promise.reject(new Error('A log has no server.')),
      acknowledge: () => Promise.resolve(false),
      leave: () => undefined,
    };
    return new LogSection(this, host, () => this.kept.entries);
  }
}
