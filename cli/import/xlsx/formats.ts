/** A workbook keeps 007, 2-Mar and 1E5 as numbers. Only the cell's format tells what was typed. */
import ssf from 'ssf';
import { tidy, type Cell } from '../grid.js';

export type Format = (number: number) => Cell;

const RETYPE = 'format the column as Text, and type it again';

/** A spreadsheet keeps this many digits, and what lies beyond them is a formula's rounding. */
const DIGITS = 15;
const LONGEST_FORMAT = 255;

/** The built-in formats of dates and times that differ by country, and so have no pattern. */
const isLocalDate = (id: number): boolean =>
  (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);

function shown(pattern: string, number: number): string {
  try {
    return tidy(ssf.format(pattern, number));
  } catch {
    return String(number);
  }
}

export function formatOf(id: number, code?: string): Format {
  const pattern = (code ?? ssf.get_table()[id] ?? 'General').slice(0, LONGEST_FORMAT);
  const signs = pattern.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '');
  const madeInto = (what: string, number: number): Cell => ({
    fault: `the spreadsheet has made ${what} of this cell (${shown(pattern, number)}): ${RETYPE}`,
  });
  if (ssf.is_date(pattern) || (code === undefined && isLocalDate(id))) {
    return (number) => madeInto('a date or a time', number);
  }
  if (signs.includes('%')) return (number) => madeInto('a percentage', number);
  const isScientific = /E[+-]/i.test(signs);
  // 000 and "LC-"0 are part of an id. Decimal places and thousands' commas are not.
  const isPartOfText = /[0#]/.test(signs) && !/[.,/]/.test(signs);
  return (exact) => {
    const number = Number(exact.toPrecision(DIGITS));
    if (isScientific || Math.abs(number) >= 10 ** DIGITS) {
      return { number, text: madeInto('a number', number) };
    }
    const asShown = isPartOfText && Number.isInteger(number);
    return { number, text: asShown ? shown(pattern, number) : String(number) };
  };
}
