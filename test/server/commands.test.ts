import { describe, expect, test } from 'vitest';
import { entrySchema, joinedSchema, receiptSchema } from '../../protocol/index.js';
import { fetchEntries } from '../support/actor.js';
import { startNode } from '../support/node.js';
import { range } from '../support/scratch.js';
import { CONTROL, G1, INSPECTOR, W, X } from '../support/section.js';

const codeOf = (receipt) => receipt.code ?? 'ok';
const ago = (ms) => new Date(Date.now() - ms).toISOString();

test('of two opposing enquiries at once, exactly one wins', async () => {
  const node = await startNode();
  const ends = await node.onDuty('W-X', W, X);
  const winners = new Set();
  for (const round of range(1, 30)) {
    const order = round % 2 ? [0, 1] : [1, 0];
    const receipts = await Promise.all(
      order.map((end) => ends[end].send('line-clear.ask', { train: `${round}-${end}` })),
    );
    expect(receipts.map(codeOf).sort()).toEqual(['LINE_OCCUPIED', 'ok']);
    const winner = order[receipts.findIndex(({ ok }) => ok)];
    winners.add(winner);
    await ends[1 - winner].ok('line-clear.refuse', {
      train: `${round}-${winner}`,
      reason: 'Next round',
    });
  }
  expect(winners.size).toBe(2);
});

test('what the server sends fits the published schemas', async () => {
  const node = await startNode();
  const [w, x] = await node.onDuty('W-X', W, X);
  const asked = await w.ok('line-clear.ask', { train: ' boxn/e ' });
  const receipts = [
    await x.send('line-clear.grant', { train: 'BOXN/E' }),
    await x.send('gate.open'),
  ];
  const joined = await x.join();
  expect(joinedSchema.parse(joined)).toEqual(joined);
  expect(receipts.map((receipt) => receiptSchema.parse(receipt))).toEqual(receipts);
  expect(x.entries.map((entry) => entrySchema.parse(entry))).toEqual(x.entries);
  expect(x.entries[2]).toMatchObject({
    id: asked.id,
    by: { post: W, staff: 'sm-w' },
    data: { train: 'BOXN/E' },
  });
  expect(x.entries[4]).toMatchObject({ type: 'refused', data: { code: 'WRONG_POST' } });
});

describe('a repeated id', () => {
  test('counts once: at once, on another socket, and after a restart, however old', async () => {
    const node = await startNode();
    const [w, x] = await node.onDuty('W-X', W, X);
    await w.ok('line-clear.ask', { train: '1' });
    const grant = x.command('line-clear.grant', { train: '1' });
    const sockets = [x, x, node.actor(X)];
    const [first, ...others] = await Promise.all(sockets.map((each) => each.ask('command', grant)));
    expect(first).toEqual({ ok: true, id: grant.id, seq: 4, pn: expect.any(Number) });
    expect(others).toEqual([first, first]);

    await node.restart();
    node.aheadMs = 3_600_000;
    expect(await node.actor(X).ask('command', grant)).toEqual(first);
    expect((await fetchEntries(node.url, X)).entries).toHaveLength(4);
  });

  test('gets its first refusal, even when it would now be accepted', async () => {
    const w = (await startNode()).actor(W);
    const ask = w.command('line-clear.ask', { train: '1' });
    const refusal = await w.ask('command', ask);
    await w.ok('duty.take');
    expect(refusal.code).toBe('NOT_ON_DUTY');
    expect(await w.ask('command', ask)).toEqual(refusal);
  });

  test('is ID_REUSED with other content, or from another person or post', async () => {
    const node = await startNode();
    const relief = node.actor(W, 'W-X', { sub: 'relief' });
    const raise = relief.command('danger.raise', { reason: 'Fire' });
    await relief.ask('command', raise);
    const receipts = await Promise.all([
      relief.ask('command', { ...raise, reason: 'Flood' }),
      node.actor(W).ask('command', raise),
      node.actor(X, 'W-X', { sub: 'relief' }).ask('command', raise),
    ]);
    expect(receipts.map(codeOf)).toEqual(['ID_REUSED', 'ID_REUSED', 'ID_REUSED']);
  });
});

