/** What a node checks of its Redis before it serves. */
import { describe, expect, test } from 'vitest';
import { reservePort } from '../../load-tests/rig/index.js';
import { parseAddress } from '../../server/redis/address.js';
import { becomes, nodeOn, redisFor, storeOn } from '../support/cluster.js';
import { launch, lineclear, NETWORK } from '../support/process.js';

const serve = (...flags) => ['serve', '--network', NETWORK, '--port', '0', ...flags];

describe("Redis's settings", () => {
  test.each([
    ['appendonly', 'no'],
    ['appendfsync', 'everysec'],
    ['no-appendfsync-on-rewrite', 'yes'],
    ['maxmemory-policy', 'allkeys-lru'],
  ])('"%s %s" is refused by name, unless the risk is accepted', async (name, value) => {
    const { flags } = await redisFor({ settings: { [name]: value } });
    const env = { LINECLEAR_ACCEPT_DATA_LOSS: 'false' };
    const { code, stderr } = await lineclear(serve(...flags), { env });
    expect([code, stderr]).toEqual([1, expect.stringContaining(`has "${name} ${value}"`)]);
    await launch(serve(...flags, '--accept-data-loss')).prints(RegExp(`${name}[^]*listening`));
  });

  test("a replica's are checked too, and so is not waiting for it", async () => {
    const redis = await redisFor({ replicas: 1 });
    await expect(storeOn(redis, { replicas: 0 })).rejects.toThrow('--redis-replicas is 0');
    await expect(storeOn(redis, { replicas: 2 })).rejects.toThrow(/1 replicas .* 2 must/);
    const { port } = redis.servers[1];
    await redis.servers[1].command('CONFIG', 'SET', 'appendfsync', 'no');
    await expect(storeOn(redis)).rejects.toThrow(`:${port} has "appendfsync no"`);
  });

  test('where they are hidden, a node warns and serves', async () => {
    const { flags } = await redisFor({ settings: { 'rename-command': 'CONFIG ""' } });
    await launch(serve(...flags)).prints(/does not show appendonly[^]*listening/);
  });

  test('one that is changed later shows in the log and the metrics', async () => {
    const redis = await redisFor({ settings: { 'maxmemory-policy': 'volatile-lru' } });
    const node = await nodeOn(redis).start();
    expect(await node.metric('lineclear_redis_unsafe_settings')).toBe(0);
    await redis.servers[0].command('CONFIG', 'SET', 'appendfsync', 'no', 'maxmemory', '100mb');
    await becomes(node, 'lineclear_redis_unsafe_settings', 1);
    expect(node.logged('Redis can now lose entries')[0].risk).toContain('appendfsync no');
    expect(await node.metric('lineclear_redis_memory_ratio')).toBeGreaterThan(0);
  });
});

test('a cluster node needs the secret', async () => {
  const { flags } = await redisFor();
  const { code, stderr } = await lineclear(serve(...flags), {
    env: { LINECLEAR_SECRET: undefined },
  });
  expect([code, stderr]).toEqual([1, expect.stringContaining('needs LINECLEAR_SECRET')]);
});

test('each way of missing Redis is named, and no password is shown', async () => {
  const redis = await redisFor({ kind: 'sentinel', tls: true, acl: true });
  const [primary, replica] = redis.servers;
  const { username, password } = parseAddress(redis.url).login;
  const at = (...servers) =>
    `rediss://${username}:${password}@${servers.map(({ port }) => `127.0.0.1:${port}`).join()}`;
  const plain = { ca: undefined, cert: undefined, key: undefined };
  const faults = [
    [{ url: at({ port: await reservePort() }) }, /Cannot use Redis at 127.*ECONNREFUSED/],
    [{ url: at(primary).replace(password, `${password}0`) }, /WRONGPASS/],
    [{ url: at(primary), ca: undefined }, /certificate.*--redis-ca/],
    [{ url: at(primary).replace('rediss', 'redis'), ...plain }, /only TLS, use rediss/],
    [
      { url: redis.url.replace(/&sentinel-.*/, '') },
      /needs a log-in\. The Sentinels take &sentinel-user/,
    ],
    [{ url: at(primary).replace('rediss', 'redis') }, /must start rediss/],
    [{ url: at(replica) }, /is a replica, not the primary/],
    [{ url: at(primary, replica) }, /must name no other host/],
    [{ url: at(redis.sentinels[0]) }, /is a Sentinel: end the URL with \?master=NAME/],
    [{ url: redis.url.replace('master=lineclear', 'master=other') }, /watches no master "other"/],
    [{ url: `${at(primary)}?db=1` }, /has a parameter that is none of/],
    [{ url: `${at(primary)}/zero` }, /cannot be read/],
  ];
  for (const [options, cause] of faults) {
    const error = await storeOn(redis, options).catch((thrown) => thrown);
    expect([error.name, error.message]).toEqual(['OperatorError', expect.stringMatching(cause)]);
    expect(error.message).not.toContain(password);
    expect(error.message).not.toMatch(/\.\.$|(:\d+): 127.0.0.1\1:/);
  }
});

test('a URL gives its hosts, login, database and Sentinel', () => {
  expect(parseAddress('redis://:p%40ss:word@one,[::1]:7000/3')).toEqual({
    seeds: [
      { host: 'one', port: 6379 },
      { host: '::1', port: 7000 },
    ],
    isTls: false,
    login: { password: 'p@ss:word' },
    database: 3,
  });
  expect(parseAddress('rediss://one?master=main&sentinel-password=a+b')).toMatchObject({
    seeds: [{ host: 'one', port: 26379 }],
    sentinel: { master: 'main', login: { password: 'a+b' } },
  });
  for (const url of ['', 'one:6379', 'http://one', 'redis://', 'redis://one:0', 'redis://a:%@b']) {
    expect(() => parseAddress(url)).toThrow(/^The Redis URL/);
  }
});

test('a password is set in Redis from the command line, and the output does not show its URL', async () => {
  const redis = await redisFor({ acl: true });
  const args = ['staff', 'password', 'sm-w', '--network', NETWORK, ...redis.flags];
  const { code, stdout } = await lineclear(args, { input: 'a good password\n' });
  expect([code, stdout]).toEqual([0, expect.stringMatching(/is set in Redis at 127[\d.:]+, and/)]);
  expect(await (await storeOn(redis)).passwords.hashOf('sm-w')).toMatch(/^scrypt/);
});
