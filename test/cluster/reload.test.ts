import { expect, test } from 'vitest';
import { goBackTo, takeCopy } from '../../load-tests/rig/index.js';

import { isReady, nodeOn, rounds, settled, startPair } from '../support/cluster.js';
import { branched, doubled, reload, slower, typesAt } from '../support/networks.js';
import { latch } from '../support/node.js';
import { W, X, Y } from '../support/section.js';

/** Stops a reload at its last check, when the registers that it changes are shut. */
function stallAtLastCheck(node) {
  const [stalled, thaw] = [latch(), latch()];
  const { shared } = node.store;
  const fence = shared.fence.bind(shared);
  shared.fence = async (...args) => {
    await fence(...args);
    shared.fence = fence;
    stalled.open();
    await thaw.opened;
  };
  return { stalled: stalled.opened, thaw: thaw.open };
}

test('a frozen node writes nothing under the old file, and follows when it thaws', async () => {
  const { a, b } = await startPair();
  const [w] = await b.onDuty('W-X', W, X);
  const [stalled, thaw] = [latch(), latch()];
  b.faults.probe = (journal) => (stalled.open(), thaw.opened.then(() => journal.probe()));
  await stalled.opened;
  await reload(a, slower());
  await reload(a, doubled());
  const ask = w.command('line-clear.ask', { train: '57601' });
  expect((await w.ask('command', ask)).code).toBe('UNAVAILABLE');
  thaw.open();
  await isReady(b);
  expect((await w.join()).state.layout.lines).toBe('double');
  await w.ok('line-clear.ask', { train: '57603' });
  expect((await typesAt(a)).slice(2)).toEqual([
    'network.changed',
    'network.changed',
    'line-clear.ask',
  ]);
  expect(w.of('disconnect')).toEqual([]);
});

test('only the changed sections are shut, and they open again if the node hangs halfway', async () => {
  const { a, b } = await startPair();
  const [w] = await b.onDuty('W-X', W, X);
  const [y] = await b.onDuty('X-Y', Y);
  const { stalled, thaw } = stallAtLastCheck(a);
  const reloading = reload(a, doubled());
  await stalled;
  await y.ok('duty.leave');
  expect((await settled(w, w.command('danger.raise', { reason: 'A fire' }))).ok).toBe(true);
  const failure = expect(reloading).rejects.toThrow('section W-X: a danger');
  thaw();
  await failure;
  expect(await typesAt(a)).toEqual(['duty.take', 'duty.take', 'danger.raise']);
});

test('a check that outlasts the hold does not count', async () => {
  const { a, b } = await startPair();
  const [w] = await b.onDuty('W-X', W, X);
  const { stalled, thaw } = stallAtLastCheck(a);
  const reloading = reload(a, slower());
  await stalled;
  await settled(w, w.command('danger.raise', { reason: 'A fire' }));
  const failure = expect(reloading).rejects.toThrow('went on as they were');
  thaw();
  await failure;
  expect(await reload(b, slower())).toMatchObject({ isNew: true });
});

test('of two files offered at once, every node ends with the same', async () => {
  const { a, b } = await startPair();
  await a.onDuty('W-X', W);
  const outcomes = await Promise.allSettled([reload(a, slower()), reload(b, doubled())]);
  expect(outcomes.map(({ status }) => status)).toContain('fulfilled');
  await Promise.all([a, b].map((node) => rounds(node, 2)));
  const [one, other] = await Promise.all([a, b].map((node) => node.actor(W).join()));
  expect(one.state.layout).toEqual(other.state.layout);
  await Promise.all([a, b].map((node) => isReady(node)));
});

test('afterwards a node starts with the new file, and not with the old', async () => {
  const { redis, a } = await startPair({ kind: 'cluster' });
  const { digest } = await reload(a, branched());
  await expect(nodeOn(redis).start()).rejects.toThrow(`--replace-network ${digest}`);
  const c = await nodeOn(redis).start(branched());
  await c.actor(X, 'X-V').ok('duty.take');
});

test('a Redis that goes back to before a reload is given the new file again', async () => {
  const { redis, a, b } = await startPair();
  await a.onDuty('W-X', W);
  const copy = await takeCopy(redis.servers[0]);
  await reload(a, slower());
  await goBackTo(copy, redis.servers);
  await Promise.all([a, b].map((node) => rounds(node, 3)));
  await Promise.all([a, b].map((node) => isReady(node)));
  expect((await b.actor(W).join()).state.layout.runningMinutes).toBe(12);
});
