/** Finds a sheet's file, and reads it as what its bytes say that it is. */
import { join, parse } from 'node:path';
import { readBytes, UnreadableFile } from '../../server/files/text.js';
import { readCsv } from './csv.js';
import { UnreadableSheet, type Grid } from './grid.js';
import { FILE_LIMITS } from './limits.js';
import type { Sheet } from './sheets.js';
import { readXlsx } from './xlsx/index.js';

/** Excel gives the last two to what it saves with tabs. */
const ENDINGS = ['.csv', '.xlsx', '.tsv', '.txt'];
const SPREADSHEET = /\.(csv|tsv|txt|xls[xmb]?|ods|numbers)$/i;

const ZIP = '504b0304';
const COMPOUND_FILE = 'd0cf11e0';

export const bothNames = ({ name }: Sheet): string => `${name}.csv or ${name}.xlsx`;

/** The files that someone may have meant for this sheet. */
export function filesLike(sheet: Sheet, files: string[]): string[] {
  // Not the lock files and shadows that begin with ~ or a dot.
  const named = new RegExp(`^(?![~.])(.*[^a-z])?${sheet.noun}`, 'i');
  return files.filter((file) => SPREADSHEET.test(file) && named.test(file));
}

/** Gives nothing only if the sheet is surely absent: gates that were passed over go unprotected. */
export function fileOf(sheet: Sheet, files: string[]): string | undefined {
  const names = ENDINGS.map((ending) => sheet.name + ending);
  const found = files.filter((file) => names.includes(file.toLowerCase()));
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    throw new UnreadableSheet(`is given twice, as ${found.join(' and ')}: remove one`);
  }
  const [near] = filesLike(sheet, files);
  if (near) {
    const kind = parse(near).ext.toLowerCase() === '.xls' ? ', in the old .xls format,' : '';
    throw new UnreadableSheet(
      `is missing, and ${near}${kind} is not read: save it as ${bothNames(sheet)}`,
    );
  }
  if (sheet.isRequired) throw new UnreadableSheet(`is missing: add ${bothNames(sheet)}`);
  return undefined;
}

export async function readGrid(sheet: Sheet, directory: string, file: string): Promise<Grid> {
  let bytes: Buffer;
  try {
    bytes = readBytes(join(directory, file), FILE_LIMITS.bytes);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    throw new UnreadableSheet(`cannot be read: ${error.reason}`);
  }
  const start = bytes.toString('hex', 0, 4);
  if (start === COMPOUND_FILE) {
    throw new UnreadableSheet(
      'is an old .xls workbook, or has a password: save it as .xlsx or .csv, with no password',
    );
  }
  const mostRows = sheet.maxRows + FILE_LIMITS.rowsAboveHeader + 1;
  return start === ZIP ? readXlsx(sheet, bytes, mostRows) : readCsv(sheet, bytes, mostRows);
}
