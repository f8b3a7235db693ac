import { expect, test } from 'vitest';
import { goBackTo, takeCopy } from '../../load-tests/rig/index.js';
import { fetchEntries, runTrain } from '../support/actor.js';
import { becomes, isReady, nodeOn, redisFor, rounds, storeOn } from '../support/cluster.js';
import { changed, doubled, slower, typesAt } from '../support/networks.js';
import { latch } from '../support/node.js';
import { drillNetwork, W, X } from '../support/section.js';

const digestOf = (node) => node.logged('listening').at(-1).digest;

test('a node with another file or secret does not start beside running ones, and disturbs nothing', async () => {
  const redis = await redisFor();
  const a = await nodeOn(redis).start();
  const [w] = await a.onDuty('W-X', W);
  const fewerStaff = changed((network) => network.staff.pop());
  for (const network of [slower(), fewerStaff]) {
    await expect(nodeOn(redis).start(network)).rejects.toThrow(
      RegExp(`not that of the running nodes .*--replace-network ${digestOf(a)}$`),
    );
  }
  await expect(nodeOn(redis, { replaceNetwork: 'another' }).start(slower())).rejects.toThrow(
    'not that of the running nodes',
  );
  await expect(nodeOn(redis, { secret: 'x'.repeat(32) }).start()).rejects.toThrow(
    'LINECLEAR_SECRET is not that of the running nodes',
  );
  await expect(storeOn(redis, { exclusive: true })).rejects.toThrow('it is in use: stop');
  expect((await w.ok('duty.leave')).seq).toBe(2);
});

test('of two nodes that start at once with different files, one runs', async () => {
  const redis = await redisFor();
  const started = await Promise.allSettled(
    [drillNetwork(), slower()].map((network) => nodeOn(redis).start(network)),
  );
  expect(started.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
});

test('with every node stopped, a new file is taken as on one machine, and entered once', async () => {
  const redis = await redisFor();
  const a = await nodeOn(redis).start();
  await a.onDuty('W-X', W);
  await a.stop();
  const [b] = await Promise.all([1, 2, 3].map(() => nodeOn(redis).start(slower())));
  expect(await typesAt(b)).toEqual(['duty.take', 'network.changed']);
});

test('a node that is replaced can append nothing, even before it knows, and then stands down', async () => {
  const redis = await redisFor();
  const old = await nodeOn(redis).start();
  const [w] = await old.onDuty('W-X', W);
  const [stalled, thaw] = [latch(), latch()];
  old.faults.probe = (journal) => (stalled.open(), thaw.opened.then(() => journal.probe()));
  await stalled.opened;

  // Only the staff differ, so no register's head moves.
  const network = changed(({ staff }) => staff.shift());
  const next = await nodeOn(redis, { replaceNetwork: digestOf(old) }).start(network);
  expect((await w.send('line-clear.ask', { train: '1' })).code).toBe('UNAVAILABLE');
  expect((await old.actor(X, 'X-Y').send('duty.take')).code).toBe('UNAVAILABLE');
  expect(await typesAt(next)).toEqual(['duty.take']);

  thaw.open();
  await w.sees('disconnect');
  await old.actor(X).sees('connect_error');
  await becomes(old, 'lineclear_network_superseded', 1);
  expect([await old.status('/readyz'), (await fetchEntries(old.url, X)).status]).toEqual([
    503, 503,
  ]);

  // Started again by its supervisor with the old file, it does not take the cluster back.
  await expect(old.restart()).rejects.toThrow('not that of the running nodes');
  await old.start(network);
  await old.actor(X).ok('duty.take');
});

test('a new file whose node cannot have its port changes nothing', async () => {
  const redis = await redisFor();
  const old = await nodeOn(redis).start();
  await old.onDuty('W-X', W);
  const port = Number(new URL(old.url).port);
  const next = nodeOn(redis, { replaceNetwork: digestOf(old), port });
  await expect(next.start(doubled())).rejects.toThrow('already in use');
  expect(await typesAt(old)).toEqual(['duty.take']);
});

test('what a new file entered before its start failed is undone before anything is decided', async () => {
  const redis = await redisFor();
  const old = await nodeOn(redis).start();
  await old.onDuty('W-X', W, X);
  const next = nodeOn(redis, { replaceNetwork: digestOf(old) });
  next.faults.append = async (journal, append) => {
    await journal.append(append);
    throw new Error('the link broke');
  };
  await expect(next.start(doubled())).rejects.toThrow('the link broke');
  await rounds(old, 2);
  await isReady(old);
  const [w, x] = [old.actor(W), old.actor(X)];
  await Promise.all([w.join(), x.join()]);
  await runTrain(w, x, '57601', 'departed');
  expect((await typesAt(old)).slice(2, 4)).toEqual(['network.changed', 'network.changed']);
  expect(await x.send('line-clear.ask', { train: '57602' })).toMatchObject({ ok: false });
});

test('a Redis that goes back to before the change is given the new file again', async () => {
  const redis = await redisFor();
  const old = await nodeOn(redis).start();
  await old.onDuty('W-X', W);
  const copy = await takeCopy(redis.servers[0]);
  const next = await nodeOn(redis, { replaceNetwork: digestOf(old) }).start(slower());
  await goBackTo(copy, redis.servers);
  await Promise.all([old, next].map((node) => rounds(node, 3)));
  await isReady(next);
  expect(await typesAt(next)).toEqual(['duty.take', 'register.diverged', 'network.changed']);
  await becomes(old, 'lineclear_network_superseded', 1);
});

test('a file that would strand a train is refused, even if the train came at the last moment', async () => {
  const redis = await redisFor();
  const a = await nodeOn(redis).start();
  const [w, x] = await a.onDuty('W-X', W, X);
  const doubled = changed((network) => (network.sections[0].lines = 'double'));
  const next = nodeOn(redis, { replaceNetwork: digestOf(a) });
  next.faults.read = async (journal, ...args) => {
    delete next.faults.read;
    const entries = await journal.read(...args);
    await runTrain(w, x, '57601', 'departed');
    return entries;
  };
  await expect(next.start(doubled)).rejects.toThrow('section W-X: open train 57601');
  await rounds(a, 1);
  await isReady(a);
  await a.actor(X).ok('train.arrive', { train: '57601' });

  await runTrain(a.actor(W), a.actor(X), '57603', 'departed');
  await expect(next.start(doubled)).rejects.toThrow('section W-X: open train 57603');
  await a.actor(X).ok('train.arrive', { train: '57603' });
});
