/** The order of beats, on a clock that the test turns. */
import { expect, onTestFinished, test, vi } from 'vitest';
import { Beats } from '../../server/delivery/beats.js';
import { range } from '../support/scratch.js';

function beating() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance', 'Date'] });
  const health = { isReady: true };
  const beats = new Beats(health, { now: () => Date.now() });
  onTestFinished(() => void vi.useRealTimers());
  const heard = range(1, 800).map(() => {
    const times = [];
    beats.add({ isSignedIn: () => true, hasEverything: true, send: (_, at) => times.push(at) });
    return times;
  });
  const pass = (ms, isReady) => {
    health.isReady = isReady;
    const before = heard.flat().length;
    vi.advanceTimersByTime(ms);
    return heard.flat().length - before;
  };
  const gaps = () => heard.flatMap((times) => times.slice(1).map((at, index) => at - times[index]));
  return { heard, pass, gaps };
}

test('each socket has a beat every 2 s, to the millisecond of its timer', () => {
  const { pass, gaps } = beating();
  pass(10_000, true);
  expect(gaps().length).toBeGreaterThan(3000);
  expect(gaps().filter((gap) => Math.abs(gap - 2000) > 1)).toEqual([]);
});

test('two short lapses, one interval apart, leave no socket waiting for a third interval', () => {
  const { pass, gaps } = beating();
  pass(4000, true);
  for (let lapse = 0; lapse < 2; lapse++) {
    expect(pass(300, false)).toBe(0);
    pass(1700, true);
  }
  pass(4000, true);
  expect(Math.max(...gaps())).toBeLessThan(2500);
});

test('after a long lapse each socket is owed one beat, and no more', () => {
  const { heard, pass } = beating();
  expect(pass(60_000, false)).toBe(0);
  expect(pass(200, true)).toBeLessThan(1.2 * heard.length);
  expect(heard.filter((times) => times.length === 0)).toEqual([]);
});