describe('a command more than 10 s off', () => {
  test('is EXPIRED and leaves no entry, unless it makes things safer', async () => {
    const node = await startNode();
    const x = await node.joined(X, 'X-Y');
    expect((await x.send('duty.take', { sentAt: ago(11_000) })).code).toBe('EXPIRED');
    expect((await x.send('duty.take', { sentAt: ago(-30_000) })).code).toBe('EXPIRED');
    const late = {
      sentAt: ago(3_600_000),
      reason: 'Late',
      cause: 'Late',
      line: 'up',
      km: 10,
      gate: 'G1',
    };
    for (const type of ['danger.raise', 'line.block', 'gate.defective']) await x.ok(type, late);
    expect(x.entries.map(({ seq, sentAt }) => [seq, sentAt])).toEqual(
      range(1, 3).map((seq) => [seq, late.sentAt]),
    );
  });

  test("is EXPIRED by the store's clock, when the node's has stood still", async () => {
    const node = await startNode();
    node.aheadMs = -20_000;
    expect((await node.actor(W).send('duty.take')).code).toBe('EXPIRED');
    expect((await fetchEntries(node.url, W)).entries).toEqual([]);
  });
});

test('a post that is no member gets FORBIDDEN, and leaves no entry', async () => {
  const node = await startNode();
  for (const outsider of [node.actor(G1, 'W-X'), node.actor(W, 'NOWHERE')]) {
    expect((await outsider.join()).code).toBe('FORBIDDEN');
    expect((await outsider.send('danger.raise', { reason: 'Fire' })).code).toBe('FORBIDDEN');
  }
  expect((await fetchEntries(node.url, INSPECTOR)).entries).toEqual([]);
});

describe('bad input', () => {
  test('gets INVALID with its cause, and leaves no entry', async () => {
    const node = await startNode();
    const [x] = await node.onDuty('X-Y', X);
    const raise = (fields) => x.command('danger.raise', { reason: 'Fire', ...fields });
    const cases = [
      [null, 'the request must be'],
      ['text', 'the request must be'],
      [[], 'the request must be'],
      [Buffer.from('bytes'), 'type'],
      [raise({ type: 'constructor' }), 'type is not one'],
      [raise({ id: 'short' }), 'id must be 8 to 64'],
      [raise({ id: 'with a \0 in it' }), 'id must be 8 to 64'],
      [raise({ sentAt: 'yesterday' }), 'sentAt must be an ISO 8601'],
      [raise({ reason: undefined }), 'reason is missing'],
      [raise({ reason: '  ' }), 'reason must not be empty'],
      [raise({ reason: 'a'.repeat(501) }), 'reason must be at most 500'],
      [raise({ reason: '\ud800' }), 'reason must be valid Unicode'],
      [x.command('line-clear.ask', { train: 12727 }), 'train must be text'],
      [x.command('gate.inform', { gate: 'G1', pn: 9 }), 'pn must be at least 10'],
      [x.command('gate.inform', { gate: 'G3' }), 'no gate G3'],
      [x.command('line.block', { line: 'single', km: 10, cause: 'Tree' }), 'no single line'],
      [x.command('working.propose', { method: 'paper' }), 'cause is missing'],
      [x.command('train.depart', { train: '1', irregular: 'Ran away' }), 'line is missing'],
      [x.command('train.depart', { train: '1', occurredAt: ago(-60_000) }), 'in the future'],
    ];
    for (const [payload, cause] of cases) {
      expect(await x.ask('command', payload)).toMatchObject({
        code: 'INVALID',
        message: expect.stringContaining(cause),
      });
    }
    const others = [x.ask('command'), x.ask('join', 7), x.ask('__proto__', {}), x.ask('renew', {})];
    expect((await Promise.all(others)).map(codeOf)).toEqual(Array(4).fill('INVALID'));
    expect((await x.ok('danger.raise', { reason: '🚂'.repeat(500) })).seq).toBe(2);
  });

  test('that is too large or no packet closes its own socket alone', async () => {
    const node = await startNode();
    const [w, large, garbled] = await Promise.all([W, X, CONTROL].map((post) => node.joined(post)));
    large.socket.emit('command', large.command('duty.take', { padding: 'a'.repeat(17_000) }));
    garbled.socket.io.engine.write('2["command",{');
    await Promise.all([large.sees('disconnect'), garbled.sees('disconnect')]);
    expect((await w.ok('duty.take')).seq).toBe(1);
  });

  test('is not a missing acknowledgement: a danger sent without one still counts', async () => {
    const w = await (await startNode()).joined(W);
    w.socket.emit('command', w.command('danger.raise', { reason: 'Fire' }));
    expect((await w.sees('entry')).type).toBe('danger.raise');
  });
});

test('a socket may send a burst of 200, and its excess slows no one else', async () => {
  const node = await startNode();
  const [w, x] = await node.onDuty('W-X', W, X);
  const codes = (await Promise.all(range(1, 600).map(() => w.send('duty.take')))).map(codeOf);
  expect(new Set(codes.slice(0, 199))).toEqual(new Set(['ok']));
  expect(new Set(codes)).toEqual(new Set(['ok', 'RATE_LIMITED']));
  expect((await x.ok('duty.take')).seq).toBe(3 + codes.filter((code) => code === 'ok').length);
});
