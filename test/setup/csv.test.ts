import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { networkText } from '../../cli/import/write.js';
import { SAMPLES } from '../../cli/init/samples.js';
import { networkSchema } from '../../protocol/index.js';
import { readNetwork } from '../../server/index.js';
import { scratchFile } from '../support/scratch.js';
import { csvOf, faultsOf, imported, NAMES, networkOf, rowsOf, SAMPLE } from './sheets.js';

const cells = (rows, change) => rows.map((row) => row.map(change));
const headed =
  (change) =>
  ([header, ...rest]) =>
    csvOf([header.map(change), ...rest]);
const commas = (rows) => cells(rows, (cell) => cell.replace(/^(\d+)\.(\d)$/, '$1,$2'));
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each(
  Object.entries({
    'UTF-8 with a mark': (rows) => `\uFEFF${csvOf(rows)}`,
    'UTF-16 LE with a mark, and tabs': (rows) => utf16(`\uFEFF${csvOf(rows, '\t', '\r\n')}`),
    'UTF-16 BE with a mark': (rows) => utf16(`\uFEFF${csvOf(rows)}`).swap16(),
    'UTF-16 LE with none, under a Hindi title': (rows) => utf16(`मंडल सूची\n${csvOf(rows)}`),
    'UTF-16 BE with none': (rows) => utf16(csvOf(rows)).swap16(),
    'the line ends of an old Mac': (rows) => csvOf(rows, ',', '\r'),
    'semicolons and decimal commas': (rows) => csvOf(commas(rows), ';'),
    'quoted decimal commas': (rows) => csvOf(cells(commas(rows), (cell) => `"${cell}"`)),
    'a sep= line': (rows) => `\uFEFFsep=~\r\n${csvOf(rows, '~')}`,
    'a title with other delimiters': (rows) =>
      `Kazipet, Aler, Bhongir, and on\n\n${csvOf(rows, ';')}`,
    'a title that holds a key': (rows) => `Name:,Our division,,\n,,,\n${csvOf(rows)}`,
    'empty rows': (rows) => `\n${csvOf(rows, ',', '\n,,\n \n\n')}`,
    'the header again on each page': (rows) => csvOf([...rows, rows[0]]),
    'extra columns': (rows) => csvOf(rows.map((row, i) => ['', i || 'S.No.', ...row, 'Remarks'])),
    'a comma after each row': ([header, ...rest]) => csvOf([header]) + csvOf(rest, ',', ',\n'),
    'columns in another order': (rows) => csvOf(rows.map((row) => row.toReversed())),
    'headers in capitals': headed((key) => key.replace('Min', '_min').toUpperCase()),
    'headers with spaces and remarks': headed((key) => `" ${key.replace('Min', '\n Min')} (*)"`),
    'stray and unseen spaces': (rows) =>
      csvOf(cells(rows, (cell) => ` \u00A0${cell.replace(' ', '\u00A0 ')}\u200B\t`)),
    'spaces round quotes': (rows) => csvOf(cells(rows, (cell) => ` "${cell}" `)),
    'other spellings of values': (rows) =>
      csvOf(rows)
        .replace('double,absolute,MAIN,8', 'Double,ABSOLUTE,MAIN,8 min')
        .replace('LC-7,7,12.4,BBB,No', `LC–7,="7",１２.４ km,'BBB,FALSE`)
        .replace('Yes', 'y'),
  }),
)('sheets with %s give the same network', async (_, save) => {
  const files = Object.fromEntries(NAMES.map((name) => [`${name}.csv`, save(rowsOf(name))]));
  expect(await networkOf(files)).toEqual(SAMPLE);
});

test('Windows-1252 keeps its accents, dashes and apostrophes, and is noted', async () => {
  const text = SAMPLES['stations.csv'].replace('Station A', 'Mah\xE9 \x96 St Mary\x92s');
  const { network, notes } = await imported({ 'stations.csv': Buffer.from(text, 'latin1') });
  expect(network.stations[0].name).toBe('Mahé – St Mary’s');
  expect(notes).toEqual(['stations.csv: is not Unicode, and was read as Windows-1252']);
});

test('Hindi and Telugu are kept with their joiners, and letters lost in saving are named', async () => {
  const named = (a, b) => SAMPLES['stations.csv'].replace('Station A', a).replace('Station B', b);
  const names = ['काज़ीपेट', 'ఘట్\u200Cకేసర్'];
  const { stations } = await networkOf({ 'stations.csv': named(...names) });
  expect([stations[0].name, stations[1].name]).toEqual(names);

  const damaged = Buffer.from(named('???? ??', 'काज़ीपेट *'));
  damaged[damaged.indexOf('*')] = 0xe9;
  expect(await faultsOf({ 'stations.csv': damaged })).toEqual([
    expect.stringMatching(/^stations.csv, row 2, column B \(name\): .* has lost letters/),
    expect.stringMatching(/^stations.csv, row 3, column B \(name\): .* has lost letters/),
  ]);
});

