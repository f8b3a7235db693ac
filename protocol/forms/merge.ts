/** Puts fields into a template's parts. A field's own text is never read as wording. */
import type { Piece, Span } from './document.js';
import type { Fields, Part } from './template.js';

const BLANK_ROWS = 2;
const MARKUP = /(\*\*|\{[^{}]+\})/;

function holds(condition: string, fields: Fields): boolean | undefined {
  const isNegated = condition.startsWith('!');
  const value = fields[isNegated ? condition.slice(1) : condition];
  if (value === undefined) return undefined;
  return (Array.isArray(value) ? value.length > 0 : value !== false) !== isNegated;
}

function spansOf(text: string, fields: Fields): Span[] {
  let bold = false;
  return text.split(MARKUP).flatMap((token): Span[] => {
    if (token === '**') bold = !bold;
    if (token === '**' || token === '') return [];
    if (!token.startsWith('{')) return [{ kind: 'wording', text: token, bold, struck: false }];
    const [name = '', option] = token.slice(1, -1).split('?');
    if (option !== undefined) {
      return [{ kind: 'wording', text: option, bold, struck: holds(name, fields) === false }];
    }
    const value = fields[name];
    if (typeof value === 'object' && 'wording' in value) {
      return [{ kind: 'wording', text: `${value.wording}`, bold, struck: false }];
    }
    const isKnown = typeof value === 'string' || typeof value === 'number';
    return [
      { kind: isKnown ? 'filled' : 'blank', text: isKnown ? `${value}` : '', bold, struck: false },
    ];
  });
}

const isShown = ({ when, unless }: Pick<Part, 'when' | 'unless'>, fields: Fields): boolean =>
  (when === undefined || holds(when, fields) === true) &&
  (unless === undefined || holds(unless, fields) !== true);

function pieceOf(part: Part, given: Fields, figures: Fields, inStruck: boolean): Piece {
  const struck = inStruck || (part.applies !== undefined && holds(part.applies, given) === false);
  const fields = struck ? figures : given;
  const spans = (text: string): Span[] => spansOf(text, fields);
  if ('heading' in part) return { kind: 'heading', struck, spans: spans(part.heading) };
  if ('note' in part) return { kind: 'note', struck, spans: spans(part.note) };
  if ('row' in part) return { kind: 'row', struck, cells: part.row.map(spans) };
  if ('text' in part) {
    return { kind: 'text', struck, label: part.label ?? '', spans: spans(part.text) };
  }
  if ('glance' in part) {
    const items = part.glance.filter((item) => isShown(item, fields));
    return {
      kind: 'glance',
      struck,
      items: items.map(({ label, text }) => ({ label, spans: spans(text) })),
    };
  }
  if ('signatures' in part) {
    const signatories = part.signatures.map((lines) => lines.map(spans));
    return { kind: 'signatures', struck, signatories };
  }
  if ('box' in part) {
    const pieces = merge(part.box, fields, figures, struck);
    return { kind: 'box', struck, title: part.title, pieces };
  }
  if ('code' in part) {
    const code = fields[part.code];
    const text = typeof code === 'string' ? code : undefined;
    const pieces = merge(part.beside, fields, figures, struck);
    return { kind: 'code', struck, text, scans: holds(part.scans, fields) === true, pieces };
  }
  const listed = fields[part.table];
  const blanks = Array.from<unknown, Fields>({ length: struck ? 1 : BLANK_ROWS }, () => ({}));
  return {
    kind: 'table',
    struck,
    heads: part.columns.map(({ head }) => head),
    rows: (Array.isArray(listed) ? listed : blanks).map((row) => ({
      struck: struck || row.applies === false,
      cells: part.columns.map(({ text }) => spansOf(text, row)),
    })),
  };
}

export const merge = (parts: Part[], fields: Fields, figures: Fields, struck = false): Piece[] =>
  parts
    .filter((part) => isShown(part, fields))
    .map((part) => pieceOf(part, fields, figures, struck));
