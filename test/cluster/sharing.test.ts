/** What holds across nodes besides the register: presence, alerts, passwords and throttling. */
import { expect, test } from 'vitest';
import { setPassword } from '../../server/index.js';
import { becomes, nodeOn, redisFor, rounds, startPair, until } from '../support/cluster.js';
import { range } from '../support/scratch.js';
import { CONTROL, W, X } from '../support/section.js';

const NOTES = 'lineclear:{section:W-X}:notes';
const postsIn = ({ presence }) => presence.map(({ post }) => post).sort();
const has = (kind) => (update) => update.alerts.some((alert) => alert.kind === kind);
const raised = (nodes, kind) =>
  nodes.flatMap((node) => node.logged('alert')).filter((line) => line.kind === kind);

test('presence is the same on every node, and a person is there while any node has them', async () => {
  const { a, b } = await startPair();
  const [w, twin] = [await a.joined(W), await b.joined(W)];
  const x = b.actor(X);
  expect(postsIn(await x.join())).toEqual([W, X]);
  await w.sees('presence', (update) => postsIn(update).includes(X));

  twin.socket.disconnect();
  await rounds(b, 1);
  expect(postsIn(await x.join())).toEqual([W, X]);
  const left = x.next('presence');
  await a.stop();
  expect(postsIn(await left)).toEqual([X]);
});

test('an alert is raised once, shown alike everywhere, and acknowledged for all', async () => {
  const { redis, a, b } = await startPair();
  const [[w], control] = [await a.onDuty('W-X', W), await b.joined(CONTROL)];
  const [x] = await b.onDuty('W-X', X);
  await w.ok('danger.raise', { reason: 'Flood' });
  const [{ id: alert }] = (await control.sees('alerts', has('danger'))).alerts;
  await control.ask('acknowledge', { section: 'W-X', alert });
  await w.sees('alerts', ({ alerts }) => alerts[0]?.acknowledged?.[0].post === CONTROL);
  await until('the alert', () => raised([a, b], 'danger').length > 0);

  const late = await nodeOn(redis).start();
  const nodes = [a, b, late];
  expect((await late.actor(CONTROL).join()).alerts).toEqual((await w.join()).alerts);
  await Promise.all(nodes.map((node) => rounds(node, 2)));
  expect(raised(nodes, 'danger')).toHaveLength(1);
  const counts = await Promise.all(
    nodes.map((node) => node.metric('lineclear_alerts_raised_total{kind="danger"}')),
  );
  expect(counts.sort()).toEqual([0, 0, 1]);

  await x.accept(await w.ok('danger.clear'));
  await becomes(late, 'lineclear_alerts{kind="danger"}', 0);
  await until('its notes to go', async () =>
    (await redis.servers[0].command('HKEYS', NOTES)).every((field) => field.startsWith('present')),
  );
});

test('one who is on another node is connected, and one who is on none raises one alert', async () => {
  const { a, b } = await startPair();
  const [[w], [x]] = [await a.onDuty('W-X', W), await b.onDuty('W-X', X)];
  const control = await b.joined(CONTROL);
  x.socket.disconnect();
  const [here, there] = await Promise.all(
    [w, control].map((actor) => actor.sees('alerts', has('not-connected'))),
  );
  expect(here.alerts.map(({ params }) => params.post)).toEqual([X]);
  expect(there.alerts).toEqual(here.alerts);
  await Promise.all([a, b].map((node) => rounds(node, 1)));
  expect(raised([a, b], 'not-connected')).toHaveLength(1);

  const ended = control.next('alerts');
  await a.joined(X);
  expect((await ended).alerts).toEqual([]);
});

test('notes that Redis has lost are written again', async () => {
  const { redis, a, b } = await startPair();
  const [w] = [await a.joined(W), await b.joined(X)];
  await w.sees('presence', ({ presence }) => presence.length === 2);
  await redis.servers[0].command('DEL', NOTES);
  await Promise.all([a, b].map((node) => rounds(node, 1)));
  expect(postsIn(await w.join())).toEqual([W, X]);
});

const signIn = async ({ url }, password, headers = {}) => {
  const response = await fetch(`${url}/api/v1/sessions`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...headers },
    body: JSON.stringify({ staff: 'sm-w', password }),
  });
  return { status: response.status, ...(await response.json()) };
};

test.each(['single', 'cluster'])(
  'on %s Redis, passwords, tokens and failures count on every node',
  async (kind) => {
    const { a, b } = await startPair({ kind, replicas: 0, acl: true });
    await setPassword(a.store.passwords, 'sm-w', 'a good password');
    const { token } = await signIn(b, 'a good password');
    const headers = { Authorization: `Bearer ${token}` };
    expect((await fetch(`${a.url}/api/v1/sections/W-X/entries`, { headers })).status).toBe(200);

    for (const attempt of range(1, 10)) {
      const claim = { 'X-Forwarded-For': `192.0.2.${attempt}` };
      expect((await signIn([a, b][attempt % 2], 'a guess', claim)).status).toBe(401);
    }
    for (const node of [a, b]) expect((await signIn(node, 'a good password')).status).toBe(429);
  },
);

test("behind a trusted proxy, one address's failures do not lock out another", async () => {
  const node = await nodeOn(await redisFor(), { trustProxy: 1 }).start();
  await setPassword(node.store.passwords, 'sm-w', 'a good password');
  const from = (addresses) => ({ 'X-Forwarded-For': addresses });
  for (const n of range(1, 10)) await signIn(node, 'a guess', from(`198.51.100.${n}, 192.0.2.1`));
  expect((await signIn(node, 'a good password', from('192.0.2.1'))).status).toBe(429);
  expect((await signIn(node, 'a good password', from('192.0.2.2'))).status).toBe(200);
});
