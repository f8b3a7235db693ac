import { expect, test } from 'vitest';
import { latency, mediansOf } from '../../load-tests/bench/figures.js';
import { nextMove } from '../../load-tests/bench/staff/moves.js';
import { layoutsOf } from '../../load-tests/bench/network.js';
import { rehearse } from '../../load-tests/bench/staff/rehearsal.js';
import { plotOf } from '../../load-tests/bench/plot.js';
import { keepTo } from '../../load-tests/bench/staff/spells.js';
import { clockMs, Tally } from '../../load-tests/bench/staff/tally.js';
import { apply, initialState } from '../../protocol/index.js';

test('a target is judged by the median of the ratios within each run', () => {
  const runs = (...pairs) =>
    mediansOf(
      pairs.map(([value, baseline]) => ({ load: 'L', measure: 'M', value, baseline, target: 2 })),
    );
  expect(runs([3, 1], [10, 10], [40, 10])).toMatchObject([
    { ratio: 3, isMet: false, runs: [3, 1, 4] },
  ]);
  expect(runs([2, 1], [10, 10], [40, 10])).toMatchObject([{ ratio: 2, isMet: true }]);
  expect(runs([NaN, 1])).toMatchObject([{ isMet: false }]);
});

test('a generator that was busy or late is named as the limit', () => {
  const limitWith = (busy, lateMs, machineBusy = 0.5) => {
    const tally = new Tally();
    tally.record('latency', 10);
    tally.record('lateness', lateMs);
    Object.assign(tally.peaks, { busy, machineBusy });
    return latency('L', 99, [{ tally: Tally.merged([tally.pack()]) }]).limit;
  };
  expect(limitWith(0.5, 1)).toBeUndefined();
  expect(limitWith(0.95, 1)).toBe('95% busy');
  expect(limitWith(0.5, 8)).toBe('8.0 ms late');
  expect(limitWith(0.5, 1, 0.85)).toBe('short of CPU (machine 85% busy)');
});

test('a percentile is unknown if a command never arrived, in any run', () => {
  const figureWith = (undelivered) => {
    const tally = new Tally();
    tally.record('latency', 10);
    tally.counts.undelivered = undelivered;
    return latency('L', 50, [{ tally }], 20);
  };
  expect(mediansOf([0, 0, 0].map(figureWith))).toMatchObject([{ isMet: true }]);
  expect(mediansOf([1, 0, 0].map(figureWith))).toMatchObject([{ value: NaN, isMet: false }]);
});

test('the plot hollows only the points at which a generator was the limit', () => {
  const hollowAt = (limit) => {
    const point = { load: 'L', measure: 'p50', unit: 'ms', value: 4, baseline: 1, rate: 10, limit };
    return plotOf([point]).match(/(?<=<circle [^>]*stroke=")#\w{6}(?=" fill="#fff")/g);
  };
  expect(hollowAt(undefined)).toBeNull();
  expect(hollowAt('95% busy')).toEqual(['#0b5cad']);
  expect(hollowAt('95% busy for the baseline')).toEqual(['#b45309']);
});

test('a generator that never pauses between its rests counts as busy', async () => {
  const tally = new Tally();
  let spell;
  const hand = {
    begin: (given) => (spell = given),
    fallsDue(dueMs) {
      while (clockMs() < dueMs + 10);
      spell.onSettled();
    },
  };
  const pace = { rate: 100, seconds: 1, patienceMs: 1000, startAtMs: clockMs() };
  await keepTo({ ...pace, sections: [0], rests: true }, new Map([[0, hand]]), tally);
  // It rests for as long as it works. A slow machine only makes it busier.
  expect(tally.peaks.busy).toBeGreaterThan(0.9);
  expect(tally.peaks.machineBusy).toBeGreaterThan(0);
});

test('the staff work trains, gates and TSL round and round, and no move is refused', () => {
  let state = initialState(layoutsOf([0])[0]);
  const [types, phases] = [new Set(), new Set()];
  while (state.seq < 500) {
    types.add(nextMove(state, 'tsl').body.type);
    state = apply(state, rehearse(state, 'tsl').entry);
    phases.add(state.working.tsl?.phase);
  }
  expect([...types]).toEqual(
    expect.arrayContaining([
      'gate.advise',
      'line-clear.confirm',
      'authority.issue',
      'train.arrive',
      'line.reopen',
    ]),
  );
  expect([...phases]).toEqual(expect.arrayContaining([undefined, 'right-line', 'wrong-line']));
});
