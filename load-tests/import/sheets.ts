/** Invented sheets of any size, in all India's proportions, and the files that hold them. */
import { strToU8, zipSync } from 'fflate';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { columnLetters } from '../../cli/import/grid.js';
import { boardOf, upTo } from '../bench/network.js';

export type Rows = (string | number)[][];

export const FORMATS = ['csv', 'xlsx'];

const GATES_A_SECTION = 2;
const STAFF_A_STATION = 11;

export function sheetsOf(stations: number): Record<string, Rows> {
  const [all, sections] = [upTo(stations), upTo(stations - 1)];
  const gatesOf = (i: number): Rows =>
    upTo(GATES_A_SECTION).map((j) => [
      `S${i}-S${i + 1}`,
      `LC-${i}-${j}`,
      2 * i + 0.5 + j,
      `S${i}`,
      'No',
    ]);
  const staffOf = (i: number): Rows =>
    upTo(STAFF_A_STATION).map((j) => {
      const post = j < GATES_A_SECTION && i < stations - 1 ? `gate:LC-${i}-${j}` : `sm:S${i}`;
      return [`0${i}-${j}`, `Staff ${j} of station ${i}`, post];
    });
  return {
    stations: [['code', 'name', 'km'], ...all.map((i) => [`S${i}`, `Station ${i}`, 2 * i])],
    sections: [
      ['id', 'from', 'to', 'lines', 'system', 'board', 'runningMinutes'],
      ...sections.map((i) => [
        `S${i}-S${i + 1}`,
        `S${i}`,
        `S${i + 1}`,
        'double',
        'absolute',
        `B${boardOf(i)}`,
        8,
      ]),
    ],
    gates: [['section', 'id', 'km', 'station', 'interlocked'], ...sections.flatMap(gatesOf)],
    staff: [['id', 'name', 'posts'], ...all.flatMap(staffOf)],
  };
}

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** Zips the XML of worksheets, by name, with that of their shared strings and styles. */
export function workbookOf(worksheets: Record<string, string>, strings = '', styles = ''): Buffer {
  const named = Object.entries(worksheets);
  const relation = (id: string, type: string): string =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${id}.xml"/>`;
  const list = named.map(([name], i) => `<sheet name="${name}" r:id="sheet${i}"/>`).join('');
  const relations = [
    ...named.map((_, i) => relation(`sheet${i}`, 'worksheet')),
    relation('sharedStrings', 'sharedStrings'),
    relation('styles', 'styles'),
  ];
  const parts = [
    [
      'workbook.xml',
      `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${list}</sheets></workbook>`,
    ],
    ['_rels/workbook.xml.rels', `<Relationships>${relations.join('')}</Relationships>`],
    ['sharedStrings.xml', `<sst ${MAIN}>${strings}</sst>`],
    ['styles.xml', `<styleSheet ${MAIN}>${styles}</styleSheet>`],
    ...named.map(([, xml], i) => [`sheet${i}.xml`, `<worksheet ${MAIN}>${xml}</worksheet>`]),
  ];
  const files = parts.map(([path = '', xml = '']) => [`xl/${path}`, strToU8(xml)] as const);
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 1 }));
}

/** With shared strings, as Excel writes. The texts must need no escaping. */
export function xlsxOf(rows: Rows): Buffer {
  const strings = new Map<string, number>();
  const cell = (value: string | number, place: string): string => {
    if (typeof value === 'number') return `<c r="${place}"><v>${value}</v></c>`;
    const index = strings.get(value) ?? strings.size;
    strings.set(value, index);
    return `<c r="${place}" t="s"><v>${index}</v></c>`;
  };
  const xml = rows.map((row, i) => {
    const cells = row.map((value, j) => cell(value, `${columnLetters(j)}${i + 1}`));
    return `<row r="${i + 1}">${cells.join('')}</row>`;
  });
  const shared = [...strings.keys()].map((text) => `<si><t>${text}</t></si>`);
  return workbookOf({ Sheet1: `<sheetData>${xml.join('')}</sheetData>` }, shared.join(''));
}

export function writeSheets(directory: string, sheets: Record<string, Rows>, format: string): void {
  for (const [name, rows] of Object.entries(sheets)) {
    const content = format === 'xlsx' ? xlsxOf(rows) : rows.map((row) => row.join()).join('\r\n');
    writeFileSync(join(directory, `${name}.${format}`), content);
  }
}
