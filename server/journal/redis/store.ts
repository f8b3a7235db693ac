import { Archive } from '../../archive/archive.js';
import { ArchiveWatch, requireArchive } from '../../archive/roll.js';
import { liveNodes } from '../../cluster/roll.js';
import { OperatorError } from '../../errors.js';
import type { Logger } from '../../log.js';
import { parseAddress } from '../../redis/address.js';
import { cannotUse } from '../../redis/advice.js';
import type { Certificates } from '../../redis/connection.js';
import { STORE_KEYS } from '../../redis/keys.js';
import { Redis } from '../../redis/redis.js';
import { mapOf, script } from '../../redis/script.js';
import { refuseUnsafe } from '../../redis/settings.js';
import type { Passwords, Store } from '../journal.js';
import { RedisJournal } from './journal.js';

const STORE_FORMAT = 1;

/** Short enough that a command is answered within 5 s while Redis is frozen. */
const PATIENCE_MS = 2500;

export interface RedisOptions extends Certificates {
  /** `redis[s]://[user:password@]host:port[,host:port...][/db][?master=NAME]` */
  url: string;
  /** How many replicas must hold an entry. By default 1 if Redis has any, and otherwise 0. */
  replicas?: number;
  /** Opens it even if Redis's settings can lose entries. */
  acceptDataLoss?: boolean;
  /** Refuses to open it while any node is running on it. */
  exclusive?: boolean;
  /** The directory of archived entries, which every node mounts. */
  archive?: string;
  /** Refuses to open it if it has archived entries that are not in `archive`. */
  needsArchive?: boolean;
  /** Gets the warnings about Redis's settings, and the archive's faults. */
  log?: Logger;
}

const SWAP_FIELD = script(`
  if (redis.call('HGET', KEYS[1], ARGV[1]) or '') ~= ARGV[2] then return 0 end
  redis.call('HSET', KEYS[1], ARGV[1], ARGV[3])
  return 1`);

function passwordsIn(redis: Redis): Passwords {
  const key = STORE_KEYS.passwords;
  const ask = <Reply>(command: string, ...words: string[]): Promise<Reply> =>
    redis.confirmed(key, (connection) => connection.send<Reply>(command, key, ...words));
  return {
    hashOf: async (staff) => (await ask<string | null>('HGET', staff)) ?? undefined,
    async set(staff, hash) {
      await ask('HSET', staff, hash);
    },
    swap: async (staff, was, hash) =>
      (await redis.confirmed(key, (connection) =>
        connection.run<number>(SWAP_FIELD, [key], [staff, was ?? '', hash]),
      )) === 1,
    all: async () => Object.fromEntries(mapOf(await ask<string[]>('HGETALL'))),
  };
}

function checkFormat(redis: Redis): Promise<void> {
  const key = STORE_KEYS.format;
  return redis.confirmed(key, async (connection) => {
    const format = await connection.send<string | null>('GET', key);
    if (format === null) await connection.send('SET', key, String(STORE_FORMAT), 'NX');
    if (Number(format) > STORE_FORMAT) {
      throw new Error(`it has format ${format ?? ''}, which needs a newer version of lineclear`);
    }
  });
}

async function refuseWhileServed(redis: Redis): Promise<void> {
  const nodes = await liveNodes(redis);
  if (nodes.length > 0) throw new Error(`it is in use: stop ${nodes.join(', ')} first`);
}

/** The store of a cluster: a single Redis, one watched by Sentinel, or a Redis Cluster. */
export async function openRedisStore(options: RedisOptions): Promise<Store> {
  const { url, ca, cert, key, acceptDataLoss = false, log } = options;
  const address = parseAddress(url);
  const { isTls, login, database } = address;
  if (!isTls && (ca ?? cert ?? key) !== undefined) {
    throw new OperatorError('A certificate was given for Redis, so its URL must start rediss://.');
  }
  const tls = isTls ? { ca, cert, key } : undefined;
  const redis = new Redis(address, { ...login, database, tls, patienceMs: PATIENCE_MS });
  const shared = new RedisJournal(redis, new Archive(options.archive));
  const named = (error: unknown): never => {
    throw cannotUse(address, error);
  };
  try {
    const { hasReplicas } = await redis.topology().catch(named);
    redis.replicas = options.replicas ?? (hasReplicas ? 1 : 0);
    await refuseUnsafe(redis, acceptDataLoss, log);
    await checkFormat(redis);
    if (options.needsArchive) await requireArchive(shared);
    if (options.exclusive) await refuseWhileServed(redis);
  } catch (error) {
    redis.close();
    if (error instanceof OperatorError) throw error;
    named(error);
  }
  const watch = new ArchiveWatch(shared, log);
  return {
    journal: {
      append: (append) => shared.append(append),
      recall: (register, id, afterMs) => shared.recall(register, id, afterMs),
      read: (register, afterSeq, limit) => shared.read(register, afterSeq, limit),
      snapshot: (register) => shared.snapshot(register),
      registers: () => shared.registers(),
      async probe() {
        await Promise.all([shared.probe(), watch.look()]);
      },
    },
    passwords: passwordsIn(redis),
    shared,
    close: () => Promise.resolve(redis.close()),
  };
}
