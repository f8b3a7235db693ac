import { describe, expect, onTestFinished, test } from 'vitest';
import { goBackTo, startBalancer, startNode, takeCopy } from '../../load-tests/rig/index.js';
import { Actor, fetchEntries, runTrain, SECRET, tokenFor } from '../support/actor.js';
import { joinAs } from '../support/client.js';
import { becomes, isReady, nodeOn, redisFor, rounds } from '../support/cluster.js';
import { settled, startPair, until } from '../support/cluster.js';
import { NETWORK } from '../support/process.js';
import { range } from '../support/scratch.js';
import { CONTROL, W, X } from '../support/section.js';

async function processOn(redis) {
  const node = await startNode({ network: NETWORK, secret: SECRET, flags: redis.flags });
  onTestFinished(() => node.kill());
  return node;
}

async function onDutyAt({ url }, post) {
  const actor = new Actor(url, tokenFor(post));
  await actor.join();
  await actor.ok('duty.take');
  return actor;
}

describe.each([
  ['down', (server) => server.kill(), (server) => server.start()],
  ['frozen', (server) => server.freeze(), (server) => server.thaw()],
])('while Redis is %s', (_, begin, end) => {
  test('commands are UNAVAILABLE, no node is ready, beats or dies, and all recover', async () => {
    const redis = await redisFor();
    const [a, b] = await Promise.all([processOn(redis), processOn(redis)]);
    const [w, x] = [await onDutyAt(a, W), await onDutyAt(b, X)];
    await begin(redis.servers[0]);

    const [ask, raise] = [
      w.command('line-clear.ask', { train: '1' }),
      x.command('danger.raise', { reason: 'Fire' }),
    ];
    // The 5 s are the contract's own bound.
    const send = (sm, command) => sm.socket.timeout(5000).emitWithAck('command', command);
    const codes = await Promise.all([send(w, ask), send(x, raise), send(w, ask)]);
    expect(codes.map(({ code }) => code)).toEqual(Array(3).fill('UNAVAILABLE'));
    for (const node of [a, b]) await until('no readiness', async () => !(await node.isReady()));

    const control = new Actor(b.url, tokenFor(CONTROL));
    expect((await control.ask('hello')).ready).toBe(false);
    expect((await control.join()).head.seq).toBe(2);
    const signIn = await fetch(`${a.url}/api/v1/sessions`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({ staff: 'sm-w', password: 'anything' }),
    });
    expect(signIn.status).toBe(503);
    await until('a beat to be overdue', () => Date.now() - Date.parse(raise.sentAt) > 7000);
    expect(control.of('beat')).toEqual([]);

    await end(redis.servers[0]);
    await Promise.all([w, x, control].map((actor) => actor.next('beat')));
    const [asked, raised] = [await settled(w, ask), await settled(x, raise)];
    const { entries } = await fetchEntries(a.url, W);
    expect(entries.filter(({ id }) => id === raise.id).map(({ seq }) => seq)).toEqual([raised.seq]);
    expect(entries.find(({ id }) => id === ask.id)?.seq).toBe(asked.seq);
    await Promise.all([w, x, control].map((actor) => actor.reaches(entries.length)));
    expect(w.seqs).toEqual(range(1, entries.length));
    expect([a.hasDied, b.hasDied, await a.terminate()]).toEqual([false, false, 0]);
  });

  test('a node still stops when it is asked to', async () => {
    const redis = await redisFor();
    const node = await processOn(redis);
    await onDutyAt(node, W);
    await begin(redis.servers[0]);
    expect(await node.terminate()).toBe(0);
  });
});

test('a frozen node holds up no other, leaves presence, and catches up when it thaws', async () => {
  const redis = await redisFor();
  const [a, b] = await Promise.all([processOn(redis), processOn(redis)]);
  const [w, x] = [await onDutyAt(a, W), await onDutyAt(a, X)];
  const control = new Actor(b.url, tokenFor(CONTROL));
  await control.join();
  await w.sees('presence', ({ presence }) => presence.length === 3);
  b.freeze();
  const gone = w.next('presence', ({ presence }) => presence.length === 2);
  const { seq } = await runTrain(w, x, '57601');
  await gone;
  b.thaw();
  await Promise.all([control.reaches(seq), w.next('presence', (it) => it.presence.length === 3)]);
  expect(control.seqs).toEqual(range(3, seq));
});

