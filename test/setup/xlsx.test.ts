import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FILE_LIMITS, ROW_LIMITS } from '../../cli/import/limits.js';
import { workbookOf, xlsxOf } from '../../load-tests/import/sheets.js';
import { range } from '../support/scratch.js';
import { faultsOf, imported, NAMES, networkOf, rowsOf, SAMPLE } from './sheets.js';

const inline = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
const row = (cells) =>
  `<row>${cells.map((cell) => (cell[0] === '<' ? cell : inline(cell))).join('')}</row>`;
const data = (rows) => `<sheetData>${rows.map(row).join('')}</sheetData>`;

/** A cell's style is its format's place in this list: a built-in one's id, or a pattern. */
const FORMATS = [0, '000', 16, 11, '&quot;LC-&quot;00', 4, 'h:mm', 9, 57];
const STYLES = `<numFmts>${FORMATS.map((code, i) => (typeof code === 'string' ? `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>` : '')).join('')}</numFmts>
<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs>${FORMATS.map((code, i) => `<xf numFmtId="${typeof code === 'string' ? 164 + i : code}"/>`).join('')}</cellXfs>`;

const number = (value, format = 0) => `<c s="${FORMATS.indexOf(format)}"><v>${value}</v></c>`;

const stationsWith = (rows, strings = '') => ({
  'stations.xlsx': workbookOf({ Sheet1: data([...rowsOf('stations'), ...rows]) }, strings, STYLES),
});

test('workbooks give the same network as CSV', async () => {
  const typed = (name) =>
    rowsOf(name).map((each) => each.map((cell) => (isNaN(cell) ? cell : +cell)));
  const files = NAMES.map((name) => [`${name}.xlsx`, xlsxOf([['Title'], [], ...typed(name)])]);
  expect(await networkOf(Object.fromEntries(files))).toEqual(SAMPLE);
});

test('a workbook that another program saved is read', async () => {
  // By XlsxWriter: a merged title, a cover sheet, merged cells, formats, a formula and booleans.
  const workbook = readFileSync('test/setup/gates.xlsx');
  expect(await networkOf({ 'gates.xlsx': workbook })).toEqual(SAMPLE);
});

test('strings of every kind, formats and formulas give what the spreadsheet shows', async () => {
  const rich = '<r><t xml:space="preserve">Rich </t></r><r><rPr><b/></rPr><t>&amp; bold</t></r>';
  const { stations } = await networkOf(
    stationsWith(
      [
        [number(7, '000'), '<c t="s"><v>0</v></c>', number(1234.567, 4)],
        [
          number(7),
          `<c t="inlineStr"><is>${rich}</is></c>`,
          '<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>',
        ],
        [number(5, '&quot;LC-&quot;00'), '<c t="str"><f>A1</f><v>Two_x000D_\nlines</v></c>', '2,5'],
        [
          number(12345, 4),
          '<c t="b"><v>1</v></c>',
          number('1.2E+3', 11),
          '<c t="e"><v>#REF!</v></c>',
        ],
      ],
      `<si>${rich}<rPh><t>spoken</t></rPh></si>`,
    ),
  );
  expect(stations.slice(3)).toEqual([
    { code: '007', name: 'Rich & bold', km: 1234.567 },
    { code: '7', name: 'Rich & bold', km: 0.3 },
    { code: 'LC-05', name: 'Two lines', km: 2.5 },
    { code: '12345', name: 'TRUE', km: 1200 },
  ]);
});

