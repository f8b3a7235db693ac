import { expect, onTestFinished, test } from 'vitest';
import { openSqliteStore } from '../../server/index.js';
import { fetchEntries, runTrain } from '../support/actor.js';
import { startNode } from '../support/node.js';
import { CONTROL, W, X } from '../support/section.js';

const divergences = async (node) =>
  (await fetchEntries(node.url, CONTROL)).entries.filter(
    ({ type }) => type === 'register.diverged',
  );

test('a client ahead of the journal stops the section until both SMs have stated the trains', async () => {
  const node = await startNode();
  await node.onDuty('W-X', W, X);
  const copy = await node.copy();
  const before = [await node.joined(W), await node.joined(X)];
  for (const train of ['1', '2', '3']) await runTrain(...before, train);
  await runTrain(...before, '57601', 'departed');
  await node.goBackTo(copy);

  const [w, x] = [node.actor(W), await node.joined(X)];
  expect((await w.join(before[0].head)).code).toBe('DIVERGED');
  expect(await x.sees('entry')).toMatchObject({ seq: 3, by: { post: 'system' } });
  expect((await w.join(before[0].head)).code).toBe('DIVERGED');
  expect((await w.join()).state.danger.trainsInDoubt).toBe(true);
  expect((await x.send('line-clear.ask', { train: '57602' })).code).toBe('DANGER');

  const trains = ['57601'];
  expect((await w.send('danger.clear', { trains })).code).toBe('HANDOVER_INCOMPLETE');
  await w.ok('train.depart', { train: '57601', irregular: 'Its entries were lost' });
  const clear = await w.ok('danger.clear', { trains });
  const silent = await x.send('message.accept', { re: clear.id, readBack: clear.pn });
  expect(silent.code).toBe('HANDOVER_INCOMPLETE');
  await x.accept(clear, { trains });
  expect((await x.send('line-clear.ask', { train: '57602' })).code).toBe('LINE_OCCUPIED');

  // Whoever comes back later with any part of the same loss stops nothing.
  for (const { seq, hash } of before[0].entries) {
    expect((await node.actor(CONTROL).join({ seq, hash })).code).toBe('DIVERGED');
  }
  expect(await divergences(node)).toHaveLength(1);

  // A second loss does, though its numbers are among those of the first.
  const second = await node.copy();
  const again = await node.joined(X);
  await again.ok('train.arrive', { train: '57601' });
  await node.goBackTo(second);
  expect((await node.actor(X).join(again.head)).code).toBe('DIVERGED');
  expect(await divergences(node)).toHaveLength(2);
});

test('another entry under the same number is a divergence too', async () => {
  const node = await startNode();
  await node.onDuty('W-X', W, X);
  expect((await node.actor(W).join({ seq: 1, hash: 'f'.repeat(64) })).code).toBe('DIVERGED');
  expect(await divergences(node)).toHaveLength(1);
});

test('a post that is no member cannot stop a section so', async () => {
  const node = await startNode();
  expect((await node.actor('sm:Z').join({ seq: 9, hash: 'f'.repeat(64) })).code).toBe('FORBIDDEN');
  expect(await divergences(node)).toEqual([]);
});

test('a node whose journal has gone back stops the section itself', async () => {
  const node = await startNode();
  await node.onDuty('W-X', W, X);
  const older = await openSqliteStore(await node.copy());
  onTestFinished(() => older.close());
  const [w, x] = [await node.joined(W), await node.joined(X)];
  await runTrain(w, x, '57601', 'departed');

  for (const name of Object.keys(older.journal)) {
    node.faults[name] = (_, ...args) => older.journal[name](...args);
  }
  expect((await node.actor(X).send('line-clear.ask', { train: '57602' })).code).toBe('DANGER');
  await w.sees('disconnect');
  expect((await divergences(node)).map(({ data }) => data.seen)).toEqual([w.head]);
});
