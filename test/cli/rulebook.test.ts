import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { Directory, rulebookOf } from '../../protocol/index.js';
import { templatesOf } from '../../protocol/rulebooks/check-wording.js';
import { RULEBOOKS } from '../../protocol/rulebooks/index.js';
import { readNetwork } from '../../server/index.js';
import { EXAMPLE, filesWith } from '../support/local-rules.js';
import { lineclear } from '../support/process.js';

test.each([...RULEBOOKS])(
  'the file printed for %s is valid, and changes nothing',
  async (id, book) => {
    const everyForm = templatesOf(book).flatMap(({ form }) => ['--form', form]);
    expect(everyForm).toContain(book.forms.signalFailure);
    for (const flags of [[], everyForm]) {
      const { stdout } = await lineclear(['rulebook', id, ...flags]);
      const [layout] = new Directory(readNetwork(filesWith(stdout, id).network)).layouts;
      expect(rulebookOf(layout)).toEqual({ ...book, id: 'our-rules-1' });
      expect(layout.localRules).not.toHaveProperty('wording');
    }
  },
);

test('a sentence edited in the printed file is taken', async () => {
  const { stdout } = await lineclear(['rulebook', 'scr-2024', '--form', 't/d602']);
  const edited = stdout.replace(/(with: >-\s+)The obstruction is/, '$1Note: "blocked"');
  expect(readNetwork(filesWith(edited).network).localRules.wording).toEqual({
    'T/D 602': [
      {
        replace: 'The obstruction is at {obstructions}.',
        with: 'Note: "blocked" at {obstructions}.',
      },
    ],
  });
});

test.each([
  [['nr-1976'], 'There is no rulebook nr-1976. Use one of scr-2024, sr-2024, appendix-e.'],
  [['scr-2024', '--form', 'T/999'], 'scr-2024 has no form T/999. Use one of T/A 1425, '],
])('rulebook %j says what there is', async (args, report) => {
  const { code, stdout, stderr } = await lineclear(['rulebook', ...args]);
  expect([code, stdout, stderr]).toEqual([1, '', expect.stringContaining(report)]);
});

test.each([
  ['', 20],
  ['rulebook: sample-railway-1', 20],
  ['rulebook: scr-2024', 25],
  ['rulebook: appendix-e', 25],
])('beside local rules, a drill with "%s" runs its first train at %i', async (key, speedKmph) => {
  const path = join(dirname(filesWith(EXAMPLE).network), 'drill.yaml');
  const steps = [
    'by: controller:MAIN, do: line.block, line: up, km: 15, cause: Wagon',
    'by: controller:MAIN, do: working.sanction, method: tsl, line: down, decidedBy: DOM',
    'by: sm:Y, do: working.propose, method: tsl, line: down, cause: Wagon, source: Memo',
    'by: sm:X, do: message.accept',
    'by: sm:X, do: gate.inform, gate: G1',
    'by: gate:G1, do: message.accept',
    'by: sm:Y, do: gate.inform, gate: G2',
    'by: gate:G2, do: message.accept',
    'by: sm:X, do: gate.advise, gate: G1, train: "2", direction: down',
    'by: gate:G1, do: message.accept',
    'by: sm:Y, do: line-clear.ask, train: "2"',
    'by: sm:X, do: line-clear.grant, train: "2"',
    'by: sm:Y, do: line-clear.confirm, train: "2"',
    `by: sm:Y, do: authority.issue, train: "2", gives: { speedKmph: ${speedKmph} }`,
  ].map((step) => `  - { ${step} }\n`);
  writeFileSync(path, `network: network.yaml\nsection: X-Y\n${key}\nsteps:\n${steps.join('')}`);
  expect(await lineclear(['drill', path])).toMatchObject({ code: 0, stderr: '' });
});