test('an entry that no replica holds reaches nobody, on any node', async () => {
  const { redis, a, b } = await startPair({ replicas: 1 });
  const [[w], [x]] = [await a.onDuty('W-X', W), await b.onDuty('W-X', X)];
  await redis.servers[1].cutLink();
  const raise = w.command('danger.raise', { reason: 'Fire' });
  expect((await w.ask('command', raise)).code).toBe('UNAVAILABLE');
  await until('the write', async () => {
    return (await redis.servers[0].command('XLEN', 'lineclear:{section:W-X}:entries')) === 3;
  });
  await rounds(b, 1);
  expect((await fetchEntries(b.url, X)).status).toBe(503);
  expect([w.seqs, x.seqs, await b.status('/readyz')]).toEqual([[1, 2], [2], 503]);
  await becomes(b, 'lineclear_redis_replicas', 0);

  await redis.servers[1].mendLink();
  await x.reaches((await settled(w, raise)).seq);
  expect(x.seqs).toEqual([2, 3]);
});

test.each(['sentinel', 'cluster'])(
  "a %s failover with the replica's link cut first loses nothing that anyone was told",
  async (kind) => {
    const { redis, a, b } = await startPair({ kind });
    const [[w], [x]] = [await a.onDuty('W-X', W), await b.onDuty('W-X', X)];
    const { seq } = await runTrain(w, x, '57601', 'departed');
    const primary = await redis.primaryOf('{section:W-X}');
    const [replica] = await redis.replicasOf(primary);
    await replica.cutLink();
    const raise = w.command('danger.raise', { reason: 'Fire' });
    expect((await w.ask('command', raise)).code).toBe('UNAVAILABLE');
    await primary.kill();
    await until('a promotion', async () => (await redis.primaries()).includes(replica));
    await replica.mendLink();
    await primary.start();

    expect(await settled(w, raise)).toMatchObject({ ok: true, seq: seq + 1 });
    await x.reaches(seq + 1);
    await Promise.all([a, b].map((node) => isReady(node)));
    await becomes(b, 'lineclear_pubsub_up', 1);
    const { entries } = await fetchEntries(b.url, W);
    expect(entries.map(({ hash }) => hash)).toEqual(w.entries.map(({ hash }) => hash));
  },
);

test('a Redis that has gone back stops the sections that lost entries, joined or not', async () => {
  const { redis, a, b } = await startPair();
  const [[w], [x]] = [await a.onDuty('W-X', W), await b.onDuty('W-X', X)];
  await a.onDuty('Y-Z', 'sm:Z');
  const copy = await takeCopy(redis.servers[0]);
  await runTrain(w, x, '57601', 'departed');
  await a.actor(X, 'X-Y').ok('duty.take');

  await goBackTo(copy, redis.servers);
  await Promise.all([w.sees('disconnect'), x.sees('disconnect')]);
  await Promise.all([a, b].map((node) => rounds(node, 1).then(() => isReady(node))));
  const types = async (section) =>
    (await fetchEntries(b.url, CONTROL, '', section)).entries.map(({ type }) => type);
  expect(await types('W-X')).toEqual(['duty.take', 'duty.take', 'register.diverged']);
  expect([await types('X-Y'), await types('Y-Z')]).toEqual([['register.diverged'], ['duty.take']]);
  expect((await b.actor(W).join(w.head)).code).toBe('DIVERGED');
  expect((await a.actor(X).send('line-clear.ask', { train: '2' })).code).toBe('DANGER');
});

test("a node whose clock is far from Redis's takes only dangers, and its clients move on", async () => {
  const redis = await redisFor();
  const [a, b] = [await nodeOn(redis).start(), await nodeOn(redis).start()];
  const balancer = await startBalancer([a, b].map(({ url }) => ({ port: +new URL(url).port })));
  onTestFinished(() => balancer.stop());
  const x = await joinAs(balancer.url, X);
  expect(await a.metric('lineclear_sockets')).toBe(1);

  a.aheadMs = 60_000;
  await isReady(a, false);
  expect(await a.metric('lineclear_clock_skew_seconds')).toBeGreaterThan(58);
  const w = a.actor(W);
  expect((await w.send('duty.take')).code).toBe('UNAVAILABLE');
  await w.ok('danger.raise', { reason: 'Fire' });
  await x.becomes('stale');
  await x.becomes('live');
  expect(await b.metric('lineclear_sockets')).toBe(1);
  a.aheadMs = 0;
  await isReady(a);
});
