import { setTimeout as sleep } from 'node:timers/promises';
import { EMPTY_HEAD, type Head } from '../../../protocol/index.js';
import type { Archive } from '../../archive/archive.js';
import type { Row } from '../../archive/entry-file.js';
import type { Connection } from '../../redis/connection.js';
import { EVERY_REGISTER, keyOf, registerIn } from '../../redis/keys.js';
import type { Redis } from '../../redis/redis.js';
import type {
  Append,
  AppendResult,
  CommandRecord,
  Journal,
  RegisterKey,
  Snapshot,
} from '../journal.js';
import { APPEND, EXTENT, FENCE, HEAD, INDEX, RECALL, SWEEP, TRIM } from './scripts.js';
import { recordOf, recordText, rowOf, type Item } from './stream.js';

/** Bounds the items that an append searches for its id. */
const INDEX_EVERY = 4;

/** As long as a node's clock may be ahead of Redis's. */
const RECALL_WAIT_LIMIT_MS = 2500;

type Appended = ['committed' | 'conflict' | 'expired' | 'fenced'] | ['duplicate', string];

/** The index and the snapshot only save time. */
const untilTheNext = (): void => undefined;

const keysOf = (register: RegisterKey): [string, string, string] => [
  keyOf(register, 'entries'),
  keyOf(register, 'index'),
  keyOf(register, 'fence'),
];

type Moved = ['moved', seq: string, hash: string];

const hasMoved = (reply: unknown[]): reply is Moved => reply[0] === 'moved';

/**
 * A register is a stream, with its other keys in the same slot. An entry can be read in Redis
 * before it is replicated, so answers to reads wait for the replicas as those to writes do.
 */
export class RedisJournal implements Journal {
  /** That of this node's network file. Unset, as for a restore, no fence applies. */
  epoch: number | undefined;

  /** Each register's last archived entry, as last seen. Redis checks it at every use. */
  readonly #extents = new Map<RegisterKey, Head>();

  constructor(
    readonly redis: Redis,
    readonly archive: Archive,
  ) {}

  async append(append: Append): Promise<AppendResult> {
    const { register, id, deadlineMs, prev, seq, hash, entry, record, snapshot } = append;
    const keys = keysOf(register);
    const values = [deadlineMs ?? '', this.epoch ?? '', prev, seq, hash, entry].map(String);
    values.push(recordText(record));
    const work = async (connection: Connection, sought: string[]): Promise<Appended | Moved> => {
      const appended = connection.run<Appended | Moved>(APPEND, keys, sought.concat(values));
      if (seq % INDEX_EVERY === 0) connection.run(INDEX, keys).catch(untilTheNext);
      const [outcome] = await appended;
      if (outcome === 'committed' && snapshot !== undefined) {
        const fields = ['seq', String(seq), 'hash', hash, 'state', snapshot];
        await connection.send('HSET', keyOf(register, 'snapshot'), ...fields).catch(untilTheNext);
      }
      return appended;
    };
    const reply = await this.#seeking<Appended>(register, id, work);
    if (reply[0] === 'duplicate') return { outcome: reply[0], record: recordOf(reply[1]) };
    if (reply[0] === 'fenced') throw new Error('The cluster is changing its network file.');
    return { outcome: reply[0] };
  }

