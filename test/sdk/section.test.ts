import { expect, test } from 'vitest';
import { CHECKS, connect, EMPTY_HEAD, RefusedError } from '../../client-sdk/index.js';
import { setPassword } from '../../server/index.js';
import { runTrain, tokenFor } from '../support/actor.js';
import { joinAs } from '../support/client.js';
import { startNode } from '../support/node.js';
import { startProxy } from '../support/proxy.js';
import { range } from '../support/scratch.js';
import { CONTROL, W, X } from '../support/section.js';

const offered = ({ section }, type) =>
  section.until(() => section.actions().find((action) => action.type === type && action.possible));

test('two apps work a train from what `actions` offers, and hold the same state as the server', async () => {
  const node = await startNode();
  await setPassword(node.store.passwords, 'sm-w', 'lantern and flag');
  const w = await joinAs(node.url, W, { staff: 'sm-w', password: 'lantern and flag' });
  const x = await joinAs(node.url, X);
  expect(w.client.identity).toMatchObject({ post: W, name: 'SM of W', sections: ['W-X'] });
  expect(w.section.link.state).toBe('live');

  const act = async (app, type, written) => {
    const { command, checks } = await offered(app, type);
    const receipt = await app.section.send({ ...command, checks, ...written });
    expect(app.section.state.seq).toBe(receipt.seq);
    expect(receipt.ok).toBe(true);
  };
  await act(w, 'duty.take');
  await act(x, 'duty.take');
  await act(w, 'line-clear.ask', { train: '02728' });
  await act(x, 'line-clear.grant');
  await offered(w, 'line-clear.confirm');
  await act(w, 'line-clear.confirm', {
    readBack: w.section.pnAt(w.section.state.trains[0].grantSeq),
  });
  await act(w, 'train.depart');

  expect(w.section.state).toEqual((await node.actor(W).join()).state);
  expect(await w.section.entries(4, 1)).toEqual([w.entries[4]]);
  expect(w.section.presence.map(({ post }) => post)).toEqual([W, X]);
  await x.section.send({ type: 'danger.raise', reason: 'Fire' });
  expect(await w.section.until(({ alerts }) => alerts[0])).toMatchObject({ kind: 'danger' });
});

test('an answer names the run on the screen, so it cannot land on a later train', async () => {
  const node = await startNode();
  const [w, otherX] = await node.onDuty('W-X', W, X);
  const proxy = await startProxy(node.url);
  await w.ok('line-clear.ask', { train: '101' });
  const x = await joinAs(proxy.url, X);
  proxy.stall();
  await otherX.ok('line-clear.refuse', { train: '101', reason: 'Wait' });
  await w.ok('line-clear.ask', { train: '101' });
  const receipt = x.section.send({
    type: 'line-clear.grant',
    train: ' 101',
    checks: Object.keys(CHECKS),
  });
  proxy.resume();
  expect(await receipt).toMatchObject({ code: 'OUT_OF_ORDER', reason: 'other-run' });
});

test('a join resolves once it has caught up from `after`', async () => {
  const node = await startNode();
  await runTrain(...(await node.onDuty('W-X', W, X)), '101');
  const whole = await joinAs(node.url, CONTROL, { after: EMPTY_HEAD });
  expect(whole.entries.map(({ seq }) => seq)).toEqual(range(1, 7));
  expect(whole.links.map(({ reason }) => reason)).toEqual(['catching-up', null]);
  const { seq, hash } = whole.entries[4];
  expect((await joinAs(node.url, CONTROL, { after: { seq, hash } })).entries).toEqual(
    whole.entries.slice(5),
  );
});

test('a client that has seen more than the register holds says what it saw, and carries on', async () => {
  const node = await startNode();
  const copy = await startNode();
  const w = await joinAs(node.url, W);
  await w.section.send({ type: 'duty.take' });
  await w.section.send({ type: 'line-clear.ask', train: '101' });
  const diverged = new Promise((resolve) => w.section.on('diverged', resolve));
  await Promise.all([node.stop(), copy.stop()]);
  node.data = copy.data;
  await node.start();
  expect(await diverged).toMatchObject({
    head: { seq: 2 },
    state: { trains: [{ train: '101' }] },
    entries: w.entries,
  });
  await w.becomes('live');
  expect(w.section.state).toMatchObject({ seq: 1, trains: [], danger: { trainsInDoubt: true } });
});

test('a listener that throws or rejects harms nothing else', async () => {
  const node = await startNode();
  const errors = [];
  const onListenerError = (error) => {
    errors.push(error.message);
    throw error;
  };
  const { section, client } = await joinAs(node.url, W, { onListenerError });
  const seen = [];
  const fail = (message) => () => {
    throw new Error(message);
  };
  client.on('pending', fail('pending'));
  section.on('entry', fail('entry'));
  section.on('state', async () => fail('state')());
  section.on('entry', ({ seq }) => seen.push(seq));
  expect((await section.send({ type: 'duty.take' })).ok).toBe(true);
  expect((await section.send({ type: 'duty.leave' })).ok).toBe(true);
  expect([seen, section.state.seq]).toEqual([[1, 2], 2]);
  expect(new Set(errors)).toEqual(new Set(['pending', 'entry', 'state']));
});

test('what cannot succeed is refused with its cause', async () => {
  const node = await startNode();
  const { url } = node;
  await expect(connect({ url, staff: 'sm-w', password: 'wrong' })).rejects.toThrow(
    /password or post is wrong/,
  );
  await expect(connect({ url, token: 'forged' })).rejects.toThrow(RefusedError);
  const { client, section } = await joinAs(url, W);
  await expect(client.join('Y-Z')).rejects.toMatchObject({ refusal: { code: 'FORBIDDEN' } });
  expect((await section.send({ type: 'danger.raise', reason: 'a'.repeat(20_000) })).code).toBe(
    'INVALID',
  );
  expect((await section.send({ type: 'danger.raise', reason: 1n })).code).toBe('INVALID');
  expect((await section.send({ type: 'duty.take' })).ok).toBe(true);
  section.leave();
  expect((await section.send({ type: 'danger.raise', reason: 'Fire' })).code).toBe('NOT_LIVE');
  await node.stop();
  await expect(connect({ url, token: tokenFor(W), timeoutMs: 300 })).rejects.toThrow(
    /No lineclear server answers/,
  );
});
