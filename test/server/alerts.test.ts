import { expect, test } from 'vitest';
import { fetchEntries, runTrain } from '../support/actor.js';
import { startNode } from '../support/node.js';
import { CONTROL, INSPECTOR, W, X } from '../support/section.js';

const kindsOf = ({ alerts }) => alerts.map(({ kind }) => kind);
const has = (kind) => (update) => kindsOf(update).includes(kind);

test('each alert is raised, outlasts a restart, and ends with its cause', async () => {
  const node = await startNode();
  const control = await node.joined(CONTROL);
  const [w, x] = await node.onDuty('W-X', W, X);
  await runTrain(w, x, '57601', 'departed');
  const proposal = { method: 'paper', cause: 'Failed' };
  const { id } = await w.ok('working.propose', proposal);
  for (const readBack of [1, 2, 3]) await x.send('message.accept', { re: id, readBack });
  await control.sees('alerts', has('pn-misses'));
  await w.ok('working.propose', proposal);
  const { seq } = await control.ok('danger.raise', { reason: 'Cattle on the line' });
  x.socket.disconnect();
  await control.next('presence');

  node.aheadMs = 21 * 60_000;
  const before = await control.sees('alerts', has('not-connected'));
  expect(kindsOf(before)).toEqual([
    'danger',
    'overdue',
    'unanswered',
    'pn-misses',
    'not-connected',
  ]);
  expect(await node.metrics()).toContain('lineclear_alerts{kind="overdue"} 1');
  expect((await fetchEntries(node.url, W)).entries).toHaveLength(seq);

  await node.restart();
  const [after, w2] = [node.actor(CONTROL), await node.joined(W)];
  expect((await after.join()).alerts).toEqual(before.alerts.slice(0, 4));
  node.aheadMs += 11_000;
  const { alerts } = await after.sees('alerts', has('not-connected'));
  expect(alerts.map((alert) => alert.id)).toEqual(before.alerts.map((alert) => alert.id));

  const x2 = await node.joined(X);
  await x2.ok('train.arrive', { train: '57601' });
  const [waiting] = (await x2.join()).state.messages;
  await x2.ok('message.decline', { re: waiting.id, reason: 'It works again' });
  await x2.accept(await w2.ok('danger.clear'));
  await after.sees('alerts', (update) => update.alerts.length === 0);
  expect(await node.metrics()).toContain('lineclear_alerts{kind="overdue"} 0');
});

test('the metrics count what happened, and no label names a part of the network', async () => {
  const node = await startNode();
  const [w, x] = await node.onDuty('W-X', W, X);
  await runTrain(w, x, '57601');
  await w.send('gate.open');
  await w.send('no.such.command');
  const metrics = await node.metrics();
  for (const line of [
    'lineclear_commit_seconds_count 8',
    'lineclear_delivery_seconds_count 8',
    'lineclear_refusals_total{code="WRONG_POST"} 1',
    'lineclear_refusals_total{code="INVALID"} 1',
    'lineclear_sockets 2',
    'nodejs_eventloop_lag_p99_seconds',
  ]) {
    expect(metrics).toContain(line);
  }
  expect(metrics).not.toMatch(/W-X|sm[:-]|MAIN|no\.such/);
});

test('a post acknowledges an alert of its own once, for all to see, and a new cause is unseen', async () => {
  const node = await startNode();
  const [control, inspector] = [await node.joined(CONTROL), await node.joined(INSPECTOR)];
  const [w] = await node.onDuty('W-X', W);
  await w.ok('danger.raise', { reason: 'Flood' });
  const [{ id: alert }] = (await control.sees('alerts', has('danger'))).alerts;
  const request = { section: 'W-X', alert };

  expect(await inspector.ask('acknowledge', request)).toMatchObject({ reason: 'no-such-alert' });
  expect(await control.ask('acknowledge', { ...request, alert: 'danger 9' })).toMatchObject({
    reason: 'no-such-alert',
  });
  expect(await control.ask('acknowledge', { section: 'W-X' })).toMatchObject({ code: 'INVALID' });
  for (let times = 0; times < 2; times++) {
    expect(await control.ask('acknowledge', request)).toEqual({ ok: true });
  }
  await w.sees('alerts', ({ alerts }) => alerts[0]?.acknowledged);
  expect((await w.join()).alerts[0].acknowledged).toEqual([
    { post: CONTROL, staff: 'control', at: expect.any(String) },
  ]);

  await w.ok('danger.raise', { reason: 'The bridge has shifted' });
  const { alerts } = await control.sees('alerts', (update) =>
    update.alerts[0]?.text.includes('bridge'),
  );
  expect(alerts[0].acknowledged).toBeUndefined();
});

test('a departure that is entered late is overdue at once, with no wait for the clock', async () => {
  const node = await startNode();
  const [w, x] = await node.onDuty('W-X', W, X);
  await w.ok('line-clear.ask', { train: '57601' });
  const { pn } = await x.ok('line-clear.grant', { train: '57601' });
  await w.ok('line-clear.confirm', { train: '57601', readBack: pn });
  const occurredAt = new Date(node.now() + 1000).toISOString();
  node.aheadMs = 30 * 60_000;
  await w.ok('train.depart', { train: '57601', occurredAt });
  expect(kindsOf(w.of('alerts').at(-1))).toEqual(['overdue']);
});
