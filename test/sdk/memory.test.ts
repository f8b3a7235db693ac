import { expect, onTestFinished, test, vi } from 'vitest';
import { Client, isUsable } from '../../client-sdk/index.js';
import { until } from '../../load-tests/rig/index.js';
import { fetchEntries, runTrain, tokenFor } from '../support/actor.js';
import { joinAs } from '../support/client.js';
import { latch, startNode } from '../support/node.js';
import { startProxy } from '../support/proxy.js';
import { range } from '../support/scratch.js';
import { CONTROL, W, X } from '../support/section.js';

const HOUR_MS = 3_600_000;

/** The client's memory as a disk would give it back, after the client has gone. */
function lastOf(client) {
  const memory = JSON.parse(JSON.stringify(client.memory()));
  expect(memory).toEqual(client.memory());
  client.close();
  return memory;
}

function startFrom(url, memory, options = { token: tokenFor(memory.identity.post) }) {
  const client = new Client({ url, memory, ...options });
  onTestFinished(() => client.close());
  return client;
}

async function rememberedDuty(node) {
  const { client, section } = await joinAs(node.url, W);
  await section.send({ type: 'duty.take' });
  return lastOf(client);
}

test('it starts from a memory with no server, and catches up from there with no gap', async () => {
  const node = await startNode();
  const proxy = await startProxy(node.url);
  const [w, x] = await node.onDuty('W-X', W, X);
  const first = await joinAs(node.url, CONTROL);
  const memory = lastOf(first.client);
  expect(memory.sections).toEqual({
    'W-X': { head: first.section.head, state: first.section.state },
  });
  await runTrain(w, x, '101');

  proxy.isDown = true;
  const client = startFrom(proxy.url, memory);
  expect(client.identity).toEqual(first.client.identity);
  expect(client.link).toEqual({ state: 'stale', reason: 'disconnected' });
  expect(client.memory()).toEqual(memory);
  const seen = [];
  const entry = ({ seq }) => {
    const { sections, vouchedAt } = client.memory();
    const { head, state } = sections['W-X'];
    seen.push([seq, head.seq, state.seq, vouchedAt]);
  };
  const section = await client.join('W-X', { on: { entry } });
  expect(section.state).toEqual(first.section.state);

  proxy.isDown = false;
  await section.until(({ link }) => link.state === 'live');
  expect(seen).toEqual(range(3, 7).map((seq) => [seq, 7, 7, memory.vouchedAt]));
  await until('a later beat', () => client.memory().vouchedAt > memory.vouchedAt);
});

test('a section that has missed more than the limit is not sent what it missed', async () => {
  const node = await startNode();
  const [w, x] = await node.onDuty('W-X', W, X);
  const memory = lastOf((await joinAs(node.url, CONTROL)).client);
  await runTrain(w, x, '101');
  const seen = [];
  const client = startFrom(node.url, memory, { token: tokenFor(CONTROL), catchUpLimit: 4 });
  const section = await client.join('W-X', { on: { entry: ({ seq }) => seen.push(seq) } });
  await section.until(({ link }) => link.state === 'live');
  await w.ok('line-clear.ask', { train: '102' });
  await section.until(({ state }) => state.seq === 8);
  expect(seen).toEqual([8]);
});

test('LR 9: a register that has lost a remembered entry is found out', async () => {
  const node = await startNode();
  const copy = await node.copy();
  const memory = await rememberedDuty(node);
  await node.goBackTo(copy);
  const section = await startFrom(node.url, memory).join('W-X');
  expect(await section.until(({ divergence }) => divergence)).toMatchObject(memory.sections['W-X']);
});

