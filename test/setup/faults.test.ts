import { expect, test } from 'vitest';
import { FILE_LIMITS, ROW_LIMITS } from '../../cli/import/limits.js';
import { SAMPLES } from '../../cli/init/samples.js';
import { range } from '../support/scratch.js';
import { csvOf, faultsOf, imported, networkOf, rowsOf, SAMPLE } from './sheets.js';

test('every fault is given at once, by file, row and column, across the sheets too', async () => {
  const faults = await faultsOf({
    'stations.csv':
      'sep=,\nOur stations\n\ncode,name,km\nAAA,"Two\nlines",0\nBBB,,9.5\n\nCCC,C,21\nAAA,Again,\n',
    'sections.csv': csvOf([
      ...rowsOf('sections'),
      ['CCC-D', 'CCC', 'DDD', 'triple', 'absolute', 'MAIN', '0'],
    ]),
    'gates.csv': csvOf([
      ...rowsOf('gates'),
      ['AAA-BBB', 'LC-1', '', '40', 'CCC', 'Perhaps'],
      ['NOWHERE', 'LC-2', '', 'far', 'AAA', 'No'],
      ['BBB-CCC', 'LC-9', '', '19', 'CCC', 'No'],
    ]),
    'staff.csv': 'id,name,posts\na,A,sm:AAA gate:LC-2\nb,B,porter\na,A,gate:LC-3\nb,Another,\n',
  });
  expect(faults).toEqual([
    'stations.csv, row 5, column B (name): is empty',
    'stations.csv, row 8, column A (code): repeats AAA, which is already used in row 4',
    'stations.csv, row 8, column C (km): is empty',
    'sections.csv, row 4, column C (to): names DDD, which is not a station in stations.csv',
    'sections.csv, row 4, column D (lines): "triple" must be one of: single, double, quadruple',
    'sections.csv, row 4, column G (runningMinutes): "0" must be more than 0',
    'gates.csv, row 4, column E (station): is CCC, but must be an end of the section, AAA or BBB',
    'gates.csv, row 4, column F (interlocked): "Perhaps" must be Yes or No',
    'gates.csv, row 5, column A (section): names NOWHERE, which is not an id in sections.csv',
    'gates.csv, row 5, column D (km): "far" must be a number, such as 12 or 12.4',
    'gates.csv, row 6, column B (id): repeats LC-9, which is already used in row 3',
    'staff.csv, row 3, column C (posts): "porter" must be sm:STATION, gate:GATE, controller:BOARD or inspector:BOARD',
    'staff.csv, row 4, column C (posts): is gate:LC-3, but there is no gate LC-3 in gates.csv',
    'staff.csv, row 5, column A (id): repeats b, which is already used in row 3',
  ]);
});

test('the optional keys are columns, and a fault elsewhere does not hide their checks', async () => {
  const stations = (crossover) =>
    `code,name,km,Cross-over\nAAA,A,0,\nBBB,B,9.5,${crossover}\nCCC,C,21,`;
  const network = await networkOf({
    'stations.csv': stations('No'),
    'sections.csv': SAMPLES['sections.csv']
      .replace('single', 'double')
      .replace('\n', ',Axle counters\n')
      .replace(',8', ',8,Yes'),
  });
  expect(network.stations.map(({ crossover }) => crossover)).toEqual([undefined, false, undefined]);
  expect(network.sections.map(({ axleCounters }) => axleCounters)).toEqual([true, undefined]);
  const gates = SAMPLES['gates.csv'].replace('12.4', '2').replace('Yes', '');
  expect(await faultsOf({ 'stations.csv': stations('No'), 'gates.csv': gates })).toEqual([
    expect.stringMatching(/^stations.csv, row 3, column D \(crossover\): is No, so exactly one/),
    'gates.csv, row 2, column D (km): is 2, outside the section (9.5 to 21)',
    'gates.csv, row 3, column F (interlocked): is empty',
  ]);
});

test('a missing or empty column is said once, and hides no bad row', async () => {
  const rows = [
    ...['AAA', 'BBB', 'CCC', ...range(5, 3000).map((i) => `S${i}`)].map((code) => [
      code,
      code,
      'Z',
    ]),
    ['P', '', '?'],
    ['BAD CODE(', 'Bad', ''],
  ];
  const bad = [
    'stations.csv, row 3001, column B (name): is empty',
    'stations.csv, row 3002, column A (code): "BAD CODE(" must be 1 to 64 letters, digits and hyphens',
  ];
  const under = (header) => faultsOf({ 'stations.csv': `${header}\n${csvOf(rows)}` });
  expect(await under('code,name,zone')).toEqual([
    expect.stringMatching(/^stations.csv, row 1: column "km" is missing: add it.*"zone"/),
    ...bad,
  ]);
  expect(await under('code,name,zone,km')).toEqual([
    'stations.csv, rows 2-3002, column D (km): is empty',
    ...bad,
  ]);
});

const OLD_XLS = Buffer.from('d0cf11e0a1b11ae1', 'hex');

