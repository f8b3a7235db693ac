import { expect, onTestFinished, test, vi } from 'vitest';
import { until } from '../../load-tests/rig/index.js';
import { fetchEntries, runTrain, tokenFor } from '../support/actor.js';
import { joinAs } from '../support/client.js';
import { startNode } from '../support/node.js';
import { serve } from '../support/process.js';
import { startProxy } from '../support/proxy.js';
import { range, scratch } from '../support/scratch.js';
import { CONTROL, W, X } from '../support/section.js';

const inSeconds = (seconds) => ({ exp: Math.floor(Date.now() / 1000) + seconds });

async function behindProxy(post) {
  const node = await startNode();
  const proxy = await startProxy(node.url);
  return { node, proxy, ...(await joinAs(proxy.url, post)) };
}

test('after a cut it comes back and catches up with no gap, and is not live until it has', async () => {
  const { node, proxy, section, entries, links, becomes } = await behindProxy(CONTROL);
  const [w, x] = await node.onDuty('W-X', W, X);
  proxy.isDown = true;
  proxy.cut();
  await becomes('stale');
  for (const train of ['1', '2', '3']) await runTrain(w, x, train);
  proxy.isDown = false;
  await becomes('live');
  expect(entries.map(({ seq }) => seq)).toEqual(range(1, 17));
  expect(section.state).toEqual((await node.actor(CONTROL).join()).state);
  expect(links.map(({ reason }) => reason)).toEqual([null, 'disconnected', 'catching-up', null]);
});

test('while it is not live it refuses a permission, and holds a danger until it is back', async () => {
  const { proxy, client, section, entries, becomes } = await behindProxy(W);
  await section.send({ type: 'duty.take' });
  proxy.isDown = true;
  proxy.cut();
  await becomes('stale');
  expect((await section.send({ type: 'line-clear.ask', train: '1' })).code).toBe('NOT_LIVE');
  const possible = section.actions().filter((action) => action.possible);
  expect(possible.map(({ type }) => type)).toEqual(['line.block', 'danger.raise']);

  const held = [
    section.send({ type: 'danger.raise', reason: 'Fire' }),
    section.send({ type: 'line.block', line: 'single', km: 4, cause: 'Fire' }),
  ];
  expect(client.pending.map(({ status }) => status)).toEqual(['held', 'held']);
  proxy.isDown = false;
  expect((await Promise.all(held)).map(({ seq }) => seq)).toEqual([2, 3]);
  await becomes('live');
  expect(entries.map(({ type }) => type)).toEqual(['duty.take', 'danger.raise', 'line.block']);
});

test('a lost answer is settled by the same id, even when the command is by then too old', async () => {
  const { node, proxy, client, section, pendingAs } = await behindProxy(W);
  const control = await node.joined(CONTROL);
  proxy.isDeaf = true;
  const receipt = section.send({ type: 'duty.take' });
  const { id } = await control.sees('entry');
  node.aheadMs = 60_000;
  proxy.cut();
  await pendingAs('unknown');
  proxy.isDeaf = false;
  expect(await receipt).toEqual({ ok: true, id, seq: 1 });
  expect([client.pending, (await fetchEntries(node.url, W)).entries.length]).toEqual([[], 1]);
});

test('a command that never arrived does not take effect later', async () => {
  const { node, proxy, section, pendingAs } = await behindProxy(W);
  proxy.isDown = true;
  proxy.cut();
  const receipt = section.send({ type: 'duty.take' });
  await pendingAs('unknown');
  node.aheadMs = 11_000;
  proxy.isDown = false;
  expect((await receipt).code).toBe('EXPIRED');
  expect((await fetchEntries(node.url, W)).entries).toEqual([]);
});

test('UNAVAILABLE is never the last word, and another client can settle what one left', async () => {
  const node = await startNode();
  const first = await joinAs(node.url, W);
  node.faults.append = () => Promise.reject(new Error('disk I/O error'));
  const abandoned = first.section.send({ type: 'danger.raise', reason: 'Fire' });
  const [{ command }] = await first.pendingAs('unknown');
  first.client.close();
  expect((await abandoned).code).toBe('UNAVAILABLE');

  const second = await joinAs(node.url, W);
  const refused = new Promise((resolve) => {
    node.faults.append = () => Promise.reject(resolve());
  });
  const settled = second.client.settle(command);
  await refused;
  node.faults = {};
  expect(await settled).toEqual({ ok: true, id: command.id, seq: 1 });
});

