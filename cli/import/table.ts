/** Turns a grid into items, each of which remembers the row that it came from. */
import { columnLetters, textOf, UnreadableSheet, type Grid, type Row } from './grid.js';
import { findHeader, missingFrom, type Header } from './header.js';
import { tooMany } from './limits.js';
import type { Place, Report } from './report.js';
import { requiredKeys, type Column, type Sheet } from './sheets.js';
import { hasDecimalComma, postsIn, readCell, type Value } from './values.js';

export interface Item {
  row: number;
  values: Partial<Record<string, Value>>;
  /** The keys whose cells could not be read, and are already reported. */
  unread?: string[];
}

export interface Table {
  file: string;
  items: Item[];
  /** Where each key's column lies. A key that is not here is optional, or already reported. */
  indexes: Map<string, number>;
}

export function placeIn({ file, indexes }: Table, row: number, key = ''): Place {
  const index = indexes.get(key);
  return { file, row, column: index === undefined ? undefined : { index, key } };
}

const MEANINGS: Partial<Record<string, string>> = {
  km: 'its distance along the line, such as 12.4',
  section: 'the id of the section that it lies in',
  posts: 'posts such as sm:STATION or gate:GATE',
  runningMinutes: 'the minutes that a train takes to run through it',
};

function reportHeader(sheet: Sheet, header: Header, file: string, report: Report): void {
  const place = { file, row: header.row.number };
  const used = new Set([...header.places.values()].flat());
  const others = header.row.cells.flatMap((cell, i) => (used.has(i) ? [] : textOf(cell) || []));
  const passedOver = others.map((heading) => `"${heading}"`).join(', ');
  if (passedOver) report.note({ file }, `these columns are not used: ${passedOver}`);
  for (const { key } of missingFrom(header, sheet)) {
    const meaning = MEANINGS[key] ? `, and give each row ${MEANINGS[key]}` : '';
    const rename = passedOver ? ` (the header's other columns are ${passedOver})` : '';
    report.fault(place, `column "${key}" is missing: add it${meaning}${rename}`);
  }
  for (const [{ key, kind }, places] of header.places) {
    if (places.length === 1 || kind === 'posts') continue;
    const letters = places.map(columnLetters).join(' and ');
    report.fault(
      place,
      `columns ${letters} are each headed "${key}": rename or remove all but one`,
    );
  }
}

/** Posts that were not quoted, or were typed one to a cell, run on into cells with no heading. */
function runOnPosts({ row: headings }: Header, cells: Row['cells'], last: number): string[] {
  const texts = [];
  for (let i = last + 1; i < cells.length && !headings.cells[i]; i++) texts.push(textOf(cells[i]));
  return texts.filter((text) => postsIn(text).every((post) => post.includes(':')));
}

/** A delimiter in a cell with no quotes round it moves every later cell into the wrong column. */
function isShifted(header: Header, { cells }: Row, { delimiter }: Grid): boolean {
  if (delimiter === undefined) return false;
  const headings = header.row.cells;
  const isLong = cells.length > headings.length;
  let accounted = headings.length;
  for (const [{ kind }, places] of header.places) {
    const at = places.at(-1) ?? 0;
    if (kind === 'posts') {
      accounted = Math.max(accounted, at + 1 + runOnPosts(header, cells, at).length);
    }
    if (kind !== 'number' || delimiter !== ',' || (!isLong && headings[at + 1])) continue;
    if (/^-?\d+,\d+$/.test(`${textOf(cells[at])},${textOf(cells[at + 1])}`)) return true;
  }
  return cells.slice(accounted).some(Boolean);
}

/** A comment; a row with only unused columns; or the header again, as on each printed page. */
function isPassedOver({ row: headings, places }: Header, { cells }: Row): boolean {
  if (textOf(cells[0]).startsWith('#') && !cells.slice(1).some(Boolean)) return true;
  const used = [...places.values()].flat();
  return used.every((i) => !cells[i]) || used.every((i) => cells[i] === headings.cells[i]);
}

export function readTable(sheet: Sheet, file: string, grid: Grid, report: Report): Table {
  const header = findHeader(sheet, grid.rows);
  if (!header) {
    const what = grid.rows.length === 0 ? 'is empty' : 'has no header';
    const keys = requiredKeys(sheet).join(', ');
    throw new UnreadableSheet(`${what}: it needs a row that names the columns ${keys}`);
  }
  const rows = grid.rows.slice(grid.rows.indexOf(header.row) + 1);
  if (rows.length > sheet.maxRows) throw new UnreadableSheet(tooMany('rows', sheet.maxRows));
  reportHeader(sheet, header, file, report);

  const columns = [...header.places]
    .filter(([{ kind }, places]) => kind === 'posts' || places.length === 1)
    .map(([column, places]) => ({ column, places, index: places[0] ?? 0 }));
  const indexes = new Map(columns.map(({ column, index }) => [column.key, index]));
  const table: Table = { file, items: [], indexes };
  const hasCommas = new Set<Column>();
  for (const { column, index } of columns.filter((each) => each.column.kind === 'number')) {
    if (rows.some(({ cells }) => hasDecimalComma(textOf(cells[index])))) hasCommas.add(column);
  }

  for (const row of rows.filter((each) => !isPassedOver(header, each))) {
    const item: Item = { row: row.number, values: {} };
    const shifted = isShifted(header, row, grid);
    if (shifted) {
      const sign = grid.delimiter === '\t' ? 'a tab' : `"${grid.delimiter ?? ''}"`;
      const message = `has more cells than the header: put quotes round any cell that holds ${sign}`;
      report.fault({ file, row: row.number }, message);
      item.unread = [...indexes.keys()];
    }
    for (const { column, places } of columns) {
      const { key, kind } = column;
      const cells = places.map((index) => row.cells[index]);
      if (kind === 'posts') {
        item.values[key] = [];
        cells.push(...runOnPosts(header, row.cells, places.at(-1) ?? 0));
      }
      // Of a shifted row only the first cell is sure, and other sheets may refer to it.
      for (const cell of shifted && places[0] !== 0 ? [] : cells) {
        if (!cell) continue;
        const reading = readCell(cell, column, hasCommas.has(column));
        if ('fault' in reading) {
          report.fault(placeIn(table, row.number, key), reading.fault);
          item.unread = [...(item.unread ?? []), key];
          continue;
        }
        const [before, { value }] = [item.values[key], reading];
        item.values[key] = Array.isArray(before) ? before.concat(value as string[]) : value;
      }
    }
    table.items.push(item);
  }
  return table;
}