test('a cell that no longer holds what was typed is named, with its cure', async () => {
  const faults = await faultsOf(
    stationsWith([
      [number(45353, 16), '<c t="e"><v>#N/A</v></c>', '<c><f>C2+1</f><v/></c>'],
      [number(100000, 11), 'A', number(0.5, 'h:mm')],
      [number('1.23456789012346E+17'), number(45353, 57), number(0.5, 9)],
    ]),
  );
  expect(
    faults.map((fault) => fault.replace(': format the column as Text, and type it again', '*')),
  ).toEqual(
    [
      'row 5, column A (code): the spreadsheet has made a date or a time of this cell (2-Mar)*',
      'row 5, column B (name): holds the error #N/A: mend its formula, or type the value',
      'row 5, column C (km): is a formula with no saved result: open the workbook, and save it again',
      'row 6, column A (code): the spreadsheet has made a number of this cell (1.00E+05)*',
      'row 6, column C (km): the spreadsheet has made a date or a time of this cell (12:00)*',
      'row 7, column A (code): the spreadsheet has made a number of this cell (1.23457E+17)*',
      'row 7, column B (name): the spreadsheet has made a date or a time of this cell (45353)*',
      'row 7, column C (km): the spreadsheet has made a percentage of this cell (50%)*',
    ].map((fault) => `stations.xlsx, ${fault}`),
  );
});

test('of several worksheets, the one that is meant is read, and none is guessed', async () => {
  const [right, old] = [data(rowsOf('stations')), data(rowsOf('stations').slice(0, 2))];
  const having = (worksheets) => ({ 'stations.xlsx': workbookOf(worksheets) });
  const { network, notes } = await imported(
    having({ Cover: data([['Notes']]), List: right, Blank: '' }),
  );
  expect(network).toEqual(SAMPLE);
  expect(notes).toEqual(['stations.xlsx: has several worksheets, and only "List" was read']);
  expect(await networkOf(having({ Old: old, Stations: right }))).toEqual(SAMPLE);
  expect(await faultsOf(having({ Old: old, New: right }))).toEqual([
    'stations.xlsx: has several worksheets that could be meant ("Old", "New"): name the right one "stations"',
  ]);
});

test('a small workbook that unpacks hugely is refused, whatever size it declares', async () => {
  const bomb = workbookOf({ Sheet1: ' '.repeat(FILE_LIMITS.unpackedBytes) });
  expect(bomb.length).toBeLessThan(FILE_LIMITS.unpackedBytes / 100);
  expect(await faultsOf({ 'staff.xlsx': bomb })).toEqual([
    'staff.xlsx: unpacks to more than 128 MiB, which is the limit',
  ]);
  const [LISTING, SIZE_OFFSET] = ['PK\x01\x02', 24];
  bomb.writeUInt32LE(1000, bomb.lastIndexOf(LISTING) + SIZE_OFFSET);
  expect(await faultsOf({ 'staff.xlsx': bomb })).toEqual([
    'staff.xlsx: unpacks to more than the size that it declares: save it again',
  ]);
});

test.each([
  [
    'rows',
    data([['code', 'name', 'km']]) + row(['A']).repeat(ROW_LIMITS.stations + 1),
    /50,000 rows/,
  ],
  ['far columns', '<row><c r="XFD1"><v>1</v></c></row>'.repeat(400), /5,000,000 cells/],
  ['merged cells', `${data([['A']])}<mergeCell ref="A1:A9999999999"/>`, /5,000,000 cells/],
  ['levels', '<a>'.repeat(100), /nested too deeply/],
])('a worksheet with too many %s is refused', async (_, xml, says) => {
  expect(await faultsOf({ 'stations.xlsx': workbookOf({ Sheet1: xml }) })).toEqual([
    expect.stringMatching(says),
  ]);
});

test.each([
  [FILE_LIMITS.worksheets, '100 worksheets'],
  [FILE_LIMITS.parts, '2,000 parts'],
])('a workbook of over %i worksheets is refused', async (limit, says) => {
  const worksheets = Object.fromEntries(range(0, limit).map((i) => [`Sheet${i}`, '']));
  expect(await faultsOf({ 'staff.xlsx': workbookOf(worksheets) })).toEqual([
    `staff.xlsx: has more than ${says}, which is the limit`,
  ]);
});
