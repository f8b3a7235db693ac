import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { SAMPLES } from '../../cli/init/samples.js';
import { readNetwork } from '../../server/index.js';
import { lineclear } from '../support/process.js';
import { scratch, scratchFile } from '../support/scratch.js';
import { folderWith, SAMPLE } from './sheets.js';

const read = (path) => readFileSync(path, 'utf8');

test('init writes a network and sheets that import to the same, and overwrites nothing', async () => {
  const directory = join(scratch(), 'our division');
  const { code, stdout } = await lineclear(['init', directory]);
  expect(code).toBe(0);
  expect(stdout).toContain(`lineclear serve --network '${join(directory, 'network.yaml')}'`);
  const again = scratchFile('network.yaml', (await lineclear(['import', directory])).stdout);
  expect(readNetwork(again)).toEqual(readNetwork(join(directory, 'network.yaml')));

  const used = scratch();
  for (const file of ['staff.csv', 'Gates.xlsx']) writeFileSync(join(used, file), 'ours');
  const refused = await lineclear(['init', used]);
  expect(refused).toMatchObject({ code: 1, stdout: '' });
  expect(refused.stderr).toContain('already has Gates.xlsx, staff.csv, so nothing was written');
  expect(readdirSync(used).map((file) => read(join(used, file)))).toEqual(['ours', 'ours']);
});

test('import takes from flags what no sheet gives, and refuses a bad one', async () => {
  const flags = ['--name', '007', '--rulebook', 'sr-2024', '--railway', 'Southern Railway'];
  const more = ['--time-zone', 'UTC', '--local-rules', 'ours.yaml'];
  const { stdout, stderr } = await lineclear(['import', folderWith(), ...flags, ...more]);
  expect(parse(stdout)).toMatchObject({
    name: '007',
    rulebook: 'sr-2024',
    railway: 'Southern Railway',
    timeZone: 'UTC',
    localRules: 'ours.yaml',
  });
  expect(stderr).toBe('Imported 3 stations, 2 sections on 1 board, 2 gates and 8 staff.\n');
  const bad = await lineclear(['import', folderWith(), '--time-zone', 'Mars']);
  expect(bad).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('a time zone'),
  });
});

test('after a fault, nothing is on standard output, and the file is as it was', async () => {
  const out = scratchFile('network.yaml', SAMPLES['network.yaml']);
  const directory = folderWith({ 'staff.csv': 'id,name,posts\na,,sm:Q' });
  for (const flags of [[], ['--out', out]]) {
    const { code, stdout, stderr } = await lineclear(['import', directory, ...flags]);
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toContain('have 2 faults, so nothing was written');
  }
  expect(read(out)).toBe(SAMPLES['network.yaml']);
});

test('--out replaces a network file whole or not at all, and keeps its settings', async () => {
  const old = SAMPLES['network.yaml']
    .replace(': scr-2024', ': sr-2024')
    .replace('# railway', 'railway');
  const directory = folderWith({ 'network.yaml': old });
  const [out, files] = [join(directory, 'network.yaml'), readdirSync(directory)];
  chmodSync(out, 0o640);
  const args = ['import', directory, '--name', 'New', '--out', out];
  const full = await lineclear(args, { fileBlocks: 1 });
  expect(full).toMatchObject({ code: 1, stderr: expect.stringContaining(`Cannot write ${out}`) });
  expect(read(out)).toBe(old);

  expect(await lineclear(args)).toMatchObject({ code: 0, stdout: '' });
  expect(readNetwork(out)).toEqual({
    ...SAMPLE,
    name: 'New',
    rulebook: 'sr-2024',
    railway: 'South Central Railway',
  });
  expect(statSync(out).mode & 0o777).toBe(0o640);
  expect(readdirSync(directory)).toEqual(files);
});

test.each([
  [read('examples/division.yaml'), 'has keys that this import would lose: signals,'],
  [SAMPLES['staff.csv'], 'is there already, and is no network file'],
])('--out does not overwrite what the sheets cannot give back: %#', async (text, says) => {
  const out = scratchFile('ours', text);
  const { code, stderr } = await lineclear(['import', folderWith(), '--out', out]);
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining(says) });
  expect(read(out)).toBe(text);
});

test('check sums a sound file up, and warns of what may be a slip', async () => {
  const network = structuredClone(SAMPLE);
  network.stations.push({ code: 'DDD', name: 'D', km: 30 });
  network.sections.push({ ...network.sections[0], id: 'TWIN' });
  network.staff.at(-1).posts = [];
  const file = scratchFile('network.yaml', JSON.stringify(network));
  const { code, stdout } = await lineclear(['check', file]);
  expect(code).toBe(0);
  expect(stdout.trim().split('\n')).toEqual([
    `${file} has no faults.`,
    'Our division: 4 stations, 3 sections on 1 board, 2 gates and 8 staff, under scr-2024.',
    'Warning: posts with no staff: inspector:MAIN.',
    'Warning: staff with no post, who cannot sign in: inspector.',
    'Warning: stations in no section: DDD.',
    expect.stringMatching(/^Warning: parallel sections.*: AAA-BBB and TWIN\.$/),
  ]);
});

test('check lists every fault by line, and exits 1', async () => {
  const text = SAMPLES['network.yaml'].replace('km: 9.5', 'km: far').replace('to: CCC', 'to: Q');
  const lineOf = (part) => text.slice(0, text.indexOf(part)).split('\n').length;
  const { code, stdout, stderr } = await lineclear(['check', scratchFile('network.yaml', text)]);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toContain(`line ${lineOf('km: far')}: stations[2].km must be a number`);
  expect(stderr).toContain(`line ${lineOf('to: Q')}: sections[2].to names Q`);
});
