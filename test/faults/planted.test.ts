import { expect, test } from 'vitest';
import { reportOf } from '../../load-tests/faults/report.js';
import { runFaults } from '../../load-tests/faults/run.js';

test.each([
  ['early-acknowledgement', ['node-kill'], 'lost'],
  ['dropped-entry', [], 'lost'],
  ['doubled-entry', ['lost-acknowledgement'], 'doubled'],
])('the checker fails a real run on nodes with a planted %s', async (plant, faults, check) => {
  const result = await runFaults({
    kind: 'single',
    seed: 1,
    sections: 2,
    commands: 200,
    faults,
    patienceMs: 10_000,
    program: ['test/faults/planted-node.js', plant],
  });
  expect(result.violations.map((violation) => violation.check)).toContain(check);
  expect(reportOf([result]).passed).toBe(false);
});
