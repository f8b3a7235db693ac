import { columnIndex, tidy, UnreadableSheet, type Cell, type Row } from '../grid.js';
import { FILE_LIMITS, tooMany } from '../limits.js';
import { formatOf } from './formats.js';
import type { Attributes, Package } from './package.js';
import { Runs, unescaped, type Workbook } from './workbook.js';

const GENERAL = formatOf(0);

interface Stored {
  attributes: Attributes;
  value?: string;
  isFormula?: boolean;
}

function cellOf({ strings, formats }: Workbook, stored: Stored, inline: string): Cell {
  const { attributes, value, isFormula } = stored;
  const { t: type = 'n', s: style = '0' } = attributes;
  if (type === 'inlineStr' && inline) return inline;
  if (isFormula && (value === undefined || (value === '' && type !== 'str'))) {
    return { fault: 'is a formula with no saved result: open the workbook, and save it again' };
  }
  if (!value) return '';
  switch (type) {
    case 's':
      return strings[Number(value)] ?? { fault: 'is damaged: type it again' };
    case 'b':
      return ['1', 'true'].includes(value) ? 'TRUE' : 'FALSE';
    case 'e':
      return { fault: `holds the error ${value}: mend its formula, or type the value` };
    case 'd':
      return { fault: 'is a date: format the column as Text, and type it again' };
    case 'n':
      return (formats[Number(style)] ?? GENERAL)(Number(value));
    default:
      return tidy(unescaped(value));
  }
}

/** Cells merged down a column show one value for all their rows, and store it in the first. */
function fillMerged(rows: Row[], ranges: string[], spend: (cells: number) => void): void {
  if (ranges.length === 0) return;
  const byNumber = new Map(rows.map((row) => [row.number, row.cells]));
  for (const range of ranges) {
    const [, letters = '', top, bottom] = /^([A-Z]{1,3})(\d+):[A-Z]+(\d+)$/.exec(range) ?? [];
    const column = columnIndex(letters);
    const cell = byNumber.get(Number(top))?.[column];
    if (cell === undefined) continue;
    for (let number = Number(top) + 1; number <= Number(bottom); number++) {
      const cells = byNumber.get(number) ?? [];
      spend(Math.max(1, column + 1 - cells.length));
      cells[column] ??= cell;
    }
  }
}

/** Gives a reader of worksheets, which stops after `mostRows`. They share one limit on cells. */
export function worksheetReader(
  parts: Package,
  workbook: Workbook,
  mostRows: number,
): (path: string) => Promise<Row[]> {
  let cellsLeft = FILE_LIMITS.cells;
  const spend = (cells: number): void => {
    cellsLeft -= cells;
    if (cellsLeft < 0) throw new UnreadableSheet(tooMany('cells', FILE_LIMITS.cells));
  };
  return async (path: string): Promise<Row[]> => {
    const [rows, merged, runs] = [new Array<Row>(), new Array<string>(), new Runs()];
    let row: Row = { number: 0, cells: [] };
    let stored: Stored = { attributes: {} };
    let column = -1;
    await parts.read(path, {
      isDone: () => rows.length > mostRows,
      open(tag, attributes) {
        runs.open(tag);
        if (tag === 'row') {
          row = { number: Number(attributes.r) || row.number + 1, cells: [] };
          column = -1;
        } else if (tag === 'c') {
          const letters = /^[A-Z]{1,3}/.exec(attributes.r ?? '')?.[0];
          column = letters ? columnIndex(letters) : column + 1;
          stored = { attributes };
        } else if (tag === 'mergeCell') merged.push(attributes.ref ?? '');
      },
      close(tag, text) {
        runs.close(tag, text);
        if (tag === 'v') stored.value = text;
        else if (tag === 'f') stored.isFormula = true;
        else if (tag === 'row' && row.cells.length > 0) rows.push(row);
        else if (tag === 'c') {
          const cell = cellOf(workbook, stored, runs.take());
          spend(cell === '' ? 1 : Math.max(1, column + 1 - row.cells.length));
          if (cell !== '') row.cells[column] = cell;
        }
      },
    });
    fillMerged(rows, merged, spend);
    return rows;
  };
}
