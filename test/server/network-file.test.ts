import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readNetwork } from '../../server/index.js';
import { lineclear, NETWORK } from '../support/process.js';
import { scratch, scratchFile } from '../support/scratch.js';

const clean = readFileSync(NETWORK, 'utf8');
const read = (content) => readNetwork(scratchFile('network.yaml', content));

test('every fault is listed by its line, before anything starts', async () => {
  const path = scratchFile(
    'network.yaml',
    `name: Faulty
rulebook: nr-1976
stations:
  - { code: A, name: A, km: 0 }
  - { code: B, name: B, km: nine }
  - { code: A, name: Again, km: 0 }
  - { code: C, name: C, km: 20 }
sections:
  - { id: A-B, from: A, to: Q, lines: quadruple, system: absolute, board: M, runningMinutes: 5 }
  - id: A-C
    from: A
    to: C
    lines: double
    system: manual
    board: M
    gate: []
    gates:
      - { id: G 1, km: 30, station: B, interlocked: yes }
staff:
  - { id: one, name: SM, posts: [sm:Z, driver:A] }
name: Twice
`,
  );
  const data = join(scratch(), 'data');
  const { code, stderr } = await lineclear(['serve', '--network', path, '--data', data]);
  expect(stderr.trimEnd().split('\n')).toEqual([
    `${path} has 15 faults:`,
    '  line 2: rulebook must be one of: scr-2024, sr-2024, appendix-e',
    '  line 5: stations[2].km must be a number',
    '  line 6: stations[3].code repeats A, which is already used above',
    '  line 9: sections[1].to names Q, which is not a station',
    '  line 9: sections[1].lines is quadruple, which this version cannot work: use single or double',
    '  line 10: sections[2].runningMinutes is missing',
    '  line 14: sections[2].system must be one of: absolute, automatic',
    '  line 16: sections[2].gate is not a known key',
    '  line 18: sections[2].gates[1].id must be 1 to 64 letters, digits and hyphens',
    '  line 18: sections[2].gates[1].interlocked must be true or false',
    '  line 18: sections[2].gates[1].station is B, but must be an end of the section, A or C',
    '  line 18: sections[2].gates[1].km is 30, outside the section (0 to 20)',
    '  line 20: staff[1].posts[2] must be sm:STATION, gate:GATE, controller:BOARD or inspector:BOARD',
    '  line 20: staff[1].posts[1] is sm:Z, but there is no station Z',
    '  line 21: Map keys must be unique',
  ]);
  expect([code, existsSync(data)]).toEqual([1, false]);
});

test('a file reads the same however an editor saved it', () => {
  const utf16 = Buffer.from(`\uFEFF${clean}`, 'utf16le');
  const saved = [
    `\uFEFF${clean}`,
    clean.replaceAll('\n', '\r\n'),
    clean.replaceAll('\n', '\r'),
    utf16,
    Buffer.from(utf16).swap16(),
  ];
  for (const content of saved) expect(read(content)).toEqual(read(clean));
});

test('codes, ids and numbers stay as they were typed', () => {
  const network = read(
    clean
      .replace(/\bW\b/g, '007')
      .replace(/\bZ\b/g, '1E3')
      .replace('MAIN', 'null')
      .replace('id: G1,', 'id: G1, number: 021,'),
  );
  expect(network.sections[0]).toMatchObject({ id: '007-X', from: '007', board: 'null' });
  expect([network.sections[2].to, network.sections[1].gates[0].number]).toEqual(['1E3', '021']);
});

test.each([
  ['', 'is empty'],
  ['- a list', 'line 1: the file must be a set of keys and values'],
  [clean.replace('sections:', 'sections: ['), /line \d+: /],
  [
    Buffer.from(clean.replaceAll('→', 'to').replace('Station X', 'Statión X'), 'latin1'),
    'line 6: this is not UTF-8',
  ],
  [`${clean}timeZone: India\n`, 'timeZone must be a time zone'],
  ['name: *nowhere', 'Cannot read'],
])('a file that cannot be used is refused with the cause (%#)', (content, cause) => {
  expect(() => read(content)).toThrow(cause);
});

test('a missing file is named', () => {
  expect(() => readNetwork('absent.yaml')).toThrow(
    'Cannot read absent.yaml: there is no such file.',
  );
});
