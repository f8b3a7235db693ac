import { CsvError, parse } from 'csv-parse/sync';
import { decode, WINDOWS_1252 } from './decode.js';
import { tidy, UnreadableSheet, type Grid, type Row } from './grid.js';
import { findHeader } from './header.js';
import { FILE_LIMITS, tooMany } from './limits.js';
import type { Sheet } from './sheets.js';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_CHARACTERS = 256 * 1024;

/** Excel obeys this line, and does not show it as a row. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*\n/i;

const BAD_QUOTES =
  'has a quotation mark that is not closed where its cell ends: close it, or remove it';

const occursOver = (limit: number, text: string, character: string): boolean => {
  let at = -1;
  for (let count = 0; count <= limit; count++) {
    at = text.indexOf(character, at + 1);
    if (at < 0) return false;
  }
  return true;
};

/** Adds to `rows` until it holds more than `most`. */
function parseInto(rows: Row[], text: string, delimiter: string, most: number): void {
  let last = 0;
  const take = (record: string[], info: { records: number; empty_lines: number }): null => {
    last = info.records;
    const number = last + info.empty_lines;
    // A stray mark that a later one has closed would swallow the rows between them.
    if (record.some((cell) => cell.startsWith('"') && cell.includes('\n'))) {
      throw new UnreadableSheet(BAD_QUOTES, number);
    }
    const cells = record.map(tidy);
    if (cells.some(Boolean)) rows.push({ number, cells });
    if (rows.length > most) throw new RangeError('Enough rows.');
    return null;
  };
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      trim: true,
      relax_quotes: true,
      relax_column_count: true,
      skip_empty_lines: true,
      on_record: take,
    });
  } catch (error) {
    if (rows.length > most) return;
    if (!(error instanceof CsvError)) throw error;
    throw new UnreadableSheet(BAD_QUOTES, last + Number(error.empty_lines) + 1);
  }
}

/** The one that cuts a header out of the file. Counting would be misled by titles and lists. */
function delimiterOf(sheet: Sheet, text: string): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const scores = DELIMITERS.map((delimiter) => {
    const rows: Row[] = [];
    try {
      parseInto(rows, sample, delimiter, FILE_LIMITS.rowsAboveHeader);
    } catch (error) {
      if (!(error instanceof UnreadableSheet)) throw error;
    }
    return findHeader(sheet, rows)?.places.size ?? 0;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}

export function readCsv(sheet: Sheet, bytes: Buffer, mostRows: number): Grid {
  const { text: decoded, encoding } = decode(bytes);
  const whole = decoded.replace(/\r{0,2}\n|\r/g, '\n');
  if (/^\s*<(!doctype|\?xml|html|table)/i.test(whole)) {
    throw new UnreadableSheet('is a web page or XML: open it, and save it as .xlsx or .csv');
  }
  if (occursOver(FILE_LIMITS.lines, whole, '\n')) {
    throw new UnreadableSheet(tooMany('lines', FILE_LIMITS.lines));
  }
  const [line = '', named] = SEPARATOR_LINE.exec(whole) ?? [];
  const text = whole.slice(line.length);
  const delimiter = named ?? delimiterOf(sheet, text);
  if (occursOver(FILE_LIMITS.cells, text, delimiter)) {
    throw new UnreadableSheet(tooMany('cells', FILE_LIMITS.cells));
  }
  const rows: Row[] = [];
  parseInto(rows, text, delimiter, mostRows);
  if (encoding !== WINDOWS_1252) return { rows, delimiter };
  return { rows, delimiter, note: 'is not Unicode, and was read as Windows-1252' };
}
