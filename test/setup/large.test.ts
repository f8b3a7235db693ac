import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { importSheets } from '../../cli/import/index.js';
import { DEFAULT_SETTINGS } from '../../cli/import/settings.js';
import { networkText } from '../../cli/import/write.js';
import { SAMPLES } from '../../cli/init/samples.js';
import { sheetsOf, writeSheets } from '../../load-tests/import/sheets.js';
import { readNetwork } from '../../server/index.js';
import { scratch, scratchFile } from '../support/scratch.js';

const PADDING = `\n# ${'x'.repeat(600_000)}\n`;

function outcomeOf(text) {
  const path = scratchFile('network.yaml', text);
  try {
    return readNetwork(path);
  } catch (error) {
    return error.message.replace(path, 'FILE');
  }
}

test('sheets of all India’s size import, and the file reads back', async () => {
  const directory = scratch();
  writeSheets(directory, sheetsOf(9000), 'csv');
  const { network } = await importSheets(directory, DEFAULT_SETTINGS);
  expect(network.staff).toHaveLength(99_000);
  expect(JSON.stringify(outcomeOf(networkText(network))) === JSON.stringify(network)).toBe(true);
});

const sample = SAMPLES['network.yaml'];

test.each([
  ['every key', readFileSync('examples/division.yaml', 'utf8'), 'object'],
  [
    'ids like numbers',
    sample
      .replaceAll('AAA', '007')
      .replace('id: relief', 'id: 1E3')
      .replace('"7"', '07')
      .replace('SM of A', 'null'),
    'object',
  ],
  [
    'anchors',
    sample.replace('- { code: AAA', '- &a { code: AAA').replace('name: Station B', '<<: *a'),
    'object',
  ],
  [
    'faults',
    sample
      .replace('    board: MAIN\n', '')
      .replace('km: 18.2', 'kms: 1')
      .replace('sm:CCC]', 'sm:Q]')
      .replace('timeZone', 'zone'),
    'string',
  ],
])('a large file with %s is read as a small one is', (_, text, kind) => {
  const small = outcomeOf(text);
  expect(small).toBeTypeOf(kind);
  expect(outcomeOf(text + PADDING)).toEqual(small);
});

test.each([
  ['name: A\nname: B', /^Cannot read FILE, line 2: duplicated/],
  ['name: A\nstations: [}', /^Cannot read FILE, line 2: /],
  ['name: A\n---\nname: B', /^FILE holds more than one YAML document/],
])('a slip of syntax in a large file is named: %j', (text, says) => {
  expect(outcomeOf(text + PADDING)).toMatch(says);
});
