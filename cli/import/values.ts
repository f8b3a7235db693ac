/** What a cell means in its column. Whether the value is allowed is for the network's checks. */
import type { Cell } from './grid.js';
import type { Column } from './sheets.js';

export type Value = string | number | boolean | string[];
export type Reading = { value: Value } | { fault: string };

const YES = ['yes', 'y', 'true', '1'];
const NO = ['no', 'n', 'false', '0'];

const LOST = 'has lost letters in saving: type it again, and save as CSV UTF-8 or .xlsx';

/** The two ways in which people stop a spreadsheet from making 7 of 007. */
const unguarded = (text: string): string => text.replace(/^'(?!.*'$)|^="(.*)"$/, '$1');

/** What only looks like ASCII: a word processor's dashes, and full-width letters and digits. */
const inAscii = (text: string): string =>
  text
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize('NFKC'));

const UNITS: Partial<Record<string, RegExp>> = {
  km: / ?kms?$/i,
  runningMinutes: / ?min(ute)?s?$/i,
};

const COULD_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Each spelling of a number, with the marks in it that only group digits. */
const SPELLINGS: [RegExp, RegExp?][] = [
  [/^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i],
  [/^[+-]?\d{1,3}(,\d\d)*(,\d{3})+(\.\d+)?$/, /,/g],
  [/^[+-]?\d{1,3}(\.\d{3})+,\d+$/, /\./g],
  [/^[+-]?\d{1,3}([ '’]\d{3})+([.,]\d+)?$/, /[ '’]/g],
];

export const hasDecimalComma = (text: string): boolean =>
  /^[+-]?\d+,\d+$/.test(text) && !COULD_BE_THOUSANDS.test(text);

function numberIn(typed: string, key: string, amongDecimalCommas: boolean): Reading {
  const text = typed.replace(UNITS[key] ?? '', '');
  if (COULD_BE_THOUSANDS.test(text) && (text.includes(',') || amongDecimalCommas)) {
    const [whole, decimal] = [text.replace(/[.,]/, ''), text.replace(',', '.')];
    const how = amongDecimalCommas ? `${text.replace('.', ',')}0` : decimal;
    return {
      fault: `"${typed}" is ambiguous: write ${whole} for thousands, or ${how} for decimals`,
    };
  }
  const spelling = SPELLINGS.find(([pattern]) => pattern.test(text));
  if (!spelling) return { fault: `"${typed}" must be a number, such as 12 or 12.4` };
  return { value: Number(text.replace(spelling[1] ?? '', '').replace(',', '.')) };
}

function booleanIn(text: string): Reading {
  const word = text.toLowerCase();
  if (YES.includes(word) || NO.includes(word)) return { value: YES.includes(word) };
  return { fault: `"${text}" must be Yes or No` };
}

/** No post holds a space or any of these signs, so each of them can only part two posts. */
export const postsIn = (text: string): string[] =>
  text
    .replace(/ ?: ?/g, ':')
    .split(/[ ,;|/&+[\]"']+/)
    .filter((post) => post !== '' && post.toLowerCase() !== 'and')
    .map((post) => post.replace(/^[^:]+:/, (role) => role.toLowerCase()));

/** `amongDecimalCommas` says that its column has some, beside which 1.234 may be a thousand. */
export function readCell(cell: Cell, column: Column, amongDecimalCommas: boolean): Reading {
  const { kind, key } = column;
  if (typeof cell !== 'string') {
    if ('fault' in cell) return cell;
    return kind === 'number' ? { value: cell.number } : readCell(cell.text, column, false);
  }
  if (cell.includes('\uFFFD') || (cell.includes('??') && !/\p{L}/u.test(cell))) {
    return { fault: `"${cell}" ${LOST}` };
  }
  if (/^#(N\/A|REF!|NAME\?|VALUE!|DIV\/0!|NUM!|NULL!|#{2,})$/.test(cell)) {
    return { fault: `holds the error ${cell}: mend its formula, or type the value` };
  }
  if (kind === 'text') return { value: /^('\d|=)/.test(cell) ? unguarded(cell) : cell };
  const text = inAscii(unguarded(cell));
  switch (kind) {
    case 'code':
      return { value: text };
    case 'choice':
      return { value: text.toLowerCase() };
    case 'number':
      return numberIn(text, key, amongDecimalCommas);
    case 'boolean':
      return booleanIn(text);
    case 'posts':
      return { value: postsIn(text) };
  }
}
