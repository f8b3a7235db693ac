/** A node works for the registers that its own sockets have joined, and misses nothing of the rest. */
import { expect, test } from 'vitest';
import { fetchEntries, runTrain } from '../support/actor.js';
import { isReady, rounds, startPair, until } from '../support/cluster.js';
import { range } from '../support/scratch.js';
import { CONTROL, W, X, Y, Z } from '../support/section.js';

async function listeners(redis) {
  const [server] = redis.servers;
  const channels = await server.command('PUBSUB', 'SHARDCHANNELS', '*W-X*');
  return channels.length && (await server.command('PUBSUB', 'SHARDNUMSUB', channels[0]))[1];
}

const dangersOn = (nodes) =>
  Promise.all(nodes.map((node) => node.metric('lineclear_alerts{kind="danger"}')));

test('a node hears of a register only while it has a socket on it', async () => {
  const { redis, a, b } = await startPair();
  const [w, x] = await a.onDuty('W-X', W, X);
  await rounds(b, 1);
  expect(await listeners(redis)).toBe(1);

  const { seq } = await runTrain(w, x, '57601');
  expect((await fetchEntries(b.url, W)).entries).toHaveLength(seq);
  const control = b.actor(CONTROL);
  expect((await control.join()).head).toEqual(w.head);
  await until('both to listen', async () => (await listeners(redis)) === 2);
  control.socket.disconnect();
  await until('one to stop', async () => (await listeners(redis)) === 1);
});

test('a node that is far behind leaps by a snapshot, and its sockets still get every entry', async () => {
  const { a, b } = await startPair();
  const w = await a.joined(W);
  await rounds(b, 11);
  for (const _ of range(1, 5)) {
    const sender = a.actor(CONTROL);
    await Promise.all(range(1, 150).map(() => sender.ok('danger.raise', { reason: `Flood ${_}` })));
  }
  let entriesRead = 0;
  const { journal } = b.store;
  b.faults.read = async (_, ...page) => {
    const entries = await journal.read(...page);
    entriesRead += entries.length;
    return entries;
  };
  const [here, there] = [await w.join(), await b.actor(W).join()];
  expect(there.state).toEqual(here.state);
  expect(entriesRead).toBeGreaterThan(0);
  expect(entriesRead).toBeLessThan(400);

  const x = b.actor(X);
  await x.join({ seq: 0, hash: '' });
  await x.reaches(750);
  expect(x.seqs).toEqual(range(1, 750));
});

test('with nobody on a section, one node raises its alerts and one counts them', async () => {
  const { a, b } = await startPair();
  const [w, x] = await a.onDuty('W-X', W, X);
  await runTrain(w, x, '57601', 'departed');
  await w.ok('danger.raise', { reason: 'Flood' });
  await b.joined(CONTROL);
  await Promise.all([a, b].map((node) => rounds(node, 2)));
  expect((await dangersOn([a, b])).sort()).toEqual([0, 1]);

  await Promise.all([a, b].map((node) => node.stop()));
  await Promise.all([a, b].map((node) => node.start()));
  const absent = () =>
    [a, b].flatMap((node) => node.logged('alert')).filter(({ kind }) => kind === 'not-connected');
  await until('both SMs to be missed', () => absent().length >= 2, 40_000);
  await Promise.all([a, b].map((node) => rounds(node, 2)));
  expect(absent()).toHaveLength(2);
  expect((await dangersOn([a, b])).sort()).toEqual([0, 1]);
});

test('with Redis down, a node shows no register that it was not following', async () => {
  const { redis, a, b } = await startPair();
  await runTrain(...(await a.onDuty('W-X', W, X)), '57601', 'departed');
  await redis.servers[0].kill();
  await isReady(b, false);
  expect((await b.actor(CONTROL).join()).code).toBe('UNAVAILABLE');
  await redis.servers[0].start();
  await isReady(b);
  expect((await b.actor(CONTROL).join()).state.trains).toHaveLength(1);
});

test('on Redis Cluster, a node with no pub/sub finds the entries of registers in many slots', async () => {
  const { redis, a, b } = await startPair({ kind: 'cluster', replicas: 0, acl: true });
  const sections = { 'W-X': W, 'X-Y': Y, 'Y-Z': Z };
  const watchers = await Promise.all(Object.keys(sections).map((id) => b.joined(CONTROL, id)));
  for (const server of redis.servers) {
    await server.command('ACL', 'SETUSER', 'lineclear', 'resetchannels');
  }
  for (const [id, post] of Object.entries(sections)) await a.onDuty(id, post);
  await Promise.all(watchers.map((watcher) => watcher.reaches(1)));
  for (const server of redis.servers) {
    const refused = Object.keys(await server.info('errorstats')).join();
    expect(refused).not.toMatch(/CROSSSLOT|errorstat_ERR/);
  }
});
