import slotOf from 'cluster-key-slot';
import { endpointName, type Address, type Endpoint } from './address.js';
import { isRefusedWith, type Access, type Connection } from './connection.js';
import { probeKey } from './keys.js';
import { Primary } from './primary.js';
import { script, type Script } from './script.js';
import { discover, type Topology } from './topology.js';

/** After a search that has failed. */
const SEARCH_PAUSE_MS = 200;

const PROBE = script(`redis.call('SET', KEYS[1], '')`);

type Range = Topology['ranges'][number];

export type Work<Reply> = (connection: Connection) => Promise<Reply>;

function probeKeyIn({ first, last }: Range): string {
  for (let tag = 0; ; tag++) {
    const slot = slotOf(probeKey(tag));
    if (slot >= first && slot <= last) return probeKey(tag);
  }
}

/**
 * Routes each key to its primary, on any kind of Redis. After any failure it asks afresh where the
 * primaries are. It repeats only what Redis has said that it did not run.
 */
export class Redis {
  /** How many replicas must hold what is acknowledged or read. */
  replicas = 0;
  /** How many connections to primaries it has made. A new one may be to a Redis that has gone back. */
  connections = 0;
  #topology: Topology = { ranges: [], hasReplicas: false };
  #search: Promise<void> | undefined;
  #searches = 0;
  #isDoubted = true;
  #isClosed = false;
  readonly #primaries = new Map<string, { primary: Primary; opened: Promise<Primary> }>();

  constructor(
    readonly address: Address,
    readonly access: Access,
  ) {}

  async topology(): Promise<Topology> {
    if (this.#isClosed) throw new Error('The store is closed.');
    if (!this.#isDoubted) return this.#topology;
    const search = (this.#search ??= this.#find());
    if (this.#topology.ranges.length === 0) await search;
    // With every Sentinel down the primary may still be where it was, and `WAIT` will tell.
    const ended = search.catch(() => undefined);
    const isCut = [...this.#primaries.values()].some(({ primary }) => !primary.connection.isOpen);
    if (isCut) await ended;
    return this.#topology;
  }

  /** As last known. It is another object whenever that may have changed. */
  get ranges(): Topology['ranges'] {
    return this.#topology.ranges;
  }

  /** Where a key or a channel was last known to be. */
  endpointOf(key: string): Endpoint | undefined {
    return this.#rangeOf(key)?.primary;
  }

  /** For what may be lost in a failover. */
  unconfirmed<Reply>(key: string, work: Work<Reply>): Promise<Reply> {
    return this.#routed(key, ({ connection }) => work(connection));
  }

  /** Gives the answer only once the replicas hold all that it rests on. */
  confirmed<Reply>(
    key: string,
    work: Work<Reply>,
    hasWritten: (reply: Reply) => boolean = () => false,
  ): Promise<Reply> {
    return this.#routed(key, async (primary) => {
      const reply = await work(primary.connection);
      await primary.confirm(this.replicas, hasWritten(reply));
      return reply;
    });
  }

  run<Reply>(lua: Script, keys: [string, ...string[]], values?: string[]): Promise<Reply> {
    return this.unconfirmed(keys[0], (connection) => connection.run<Reply>(lua, keys, values));
  }

  async onEveryPrimary<Reply>(work: (primary: Primary) => Promise<Reply>): Promise<Reply[]> {
    const { ranges } = await this.topology();
    const oneEach = new Map(ranges.map((range) => [endpointName(range.primary), range]));
    return Promise.all([...oneEach.values()].map((range) => this.#on(range, work)));
  }

  /** Resolves if every primary can take a write, and pass it to its replicas. */
  async probe(): Promise<void> {
    await this.onEveryPrimary(async (primary) => {
      await primary.connection.run(PROBE, [primary.probeKey]);
      await primary.confirm(this.replicas, true);
    });
  }

  close(): void {
    this.#isClosed = true;
    for (const { primary } of this.#primaries.values()) primary.connection.close();
  }

  #rangeOf(key: string): Range | undefined {
    const { ranges } = this.#topology;
    const slot = ranges.length > 1 ? slotOf(key) : 0;
    return ranges.find(({ first, last }) => slot >= first && slot <= last);
  }

  async #routed<Reply>(key: string, work: (primary: Primary) => Promise<Reply>): Promise<Reply> {
    for (let attempt = 0; ; attempt++) {
      await this.topology();
      const range = this.#rangeOf(key);
      if (!range) throw new Error(`No Redis serves ${key}.`);
      try {
        return await this.#on(range, work);
      } catch (error) {
        if (attempt > 0 || !isRefusedWith(error, 'MOVED')) throw error;
      }
    }
  }

  async #on<Reply>(range: Range, work: (primary: Primary) => Promise<Reply>): Promise<Reply> {
    let primary: Primary | undefined;
    try {
      primary = await this.#primaryOf(range);
      return await work(primary);
    } catch (error) {
      if (isRefusedWith(error, 'READONLY', 'MOVED')) primary?.connection.close(error);
      if (!isRefusedWith(error, 'OOM')) this.#isDoubted = true;
      throw error;
    }
  }

  #primaryOf(range: Range): Promise<Primary> {
    if (this.#isClosed) throw new Error('The store is closed.');
    const name = endpointName(range.primary);
    const known = this.#primaries.get(name);
    if (known?.primary.connection.isOpen) return known.opened;
    const primary = new Primary(range.primary, this.access, probeKeyIn(range));
    const opened = primary.open();
    this.connections++;
    this.#primaries.set(name, { primary, opened });
    return opened;
  }

  async #find(): Promise<void> {
    const known = this.#topology.ranges.map(({ primary }) => primary);
    try {
      this.#topology = await discover(this.address, this.access, known, this.#searches++);
    } catch (error) {
      setTimeout(() => (this.#search = undefined), SEARCH_PAUSE_MS).unref();
      throw error;
    }
    this.#search = undefined;
    this.#isDoubted = false;
    const names = this.#topology.ranges.map(({ primary }) => endpointName(primary));
    for (const [name, { primary }] of this.#primaries) {
      if (names.includes(name)) continue;
      primary.connection.close('no longer the primary');
      this.#primaries.delete(name);
    }
  }
}
