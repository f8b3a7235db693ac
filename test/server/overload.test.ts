/** More commands than the store can take, with the store held still so that no clock decides. */
import { expect, onTestFinished, test, vi } from 'vitest';
import { networkOf, staffAt } from '../../load-tests/bench/network.js';
import { until } from '../../load-tests/rig/index.js';
import { Admission, AT_ONCE, BACKLOG_LIMIT } from '../../server/rooms/admission.js';
import { latch, TestNode } from '../support/node.js';
import { range } from '../support/scratch.js';

const SECTIONS = AT_ONCE + 30;

/** The controller of a section's board, for whom any section of it will do. */
function controllerOf(node, index) {
  const post = `controller:BOARD-${Math.floor(index / 20)}`;
  return node.actor(post, `A${index}-B${index}`, { sub: staffAt(post) });
}

test('a danger goes to the store, and reaches the other end, while other sections wait', async () => {
  const node = await new TestNode().start(networkOf(range(0, SECTIONS)));
  const [w, x] = ['sm:A0', 'sm:B0'].map((post) =>
    node.actor(post, 'A0-B0', { sub: staffAt(post) }),
  );
  await x.join();
  await w.ok('duty.take');
  const store = latch();
  node.faults.append = async (journal, write) => {
    if (write.register !== 'section:A0-B0') await store.opened;
    return journal.append(write);
  };
  const others = range(1, SECTIONS).map((index) => controllerOf(node, index));
  await Promise.all(others.map((actor) => actor.sees('connect')));
  const waiting = others.map((actor) => actor.send('gate.open'));
  await until('a backlog', async () => (await node.metric('lineclear_backlog')) === SECTIONS);

  const { seq } = await w.ok('danger.raise', { reason: 'Flood' });
  await x.reaches(seq);
  expect(await node.metric('lineclear_backlog')).toBe(SECTIONS);
  store.open();
  const codes = (await Promise.all(waiting)).map(({ code }) => code);
  expect(new Set(codes)).toEqual(new Set(['WRONG_POST']));
  expect(await node.metric('lineclear_backlog')).toBe(0);
});

test('hundreds of valid tokens from one address are all served', async () => {
  const node = await new TestNode().start(networkOf(range(0, 19)));
  const replies = await Promise.all(range(1, 400).map((n) => controllerOf(node, n % 20).join()));
  expect(replies.filter(({ ok }) => !ok)).toEqual([]);
});

/** An `Admission` over rooms that finish nothing until they are told to. */
function stalled({ canCommit = true } = {}) {
  const admission = new Admission(() => canCommit);
  const [started, answers, rooms] = [[], new Map(), new Map()];
  const store = latch();
  const submit = (section, id, type = 'gate.open') => {
    const room = rooms.get(section) ?? {
      submit: async (command) => (started.push(command.id), await store.opened, { ok: true }),
    };
    rooms.set(section, room);
    const answer = (receipt) => answers.has(id) || answers.set(id, receipt);
    admission.submit(room, { command: { id, type }, answer });
    return answers.get(id);
  };
  const drain = () => (store.open(), admission.close());
  onTestFinished(drain);
  return { admission, started, answers, submit, drain };
}

test('sections take turns, and each keeps its order, with a danger too', async () => {
  const { started, submit, drain } = stalled();
  for (const n of range(1, 50)) submit('busy', `busy ${n}`);
  for (const n of range(1, AT_ONCE + 10)) submit(n, `other ${n}`);
  submit('last', 'ask');
  expect(started).toHaveLength(AT_ONCE);
  submit('last', 'danger', 'danger.raise');
  expect(started.at(-1)).toBe('ask');
  await drain();
  expect(started.filter((id) => id.startsWith('busy'))).toEqual(
    range(1, 50).map((n) => `busy ${n}`),
  );
  expect(started.indexOf('danger')).toBeLessThan(started.indexOf(`other ${AT_ONCE}`));
  expect(started.indexOf(`other ${AT_ONCE + 10}`)).toBeLessThan(started.indexOf('busy 3'));
});

test('a full backlog refuses the excess clearly, but not a danger or a quiet section', async () => {
  const { admission, started, answers, submit, drain } = stalled();
  for (const n of range(1, BACKLOG_LIMIT)) submit(n % 200, n);
  expect(answers.size).toBe(0);
  expect(submit(1, 'excess')).toMatchObject({ code: 'RATE_LIMITED', reason: 'overloaded' });
  for (const type of ['danger.raise', 'line.block', 'gate.defective']) {
    expect(submit(1, type, type)).toBeUndefined();
  }
  expect(submit('quiet', 'first')).toBeUndefined();
  expect(admission.backlog).toBe(BACKLOG_LIMIT + 4);
  await drain();
  expect(started).toHaveLength(BACKLOG_LIMIT + 4);
  expect(started).not.toContain('excess');
});

test("one section's line is bounded, and an outage is not called an overload", () => {
  for (const [canCommit, code] of [
    [true, 'RATE_LIMITED'],
    [false, 'UNAVAILABLE'],
  ]) {
    const { admission, submit } = stalled({ canCommit });
    for (const n of range(1, 1000)) submit('one', n);
    expect(submit('one', 'excess').code).toBe(code);
    expect(submit('one', 'danger', 'danger.raise')).toBeUndefined();
    expect(submit('one', 'another', 'danger.raise').code).toBe('UNAVAILABLE');
    expect(admission.backlog).toBe(1001);
  }
});

test('what a slow node cannot reach in time is refused clearly and never runs, but for a danger', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const admission = new Admission(() => true);
  const [started, answers] = [[], new Map()];
  const room = {
    submit: ({ id }) => {
      started.push(id);
      return new Promise((resolve) => setTimeout(resolve, 440, { ok: true }));
    },
  };
  for (const id of [...range(1, 20), 'danger']) {
    const command = { id, type: id === 'danger' ? 'danger.raise' : 'gate.open' };
    const answer = ({ reason = 'done' }) => answers.has(id) || answers.set(id, reason);
    admission.submit(room, { command, answer });
  }
  await vi.advanceTimersByTimeAsync(5000);
  expect(started).toEqual([...range(1, 7), 'danger']);
  expect(started.map((id) => answers.get(id))).toEqual(Array(8).fill('done'));
  expect(range(8, 20).map((id) => answers.get(id))).toEqual(Array(13).fill('overloaded'));
  expect(admission.backlog).toBe(0);
});

test('a store that hangs leaves no backlog but its dangers, and what was dropped never runs', async () => {
  const { admission, started, answers, submit, drain } = stalled();
  for (const n of range(1, 5)) submit('one', n);
  submit('one', 'danger', 'danger.raise');
  await until('their answers', () => answers.size === 6);
  expect(new Set([...answers.values()].map(({ code }) => code))).toEqual(new Set(['UNAVAILABLE']));
  expect(admission.backlog).toBe(2);
  await drain();
  expect(started).toEqual([1, 'danger']);
});
