/** Finds a sheet's header, whatever stands above it and however it is spelt. */
import { textOf, type Row } from './grid.js';
import { FILE_LIMITS } from './limits.js';
import type { Column, Sheet } from './sheets.js';

export interface Header {
  row: Row;
  /** Where each column that was found lies. More than one place is a fault, except for posts. */
  places: Map<Column, number[]>;
}

const LONGEST_HEADING = 100;

export const loosely = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** What offices write in place of a key, as "Station code" and "Gate No.". */
const OTHER_NAMES: Partial<Record<string, string[]>> = {
  from: ['fromstation'],
  to: ['tostation'],
  section: ['sectionid'],
  station: ['stationcode'],
  number: ['gateno'],
  posts: ['post'],
};

interface Heading {
  index: number;
  whole: string;
  /** Without a remark, as that in "Interlocked (Y/N)". */
  bare: string;
}

function placesOf({ noun }: Sheet, { key, kind }: Column, headings: Heading[]): number[] {
  const own = loosely(key);
  const names = [own, noun + own, ...(OTHER_NAMES[key] ?? [])];

  // Post 1, Post 2 and so on.
  const isNumbered = (bare: string): boolean => kind === 'posts' && /^posts?\d+$/.test(bare);
  // Beside the key itself, another name is another thing: "Post" may be a person's grade.
  const hasExact = headings.some(({ whole }) => whole === own);
  return headings
    .filter(
      ({ whole, bare }) => isNumbered(bare) || (hasExact ? whole === own : names.includes(bare)),
    )
    .map(({ index }) => index);
}

function headerAt(sheet: Sheet, row: Row): Header {
  const headings = row.cells.flatMap((cell, index) => {
    const text = textOf(cell);
    if (text === '' || text.length > LONGEST_HEADING) return [];
    return { index, whole: loosely(text), bare: loosely(text.replace(/\(.*\)/, '')) };
  });
  const found = sheet.columns.map((each) => [each, placesOf(sheet, each, headings)] as const);
  return { row, places: new Map(found.filter(([, places]) => places.length > 0)) };
}

export const missingFrom = ({ places }: Header, { columns }: Sheet): Column[] =>
  columns.filter((column) => column.isRequired && !places.has(column));

/** The first row that has every column; failing that, the one that has most, and two at least. */
export function findHeader(sheet: Sheet, rows: Row[]): Header | undefined {
  let best: Header | undefined;
  for (const row of rows.slice(0, FILE_LIMITS.rowsAboveHeader + 1)) {
    const header = headerAt(sheet, row);
    if (missingFrom(header, sheet).length === 0) return header;
    if (header.places.size > (best?.places.size ?? 1)) best = header;
  }
  return best;
}
