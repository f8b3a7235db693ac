import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { DRILL_FILES } from '../support/drills.js';
import { lineclear, NETWORK } from '../support/process.js';
import { scratchFile } from '../support/scratch.js';

const drillFile = (text) =>
  scratchFile('drill.yaml', text.replace('network.yaml', resolve(NETWORK)));
const steps = (section, ...lines) =>
  drillFile(
    `network: network.yaml\nsection: ${section}\nsteps:\n${lines.map((line) => `  - { ${line} }\n`).join('')}`,
  );

test('every drill passes', async () => {
  const files = readdirSync('drills').map((name) => `drills/${name}`);
  const { code, stdout, stderr } = await lineclear(['drill', ...files]);
  expect(stdout + stderr).not.toContain('is ignored');
  expect([code, stdout.match(/^passed drills/gm).length]).toEqual([0, DRILL_FILES.length]);
});

test.each([
  [
    'refused: WRONG_POST',
    'refused: DANGER',
    'step 2 (sm:W message.accept): expected DANGER, but it was refused with WRONG_POST',
  ],
  [
    ', refused: LINE_OCCUPIED',
    '',
    'step 6 (sm:X line-clear.ask 12727): expected it to be accepted, but it was refused with LINE_OCCUPIED',
  ],
  [
    'readBack: 114',
    'readBack: 141',
    'step 3 (sm:X message.accept): expected PN_MISMATCH, but it was accepted',
  ],
  [
    'speedKmph: null',
    'speedKmph: 25',
    'step 15 (sm:W authority.issue 02728): expected speedKmph 25, but it gave null',
  ],
  [
    'pn: 252 }',
    'pn: 252, gives: { form: T/510 } }',
    'step 4 (sm:X message.accept): expected an authority',
  ],
  [
    'pn: 252 }',
    're: "@nothing" }',
    'step 4 (sm:X message.accept): no earlier step has the label nothing',
  ],
  [
    'by: sm:W',
    'by: sm:W, staff: sm-x',
    'step 1 (sm:W working.propose paper): the network file does not list sm-x for sm:W',
  ],
  ['refused: WRONG_POST', 'refused: WRONG', 'line 6: steps[2].refused[1] must be one of'],
  ['section: W-X', 'section: W-Z', 'has no section W-Z'],
  [
    'section: W-X',
    'section: W-X\nrulebook: nr-1976',
    'rulebook must be one of: scr-2024, sr-2024, appendix-e.',
  ],
])('a drill with %j altered to %j fails, and says where', async (right, wrong, report) => {
  const altered = readFileSync('drills/paper-line-clear.yaml', 'utf8').replace(right, wrong);
  const { code, stderr } = await lineclear(['drill', drillFile(altered)]);
  expect([code, stderr]).toEqual([1, expect.stringContaining(report)]);
});

test('a label answers an earlier message, and an unquoted train keeps its zero', async () => {
  const path = steps(
    'X-Y',
    'by: sm:X, do: gate.advise, gate: G1, train: 02728, direction: up, label: advice',
    'by: sm:Y, do: gate.inform, gate: G2',
    'by: gate:G1, do: message.accept, re: "@advice"',
    'by: sm:X, do: line-clear.ask, train: "02728"',
    'by: sm:W, do: duty.take, refused: FORBIDDEN',
  );
  const { code, stdout } = await lineclear(['drill', '--verbose', path]);
  expect([code, stdout]).toEqual([
    0,
    expect.stringContaining('4  sm:X line-clear.ask 02728: accepted'),
  ]);
});

test('a refusal that a drill does not expect is reported with its code and its advice', async () => {
  const path = steps(
    'Y-Z',
    'by: sm:Y, do: working.propose, method: signal-failure, cause: Lightning',
  );
  expect((await lineclear(['drill', path])).stderr).toMatch(
    /NO_SANCTION: Ask the controller to sanction signal failure working first/,
  );
});

test('a misspelt key is pointed out', async () => {
  const path = steps('Y-Z', 'by: sm:Y, do: authority.issue, train: "1", give: { form: T/510 }');
  expect((await lineclear(['drill', path])).stderr).toContain(
    'step 1: authority.issue has no "give"',
  );
});
