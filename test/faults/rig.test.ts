import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import {
  REDIS_KINDS,
  reservePort,
  startBalancer,
  startRedis,
  until,
} from '../../load-tests/rig/index.js';

test.each(REDIS_KINDS.filter((kind) => kind !== 'single'))(
  '%s with TLS and ACL users: a replica whose link is cut is promoted without the later write',
  async (kind) => {
    const redis = await startRedis({ kind, tls: true, acl: true });
    onTestFinished(() => redis.stop());
    const primary = await redis.primaryOf('key');
    const [replica] = await redis.replicasOf(primary);
    await primary.command('SET', 'key', 'early');
    const { master_repl_offset: written } = await primary.info('replication');
    await until(
      'the write to be copied',
      async () => Number((await replica.info('replication')).slave_repl_offset) >= Number(written),
    );
    await replica.cutLink();
    await primary.command('SET', 'key', 'late');
    await primary.kill();

    expect(await redis.primaryOf('key')).toBe(replica);
    await replica.mendLink();
    await primary.start();
    await redis.whole();
    expect(await redis.replicasOf(replica)).toEqual([primary]);
    expect(await replica.command('GET', 'key')).toBe('early');
  },
);

test('the balancer takes turns, and passes over a node that refuses or hangs up', async () => {
  const listening = async (server) => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    return server.address();
  };
  const named = (name) =>
    createHttpServer((_, response) => response.setHeader('connection', 'close').end(name));
  const balancer = await startBalancer([
    await listening(named('first')),
    { port: await reservePort() },
    await listening(createServer((socket) => socket.once('data', () => socket.end()))),
    await listening(named('last')),
  ]);
  onTestFinished(() => balancer.stop());
  const answers = [];
  while (answers.length < 5) answers.push(await (await fetch(balancer.url)).text());
  expect(answers).toEqual(['first', 'last', 'last', 'last', 'first']);
});