test('its age counts from the last beat by the server’s clock, and no change of clock lessens it', async () => {
  const node = await startNode();
  node.aheadMs = 5 * HOUR_MS;
  const { client: first } = await joinAs(node.url, W, {
    token: tokenFor(W, { exp: Math.floor((Date.now() + 9 * HOUR_MS) / 1000) }),
  });
  const memory = lastOf(first);
  await node.stop();
  const hours = (ms) => Math.round(ms / HOUR_MS);
  const startMs = Date.now();
  vi.useFakeTimers({ toFake: ['Date'], now: startMs + 2 * HOUR_MS });
  onTestFinished(() => vi.useRealTimers());
  const client = startFrom(node.url, memory);
  expect([hours(client.ageMs), hours(client.now() - startMs)]).toEqual([2, 7]);
  vi.setSystemTime(startMs + 3 * HOUR_MS);
  expect(hours(client.ageMs)).toBe(3);
  vi.setSystemTime(startMs - HOUR_MS);
  expect(hours(client.ageMs)).toBe(2);

  const loadedMs = performance.now();
  const setBack = startFrom(node.url, memory);
  expect(setBack.ageMs).toBeGreaterThanOrEqual(loadedMs);
  expect(setBack.now()).toBeGreaterThanOrEqual(Date.parse(memory.vouchedAt));
});

test.each([
  ['no token', {}],
  ['an expired token', { token: tokenFor(W, { exp: 1 }) }],
])('with %s it is stale, then signed out once the server answers', async (_, credentials) => {
  const node = await startNode();
  const memory = await rememberedDuty(node);
  await node.stop();
  const client = startFrom(node.url, memory, credentials);
  const section = await client.join('W-X');
  await until('a failed attempt', () => client.lastError);
  expect(section.link.state).toBe('stale');
  await node.start();
  await section.until(({ link }) => link.state === 'signed-out');
  expect((await client.join('W-X')).state).toEqual(memory.sections['W-X'].state);
  client.signIn({ token: tokenFor(W) });
  await section.until(({ link }) => link.state === 'live');
});

test('a memory of another state format is not used', async () => {
  const node = await startNode();
  const memory = await rememberedDuty(node);
  expect(isUsable(memory)).toBe(true);
  memory.sections['W-X'].state.format -= 1;
  expect(isUsable(memory)).toBe(false);
  expect(startFrom(node.url, memory).link.state).toBe('connecting');
});

test('a command is remembered before it is sent, and the next client learns its outcome', async () => {
  const node = await startNode();
  const proxy = await startProxy(node.url);
  const control = await node.joined(CONTROL);
  let stored;
  const beforeSend = async (memory) => {
    stored = memory;
    proxy.isDeaf = true;
  };
  const first = await joinAs(proxy.url, W, { beforeSend });
  void first.section.send({ type: 'duty.take' });
  expect(first.client.pending.map(({ status }) => status)).toEqual(['sending']);
  const { id } = await control.sees('entry');
  first.client.close();

  const client = startFrom(node.url, stored);
  const receipt = client.settle(stored.pending[0]);
  expect(client.pending).toEqual([{ command: stored.pending[0], status: 'unknown' }]);
  // Its receipt may come before its entry, and the memory must never be without both.
  const held = [];
  client.on('pending', () => {
    const { pending, sections } = client.memory();
    held.push(pending.length + sections['W-X'].state.seq);
  });
  expect(await receipt).toEqual({ ok: true, id, seq: 1 });
  expect(held).not.toContain(0);
  await (await client.join('W-X')).until(({ link }) => link.state === 'live');
  expect(client.memory().pending).toEqual([]);
  expect((await fetchEntries(node.url, W)).entries).toHaveLength(1);
});

test('commands wait for the hook and keep their order, even if it fails or never ends', async () => {
  const node = await startNode();
  const slow = latch();
  const hooks = [
    () => slow.opened,
    () => Promise.reject(new Error('The disk is full.')),
    () => latch().opened,
    () => Promise.resolve(),
  ];
  const { section } = await joinAs(node.url, W, { beforeSend: () => hooks.shift()() });
  const receipts = [
    section.send({ type: 'duty.take' }),
    section.send({ type: 'line-clear.ask', train: '101' }),
    section.send({ type: 'danger.raise', reason: 'Fire' }),
    section.send({ type: 'line.block', line: 'single', km: 4, cause: 'Fire' }),
  ];
  slow.open();
  expect((await Promise.all(receipts)).map(({ seq }) => seq)).toEqual([1, 2, 3, 4]);
});

test('a command whose hook has not ended is not on the wire', async () => {
  const node = await startNode();
  const { client, section } = await joinAs(node.url, W, { beforeSend: () => latch().opened });
  const receipt = section.send({ type: 'duty.take' });
  client.close();
  expect((await receipt).code).toBe('NOT_LIVE');
  expect((await fetchEntries(node.url, W)).entries).toEqual([]);
});
