/** A sheet as either kind of file gives it, before any cell has a meaning. */

/** Text; or a workbook's number, with the text that it makes; or why the cell holds neither. */
export type Cell = string | { number: number; text: Cell } | { fault: string };

export interface Row {
  /** As the spreadsheet numbers it. */
  number: number;
  cells: (Cell | undefined)[];
}

export interface Grid {
  /** Those that are not empty. */
  rows: Row[];
  delimiter?: string;
  /** What the user should know of how the file was read. */
  note?: string;
}

/** Stops the reading of one file. Its message reads on from the file's name. */
export class UnreadableSheet extends Error {
  constructor(
    message: string,
    readonly row?: number,
  ) {
    super(message);
  }
}

/** Not the joiners U+200C and U+200D, with which Hindi and Telugu are spelt. */
const UNSEEN = /[\u00AD\u200B\u200E\u200F\u202A-\u202E\u2060\u2066-\u2069\uFEFF]/g;

export const tidy = (text: string): string =>
  text
    .replace(UNSEEN, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();

export function textOf(cell: Cell | undefined): string {
  if (typeof cell === 'string') return cell;
  return cell && 'text' in cell ? textOf(cell.text) : '';
}

export function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}

export const columnIndex = (letters: string): number =>
  Array.from(letters).reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
