import {
  isTakenAsDone,
  neverExpires,
  preview,
  refuse,
  registersBeside,
  type Action,
  type Command,
  type CommandBody,
  type CommandType,
  type Contact,
  type Receipt,
  type Refusal,
  type State,
} from '../../protocol/index.js';
import type { Client } from '../client.js';
import { Emitter } from '../emitter.js';
import { newId, type Section } from '../section.js';
import { relay, upload } from './exchange.js';
import { heedMissed } from './missed.js';
import { OwnLog, type Keeper } from './own-log.js';
import { LOG_FORMAT, type KeptLog, type LogStore } from './store.js';

const TEND_MS = 1000;
const NOTE_EVERY_MS = 5000;
const KEPT_MS = 30 * 24 * 3_600_000;

export interface LogsOptions {
  client: Client;
  /** The sections that the client has joined. */
  sections: readonly Section[];
  store: LogStore;
  onListenerError?: (error: unknown) => void;
}

/** A log that stays on the device because the register will not take it, or not from this post. */
export interface Withheld {
  log: KeptLog;
  refusal: Refusal;
}

/** An SM's own logs on one device: it opens them, and uploads them whenever the link is live. */
export class OwnLogs extends Emitter<{ change: undefined }> {
  readonly #client: Client;
  readonly #sections: ReadonlyMap<string, Section>;
  readonly #keeper: Keeper;
  readonly #logs: OwnLog[] = [];
  readonly #foreign: KeptLog[] = [];
  readonly #busy = new Set<string>();
  readonly #tending = setInterval(() => this.#tend(), TEND_MS);
  #turn: Promise<unknown> = Promise.resolve();
  #vouched = { at: '', seenAtMs: 0 };

  private constructor({ client, sections, store, onListenerError = console.error }: LogsOptions) {
    super(onListenerError);
    this.#client = client;
    this.#sections = new Map(sections.map((section) => [section.id, section]));
    const ownState = (id: string): State | undefined => this.openIn(id)?.state;
    this.#keeper = { store, now: () => client.now(), ownState, onListenerError };
  }

  /** Reads the store. Only one `OwnLogs` should be open on it: a second one's writes are refused. */
  static async open(options: LogsOptions): Promise<OwnLogs> {
    const stored = await options.store.read();
    const logs = new OwnLogs(options);
    for (const kept of stored.sort((one, other) => one.number - other.number)) {
      const isOurs = kept.post === options.client.identity.post && logs.#sections.has(kept.section);
      if (isOurs) logs.#adopt(new OwnLog(kept, logs.#keeper));
      else logs.#foreign.push(kept);
    }
    for (const section of options.sections) section.bar = (type) => logs.#bar(section.id, type);
    logs.#forgetOld();
    logs.#tend();
    return logs;
  }

  /** The log that is being worked in this section, or that is closed and not yet settled. */
  currentIn(section: string): OwnLog | undefined {
    const latest = this.#logs.findLast(({ id }) => id === section);
    return latest && !this.#isSettled(latest) ? latest : undefined;
  }

  /** While a section has one, nothing of it may be worked on the server. */
  openIn(section: string): OwnLog | undefined {
    const log = this.currentIn(section);
    return log?.isOpen && !log.refusal ? log : undefined;
  }

