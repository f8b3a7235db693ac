/**
 * CSV that a spreadsheet shows as it was written. Quotes do not stop one from running a cell or
 * turning it into a number, so such a cell is given an apostrophe, which stays visible.
 */

/** Starts the file. Without it Excel reads UTF-8 as the machine's own code page. */
export const CSV_MARK = '\uFEFF';

/**
 * Wherever a cell could begin: a spreadsheet set to semicolons or tabs cuts text there, and then at
 * line breaks too. Some skip spaces and unseen characters, and take full-width signs for plain ones.
 */
const BEFORE_FORMULA = /(?<=^|[;\t\r\n])(?=[\s"\p{Cc}\p{Cf}]*[=+\-@＝＋－＠])/gu;

/** An apostrophe gets another, so that taking one off the start always gives the text back. */
const ODD_START = /^[\s'#\p{Cc}]|^(true|false)\s*$/iu;

/** The letters that a spreadsheet accepts in a number, a sum of money, a date or a time. */
const NUMBER_WORDS =
  /(?<!\p{L})(e|[ap]m?|rs|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)(?!\p{L})/giu;

/** A short whole number, an ISO date and a time of day are each read as what they are. */
const READ_RIGHTLY = /^(0|[1-9]\d{0,10}|\d{4}-\d\d-\d\d|\d\d:\d\d:\d\d)$/;

const passesForNumber = (text: string): boolean =>
  /\p{Nd}/u.test(text) &&
  !READ_RIGHTLY.test(text) &&
  !/\p{L}/u.test(text.replace(NUMBER_WORDS, ''));

function cellOf(value: string | number | null): string {
  if (value === null) return '';
  if (typeof value === 'number' && value >= 0) return String(value);
  const text = String(value);
  const disarmed = text.replace(BEFORE_FORMULA, "'");
  const needsMark = disarmed[0] === text[0] && (ODD_START.test(text) || passesForNumber(text));
  const cell = needsMark ? `'${disarmed}` : disarmed;
  return /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** One row, with its CRLF. Give a quantity as a number, and a code or an id as text. */
export const csvRow = (cells: readonly (string | number | null)[]): string =>
  `${cells.map(cellOf).join(',')}\r\n`;
