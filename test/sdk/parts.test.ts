import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ServerClock } from '../../client-sdk/clock.js';
import { Feed } from '../../client-sdk/feed.js';
import { Keyring } from '../../client-sdk/keyring.js';
import { Outbox } from '../../client-sdk/outbox.js';
import { Pulse } from '../../client-sdk/pulse.js';
import { STATUS } from '../../client-sdk/status.js';
import { refuse } from '../../protocol/index.js';
import { given } from '../support/section.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const now = () => new Date().toISOString();

/** A socket whose requests the test answers by hand. */
function handSocket() {
  const requests = [];
  return { requests, emit: (_event, payload, answer) => requests.push({ payload, answer }) };
}

function pulseAfter(downlinkMs) {
  const clock = new ServerClock();
  const [sentAtMs, serverAt] = [performance.now(), now()];
  vi.advanceTimersByTime(downlinkMs);
  clock.learn(sentAtMs, serverAt);
  const pulse = new Pulse(clock, () => undefined);
  pulse.beat(serverAt);
  return pulse;
}

test('a link that was slow from the start cannot pass for a slow clock', () => {
  expect([pulseAfter(100).isFresh, pulseAfter(6000).isFresh]).toEqual([true, false]);
});

test('a device that has slept is not live, though its timer stood still', () => {
  const pulse = pulseAfter(100);
  vi.setSystemTime(Date.now() + 600_000);
  expect([pulse.ageMs < 5000, pulse.isFresh]).toEqual([true, false]);
});

test('a sign-on that never answers is given up on, so that it can be tried again', async () => {
  const keyring = new Keyring('http://127.0.0.1', { token: () => new Promise(() => undefined) });
  const renewal = keyring.renew();
  vi.advanceTimersByTime(30_000);
  await expect(renewal).rejects.toThrow('No token came in time.');
});

test('RATE_LIMITED is final for a first attempt, and says nothing of an earlier one', async () => {
  const [outbox, socket] = [new Outbox(() => undefined), handSocket()];
  outbox.use(socket);
  const first = outbox.post({ id: 'first', type: 'duty.take' }, 'held');
  socket.requests.pop().answer(refuse('rate-limited', {}));
  expect((await first).code).toBe('RATE_LIMITED');

  const second = outbox.post({ id: 'second', type: 'duty.take' }, 'held');
  vi.advanceTimersByTime(5000);
  socket.requests[1].answer(refuse('rate-limited', {}));
  vi.advanceTimersByTime(500);
  expect(socket.requests.map(({ payload }) => payload.id)).toEqual(['second', 'second', 'second']);
  socket.requests[0].answer({ ok: true, id: 'second', seq: 1 });
  expect((await second).ok).toBe(true);
});

test.each([
  ['a gap', { seq: 4, prev: 'h3', hash: 'h4' }, { seq: 2, hash: 'h2' }, []],
  ['another chain', { seq: 3, prev: 'other', hash: 'h3' }, { seq: 2, hash: 'h2' }, []],
  ["a newer server's entry", { seq: 3, prev: 'h2', hash: 'h3' }, { seq: 3, hash: 'h3' }, [3]],
])('on %s the feed joins again, and is not live meanwhile', (_, entry, after, emitted) => {
  const [socket, seen] = [handSocket(), []];
  const feed = new Feed('W-X', undefined, () => STATUS.live, expect.unreachable);
  feed.on('entry', ({ seq }) => seen.push(seq));
  feed.use(socket);
  const { state } = given('W-X');
  socket.requests[0].answer({
    ok: true,
    head: { seq: 2, hash: 'h2' },
    state,
    presence: [],
    alerts: [],
  });
  expect(feed.link).toBe(STATUS.live);
  feed.takeEntry({ format: 1, type: 'fog.declare', ...entry });
  expect([feed.link, socket.requests[1].payload.after, seen]).toEqual([
    STATUS.catchingUp,
    after,
    emitted,
  ]);
});