test.each([
  [{ 'stations.csv': null }, /stations sheet: is missing: add stations.csv or stations.xlsx/],
  [
    { 'sections.csv': '' },
    /^sections.csv: is empty: it needs a row that names the columns id, from/,
  ],
  [{ 'stations.csv': 'AAA,A,0\nBBB,B,1' }, /^stations.csv: has no header: .* code, name, km$/],
  [{ 'stations.csv': 'name,km\nA,0\nB,1' }, /^stations.csv, row 1: column "code" is missing/],
  [
    { 'stations.csv': csvOf(rowsOf('stations').map((row) => [...row, row[2]])) },
    /row 1: columns C and D are each headed "km"/,
  ],
  [
    { 'gates.csv': 'x', 'Gates.xlsx': 'x' },
    /is given twice, as Gates.xlsx and gates.csv: remove one/,
  ],
  [{ 'gates.csv': null, 'gates.xls': OLD_XLS }, /gates.xls, in the old .xls format, is not read/],
  [
    { 'gates.csv': null, 'LC gates (1).csv': 'x' },
    /LC gates \(1\).csv is not read: save it as gates.csv/,
  ],
  [{ 'gates.xlsx': OLD_XLS }, /^gates.xlsx: is an old .xls workbook, or has a password/],
  [{ 'gates.xlsx': '<html><table>' }, /^gates.xlsx: is a web page/],
  [{ 'gates.xlsx': 'PK\x03\x04 and no more' }, /^gates.xlsx: is a damaged workbook/],
])(
  'a sheet that cannot be used is one fault, and causes none elsewhere: %#',
  async (files, says) => {
    expect(await faultsOf(files)).toEqual([expect.stringMatching(says)]);
  },
);

test.each([null, '', '\uFEFF,,\r\n', csvOf(rowsOf('gates').slice(0, 1))])(
  'the gates sheet may be %j, and a post at a gate is then a fault',
  async (gates) => {
    const { sections } = await networkOf({ 'gates.csv': gates, 'staff.csv': null });
    expect(sections).toEqual(SAMPLE.sections.map((section) => ({ ...section, gates: [] })));
    expect(await faultsOf({ 'gates.csv': gates })).toEqual([
      expect.stringContaining('row 6, column C (posts): is gate:LC-7, but there is no gate LC-7'),
      expect.stringContaining('row 7, column C (posts): is gate:LC-9, but there is no gate LC-9'),
    ]);
  },
);

test('a file’s name may be in any case, and whatever is not read is noted', async () => {
  const { network, notes } = await imported({
    'stations.csv': null,
    'STATIONS.CSV': SAMPLES['stations.csv'].replace('km', 'km,crosover'),
    'sections.csv': null,
    'Sections.txt': csvOf(rowsOf('sections'), '\t'),
    'staff.csv': null,
    '~$staff.xlsx': 'a lock',
  });
  expect(network).toEqual({ ...SAMPLE, staff: [] });
  expect(notes).toEqual([
    'STATIONS.CSV: these columns are not used: "crosover"',
    'staff.csv or staff.xlsx: is not there, so the network has no staff',
  ]);
});

test('no file that may be meant for a sheet is passed over in silence', async () => {
  const gates = csvOf(rowsOf('gates'), '\t');
  for (const name of ['gates.txt', 'gates.tsv']) {
    expect(await faultsOf({ [name]: gates })).toEqual([
      `the gates sheet: is given twice, as gates.csv and ${name}: remove one`,
    ]);
  }
  expect(await faultsOf({ 'gates.csv': null, 'LC gates.txt': gates })).toEqual([
    expect.stringContaining('is missing, and LC gates.txt is not read'),
  ]);
  expect((await imported({ 'LC gates.txt': gates })).notes).toEqual([
    'LC gates.txt: is not read: the gates are taken from gates.csv',
  ]);
});

test('a cell cannot drive the terminal, or fill it', async () => {
  const code = `\x1B[2J\u202E${'x'.repeat(5000)}`;
  const [fault] = await faultsOf({ 'stations.csv': `${SAMPLES['stations.csv']}${code},X,1` });
  expect(fault).toMatch(/^stations.csv, row 5, column A \(code\): "\[2Jx{77}…" must be/);
});

test('a sheet may have as many rows as the limit, and no more', async () => {
  const stations = (count) =>
    SAMPLES['stations.csv'] + csvOf(range(4, count).map((i) => [`S${i}`, 'S', 1]));
  const most = ROW_LIMITS.stations;
  expect((await networkOf({ 'stations.csv': stations(most) })).stations).toHaveLength(most);
  // The second is not read to its end, where a quotation mark is left open.
  for (const text of [stations(most + 1), `${stations(most + 200)}"`]) {
    expect(await faultsOf({ 'stations.csv': text })).toEqual([
      'stations.csv: has more than 50,000 rows, which is the limit',
    ]);
  }
});

test.each([
  ['x', FILE_LIMITS.bytes, 'cannot be read: it is larger than 32 MiB'],
  ['\n', FILE_LIMITS.lines, 'has more than 1,048,576 lines'],
  [',', FILE_LIMITS.cells, 'has more than 5,000,000 cells'],
])('a file of too many %j is refused', async (character, limit, says) => {
  expect(await faultsOf({ 'staff.csv': character.repeat(limit + 1) })).toEqual([
    `staff.csv: ${says}, which is the limit`,
  ]);
});
