import { readdirSync } from 'node:fs';
import type { Network } from '../../protocol/index.js';
import { codeOf } from '../../server/errors.js';
import { causeOf, UnreadableFile } from '../../server/files/text.js';
import { assemble, type Tables } from './assemble.js';
import { bothNames, fileOf, filesLike, readGrid } from './files.js';
import { UnreadableSheet } from './grid.js';
import { Report } from './report.js';
import type { Settings } from './settings.js';
import { SHEETS, type Sheet } from './sheets.js';
import { readTable, type Table } from './table.js';

function filesIn(directory: string): string[] {
  try {
    return readdirSync(directory).sort();
  } catch (error) {
    const cause = codeOf(error) === 'ENOTDIR' ? 'it is not a folder' : causeOf(error);
    const reason = `${cause}. Give the folder that holds the sheets`;
    throw new UnreadableFile(directory, reason);
  }
}

async function tableOf(
  sheet: Sheet,
  directory: string,
  report: Report,
): Promise<Table | undefined> {
  let file: string | undefined;
  try {
    const files = filesIn(directory);
    file = fileOf(sheet, files);
    for (const other of filesLike(sheet, files).filter((each) => each !== file)) {
      report.note({ file: other }, `is not read: the ${sheet.name} are taken from ${file}`);
    }
    const grid = file === undefined ? { rows: [] } : await readGrid(sheet, directory, file);
    if (file === undefined || (grid.rows.length === 0 && !sheet.isRequired)) {
      const why = file ? 'is empty' : 'is not there';
      file ??= bothNames(sheet);
      report.note({ file }, `${why}, so the network has no ${sheet.name}`);
      return { file, items: [], indexes: new Map([['id', 0]]) };
    }
    report.begin(file);
    if (grid.note) report.note({ file }, grid.note);
    return readTable(sheet, file, grid, report);
  } catch (error) {
    if (!(error instanceof UnreadableSheet)) throw error;
    report.fault({ file: file ?? `the ${sheet.name} sheet`, row: error.row }, error.message);
    return undefined;
  }
}

/** Reads the sheets in a directory, or throws every fault in them. */
export async function importSheets(
  directory: string,
  settings: Settings,
): Promise<{ network: Network; notes: string[] }> {
  const report = new Report();
  const tables: Tables = {};
  for (const sheet of Object.values(SHEETS)) {
    tables[sheet.name] = await tableOf(sheet, directory, report);
  }
  const network = assemble(settings, tables, report);
  if (!network || report.hasFaults) throw report.refusal(directory);
  return { network, notes: report.notes };
}
