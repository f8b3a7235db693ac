/** Puts a railway's own sentences into a template. It imports no wording, as the engine loads it. */
import type { DraftEntry } from '../schemas/entries.js';
import type { Wording } from '../schemas/local-rules.js';
import { enclosedIn, issuedIn } from './issued.js';
import type { Part, Template } from './template.js';

/** `isPlain` marks a text that prints as it stands, with no fields and no bold. */
type Rewrite = (text: string, isPlain?: boolean) => string;

function rewritten(part: Part, rewrite: Rewrite): Part {
  const each = (texts: string[]): string[] => texts.map((text) => rewrite(text));
  if ('heading' in part) return { ...part, heading: rewrite(part.heading) };
  if ('note' in part) return { ...part, note: rewrite(part.note) };
  if ('text' in part) return { ...part, text: rewrite(part.text) };
  if ('row' in part) return { ...part, row: each(part.row) };
  if ('signatures' in part) return { ...part, signatures: part.signatures.map(each) };
  if ('glance' in part) {
    const glance = part.glance.map((item) => ({
      ...item,
      label: rewrite(item.label, true),
      text: rewrite(item.text),
    }));
    return { ...part, glance };
  }
  if ('box' in part) {
    const title = part.title && rewrite(part.title, true);
    return { ...part, title, box: part.box.map((inner) => rewritten(inner, rewrite)) };
  }
  if ('code' in part) {
    return { ...part, beside: part.beside.map((inner) => rewritten(inner, rewrite)) };
  }
  const columns = part.columns.map(({ head, text }) => ({
    head: rewrite(head, true),
    text: rewrite(text),
  }));
  return { ...part, columns };
}

const withTexts = (template: Template, rewrite: Rewrite): Template => ({
  ...template,
  title: rewrite(template.title, true),
  subtitle: template.subtitle && rewrite(template.subtitle, true),
  parts: template.parts.map((part) => rewritten(part, rewrite)),
});

export interface FormText {
  text: string;
  isPlain: boolean;
}

/** The distinct texts of a form, in the order of the page. A field alone has no words to replace. */
export function textsOf(template: Template): FormText[] {
  const found = new Map<string, boolean>();
  withTexts(template, (text, isPlain = false) => {
    const hasWords = /\p{L}/u.test(text.replace(/\{[^{}]+\}/g, ''));
    if (hasWords) found.set(text, isPlain || found.get(text) === true);
    return text;
  });
  return [...found].map(([text, isPlain]) => ({ text, isPlain }));
}

export function reworded(template: Template, wording: Wording | undefined): Template {
  const own = wording?.[template.form];
  if (!own) return template;
  return withTexts(template, (text) => own.find(({ replace }) => replace === text)?.with ?? text);
}

/** What an entry keeps of a railway's wording: that of its own forms, if they have any. */
export function wordingFor(entry: DraftEntry, wording: Wording | undefined): Wording | undefined {
  if (!wording) return undefined;
  const forms = [issuedIn(entry), ...enclosedIn(entry)].map((issued) => issued?.form);
  const own = Object.entries(wording).filter(([form]) => forms.includes(form));
  return own.length > 0 ? Object.fromEntries(own) : undefined;
}
