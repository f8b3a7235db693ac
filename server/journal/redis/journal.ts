import { setTimeout as sleep } from 'node:timers/promises';
import type { Head } from '../../../protocol/index.js';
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
import { APPEND, FENCE, HEAD, INDEX, RECALL } from './scripts.js';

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

const recordOf = (text: string): CommandRecord => {
  const [fingerprint, receipt] = JSON.parse(text) as [string, string];
  return { fingerprint, receipt };
};

/**
 * A register is a stream, with its other keys in the same slot. An entry can be read in Redis
 * before it is replicated, so answers to reads wait for the replicas as those to writes do.
 */
export class RedisJournal implements Journal {
  /** That of this node's network file. Unset, as for a restore, no fence applies. */
  epoch: number | undefined;

  constructor(readonly redis: Redis) {}

  async append(append: Append): Promise<AppendResult> {
    const { register, id, deadlineMs, prev, seq, hash, entry, record, snapshot } = append;
    const keys = keysOf(register);
    const values = [id, deadlineMs ?? '', this.epoch ?? '', prev, seq, hash, entry].map(String);
    values.push(JSON.stringify([record.fingerprint, record.receipt]));
    const work = async (connection: Connection): Promise<Appended> => {
      const appended = connection.run<Appended>(APPEND, keys, values);
      if (seq % INDEX_EVERY === 0) connection.run(INDEX, keys).catch(untilTheNext);
      const [outcome] = await appended;
      if (outcome === 'committed' && snapshot !== undefined) {
        const fields = ['seq', String(seq), 'hash', hash, 'state', snapshot];
        await connection.send('HSET', keyOf(register, 'snapshot'), ...fields).catch(untilTheNext);
      }
      return appended;
    };
    const reply = await this.redis.confirmed(keys[0], work, ([outcome]) => outcome === 'committed');
    if (reply[0] === 'duplicate') return { outcome: reply[0], record: recordOf(reply[1]) };
    if (reply[0] === 'fenced') throw new Error('The cluster is changing its network file.');
    return { outcome: reply[0] };
  }

  async recall(register: RegisterKey, id: string, afterMs = 0): Promise<CommandRecord | undefined> {
    const keys = keysOf(register);
    for (;;) {
      const [nowMs, record] = await this.redis.confirmed(keys[0], (connection) =>
        connection.run<[number, string?]>(RECALL, keys, [id]),
      );
      if (record) return recordOf(record);
      if (nowMs > afterMs) return undefined;
      if (afterMs - nowMs > RECALL_WAIT_LIMIT_MS) throw new Error("Redis's clock is far behind.");
      await sleep(afterMs - nowMs + 1);
    }
  }

  async read(register: RegisterKey, afterSeq: number, limit: number): Promise<string[]> {
    if (limit < 1) return [];
    const key = keyOf(register, 'entries');
    const range = [key, String(afterSeq + 1), '+', 'COUNT', String(limit)];
    const rows = await this.redis.confirmed(key, (connection) =>
      connection.send<[id: string, [name: string, entry: string]][]>('XRANGE', ...range),
    );
    return rows.map(([, [, entry]]) => entry);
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
    await this.redis.confirmed(key, (connection) =>
      connection.run(FENCE, [key], [String(epoch)]),
    );
  }
}