  async recall(register: RegisterKey, id: string, afterMs = 0): Promise<CommandRecord | undefined> {
    const keys = keysOf(register);
    for (;;) {
      const [nowMs, record] = await this.#seeking<[number, string?]>(
        register,
        id,
        (connection, sought) => connection.run(RECALL, keys, sought),
      );
      if (record) return recordOf(record);
      if (nowMs > afterMs) return undefined;
      if (afterMs - nowMs > RECALL_WAIT_LIMIT_MS) throw new Error("Redis's clock is far behind.");
      await sleep(afterMs - nowMs + 1);
    }
  }

  async read(register: RegisterKey, afterSeq: number, limit: number): Promise<string[]> {
    let texts: string[] = [];
    while (texts.length < limit) {
      const [from, wanted] = [afterSeq + texts.length + 1, limit - texts.length];
      // For an archived entry Redis gives the extent in its place, and one item is enough.
      const count = from < (this.#extents.get(register)?.seq ?? 0) ? 1 : wanted;
      const items = await this.#range(register, String(from), count);
      if (items[0] && parseInt(items[0][0]) > from) {
        const { seq, hash } = rowOf(items[0]);
        this.#extents.set(register, { seq, hash });
        texts = texts.concat(await this.archive.read(register, { seq, hash }, from, wanted));
      } else {
        texts = texts.concat(items.map(([, [, entry]]) => entry));
        if (items.length < count) break;
      }
    }
    return texts;
  }

  async snapshot(register: RegisterKey): Promise<Snapshot | undefined> {
    const key = keyOf(register, 'snapshot');
    const [seq, hash, state] = await this.redis.confirmed(key, (connection) =>
      connection.send<(string | null)[]>('HMGET', key, 'seq', 'hash', 'state'),
    );
    return seq && hash && state ? { seq: Number(seq), hash, state } : undefined;
  }

  async registers(): Promise<RegisterKey[]> {
    const found = new Set<RegisterKey>();
    await this.redis.onEveryPrimary(async ({ connection }) => {
      let cursor = '0';
      do {
        const scan = [cursor, 'MATCH', EVERY_REGISTER, 'COUNT', '1000'];
        const [next, keys] = await connection.send<[string, string[]]>('SCAN', ...scan);
        cursor = next;
        for (const key of keys) found.add(registerIn(key));
      } while (cursor !== '0');
    });
    return [...found];
  }

  probe(): Promise<void> {
    return this.redis.probe();
  }

  /** A hint that there may be something to read. It may not be replicated yet. */
  async head(register: RegisterKey): Promise<Head> {
    const [seq, hash] = await this.redis.run<[string, string]>(HEAD, keysOf(register));
    return { seq: Number(seq), hash };
  }

  /** From now on, no node with an earlier epoch can append to this register. */
  async fence(register: RegisterKey, epoch = this.epoch ?? 0): Promise<void> {
    const key = keyOf(register, 'fence');
    await this.redis.confirmed(key, (connection) => connection.run(FENCE, [key], [String(epoch)]));
  }

  /** The register's last archived entry. */
  async extent(register: RegisterKey): Promise<Head> {
    const [seq, hash] = await this.redis.run<[string, string]>(EXTENT, keysOf(register));
    return { seq: Number(seq), hash };
  }

  /** The first that Redis still holds, starting with the extent if there is one. */
  async oldest(register: RegisterKey, count: number): Promise<Row[]> {
    return (await this.#range(register, '-', count)).map(rowOf);
  }

  /** Makes `last` the extent, which the archive must already reach. Gives how far it moved. */
  trim(register: RegisterKey, last: Head): Promise<number> {
    const keys = keysOf(register);
    return this.redis.confirmed(keys[0], (connection) =>
      connection.run<number>(TRIM, keys, [String(last.seq), last.hash]),
    );
  }

  /** Takes archived entries' ids out of the index. */
  async sweep(register: RegisterKey): Promise<void> {
    let cursor = '0';
    do cursor = await this.redis.run<string>(SWEEP, keysOf(register), [cursor]);
    while (cursor !== '0');
  }

  #range(register: RegisterKey, from: string, count: number): Promise<Item[]> {
    const key = keyOf(register, 'entries');
    return this.redis.confirmed(key, (connection) =>
      connection.send<Item[]>('XRANGE', key, from, '+', 'COUNT', String(count)),
    );
  }

  /** Looks for an id in the archive and then in Redis, again if entries moved in between. */
  async #seeking<Reply extends unknown[]>(
    register: RegisterKey,
    id: string,
    work: (connection: Connection, sought: string[]) => Promise<Reply | Moved>,
  ): Promise<Reply> {
    for (;;) {
      const extent = this.#extents.get(register) ?? EMPTY_HEAD;
      const old = extent.seq > 0 && (await this.#archived(register, extent, id));
      const reply = await this.redis.confirmed(
        keyOf(register, 'entries'),
        (connection) => work(connection, [id, extent.hash, old ? recordText(old) : '']),
        ([outcome]) => outcome === 'committed',
      );
      if (!hasMoved(reply)) return reply;
      this.#extents.set(register, { seq: Number(reply[1]), hash: reply[2] });
    }
  }

  /** After a failure the extent is asked for afresh, as Redis may since have been restored. */
  #archived(register: RegisterKey, extent: Head, id: string): Promise<CommandRecord | undefined> {
    return this.archive.recall(register, extent, id).catch((error: unknown) => {
      this.#extents.delete(register);
      throw error;
    });
  }
}