test.each([
  'id,name,posts\nr,Relief,"sm:AAA, sm:BBB,sm:CCC"',
  'id,name,posts\nr,Relief,sm:AAA; sm:BBB;sm:CCC;',
  'id,name,posts\nr,Relief,"SM: AAA\r\nsm:BBB and sm:CCC"',
  'id,name,posts\nr,Relief,sm:AAA|sm:BBB/sm:CCC',
  'id,name,posts\nr,Relief,"[""sm:AAA"", ""sm:BBB"", ""sm:CCC""]"',
  'id,name,posts\nr,Relief,sm:AAA,sm:BBB,sm:CCC',
  'id;name;posts\nr;Relief;sm:AAA;sm:BBB,sm:CCC',
  'Staff ID,Staff name,Post 1,Post 2,Post 3,Post 4\nr,Relief,sm:AAA,sm:BBB,,sm:CCC',
  'id,name,Post,posts\nr,Relief,Station Master,sm:AAA sm:BBB sm:CCC',
  'id,name,post\nr,Relief,sm:AAA\nr,Relief,sm:BBB sm:AAA\nr,,sm:CCC',
])('posts may be written as %j', async (text) => {
  const { staff } = await networkOf({ 'staff.csv': text });
  expect(staff).toEqual([{ id: 'r', name: 'Relief', posts: ['sm:AAA', 'sm:BBB', 'sm:CCC'] }]);
});

const withKms = (...kms) =>
  csvOf([...rowsOf('stations'), ...kms.map((km, i) => [`K${i}`, 'Far', km])], ';');

test('a number is read in any spelling that has one meaning', async () => {
  const kms = ['1,234.5', '1.234,5', '1 234,5', '1234,500', '0,125', '-3', '1.2345E+3'];
  const { stations } = await networkOf({ 'stations.csv': withKms(...kms) });
  const read = stations.slice(3).map(({ km }) => km);
  expect(read).toEqual([1234.5, 1234.5, 1234.5, 1234.5, 0.125, -3, 1234.5]);
  expect((await networkOf({ 'stations.csv': withKms('1.234') })).stations[3].km).toBe(1.234);
});

test('a number with two meanings, or none, is not guessed', async () => {
  expect(await faultsOf({ 'stations.csv': withKms('1,234', '12/4', 'NaN', '0x10') })).toEqual([
    'stations.csv, row 5, column C (km): "1,234" is ambiguous: write 1234 for thousands, or 1.234 for decimals',
    'stations.csv, row 6, column C (km): "12/4" must be a number, such as 12 or 12.4',
    'stations.csv, row 7, column C (km): "NaN" must be a number, such as 12 or 12.4',
    'stations.csv, row 8, column C (km): "0x10" must be a number, such as 12 or 12.4',
  ]);
  expect(await faultsOf({ 'stations.csv': withKms('2,5', '1.234') })).toEqual([
    'stations.csv, row 6, column C (km): "1.234" is ambiguous: write 1234 for thousands, or 1,2340 for decimals',
  ]);
});

test.each([
  'code,name,km\nAAA,A,0\nBBB,B,9,5\nCCC,C,21',
  'code,name,km,remarks\nAAA,A,0,\nBBB,B,9,5,\nCCC,C,21,',
  'code,name,km\nAAA,A,0\nBBB,B, Jn,9.5\nCCC,C,21',
])('a comma with no quotes round it moves no value into another column: %j', async (text) => {
  expect(await faultsOf({ 'stations.csv': text })).toEqual([
    'stations.csv, row 3: has more cells than the header: put quotes round any cell that holds ","',
  ]);
});

test.each(['C', '"C" Jn'])('a quotation mark left open swallows no row', async (name) => {
  const text = `code,name,km\n\nAAA,A,0\nBBB,"B,9.5\n\nCCC,${name},21\n`;
  expect(await faultsOf({ 'stations.csv': text })).toEqual([
    expect.stringMatching(/^stations.csv, row 4: has a quotation mark that is not closed/),
  ]);
});

const readsBack = (network) => {
  const text = networkText(network);
  expect(readNetwork(scratchFile('network.yaml', text))).toEqual(network);
  expect(networkSchema.parse(parse(text))).toEqual(network);
  return text;
};

test('codes and ids stay text, for a reader of either version of YAML', async () => {
  const codes = [
    '007',
    '7',
    'ON',
    'NO',
    'Y',
    'NAN',
    'DEC',
    '1E5',
    'NULL',
    'TRUE',
    '0x1F',
    '2024-01-02',
    '-',
  ];
  const network = await networkOf({
    'stations.csv': csvOf([...rowsOf('stations'), ...codes.map((code) => [code, code, 1])]),
    'staff.csv': csvOf([rowsOf('staff')[0], ...codes.map((code) => [code, code, `sm:${code}`])]),
  });
  expect(network.stations.slice(3)).toEqual(codes.map((code) => ({ code, name: code, km: 1 })));
  expect(network.staff.map(({ id }) => id)).toEqual(codes);
  expect(networkSchema.parse(parse(readsBack(network), { version: '1.1' }))).toEqual(network);
});

test('any name reads back as it was written', () => {
  const unit = fc.constantFrom(...' a1:#,[]{}&*!|>\'"%@`-?\\~=<.é😀');
  const names = fc.sample(fc.string({ unit, minLength: 1, maxLength: 6 }), {
    numRuns: 1500,
    seed: 8,
  });
  const staff = names.map((name, i) => ({ id: `s${i}`, name: name.trim() || '<<', posts: [] }));
  expect(readsBack({ ...SAMPLE, staff })).toContain('s1499');
});
