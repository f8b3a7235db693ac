import { expect, test } from 'vitest';
import { backUp } from '../../server/backup/index.js';
import { openRedisStore } from '../../server/index.js';
import { redisFor } from '../support/cluster.js';
import { expectMove } from './moving.js';
import { contentsOf, expectRestored, fails, grow, newFile, restore, serve } from './support.js';
import { backup, serving, sqlite, succeeds, using } from './support.js';

async function redis(options) {
  const started = await redisFor(options);
  return { ...started, open: () => openRedisStore(started.options) };
}

test('SQLite to Redis Cluster', async () =>
  expectMove(sqlite(), await redis({ kind: 'cluster', replicas: 0 })));

test('Redis to SQLite', async () => expectMove(await redis({ kind: 'single' }), sqlite()));

test('a restore that fills Redis is finished once there is room', async () => {
  const [from, to, file] = [await grow(sqlite(), 3000), await redis({ kind: 'single' }), newFile()];
  await using(from, (store) => backUp(store, file));
  const [server] = to.servers;
  const usedBytes = Number((await server.info('memory')).used_memory);
  await server.command('CONFIG', 'SET', 'maxmemory', String(usedBytes + 2 ** 21));
  await fails(restore(file, to), /did not finish.*memory/);
  await server.command('CONFIG', 'SET', 'maxmemory', '0');
  await fails(backup(newFile(), to), /half restored/);
  await fails(serving(to).ended, /half restored/);
  await succeeds(restore(file, to));
  expectRestored(await contentsOf(to), await contentsOf(from));
  expect((await fetch(`${(await serve(to)).url}/healthz`)).status).toBe(200);
});
