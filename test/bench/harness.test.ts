/** Tiny runs, which show that the benchmark works and can fail. They judge no speed. */
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, expect, test } from 'vitest';
import { textOf } from '../../load-tests/bench/report.js';
import { runScenarios } from '../../load-tests/bench/run.js';
import { SCENARIOS } from '../../load-tests/bench/scenarios/index.js';
import { withTrial } from '../../load-tests/bench/trial.js';
import { removeDirectories } from '../../load-tests/rig/index.js';

const TINY = { sockets: 10, rate: 20, seconds: 1, entries: 200 };
const settings = { warmUpSeconds: 0, patienceMs: 15_000, say: () => undefined };
const planted = (fault) => ({ ...settings, program: ['test/bench/planted-node.js', fault] });

// A worker is ended without an exit event.
afterAll(removeDirectories);

test.each(['pair', 'parts', 'india', 'reconnect', 'history', 'overload', 'scale'])(
  'a tiny run of %s passes, and gives a number for every figure',
  async (name) => {
    const { problems, figures } = await runScenarios(
      { [name]: SCENARIOS[name] },
      1,
      TINY,
      settings,
    );
    expect(problems).toEqual([]);
    expect(figures.length).toBeGreaterThan(2);
    expect(figures.filter(({ value }) => !Number.isFinite(value))).toEqual([]);
  },
);

test.each([
  ['dropped-entry', /\d+ undelivered/],
  ['refusal', /1 refused as INVALID/],
])('a run fails on a server with a planted %s', async (fault, problem) => {
  const outcome = await runScenarios(
    { single: SCENARIOS.single },
    1,
    { ...TINY, rate: 40 },
    { ...planted(fault), patienceMs: 3000 },
  );
  expect(outcome.passed).toBe(false);
  expect(outcome.problems.join()).toMatch(problem);
  expect(outcome.problems.join()).not.toContain('relay');
  expect(textOf(outcome)).toContain('FAILED');
});

test('thin sockets work trains as the SDK does, and both go stale when the beats stop', async () => {
  const problems = [];
  await withTrial(
    { side: 'lineclear', sections: 21 },
    { ...settings, complain: (problem) => problems.push(problem) },
    async (trial) => {
      const [node] = trial.site.nodes;
      const staffs = [await trial.staff([0]), await trial.staff([20], { kind: 'mixed' })];
      const work = (seconds) =>
        Promise.all(staffs.map((staff) => trial.measure(staff, 10, seconds)));
      expect((await work(2)).map(({ tally }) => tally.counts.done)).toEqual([20, 20]);
      expect(problems).toEqual([]);
      const frozen = Promise.all(
        staffs.map((staff) => staff.work({ rate: 1, seconds: 8, patienceMs: 15_000 })),
      );
      process.kill(node.pid, 'SIGSTOP');
      await sleep(6500);
      process.kill(node.pid, 'SIGCONT');
      expect((await frozen).map(({ counts }) => counts.stale)).toEqual([6, 6]);
    },
  );
});

test('a stall counts against every command that fell due in it, and not only the one on its way', async () => {
  const problems = [];
  const { tally } = await withTrial(
    { side: 'lineclear', sections: 1 },
    { ...planted('stall'), complain: (problem) => problems.push(problem) },
    async (trial) => trial.measure(await trial.staff(1), 50, 2),
  );
  expect(problems).toEqual([]);
  expect(tally.counts).toMatchObject({ due: 100, done: 100 });
  // 35 fall due in its 700 ms, and 15 of them wait 400 ms or more. A slow machine only adds to that.
  expect(tally.percentileMs('latency', 90)).toBeGreaterThan(400);
});
