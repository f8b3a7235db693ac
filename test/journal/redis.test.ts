import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { REDIS_KINDS, startRedis } from '../../load-tests/rig/index.js';
import { openRedisStore } from '../../server/index.js';
import { empty, redisFor, storeOn, until } from '../support/cluster.js';
import { range } from '../support/scratch.js';
import { appendOf, storeContract } from './contract.js';

const A = 'section:A';

describe.each(REDIS_KINDS)('the Redis store, %s, with TLS and an ACL user', (kind) => {
  let redis;
  beforeAll(async () => void (redis = await startRedis({ kind, tls: true, acl: true })));
  afterAll(() => redis?.stop());

  storeContract(() => {
    const emptied = empty(redis);
    return () => emptied.then(() => openRedisStore(redis.options));
  });

  test('finds every register, whichever server holds it', async () => {
    await empty(redis);
    const { journal } = await storeOn(redis);
    const registers = range(10, 40).map((n) => `section:${n}`);
    await Promise.all(registers.map((register) => journal.append(appendOf(1, { register }))));
    expect((await journal.registers()).sort()).toEqual(registers);
  });

  test('goes on when its scripts are flushed', async () => {
    await empty(redis);
    const { journal } = await storeOn(redis);
    await journal.append(appendOf(1));
    for (const server of redis.servers) await server.command('SCRIPT', 'FLUSH');
    expect(await journal.append(appendOf(2))).toEqual({ outcome: 'committed' });
  });
});

describe('replicas', () => {
  test('nothing is confirmed, repeated or read that they do not hold', async () => {
    const redis = await redisFor({ replicas: 1 });
    const [primary, replica] = redis.servers;
    const stores = await Promise.all(range(1, 4).map(() => storeOn(redis)));
    const [writer, repeater, reader, recaller] = stores.map(({ journal }) => journal);
    await writer.append(appendOf(1));
    replica.freeze();

    // WAIT gives a count, and no error, when it runs out of time.
    const tooFew = /0 replicas confirmed a write, and 1 must/;
    await expect(writer.append(appendOf(2))).rejects.toThrow(tooFew);
    expect(await primary.command('XLEN', `lineclear:{${A}}:entries`)).toBe(2);
    await Promise.all(
      [repeater.append(appendOf(2)), reader.read(A, 0, 9), recaller.recall(A, 'id 2')].map(
        (asked) => expect(asked).rejects.toThrow(tooFew),
      ),
    );
    await expect(writer.probe()).rejects.toThrow(tooFew);

    replica.thaw();
    expect((await repeater.append(appendOf(2))).outcome).toBe('duplicate');
    expect(await replica.command('XLEN', `lineclear:{${A}}:entries`)).toBe(2);
  });

  test('the stated number of them is waited for', async () => {
    const redis = await redisFor({ replicas: 2 });
    const [one, both] = [await storeOn(redis), await storeOn(redis, { replicas: 2 })];
    redis.servers[2].freeze();
    expect(await one.journal.append(appendOf(1))).toEqual({ outcome: 'committed' });
    await expect(both.journal.append(appendOf(2))).rejects.toThrow(/1 replicas .* 2 must/);
  });

  test('appends that come together share a WAIT', async () => {
    const redis = await redisFor({ replicas: 1 });
    const { journal } = await storeOn(redis);
    await journal.append(appendOf(1));
    await redis.servers[0].command('CONFIG', 'RESETSTAT');
    await Promise.all(
      range(1, 200).map((n) => journal.append(appendOf(1, { register: `section:${n}` }))),
    );
    const { cmdstat_wait: waits } = await redis.servers[0].info('commandstats');
    expect(Number(/calls=(\d+)/.exec(waits)[1])).toBeLessThan(20);
  });
});

test('a frozen Redis fails its callers, and on thawing does not commit what is out of time', async () => {
  const redis = await redisFor();
  const { journal } = await storeOn(redis);
  await journal.append(appendOf(1));
  redis.servers[0].freeze();
  const late = journal.append(appendOf(2, { deadlineMs: Date.now() + 1000 }));
  await expect(late).rejects.toThrow(/no answer/);
  redis.servers[0].thaw();
  expect(await until('a read', () => journal.read(A, 0, 9))).toEqual(['entry 1']);
});

test('an id is not called unknown while an append with its deadline could still succeed', async () => {
  const redis = await redisFor();
  const [ahead, other] = [await storeOn(redis), await storeOn(redis)];
  const deadlineMs = Date.now() + 2000;
  const recalled = ahead.journal.recall(A, 'id 1', deadlineMs);
  await ahead.journal.probe();
  expect(await other.journal.append(appendOf(1, { deadlineMs }))).toEqual({ outcome: 'committed' });
  expect(await recalled).toEqual(appendOf(1).record);
  await expect(ahead.journal.recall(A, 'id 2', Date.now() + 60_000)).rejects.toThrow(/clock/);
});

