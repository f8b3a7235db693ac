import {
  actions,
  EMPTY_HEAD,
  neverExpires,
  pnAt,
  preview,
  refuse,
  registersBeside,
  trainNumber,
  type Acceptance,
  type Action,
  type ActionOptions,
  type Alert,
  type Command,
  type CommandBody,
  type CommandType,
  type Entry,
  type EntryPage,
  type EntryQuery,
  type Head,
  type Intent,
  type LogClock,
  type PastState,
  type Post,
  type Presence,
  type Receipt,
  type Refusal,
  type State,
} from '../protocol/index.js';
import type { Listener } from './emitter.js';
import { RefusedError } from './errors.js';
import type { Divergence, Feed, SectionEvents } from './feed.js';
import type { LinkStatus } from './status.js';

/** What a section needs of its client. */
export interface Host {
  post: Post;
  /** Left out, it is whoever holds the post. */
  staff?: string;
  now(): number;
  /** Only in a console's own log. */
  clock?(): LogClock;
  /** Another section that the client has joined. */
  other(id: string): Section | undefined;
  stateOf(id: string): State | undefined;
  send(command: Command): Promise<Receipt>;
  /** A GET, or with a body a POST. */
  call<Reply>(path: string, body?: object): Promise<Reply>;
  acknowledge(alert: string): Promise<boolean>;
  leave(): void;
}

/** Where its state and entries come from: the server, or a console's own log. */
export type Source = Pick<
  Feed,
  'id' | 'state' | 'cursor' | 'link' | 'presence' | 'alerts' | 'divergence' | 'refusal' | 'on'
>;

/** 96 random bits. `randomUUID` is missing from a page served over plain HTTP. */
export const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');

/** Names the run that is on the screen, so that the command cannot land on a later one. */
function withRun(body: CommandBody, { trains }: State): CommandBody {
  const { train, run } = body as { train?: unknown; run?: string };
  if (typeof train !== 'string' || run !== undefined || body.type === 'line-clear.ask') return body;
  const [open, twin] = trains.filter((each) => each.train === trainNumber(train));
  return open && !twin ? Object.assign({}, body, { run: open.run }) : body;
}

/** One block section, as this post sees it. Get one from `client.join`. */
export class Section {
  /** Why this device may not give a command here now. `OwnLogs` sets it. */
  bar: ((type: CommandType) => Refusal | undefined) | undefined;

  constructor(
    private readonly feed: Source,
    private readonly host: Host,
  ) {}

  get id(): string {
    return this.feed.id;
  }

  /** Confirmed state only. It is replaced, never changed, and must not be changed by the app. */
  get state(): State {
    if (!this.feed.state) throw new Error(`Section ${this.id} has not been joined yet.`);
    return this.feed.state;
  }

  /** The last entry received. Give it to `join` as `after` to go on from there. */
  get head(): Head {
    return this.feed.cursor ?? this.divergence?.head ?? EMPTY_HEAD;
  }

  get link(): LinkStatus {
    return this.feed.link;
  }

  /** The other registers of its stretch, which the client follows too. A gateman has no need of them. */
  get beside(): Section[] {
    return registersBeside(this.state.layout).flatMap((id) => this.host.other(id) ?? []);
  }

  get presence(): Presence {
    return this.feed.presence;
  }

  get alerts(): Alert[] {
    return this.feed.alerts;
  }

  /** What this client had seen when it last found that the register had lost it. */
  get divergence(): Divergence | undefined {
    return this.feed.divergence;
  }

  on<Event extends keyof SectionEvents>(
    event: Event,
    listener: Listener<SectionEvents[Event]>,
  ): () => void {
    return this.feed.on(event, listener);
  }

  /** What this person can do now, and why not the rest. While not live, no permission is possible. */
  actions(): Action[] {
    return actions(this.state, this.host.post, this.#options).map((action) =>
      this.#whileLive(action),
    );
  }

  /** The same, for one command that the state could not foresee, such as a newly typed train. */
  preview<Type extends CommandType>(intent: Intent<Type>): Action<Type> {
    return this.#whileLive(preview(this.state, this.host.post, intent, this.#options));
  }

