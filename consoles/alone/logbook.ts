/** One tab's hold on its post's logs. It puts each open log in the place of the server's section. */
import { OwnLogs, type KeptLog, type LogStore, type OwnLog } from '../../client-sdk/index.js';
import { isInterrupted } from '../../protocol/index.js';
import { deviceName } from '../session/device.js';
import type { Session } from '../session/session.js';
import { viewOf, type SectionView } from '../session/view.js';
import { Signal } from '../ui/signal.js';
import { deviceStore, passingStore } from './store.js';

const TICK_MS = 1000;

/** `elsewhere`: another tab has the lock. `displaced`: there are no locks, and another tab has written. */
export type Hold =
  | { status: 'opening' | 'elsewhere' | 'displaced' | 'unstored'; logs?: undefined }
  | { status: 'held'; logs: OwnLogs };

const isOpen = ({ entries }: KeptLog): boolean =>
  entries.findLast(({ type }) => type === 'alone.begin' || type === 'alone.end')?.type ===
  'alone.begin';

export class Logbook {
  /** It is replaced whenever a log changes. */
  readonly hold = new Signal<Hold>({ status: 'opening' });
  readonly #closing = new AbortController();
  readonly #name: string;
  readonly #views = new Map<string, SectionView>();
  #channel: BroadcastChannel | undefined;

  constructor(private readonly session: Session) {
    this.#name = `${deviceName()} log ${session.identity.post}`;
  }

  /** Returns what lets go of the logs. */
  start(): () => void {
    if (this.session.isWatching) void this.#open(passingStore());
    else this.#share();
    const timer = setInterval(() => this.#tick(), TICK_MS);
    return () => {
      clearInterval(timer);
      this.hold.get().logs?.close();
      this.#channel?.close();
      this.#closing.abort();
    };
  }

  #share(): void {
    const hasLocks = 'locks' in navigator;
    const { signal } = this.#closing;
    this.#channel = new BroadcastChannel(this.#name);
    this.#channel.onmessage = () => {
      if (!hasLocks) void this.#standBy('displaced');
      else if (this.hold.get().status === 'elsewhere') void this.#standBy('elsewhere');
    };
    if (!hasLocks) return void this.#open(this.#announcing(deviceStore));
    const closed = new Promise((resolve) => signal.addEventListener('abort', resolve));
    const keep = (): Promise<unknown> =>
      this.#open(this.#announcing(deviceStore)).then(() => closed);
    navigator.locks
      .request(this.#name, { ifAvailable: true }, async (lock) => {
        if (lock) return keep();
        await this.#standBy('elsewhere');
        return navigator.locks.request(this.#name, { signal }, keep);
      })
      .catch(() => signal.aborted || this.hold.set({ status: 'unstored' }));
  }

  #announcing(store: LogStore): LogStore {
    const announce = (): void => {
      if (!this.#closing.signal.aborted) this.#channel?.postMessage('written');
    };
    return {
      ...store,
      create: (log) => store.create(log).then(announce),
      append: (id, entry) => store.append(id, entry).then(announce),
    };
  }

  async #open(store: LogStore): Promise<void> {
    const { client, served } = this.session;
    const sections = served.get().map(({ section }) => section);
    const logs = await OwnLogs.open({ client, sections, store }).catch(console.error);
    if (this.#closing.signal.aborted) return logs?.close();
    if (!logs) return this.hold.set({ status: 'unstored' });
    logs.on('change', () => this.hold.get().logs === logs && this.#show(logs));
    this.#show(logs);
  }

  async #standBy(status: 'elsewhere' | 'displaced'): Promise<void> {
    const { post } = this.session.identity;
    const stored = await deviceStore.read().catch((): KeptLog[] => []);
    const { logs } = this.hold.get();
    // The lock may have come while the store was being read.
    if (logs && status === 'elsewhere') return;
    logs?.close();
    const own = stored.filter((log) => log.post === post).sort((a, b) => a.number - b.number);
    const latest = new Map(own.map((log) => [log.section, log]));
    this.session.standIn((view) => {
      const log = latest.get(view.id);
      return log && isOpen(log) ? { ...view, alerts: [], isElsewhere: true } : view;
    });
    this.hold.set({ status });
  }

  #show(logs: OwnLogs): void {
    this.session.standIn((view) => {
      const log = logs.openIn(view.id);
      if (log) return this.#viewOf(log);
      // A closed log bars the section until it is uploaded, so its actions are worked out afresh.
      return logs.currentIn(view.id) ? { ...view } : view;
    });
    this.hold.set({ status: 'held', logs });
  }

  #viewOf(log: OwnLog): SectionView {
    const last = this.#views.get(log.id);
    const view = last?.state === log.state ? last : { ...viewOf(log.section), log };
    this.#views.set(log.id, view);
    return view;
  }

  /** In an interruption, what may be done changes with time alone. */
  #tick(): void {
    const { logs } = this.hold.get();
    const timed = [...this.#views.values()].filter(({ state }) => isInterrupted(state));
    for (const { id } of timed) this.#views.delete(id);
    if (logs && timed.length > 0) this.#show(logs);
  }
}