test('a Redis that is out of memory writes no part of an entry, and can still be read', async () => {
  const redis = await redisFor({ replicas: 1 });
  const { journal } = await storeOn(redis);
  await journal.append(appendOf(1));
  await redis.servers[0].command('CONFIG', 'SET', 'maxmemory', 1);
  await expect(journal.append(appendOf(2))).rejects.toThrow(/OOM/);
  await expect(journal.probe()).rejects.toThrow(/OOM/);
  expect([await journal.read(A, 0, 9), await journal.recall(A, 'id 2')]).toEqual([
    ['entry 1'],
    undefined,
  ]);
  await redis.servers[0].command('CONFIG', 'SET', 'maxmemory', 0);
  expect(await journal.append(appendOf(2))).toEqual({ outcome: 'committed' });
});

test('a register is followed when its slot moves to another server', async () => {
  const redis = await redisFor({ kind: 'cluster', replicas: 0 });
  const { journal } = await storeOn(redis);
  await journal.append(appendOf(1));
  const from = await redis.primaryOf(`{${A}}`);
  const to = redis.servers.find((server) => server !== from);
  const slot = await from.command('CLUSTER', 'KEYSLOT', `{${A}}`);
  const [fromId, toId] = await Promise.all([from, to].map((it) => it.command('CLUSTER', 'MYID')));
  await to.command('CLUSTER', 'SETSLOT', slot, 'IMPORTING', fromId);
  await from.command('CLUSTER', 'SETSLOT', slot, 'MIGRATING', toId);
  const keys = await from.command('CLUSTER', 'GETKEYSINSLOT', slot, 99);
  await from.command('MIGRATE', '127.0.0.1', to.port, '', 0, 5000, 'KEYS', ...keys);
  // Halfway, the register must not look empty.
  await expect(journal.read(A, 0, 9)).rejects.toThrow(/ASK/);
  for (const server of new Set([to, ...redis.servers])) {
    await server.command('CLUSTER', 'SETSLOT', slot, 'NODE', toId);
  }
  expect(await until('an append', () => journal.append(appendOf(2)))).toEqual({
    outcome: 'committed',
  });
  expect(await journal.read(A, 0, 9)).toEqual(['entry 1', 'entry 2']);
});

test('with every Sentinel gone, the primary that is known goes on serving', async () => {
  const redis = await redisFor({ kind: 'sentinel' });
  const { journal } = await storeOn(redis);
  await Promise.all(redis.sentinels.map((sentinel) => sentinel.kill()));
  await redis.servers[0].command('CLIENT', 'KILL', 'TYPE', 'normal');
  await until('a probe', () => journal.probe().then(() => true));
  expect(await journal.append(appendOf(1))).toEqual({ outcome: 'committed' });
});

test('entries outlast a restart even if the ACL user "default" has no rights', async () => {
  const redis = await redisFor({ acl: true });
  const [server] = redis.servers;
  await server.command('ACL', 'SETUSER', 'default', 'reset');
  await server.command('CONFIG', 'REWRITE');
  const { journal } = await storeOn(redis);
  for (const seq of range(1, 10)) await journal.append(appendOf(seq, { snapshot: `at ${seq}` }));
  await server.kill();
  await server.start();

  expect(await until('a read', () => journal.read(A, 0, 99))).toHaveLength(10);
  expect((await journal.snapshot(A)).state).toBe('at 10');
  for (const seq of range(1, 10)) {
    expect(await journal.recall(A, `id ${seq}`)).toEqual(appendOf(seq).record);
  }
});

test('every id is found though the index is behind, and the index catches up', async () => {
  const redis = await redisFor();
  const { journal } = await storeOn(redis);
  const index = `lineclear:{${A}}:index`;
  for (const seq of range(1, 11)) await journal.append(appendOf(seq));
  await redis.servers[0].command('DEL', index);
  for (const seq of [1, 11])
    expect((await journal.append(appendOf(seq))).outcome).toBe('duplicate');
  await journal.append(appendOf(12));
  await journal.probe();
  expect(await redis.servers[0].command('HMGET', index, '', 'id 1')).toEqual(['12', '1']);
});

test('a store of a newer format is refused', async () => {
  const redis = await redisFor();
  await redis.servers[0].command('SET', 'lineclear:{store}:format', 2);
  await expect(storeOn(redis)).rejects.toThrow(/format 2, which needs a newer version/);
});