test('a danger is not lost to the rate limit', async () => {
  const { section } = await joinAs((await startNode()).url, CONTROL);
  const receipts = await Promise.all(
    range(1, 260).map(() => section.send({ type: 'danger.raise', reason: 'Fire' })),
  );
  expect(receipts.map(({ seq }) => seq).sort((a, b) => a - b)).toEqual(range(1, 260));
});

test('a frozen server makes it stale, and a killed or stopped one is found again', async () => {
  const data = scratch();
  let server = await serve(data);
  const { section, becomes } = await joinAs(server.url, W);
  server.child.kill('SIGSTOP');
  await becomes('stale');
  expect(section.link.reason).toBe('no-beat');
  server.child.kill('SIGCONT');
  for (const [i, signal] of ['SIGKILL', 'SIGTERM'].entries()) {
    await becomes('live');
    expect((await section.send({ type: 'duty.take' })).seq).toBe(i + 1);
    await server.stop(signal);
    await becomes('stale');
    server = await serve(data, { port: server.port });
  }
  await becomes('live');
});

test('a link that has died in silence is replaced', async () => {
  const { proxy, links, becomes } = await behindProxy(W);
  proxy.stall();
  await becomes('stale');
  await becomes('live');
  expect(links.map(({ reason }) => reason).slice(0, 3)).toEqual([null, 'no-beat', 'disconnected']);
});

test('beats that come steadily but late do not count', async () => {
  const { proxy, client, section, links } = await behindProxy(W);
  // Raised by steps, so that no gap between two beats is long enough to make it stale by silence.
  const rising = setInterval(() => (proxy.delayMs = Math.min(6000, proxy.delayMs + 100)), 100);
  onTestFinished(() => clearInterval(rising));
  const tooLate = () =>
    proxy.late.filter(({ bytes, delayMs }) => delayMs === 6000 && bytes.includes('"beat"')).length;
  // On the way up, a beat that is under 5 s late rightly makes it live again for a moment.
  await until('a beat that is too late', () => tooLate() >= 1);
  const announced = links.length;
  await until('two more', () => tooLate() >= 3);
  expect(section.link.reason).toBe('no-beat');
  expect(links.slice(announced).map(({ state }) => state)).not.toContain('live');
  expect(new Set(links.map(({ reason }) => reason))).toEqual(new Set([null, 'no-beat']));
  expect(Math.abs(client.now() - Date.now())).toBeLessThan(1000);
});

test("it stamps commands by the server's clock, and follows when that is set", async () => {
  const node = await startNode();
  node.aheadMs = 3_600_000;
  const { section, becomes } = await joinAs(node.url, W);
  expect((await section.send({ type: 'duty.take' })).ok).toBe(true);
  node.aheadMs = 1_800_000;
  await becomes('stale');
  await becomes('live');
  expect((await section.send({ type: 'duty.leave' })).ok).toBe(true);
});

test('it renews its token without losing the link', async () => {
  const node = await startNode({ tokenSeconds: 5 });
  const { client, section, links } = await joinAs(node.url, W, {
    token: node.server.tokenFor('sm-w', W),
  });
  const tokens = [];
  await new Promise((resolve) =>
    client.on('token', (token) => tokens.push(token) === 3 && resolve()),
  );
  expect((await section.send({ type: 'duty.take' })).ok).toBe(true);
  expect([links.length, new Set(tokens).size]).toEqual([1, 3]);
});

test('a token that cannot be renewed signs it out, and the same person alone can go on', async () => {
  const node = await startNode();
  const { client, section, becomes } = await joinAs(node.url, W, {
    token: tokenFor(W, inSeconds(600)),
  });
  node.aheadMs = 601_000;
  await becomes('signed-out');
  const held = section.send({ type: 'danger.raise', reason: 'Fire' });

  client.signIn({ token: tokenFor(W, { sub: 'relief' }) });
  await becomes('signed-out');
  expect(client.lastError.refusal.reason).toBe('another-person');
  client.signIn({ token: () => Promise.resolve(tokenFor(W)) });
  await becomes('live');
  expect(await held).toMatchObject({ ok: true, seq: 1 });
});

test('a lapse that ends before any timer has run is still announced, so no wait for live hangs', async () => {
  const node = await startNode();
  vi.useFakeTimers({ toFake: ['setInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const { section, links, becomes } = await joinAs(node.url, W);
  node.faults.probe = () => Promise.reject(new Error('The disk is full.'));
  await until('a lapse', () => section.link.state === 'stale');
  const live = becomes('live');
  delete node.faults.probe;
  await until('its end', () => section.link.state === 'live');
  expect(links.map(({ state }) => state)).toEqual(['live', 'stale', 'live']);
  await live;
});
