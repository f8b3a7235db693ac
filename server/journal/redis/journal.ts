import { setTimeout as sleep } from 'node:timers/promises';
import { EMPTY_HEAD, type Head } from '../../../protocol/index.js';
import { EVERY_REGISTER, keyOf, registerIn } from '../../redis/keys.js';
import type { Redis } from '../../redis/redis.js';
import { script } from '../../redis/script.js';
import type {
  Append,
  AppendResult,
  CommandRecord,
  Journal,
  RegisterKey,
  Snapshot,
} from '../journal.js';

const APPEND = script(`
  local entries, head, receipts, snapshot = unpack(KEYS)
  local id, deadline, epoch, prev, seq, hash, entry, record, state = unpack(ARGV)
  local earlier = redis.call('HGET', receipts, id)
  if earlier then return { 'duplicate', earlier } end
  if deadline ~= '' and now() > tonumber(deadline) then return { 'expired' } end
  local held = redis.call('HMGET', head, 'hash', 'epoch')
  if epoch ~= '' and tonumber(held[2] or 0) > tonumber(epoch) then return { 'fenced' } end
  if (held[1] or '${EMPTY_HEAD.hash}') ~= prev then return { 'conflict' } end
  redis.call('XADD', entries, seq .. '-0', 'entry', entry)
  redis.call('HSET', head, 'seq', seq, 'hash', hash)
  redis.call('HSET', receipts, id, record)
  if state then redis.call('HSET', snapshot, 'seq', seq, 'hash', hash, 'state', state) end
  return { 'committed' }`);

const RECALL = script(`return { now(), redis.call('HGET', KEYS[1], ARGV[1]) }`, 'no-writes');

const FENCE = script(`
  if tonumber(redis.call('HGET', KEYS[1], 'epoch') or 0) < tonumber(ARGV[1]) then
    redis.call('HSET', KEYS[1], 'epoch', ARGV[1])
  end`);

/** As long as a node's clock may be ahead of Redis's. */
const RECALL_WAIT_LIMIT_MS = 2500;

type Appended = ['committed' | 'conflict' | 'expired' | 'fenced'] | ['duplicate', string];

const recordOf = (text: string): CommandRecord => {
  const [fingerprint, receipt] = JSON.parse(text) as [string, string];
  return { fingerprint, receipt };
};

/**
 * A register is a stream and three hashes in one slot. An entry can be read in Redis before it is
 * replicated, so answers to reads wait for the replicas as those to writes do.
 */
export class RedisJournal implements Journal {
  /** That of this node's network file. Unset, as for a restore, no fence applies. */
  epoch: number | undefined;

  constructor(readonly redis: Redis) {}

  async append(append: Append): Promise<AppendResult> {
    const { register, id, deadlineMs, prev, seq, hash, entry, record, snapshot } = append;
    const parts = ['entries', 'head', 'receipts', 'snapshot'] as const;
    const keys = parts.map((part) => keyOf(register, part));
    const values = [id, deadlineMs ?? '', this.epoch ?? '', prev, seq, hash, entry].map(String);
    values.push(JSON.stringify([record.fingerprint, record.receipt]));
    if (snapshot !== undefined) values.push(snapshot);
    const reply = await this.redis.confirmed(
      keyOf(register, 'head'),
      (connection) => connection.run<Appended>(APPEND, keys, values),
      ([outcome]) => outcome === 'committed',
    );
    if (reply[0] === 'duplicate') return { outcome: reply[0], record: recordOf(reply[1]) };
    if (reply[0] === 'fenced') throw new Error('The cluster has taken another network file.');
    return { outcome: reply[0] };
  }

  async recall(register: RegisterKey, id: string, afterMs = 0): Promise<CommandRecord | undefined> {
    const key = keyOf(register, 'receipts');
    for (;;) {
      const [nowMs, record] = await this.redis.confirmed(key, (connection) =>
        connection.run<[number, string | null]>(RECALL, [key], [id]),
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
      let [cursor, keys] = ['0', [] as string[]];
      do {
        const scan = [cursor, 'MATCH', EVERY_REGISTER, 'COUNT', '1000'];
        [cursor, keys] = await connection.send<[string, string[]]>('SCAN', ...scan);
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
    const key = keyOf(register, 'head');
    const [seq, hash] = await this.redis.unconfirmed(key, (connection) =>
      connection.send<(string | null)[]>('HMGET', key, 'seq', 'hash'),
    );
    return seq && hash ? { seq: Number(seq), hash } : EMPTY_HEAD;
  }

  /** From now on, no node with an earlier epoch can append to this register. */
  async fence(register: RegisterKey): Promise<void> {
    const key = keyOf(register, 'head');
    await this.redis.confirmed(key, (connection) =>
      connection.run(FENCE, [key], [String(this.epoch ?? 0)]),
    );
  }
}
