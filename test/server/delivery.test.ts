import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { EMPTY_HEAD } from '../../protocol/index.js';
import { Actor, fetchEntries, runTrain, tokenFor } from '../support/actor.js';
import { latch, startNode } from '../support/node.js';
import { startProxy } from '../support/proxy.js';
import { range } from '../support/scratch.js';
import { CONTROL, INSPECTOR, W, X } from '../support/section.js';

/** Adds entries as fast as the limits allow, each socket staying within its burst. */
async function flood(node, count, reason = 'Flood') {
  for (let left = count; left > 0; left -= 150) {
    const sender = node.actor(CONTROL);
    await Promise.all(
      range(1, Math.min(150, left)).map(() => sender.ok('danger.raise', { reason })),
    );
    sender.socket.disconnect();
  }
}

test('every member gets every entry of its section once, in order, and no other', async () => {
  const node = await startNode();
  const [control, elsewhere] = [await node.joined(CONTROL), await node.joined(X, 'X-Y')];
  const [w, x] = await node.onDuty('W-X', W, X);
  const { seq } = await runTrain(w, x, '57601');
  await Promise.all([w, control].map((member) => member.reaches(seq)));
  for (const member of [w, x, control]) expect(member.seqs).toEqual(range(1, 7));
  await elsewhere.ask('clock');
  expect(elsewhere.entries).toEqual([]);
});

test('a join with no "after" starts at the head, and a leave ends it', async () => {
  const node = await startNode();
  const control = node.actor(CONTROL);
  expect((await node.actor(W).join()).head).toEqual(EMPTY_HEAD);
  const [w] = await node.onDuty('W-X', W);
  expect(await control.join()).toMatchObject({ head: w.head, state: { seq: 1 } });
  await control.join();
  await w.ok('duty.leave');
  await control.ask('leave', { section: 'W-X' });
  await w.ok('duty.take');
  await control.ask('clock');
  expect(control.seqs).toEqual([2]);
});

test('a returning client catches up from any point with no gap, while entries keep coming', async () => {
  const node = await startNode();
  await flood(node, 450);
  const { entries } = await fetchEntries(node.url, W);
  const points = [0, 1, 99, 100, 101, 449, 450];
  const traffic = flood(node, 300);
  const returners = points.map((seq) => {
    const actor = node.actor(W);
    void actor.join({ seq, hash: entries[seq - 1]?.hash ?? '' });
    return actor;
  });
  await Promise.all([traffic, ...returners.map((actor) => actor.reaches(750))]);
  expect(returners.map(({ seqs }) => seqs)).toEqual(points.map((seq) => range(seq + 1, 750)));
});

test('a restart reads a snapshot and its tail, and gives the same state', async () => {
  const node = await startNode();
  await runTrain(...(await node.onDuty('W-X', W, X)), '57601', 'departed');
  await flood(node, 230);
  const { head, state } = await node.actor(INSPECTOR).join();
  let entriesRead = 0;
  node.faults.read = async (journal, ...page) => {
    const entries = await journal.read(...page);
    entriesRead += entries.length;
    return entries;
  };
  await node.restart();
  expect(await node.actor(INSPECTOR).join()).toMatchObject({ head, state });
  // The tail is 36. The snapshot's own entry is read to check it, and again at the head of the tail.
  expect(entriesRead).toBe(38);
});

test('a snapshot of another format is rebuilt from the entries', async () => {
  const node = await startNode();
  await flood(node, 120);
  const { state } = await node.actor(INSPECTOR).join();
  node.faults.snapshot = async (journal, key) => ({
    ...(await journal.snapshot(key)),
    state: '{"format":0}',
  });
  await node.restart();
  expect((await node.actor(INSPECTOR).join()).state).toEqual(state);
});

