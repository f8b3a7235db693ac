/** A filled form, as plain data that any renderer can draw. */
import type { Ink } from './template.js';

export interface Span {
  text: string;
  /** `filled` came from the register, and `blank` is a line to write on. */
  kind: 'wording' | 'filled' | 'blank';
  bold: boolean;
  struck: boolean;
}

export type Piece = { struck: boolean } & (
  | { kind: 'heading' | 'note'; spans: Span[] }
  | { kind: 'text'; label: string; spans: Span[] }
  | { kind: 'row'; cells: Span[][] }
  | { kind: 'glance'; items: { label: string; spans: Span[] }[] }
  | { kind: 'table'; heads: string[]; rows: { struck: boolean; cells: Span[][] }[] }
  | { kind: 'signatures'; signatories: Span[][][] }
  | { kind: 'box'; title: string | undefined; pieces: Piece[] }
  /** `text` is undefined for a reader who may not see it. */
  | { kind: 'code'; text: string | undefined; scans: boolean; pieces: Piece[] }
);

/** What has become of a form that may no longer be acted on. */
export interface Fate {
  kind: 'cancelled' | 'refused' | 'spoiled' | 'returned' | 'used' | 'declined' | 'void' | 'closed';
  /** The time and date. */
  when?: string;
  reason?: string;
}

export interface FormDocument {
  /** As `formOf` gives it. */
  name: string;
  railway: string | undefined;
  number: string | undefined;
  serial: number;
  title: string;
  subtitle: string | undefined;
  ink: Ink;
  crossed: Ink | undefined;
  dense: boolean;
  copies: string[];
  /** The section and entry from which it was filled. */
  section: string;
  seq: number;
  /** It was made in a console's own log, whose number `seq` then is. */
  offline: boolean;
  /** For a copy from an uploaded log: the register's entry that keeps it. */
  uploadedAs: number | undefined;
  train: string | undefined;
  fate: Fate | undefined;
  pieces: Piece[];
  /** The other forms that are handed over with it. They have none of their own. */
  enclosures: FormDocument[];
}