  get withheld(): Withheld[] {
    const own = this.#logs.flatMap(({ kept, refusal }) => {
      const why = kept.refusal ?? refusal;
      return why ? [{ log: kept, refusal: why }] : [];
    });
    const foreign = this.#foreign
      .filter(({ entries, uploaded }) => entries.at(-1)?.seq !== uploaded?.seq)
      .map((log) => ({
        log,
        refusal: refuse('log-of-another', { post: log.post, section: log.section }),
      }));
    return [...own, ...foreign];
  }

  /** The checks that `begin` will want, or why it is not possible. */
  preview(section: string, contact: Contact): Action<'alone.begin'> {
    const log = this.currentIn(section) ?? new OwnLog(this.#fresh(section, ''), this.#keeper);
    const { post, staff } = this.#client.identity;
    const intent = { type: 'alone.begin', contact } as const;
    const action = preview(log.state, post, intent, { staff, clock: log.clock });
    return log.refusal ? { ...action, possible: false, checks: [], refusal: log.refusal } : action;
  }

  /** Begins to work a section without the server, changes the case, or opens its closed log again. */
  begin(section: string, body: Omit<CommandBody<'alone.begin'>, 'type'>): Promise<Receipt> {
    const receipt = this.#turn.then(() => this.#begin(section, body));
    this.#turn = receipt.catch(this.#keeper.onListenerError);
    return receipt;
  }

  close(): void {
    clearInterval(this.#tending);
    for (const section of this.#sections.values()) section.bar = undefined;
  }

  /** Until it has all of a closed log, the register may offer a line that the log has given away. */
  #bar(section: string, type: CommandType): Refusal | undefined {
    const log = this.currentIn(section);
    if (!log || log.isOpen || log.waiting === 0 || log.kept.refusal) return undefined;
    const isHarmless = neverExpires(type) || /^(duty|form|offline)\./.test(type);
    return isHarmless ? undefined : refuse('log-still-open', { post: log.kept.post });
  }

  async #begin(section: string, body: Omit<CommandBody<'alone.begin'>, 'type'>): Promise<Receipt> {
    const sentAt = new Date(this.#client.now()).toISOString();
    const command = { ...body, type: 'alone.begin', id: newId(), section, sentAt } as const;
    const { staff, name } = this.#client.identity;
    const current = this.currentIn(section);
    if (current) return this.#resume(current, command);
    const log = new OwnLog(this.#fresh(section, command.id), this.#keeper);
    const assumed = this.#client
      .memory()
      .pending.filter((each) => each.section === section && isTakenAsDone(log.state, each));
    const receipt = await log.create(command, { person: { staff, name } }, assumed);
    if (receipt.ok) this.#adopt(log);
    return receipt;
  }

  async #resume(log: OwnLog, command: Command): Promise<Receipt> {
    const wasOpen = log.isOpen;
    // It is in the name of whoever the log has on duty, who may not be whoever is signed in.
    const receipt = await log.give(command);
    const { sections, pending } = this.#client.memory();
    const state = sections[log.id]?.state;
    if (wasOpen || !receipt.ok || !state) return receipt;
    await heedMissed(
      log,
      state,
      pending.filter(({ section }) => section === log.id),
    );
    return receipt;
  }

  #fresh(section: string, id: string): KeptLog {
    const { sections, identity } = this.#client.memory();
    const base = sections[section];
    if (!base || !this.#sections.has(section)) throw new Error(`Section ${section} is not joined.`);
    const beside = registersBeside(base.state.layout).flatMap((id) => sections[id]?.state ?? []);
    const earlier = this.#logs.findLast((log) => log.id === section);
    return {
      format: LOG_FORMAT,
      id,
      post: identity.post,
      section,
      number: (earlier?.kept.number ?? 0) + 1,
      base: { ...base, beside },
      entries: [],
      steadyMs: this.#earliestNow(),
      relayedSeq: base.head.seq,
      uploaded: null,
      refusal: null,
    };
  }

  /** The server's last beat, and as much time since as this page has itself seen pass. */
  #earliestNow(): number {
    const { vouchedAt: at } = this.#client.memory();
    if (at !== this.#vouched.at) this.#vouched = { at, seenAtMs: performance.now() };
    return Math.floor(Date.parse(at) + performance.now() - this.#vouched.seenAtMs);
  }

  #adopt(log: OwnLog): void {
    this.#logs.push(log);
    const changed = (): void => {
      this.emit('change', undefined);
      void this.#exchange(log.id);
    };
    log.on('state', changed);
    log.on('link', changed);
    changed();
  }

  /** The register has had all that it will take of the log, and the SMs have since agreed. */
  #isSettled(log: OwnLog): boolean {
    const { uploaded, refusal } = log.kept;
    const isDone = (refusal !== null || log.waiting === 0) && (!log.isOpen || log.refusal);
    const state = this.#sections.get(log.id)?.state;
    const lastSeq = refusal ? refusal.seq : uploaded?.registerSeq;
    if (!isDone || !state || lastSeq === undefined || state.seq < lastSeq) return false;
    return (state.offline.unsettled?.seq ?? Infinity) > lastSeq;
  }

  /** The latest of each section stays, since the next is numbered from it. */
  #forgetOld(): void {
    for (const log of this.#logs) {
      const { id, entries, refusal } = log.kept;
      const isLatest = this.#logs.findLast((each) => each.id === log.id) === log;
      const ageMs = this.#client.now() - Date.parse(entries.at(-1)?.at ?? '');
      if (isLatest || refusal || log.waiting > 0 || !(ageMs > KEPT_MS)) continue;
      void this.#keeper.store.forget(id).catch(this.#keeper.onListenerError);
    }
  }

  #tend(): void {
    this.#earliestNow();
    for (const id of this.#sections.keys()) {
      const log = this.currentIn(id);
      const steadyMs = log?.clock.steadyMs ?? 0;
      if (log && steadyMs - log.kept.steadyMs >= NOTE_EVERY_MS) void log.note({ steadyMs });
      void this.#exchange(id);
    }
  }

  async #exchange(id: string): Promise<void> {
    const section = this.#sections.get(id);
    const log = this.currentIn(id);
    if (!log || section?.link.state !== 'live' || this.#busy.has(id)) return;
    this.#busy.add(id);
    try {
      await relay(log, section);
      await upload(log, section, () => this.emit('change', undefined));
    } catch {
      // The link failed. The next second's attempt goes on from where the register has got to.
    } finally {
      this.#busy.delete(id);
    }
  }
}
