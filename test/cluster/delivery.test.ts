import { expect, test } from 'vitest';
import { fetchEntries, runTrain } from '../support/actor.js';
import { becomes, nodeOn, redisFor, rounds, startPair } from '../support/cluster.js';
import { latch } from '../support/node.js';
import { range } from '../support/scratch.js';
import { CONTROL, drillNetwork, W, X } from '../support/section.js';

async function ends(a, b, section = 'W-X') {
  const [w, x] = [await a.joined(W, section), await b.joined(X, section)];
  for (const sm of [w, x]) await sm.ok('duty.take');
  return [w, x];
}

/** The node stops polling, so that only pub/sub can bring it anything. */
async function stopPolling(node) {
  const stopped = latch();
  node.faults.probe = () => (stopped.open(), new Promise(() => undefined));
  await stopped.opened;
}

test('an entry crosses nodes by pub/sub, through the cursor and the filter on Private Numbers', async () => {
  const { a, b } = await startPair();
  const control = await b.joined(CONTROL);
  const [w, x] = await ends(a, b);
  await Promise.all([a, b].map(stopPolling));
  const { seq } = await runTrain(w, x, '57601');
  const { pn } = await w.ok('working.propose', { method: 'paper', cause: 'Failed' });
  await Promise.all([x, control].map((each) => each.reaches(seq + 1)));

  expect(x.entries.at(-1).sealed.pn).toBe(pn);
  expect(control.seqs).toEqual(range(1, seq + 1));
  expect(JSON.stringify(control.heard)).not.toMatch(/"sealed":\{|"salt"/);
  const events = new Set(control.heard.map(({ event }) => event));
  for (const event of ['connect', 'reply', 'entry', 'beat', 'presence', 'alerts']) {
    events.delete(event);
  }
  expect([...events]).toEqual([]);
});

test("a section whose key is as long as a socket's id has a channel of its own", async () => {
  const redis = await redisFor();
  const network = drillNetwork();
  const id = (network.sections[0].id = 'W-X-ABCDEFGH');
  expect(`section:${id}`).toHaveLength(20);
  const [a, b] = [await nodeOn(redis).start(network), await nodeOn(redis).start(network)];
  const [w, x] = await ends(a, b, id);
  await stopPolling(b);
  await x.reaches((await w.ok('line-clear.ask', { train: '1' })).seq);
  const channels = await redis.servers[0].command('PUBSUB', 'SHARDCHANNELS');
  expect(channels.filter((name) => name.includes(id))).toHaveLength(1);
});

test('both ends asking at once, on different nodes, never both get the line', async () => {
  const { a, b } = await startPair();
  const [w, x] = await ends(a, b);
  for (const round of range(1, 15)) {
    const trains = [`${round}1`, `${round}2`];
    const asked = await Promise.all(
      [w, x].map((sm, end) => sm.send('line-clear.ask', { train: trains[end] })),
    );
    expect(asked.map(({ code }) => code).sort()).toEqual(['LINE_OCCUPIED', undefined]);
    const end = asked.findIndex(({ ok }) => ok);
    await [x, w][end].ok('line-clear.refuse', { train: trains[end], reason: 'No' });
  }
  await Promise.all([w, x].map((sm) => sm.reaches(47)));
  expect(w.entries.map(({ hash }) => hash)).toEqual(x.entries.map(({ hash }) => hash));
  const conflicts = await Promise.all([a, b].map((it) => it.metric('lineclear_conflicts_total')));
  expect(conflicts[0] + conflicts[1]).toBeGreaterThan(0);
});

test('one id sent through two nodes at once counts once, and its entry comes before its receipt', async () => {
  const { a, b } = await startPair();
  const [w] = await ends(a, b);
  const twin = await b.joined(W);
  const command = w.command('working.propose', { method: 'paper', cause: 'Failed' });
  const [first, second] = await Promise.all([w, twin].map((sm) => sm.ask('command', command)));
  expect(second).toEqual(first);
  expect([first.seq, w.seqs.at(-1), twin.seqs.at(-1)]).toEqual([3, 3, 3]);
  expect((await twin.ask('command', { ...command, cause: 'Other' })).code).toBe('ID_REUSED');
  expect((await fetchEntries(b.url, W)).entries).toHaveLength(3);
});

test('with pub/sub broken, commands work and even a last entry arrives within three polls', async () => {
  const { redis, a, b } = await startPair({ acl: true });
  const [w, x] = await ends(a, b);
  const allow = (rule) => redis.servers[0].command('ACL', 'SETUSER', 'lineclear', rule);
  await allow('resetchannels');
  await becomes(b, 'lineclear_pubsub_up', 0);

  const { seq } = await runTrain(w, x, '57601', 'departed');
  await rounds(b, 1);
  await x.ask('clock');
  expect(x.seqs).toEqual(range(1, seq));
  await x.next('beat');

  // A join shows what another node has committed an instant before.
  const danger = await w.ok('danger.raise', { reason: 'Fire' });
  const control = b.actor(CONTROL);
  expect((await control.join()).head.seq).toBe(danger.seq);
  await w.sees('presence', ({ presence }) => presence.length === 3);

  // What was joined during the outage is not deaf after it.
  await allow('&lineclear:*');
  await Promise.all([a, b].map((node) => becomes(node, 'lineclear_pubsub_up', 1)));
  await stopPolling(b);
  await control.reaches((await w.ok('danger.raise', { reason: 'Flood' })).seq);
});

test('subscribers that are killed come back, and the gap is filled from the journal', async () => {
  const { redis, a, b } = await startPair();
  const [w, x] = await ends(a, b);
  await stopPolling(b);
  await redis.servers[0].command('CLIENT', 'KILL', 'TYPE', 'pubsub');
  await w.ok('danger.raise', { reason: 'Unheard' });
  await rounds(a, 2);
  await x.reaches((await w.ok('danger.raise', { reason: 'Heard' })).seq);
  expect(x.seqs).toEqual([1, 2, 3, 4]);
});

test('a hint that is not a whole entry of the register changes nothing', async () => {
  const { redis, a, b } = await startPair();
  const [w, x] = await ends(a, b);
  const [server] = redis.servers;
  const [channel] = await server.command('PUBSUB', 'SHARDCHANNELS', '*W-X*');
  const altered = JSON.stringify({ ...x.entries[1], seq: 3, prev: x.head.hash });
  const hint = (text) =>
    JSON.stringify({ data: { packet: { data: ['entry', 'section:W-X', text] } } });
  for (const message of [
    'junk',
    '{',
    '{"data":{"packet":{"data":7}}}',
    ...['{', 'null', altered].map(hint),
  ]) {
    await server.command('SPUBLISH', channel, message);
  }
  await x.reaches((await w.ok('line-clear.ask', { train: '1' })).seq);
  expect(x.entries.map(({ type }) => type)).toEqual(['duty.take', 'duty.take', 'line-clear.ask']);
});

test('divisions in two databases of one Redis do not hear each other', async () => {
  const redis = await redisFor();
  const [a, other] = await Promise.all(
    [0, 1].map((database) => nodeOn(redis, {}, { url: `${redis.url}/${database}` }).start()),
  );
  const x = await other.joined(X);
  await a.onDuty('W-X', W);
  await rounds(other, 1);
  expect((await x.ok('duty.take')).seq).toBe(1);
});
