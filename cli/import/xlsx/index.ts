import { messageOf } from '../../../server/errors.js';
import { UnreadableSheet, type Grid, type Row } from '../grid.js';
import { findHeader, loosely } from '../header.js';
import type { Sheet } from '../sheets.js';
import { Package } from './package.js';
import { readWorkbook, type Worksheet } from './workbook.js';
import { worksheetReader } from './worksheet.js';

/** The worksheet that is named after the sheet; failing that, the one that has its header. */
async function choose(
  sheet: Sheet,
  worksheets: Worksheet[],
  read: (path: string) => Promise<Row[]>,
): Promise<{ name?: string; rows: Row[] }> {
  const isNamed = ({ name }: Worksheet): boolean =>
    [sheet.name, sheet.noun].includes(loosely(name));
  const found = [];
  let other: Row[] = [];
  for (const each of worksheets.toSorted((a, b) => Number(isNamed(b)) - Number(isNamed(a)))) {
    const rows = await read(each.path);
    const header = findHeader(sheet, rows);
    if (header && isNamed(each)) return { name: each.name, rows };
    const required = [...(header?.places.keys() ?? [])].filter((column) => column.isRequired);
    if (header) found.push({ name: each.name, rows, score: required.length });
    else if (other.length === 0) other = rows;
  }
  const most = Math.max(...found.map(({ score }) => score));
  const best = found.filter(({ score }) => score === most);
  if (best.length <= 1) return best[0] ?? { rows: other };
  const names = best.map(({ name }) => `"${name}"`).join(', ');
  throw new UnreadableSheet(
    `has several worksheets that could be meant (${names}): name the right one "${sheet.name}"`,
  );
}

export async function readXlsx(sheet: Sheet, bytes: Buffer, mostRows: number): Promise<Grid> {
  try {
    const parts = await Package.open(bytes);
    const workbook = await readWorkbook(parts);
    const visible = workbook.worksheets.filter(({ isHidden }) => !isHidden);
    const { name, rows } = await choose(sheet, visible, worksheetReader(parts, workbook, mostRows));
    if (name === undefined || workbook.worksheets.length === 1) return { rows };
    return { rows, note: `has several worksheets, and only "${name}" was read` };
  } catch (error) {
    if (error instanceof UnreadableSheet) throw error;
    throw new UnreadableSheet(`is a damaged workbook (${messageOf(error)}): save it again`);
  }
}