test('the chain can be checked from its description, by any viewer', async () => {
  const node = await startNode();
  await runTrain(...(await node.onDuty('W-X', W, X)), 'रेल/1');
  const sorted = (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  const digest = (value) =>
    createHash('sha256').update(JSON.stringify(value, sorted)).digest('hex');
  for (const viewer of [CONTROL, INSPECTOR]) {
    const { entries } = await fetchEntries(node.url, viewer);
    let prev = '0'.repeat(64);
    for (const { hash, sealed, ...covered } of entries) {
      const time = Date.parse(covered.at).toString(16).padStart(12, '0');
      expect([covered.prev, hash]).toEqual([prev, time + digest(covered).slice(12)]);
      if (sealed) expect(covered.commitment).toBe(digest(sealed));
      prev = hash;
    }
    expect(entries.filter(({ sealed }) => sealed)).toHaveLength(viewer === CONTROL ? 0 : 3);
  }
});

test('HTTP gives pages of at most 1,000, to members alone', async () => {
  const node = await startNode();
  await flood(node, 1005);
  const seqs = async (query) =>
    (await fetchEntries(node.url, W, query)).entries.map(({ seq }) => seq);
  expect(await seqs('')).toEqual(range(1, 1000));
  expect(await seqs('?after=2&limit=5000')).toEqual(range(3, 1002));
  expect(await seqs('?after=1002&limit=2')).toEqual([1003, 1004]);
  for (const query of ['?after=-1', '?limit=many', '?after=1&after=2']) {
    expect(await fetchEntries(node.url, W, query)).toMatchObject({ status: 400, code: 'INVALID' });
  }
  expect((await fetchEntries(node.url, W, '', 'X-Y')).status).toBe(403);
  expect((await fetchEntries(node.url, W, '', '%E0%A4')).status).toBe(400);
  expect(await node.status('/api/v1/sections/W-X/entries')).toBe(401);
});

test('a socket that is still catching up gets no beat', async () => {
  const node = await startNode();
  const [w] = await node.onDuty('W-X', W);
  const reading = latch();
  node.faults.read = (journal, ...page) => reading.opened.then(() => journal.read(...page));
  const behind = node.actor(X);
  await behind.join(EMPTY_HEAD);
  const heardBefore = behind.heard.length;
  await w.next('beat');
  await w.next('beat');
  reading.open();
  await behind.next('beat');
  expect(behind.heard.slice(heardBefore).map(({ event }) => event)).toEqual(['entry', 'beat']);
});

test('presence follows a person, not each of their sockets', async () => {
  const node = await startNode();
  const control = await node.joined(CONTROL);
  const [desk, tablet] = [await node.joined(W), await node.joined(W)];
  desk.socket.disconnect();
  expect((await node.actor(X).join()).presence.map(({ post }) => post)).toEqual([CONTROL, W, X]);
  tablet.socket.disconnect();
  await control.sees('presence', ({ presence }) => !presence.some(({ post }) => post === W));
  expect(control.of('presence').map(({ presence }) => presence.map(({ post }) => post))).toEqual([
    [CONTROL, W],
    [CONTROL, W, X],
    [CONTROL, X],
  ]);
});

test('a reader that stops reading is dropped, and catches up when it returns', async () => {
  const node = await startNode();
  const proxy = await startProxy(node.url);
  const reader = new Actor(proxy.url, tokenFor(W));
  await reader.join();
  await reader.ok('duty.take');
  proxy.stall();
  let total = 1;
  while (
    !(await node.metrics()).includes('lineclear_sockets_dropped_total{reason="not-reading"} 1')
  ) {
    expect(total).toBeLessThan(10_000);
    await flood(node, 150, '🚂'.repeat(500));
    total += 150;
  }
  proxy.resume();
  expect(await reader.sees('disconnect')).toBe('transport close');
  expect(reader.seqs).toEqual(range(1, reader.head.seq));
  expect(reader.head.seq).toBeLessThan(total);

  const returned = node.actor(W);
  await returned.join(reader.head);
  await returned.reaches(total);
  expect(returned.seqs).toEqual(range(reader.head.seq + 1, total));
});