  /** The Private Number given in an entry that the state still refers to, if it is this post's to see. */
  pnAt(seq: number | null): number | undefined {
    return pnAt(this.state, seq);
  }

  /** Resolves with the command's one true outcome, however long that takes to learn. It never rejects. */
  send(body: CommandBody): Promise<Receipt> {
    const refusal = this.#notLive(body.type);
    if (refusal) return Promise.resolve(refusal);
    const sentAt = new Date(this.host.now()).toISOString();
    const envelope = { id: newId(), section: this.id, sentAt };
    return this.host.send(Object.assign({}, withRun(body, this.state), envelope));
  }

  /** A page of the register, as this post may see it. */
  async entries(afterSeq = 0, limit?: number): Promise<Entry[]> {
    return (await this.find({ after: afterSeq, limit })).entries;
  }

  /**
   * A page of the entries that match. To go on, ask again with `next` as `after` (newest first, as
   * `before`), until it is absent.
   */
  find({ types, ...rest }: EntryQuery): Promise<EntryPage> {
    const given = Object.entries({ ...rest, types: types?.join(',') });
    const query = new URLSearchParams(
      given.flatMap(([key, value]): [string, string][] =>
        value === undefined ? [] : [[key, String(value)]],
      ),
    );
    return this.host.call(`sections/${this.id}/entries?${query.toString()}`);
  }

  /** The state after an entry. For an old one it may ask many times, and tells `onProgress` of each. */
  async stateAt(
    seq: number,
    { signal, onProgress }: { signal?: AbortSignal; onProgress?: (seq: number) => void } = {},
  ): Promise<State> {
    for (;;) {
      signal?.throwIfAborted();
      const past = await this.host.call<PastState>(`sections/${this.id}/state?at=${seq}`);
      if ('state' in past) return past.state;
      onProgress?.(past.reached);
    }
  }

  /** An address on the server that gives the register, as far as `head`, to anyone for a minute. */
  exportLink(format: 'jsonl' | 'csv'): Promise<{ url: string; head: Head }> {
    return this.host.call(`sections/${this.id}/export-link`, { format });
  }

  /** Gives the register the next entry of this post's own log. It rejects if that is refused. */
  upload(entry: Entry): Promise<Acceptance> {
    return this.host.call(`sections/${this.id}/log`, { entry });
  }

  /** Tells every member that this post has seen an alert. False if the server did not take it. */
  acknowledge(alert: Pick<Alert, 'id'>): Promise<boolean> {
    return this.host.acknowledge(alert.id);
  }

  /** Resolves with the first truthy result of `test`, which is run now and after every event. */
  until<Result>(test: (section: this) => Result | false | null | undefined): Promise<Result> {
    return new Promise((resolve, reject) => {
      const look = (): void => {
        try {
          const result = test(this);
          if (result) resolve(result);
          else if (this.link.state !== 'closed') return;
          else reject(new RefusedError(this.feed.refusal ?? refuse('not-live', {})));
        } catch (error) {
          reject(error instanceof Error ? error : new Error(String(error)));
        }
        for (const stop of stops) stop();
      };
      const events = ['entry', 'state', 'presence', 'alerts', 'link'] as const;
      const stops = events.map((event) => this.on(event, look));
      look();
    });
  }

  leave(): void {
    if (this.link.state !== 'closed') this.host.leave();
  }

  get #options(): ActionOptions {
    const beside = (id: string): State | undefined => this.host.stateOf(id);
    return { staff: this.host.staff, beside, clock: this.host.clock?.() };
  }

  #notLive(type: CommandType): Refusal | undefined {
    const { state } = this.link;
    const mayGo = state === 'live' || (state !== 'closed' && neverExpires(type));
    return mayGo ? this.bar?.(type) : refuse('not-live', {});
  }

  #whileLive<Given extends Pick<Action, 'type' | 'possible' | 'checks' | 'refusal'>>(
    action: Given,
  ): Given {
    const refusal = action.possible && this.#notLive(action.type);
    return refusal ? { ...action, possible: false, checks: [], refusal } : action;
  }
}
