import { expect, test } from 'vitest';
import { Conductor } from '../../load-tests/faults/conductor.js';
import { FAULT_NAMES, scheduleOf } from '../../load-tests/faults/inject/index.js';
import { Random } from '../../load-tests/faults/random.js';
import { reportOf, textOf } from '../../load-tests/faults/report.js';
import { runFaults, shortfallsOf } from '../../load-tests/faults/run.js';

const SHARES = {
  single: ['node-kill', 'node-freeze', 'redis-kill', 'out-of-memory', 'rollback', 'cut', 'delay'],
  sentinel: ['failover', 'redis-freeze', 'rolling-restart', 'lost-acknowledgement', 'token-expiry'],
  cluster: ['failover', 'scripts-flushed', 'subscribers-killed', 'reconnect-storm', 'half-open'],
};

test('between them, the short runs strike with every fault', () => {
  expect(new Set(Object.values(SHARES).flat())).toEqual(new Set(FAULT_NAMES));
});

test.concurrent.for(Object.entries(SHARES))(
  'a short run on %s Redis loses nothing',
  async ([kind, faults], { expect }) => {
    const report = reportOf([
      await runFaults({ kind, faults, seed: 1, sections: 3, commands: 1000 }),
    ]);
    expect(report.problems).toEqual([]);
    expect(report.commands).toBeGreaterThanOrEqual(1000);
    expect(report.faults.map(({ fault }) => fault).sort()).toEqual(faults.toSorted());
    expect(report.work[0].seenLosses > 0).toBe(faults.includes('rollback'));
    expect(textOf(report)).toContain(`Passed: ${report.commands} commands`);
  },
);

test('a seed fixes the schedule, and a single Redis has no failover', () => {
  const schedule = (seed, kind = 'cluster') => scheduleOf(FAULT_NAMES, kind, 2, new Random(seed));
  expect(schedule('1')).toEqual(schedule('1'));
  expect(schedule('1')).not.toEqual(schedule('2'));
  expect(schedule('1').toSorted()).toEqual([...FAULT_NAMES, ...FAULT_NAMES].sort());
  expect(schedule('1', 'single')).not.toContain('failover');
});

test('a section has not recovered while only one of its SMs is working', async () => {
  const crew = (section, ...times) => ({
    section,
    masters: times.map((workedAtMs) => ({ workedAtMs })),
  });
  const crews = [crew('A-B', Infinity, Infinity), crew('B-C', Infinity, 0)];
  await expect(new Conductor({ crews }, 100).working()).rejects.toThrow(
    'No work for 0.1 s in B-C.',
  );
});

test('a run fails if a fault did not bite, or no real work was done', () => {
  const idle = {
    strikes: [{ fault: 'cut', bites: 0 }],
    checked: [{ trains: 0, refusals: 0 }],
    tally: { acrossNodes: 0 },
  };
  expect(shortfallsOf(idle)).toEqual([
    'cut did not bite.',
    'A section ran no train.',
    'No line was contended for.',
    'No section was worked across two nodes.',
  ]);
});
