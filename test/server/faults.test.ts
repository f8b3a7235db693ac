import Database from 'libsql';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fetchEntries, runTrain } from '../support/actor.js';
import { latch, startNode } from '../support/node.js';
import { CONTROL, drillNetwork, W, X } from '../support/section.js';

const fail = () => Promise.reject(new Error('database or disk is full'));

test('a failed write is UNAVAILABLE, is delivered to no one, and stops the beats until it can commit', async () => {
  const node = await startNode();
  const [w, x] = await node.onDuty('W-X', W, X);
  node.faults = { append: fail, probe: fail };
  const raise = w.command('danger.raise', { reason: 'Fire' });
  expect((await w.ask('command', raise)).code).toBe('UNAVAILABLE');
  expect([await node.status('/healthz'), await node.status('/readyz')]).toEqual([200, 503]);
  expect((await x.ask('hello')).ready).toBe(false);

  const heardBefore = x.heard.length;
  const probed = latch();
  let probes = 0;
  node.faults.probe = () => {
    if (++probes === 3) probed.open();
    return fail();
  };
  await probed.opened;
  expect(x.heard.slice(heardBefore)).toEqual([]);
  expect(x.seqs).toEqual([1, 2]);

  node.faults = {};
  await x.next('beat');
  expect(await node.status('/readyz')).toBe(200);
  expect(await w.ask('command', raise)).toMatchObject({ ok: true, seq: 3 });
});

test('a write that was made but not confirmed is delivered before the next beat, and counts once', async () => {
  const node = await startNode();
  const [w, x] = await node.onDuty('W-X', W, X);
  node.faults.append = (journal, append) => journal.append(append).then(fail);
  const ask = w.command('line-clear.ask', { train: '1' });
  expect((await w.ask('command', ask)).code).toBe('UNAVAILABLE');
  node.faults = {};
  await x.ask('clock');
  await x.next('beat');
  expect(x.seqs).toEqual([1, 2, 3]);
  expect(await w.ask('command', ask)).toMatchObject({ ok: true, seq: 3 });
});

test('nothing is acknowledged or delivered while the write is still being made', async () => {
  const node = await startNode();
  const [w, x] = await node.onDuty('W-X', W, X);
  const thaw = latch();
  node.faults.append = (journal, append) => thaw.opened.then(() => journal.append(append));
  node.faults.probe = (journal) => thaw.opened.then(() => journal.probe());
  const raise = w.command('danger.raise', { reason: 'Fire' });
  expect((await w.ask('command', raise)).code).toBe('UNAVAILABLE');
  expect(await node.status('/readyz')).toBe(503);
  expect((await x.join()).state.danger).toBeNull();
  expect(x.seqs).toEqual([1, 2]);
  thaw.open();
  expect(await w.ask('command', raise)).toMatchObject({ ok: true, seq: 3 });
});

test('stopping finishes a commit in flight, and answers and delivers it', async () => {
  const node = await startNode();
  const [w, x] = await node.onDuty('W-X', W, X);
  const [writing, finish] = [latch(), latch()];
  node.faults.append = (journal, append) => {
    writing.open();
    return finish.opened.then(() => journal.append(append));
  };
  const inFlight = w.send('danger.raise', { reason: 'Fire' });
  await writing.opened;
  const stopped = node.stop();
  expect((await x.send('duty.leave')).code).toBe('UNAVAILABLE');
  finish.open();
  expect(await inFlight).toMatchObject({ ok: true, seq: 3 });
  expect(await x.sees('disconnect')).toBe('transport close');
  expect(x.seqs).toEqual([1, 2, 3]);
  await stopped;
});

test('an altered entry is found at start', async () => {
  const node = await startNode();
  await runTrain(...(await node.onDuty('W-X', W, X)), '57601');
  await node.stop();
  new Database(join(node.data, 'lineclear.db')).exec(
    "UPDATE entries SET entry = replace(entry, '57601', '57603') WHERE seq = 4",
  );
  await expect(node.start()).rejects.toThrow('Register section:W-X is damaged at entry 4');
});

test('a changed network is entered once, in the registers that it touches', async () => {
  const node = await startNode();
  await runTrain(...(await node.onDuty('W-X', W, X)), '57601', 'departed');
  await node.onDuty('X-Y', X);
  const network = drillNetwork();
  network.sections[0].gates = [{ id: 'G0', km: 4, station: 'W', interlocked: false }];
  network.sections[2].runningMinutes = 9;
  await node.restart(network);
  await node.restart(network);

  const types = async (section) =>
    (await fetchEntries(node.url, CONTROL, '', section)).entries.map(
      ({ type, by }) => `${by.post} ${type}`,
    );
  expect((await types('W-X')).slice(6)).toEqual(['system network.changed']);
  expect([await types('X-Y'), await types('Y-Z')]).toEqual([['sm:X duty.take'], []]);
  expect((await node.actor(W).join()).state).toMatchObject({
    gates: [{ id: 'G0' }],
    trains: [{ train: '57601' }],
  });
});

test('a network that would strand a train is refused, and changes nothing', async () => {
  const node = await startNode();
  await runTrain(...(await node.onDuty('W-X', W, X)), '57601', 'departed');
  const [doubled, removed] = [drillNetwork(), drillNetwork()];
  doubled.sections[0].lines = 'double';
  removed.sections.shift();
  for (const network of [doubled, removed]) {
    await expect(node.restart(network)).rejects.toThrow('section W-X: open train 57601');
  }
  await node.start();
  expect((await node.actor(X).ok('train.arrive', { train: '57601' })).seq).toBe(7);
  await node.restart(removed);
  expect((await node.actor(X).join()).code).toBe('FORBIDDEN');
});

test('one track listed from both ends gets a warning', async () => {
  const network = drillNetwork();
  network.sections.push({ ...network.sections[0], id: 'X-W', from: 'X', to: 'W' });
  const node = await (await startNode()).restart(network);
  expect(node.logs.join('')).toContain('"sections":["W-X","X-W"]');
});
