/** Gathers what is wrong with the sheets, and says all of it by file, row and column. */
import { OperatorError } from '../../server/errors.js';
import { plain } from '../terminal.js';
import { columnLetters } from './grid.js';
import { withCommas } from '../counts.js';

export interface Place {
  file: string;
  row?: number | undefined;
  column?: { index: number; key: string } | undefined;
}

/** One fault in more rows than this takes one line, so that it does not bury the others. */
const MOST_REPEATS = 10;
const LONGEST_WORD = 80;

/** A cell can hold a whole page. */
const shortened = (message: string): string =>
  message.replace(/"([^"]*)"/g, (whole, text: string) =>
    text.length > LONGEST_WORD ? `"${text.slice(0, LONGEST_WORD)}…"` : whole,
  );

function spans(rows: number[]): string {
  const runs: [number, number][] = [];
  for (const row of rows.toSorted((one, other) => one - other)) {
    const last = runs.at(-1);
    if (last && row <= last[1] + 1) last[1] = row;
    else runs.push([row, row]);
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(', ');
}

function line({ file, row, column }: Place, message: string, rows?: number[]): string {
  const place = [
    file,
    rows ? `rows ${spans(rows)}` : row && `row ${row}`,
    column && `column ${columnLetters(column.index)} (${column.key})`,
  ];
  return plain(`${place.filter(Boolean).join(', ')}: ${shortened(message)}`);
}

export class Report {
  readonly notes: string[] = [];
  readonly #faults = new Map<string, { place: Place; message: string; rows: Set<number> }>();
  readonly #files = new Set<string>();

  /** Files are reported in the order in which they are begun. */
  begin(file: string): void {
    this.#files.add(file);
  }

  note(place: Place, message: string): void {
    this.notes.push(line(place, message));
  }

  fault(place: Place, message: string): void {
    this.begin(place.file);
    const key = [place.file, place.column?.index, message].join('\n');
    const same = this.#faults.get(key) ?? { place, message, rows: new Set() };
    this.#faults.set(key, same);
    same.rows.add(place.row ?? 0);
  }

  get hasFaults(): boolean {
    return this.#faults.size > 0;
  }

  refusal(directory: string): OperatorError {
    const files = [...this.#files];
    const lines = [...this.#faults.values()]
      .flatMap(({ place, message, rows }) =>
        rows.size > MOST_REPEATS
          ? [{ ...place, text: line(place, message, [...rows]) }]
          : [...rows].map((row) => ({ ...place, row, text: line({ ...place, row }, message) })),
      )
      .sort(
        (one, other) =>
          files.indexOf(one.file) - files.indexOf(other.file) ||
          (one.row ?? 0) - (other.row ?? 0) ||
          (one.column?.index ?? -1) - (other.column?.index ?? -1),
      );
    const count = lines.length === 1 ? 'a fault' : `${withCommas(lines.length)} faults`;
    const list = lines.map(({ text }) => `  ${text}`).join('\n');
    return new OperatorError(
      `The sheets in ${directory} have ${count}, so nothing was written:\n${list}`,
    );
  }
}
