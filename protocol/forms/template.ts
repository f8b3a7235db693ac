/**
 * A form's wording, as data. In any text:
 *
 * - `{train}` is a field. One that is not known prints as a line to write on.
 * - `{up?Up}` is an option, struck out if the field is false; `{!up?Down}` if it is true.
 * - `**this**` is bold.
 *
 * A condition is a field's name, or `!` and its name. A field that is not known decides nothing:
 * its options all stand, for the SM to strike out by hand.
 */
export type Ink = 'black' | 'blue' | 'green' | 'red';

interface Conditions {
  /** It is left out unless this holds. */
  when?: string;
  /** It is left out if this holds. */
  unless?: string;
  /** It is struck out, with its fields left blank, if this is false. */
  applies?: string;
}

export type Part = Conditions &
  (
    | { heading: string }
    | { text: string; label?: string }
    | { note: string }
    /** Short texts, spread across one line. */
    | { row: string[] }
    /** What a driver must find at a glance. */
    | { glance: { label: string; text: string; when?: string }[] }
    /** A row for each item of the field `table`, and blank ones if that is not known. */
    | { table: string; columns: { head: string; text: string }[] }
    | { signatures: string[][] }
    | { box: Part[]; title?: string }
    /** The field `code` in large type, and as a QR code too while `scans` holds. */
    | { code: string; scans: string; beside: Part[] }
  );

/** What a form takes off the others that are handed over with it. */
export type Role =
  | 'caution-order'
  | 'ticket'
  | 'pass-signal'
  | 'signal-failure'
  | 'automatic-signals'
  | 'enquiry'
  | 'reply';

export interface Template {
  /** The name under which the register issues it. */
  form: string;
  /** Its printed number, if it is a numbered form. */
  number?: string;
  title: string;
  /** Under the title: the same in another language, or the branch that issues it. */
  subtitle?: string;
  ink: Ink;
  /** The ink of two lines that cross the sheet from corner to corner. */
  crossed?: Ink;
  /** It is set in smaller type, to fit one sheet. */
  dense?: true;
  role?: Role;
  /** The kinds of caution that its own wording gives, and its table therefore leaves out. */
  states?: string[];
  /** One sheet is printed for each. */
  copies: string[];
  /** Fields that are part of the wording, and so show in a part that is struck out. */
  figures?: Record<string, number>;
  parts: Part[];
}

/** `{ wording }` is a figure that prints as part of its sentence, and not as something filled in. */
export type Value = string | number | boolean | undefined | Fields[] | { wording: number };

export interface Fields {
  [name: string]: Value;
}
