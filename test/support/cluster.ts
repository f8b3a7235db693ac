/** Real Redis servers, with nodes in the test's own process. */
import { onTestFinished } from 'vitest';
import { startRedis, until } from '../../load-tests/rig/index.js';
import { openRedisStore } from '../../server/index.js';
import { TestNode } from './node.js';

export { until };

export async function redisFor(options = {}) {
  const redis = await startRedis({ kind: 'single', ...options });
  onTestFinished(() => redis.stop());
  return redis;
}

export async function storeOn(redis, options = {}) {
  const store = await openRedisStore({ ...redis.options, ...options });
  onTestFinished(() => store.close());
  return store;
}

/** Not yet started. */
export function nodeOn(redis, options = {}, storeOptions = {}) {
  const node = new TestNode(options);
  node.openStore = () => openRedisStore({ ...redis.options, ...storeOptions });
  return node;
}

export async function startPair(options = {}) {
  const redis = await redisFor(options);
  const [a, b] = [await nodeOn(redis).start(), await nodeOn(redis).start()];
  return { redis, a, b };
}

/** Empties a Redis, to use it again. */
export async function empty(redis) {
  for (const primary of await redis.primaries()) await primary.command('FLUSHALL');
}

export const becomes = (node, series, value) =>
  until(`${series} to be ${value}`, async () => (await node.metric(series)) === value);

export const isReady = (node, ready = true) => becomes(node, 'lineclear_ready', Number(ready));

/** Sends a command until its outcome is known. */
export const settled = (actor, command) =>
  until('an outcome', async () => {
    const receipt = await actor.ask('command', command);
    return receipt.code !== 'UNAVAILABLE' && receipt;
  });

/** Resolves when the node has finished this many more rounds of checks, well or badly. */
export async function rounds(node, count) {
  let begun = 0;
  node.faults.probe = (journal) => (begun++, journal.probe());
  await until(`${count} rounds`, () => begun > count);
  delete node.faults.probe;
}
