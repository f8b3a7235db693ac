/** Holds a railway's sentences against the forms that they are to go into. */
import * as z from 'zod';
import { EDITIONS } from '../forms/editions.js';
import { textsOf, type FormText } from '../forms/reword.js';
import type { Template } from '../forms/template.js';
import type { Fault } from '../schemas/faults.js';
import {
  replacementSchema,
  WORDING_LIMITS,
  type Replacement,
  type Wording,
} from '../schemas/local-rules.js';
import { listed } from '../wording.js';
import type { Rulebook } from './rulebook.js';

const FIELD = /\{[^{}]+\}/g;

/** Whatever can be read of faulty wording, so that one fault does not hide the others. */
const { replace, with: ownText } = replacementSchema.shape;
const outlineItem = z
  .object({
    replace: replace.optional().catch(undefined),
    with: ownText.optional().catch(undefined),
  })
  .catch({});
const outlineSchema = z.record(z.string(), z.array(outlineItem).catch([])).catch({});

export const templatesOf = ({ forms }: Rulebook): readonly Template[] =>
  EDITIONS[forms.edition] ?? [];

export const formNames = (rulebook: Rulebook): string =>
  templatesOf(rulebook)
    .map(({ form }) => form)
    .join(', ');

const oneLine = (text: string): string => text.replace(/[\t ]*\n\s*|\t/g, ' ');

/** As it would be copied from a printed form, where bold, spacing and curly quotes are lost. */
const asRead = (text: string): string =>
  text.replaceAll('**', '').replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/\s+/g, ' ');

/** A whole text is itself, even where it is also the start of a longer one. */
function matches(texts: FormText[], start: string): FormText[] {
  const tests = [
    (text: string): boolean => text === start,
    (text: string): boolean => asRead(text) === asRead(start),
    (text: string): boolean => asRead(text).startsWith(asRead(start)),
  ];
  const found = tests.map((test) => texts.filter(({ text }) => test(text)));
  return found.find(({ length }) => length > 0) ?? [];
}

function mismatch(found: FormText[], start: string, form: string, { id }: Rulebook): string {
  if (found.length === 0) {
    return `is not the start of any text of ${form}: "lineclear rulebook ${id} --form '${form}'" lists them`;
  }
  const reach = start.length + 40;
  const some = found
    .slice(0, 3)
    .map(({ text }) => `"${text.length > reach ? `${text.slice(0, reach)}…` : text}"`);
  return `starts ${found.length} texts of ${form}, so give more of the one that you mean, as in ${some.join(' or ')}`;
}

function* textFaults({ text, isPlain }: FormText, own: string): Generator<string> {
  const [ours, theirs] = [new Set(text.match(FIELD)), new Set(own.match(FIELD))];
  const dropped = [...ours].filter((field) => !theirs.has(field));
  const added = [...theirs].filter((field) => !ours.has(field));
  if (dropped.length > 0) {
    yield `must keep ${listed(dropped)}, as it replaces the whole of "${text}"`;
  }
  if (added.length > 0) {
    const lawful = ours.size > 0 ? `only ${listed([...ours])}` : 'no fields';
    yield `has ${listed(added)}, but the text that it replaces has ${lawful}`;
  }
  if (/[{}]/.test(own.replace(FIELD, ''))) yield 'has a { or } that is not round a field';
  const marks = own.split('**').length - 1;
  if (isPlain && marks > 0) yield 'has **, but a title or label cannot have bold words';
  else if (marks % 2 === 1) yield 'has a ** that begins bold words, and none that ends them';
}

function resolveForm(
  template: Template,
  items: Partial<Replacement>[],
  rulebook: Rulebook,
): { replacements: Replacement[]; faults: Fault[] } {
  const texts = textsOf(template);
  const replacements: Replacement[] = [];
  const faults: Fault[] = [];
  const taken = new Map<FormText, number>();
  for (const [i, { replace: start, with: typed }] of items.entries()) {
    const fault = (key: keyof Replacement, message: string): void =>
      void faults.push({ path: ['wording', template.form, i, key], message });
    if (start === undefined) continue;
    const found = matches(texts, start);
    const [ours] = found;
    if (!ours || found.length > 1) {
      fault('replace', mismatch(found, start, template.form, rulebook));
      continue;
    }
    const earlier = taken.get(ours);
    if (earlier === undefined) taken.set(ours, i);
    else fault('replace', `names the same text as item ${earlier + 1}: keep one of the two`);
    if (typed === undefined) continue;
    const own = oneLine(typed);
    for (const message of textFaults(ours, own)) fault('with', message);
    if (own !== ours.text) replacements.push({ replace: ours.text, with: own });
  }
  return { replacements, faults };
}

/** Gives the replacements that change something, each with the whole of the text it replaces. */
export function resolveWording(
  input: unknown,
  rulebook: Rulebook,
): { wording: Wording; faults: Fault[] } {
  const wording: Wording = {};
  const faults: Fault[] = [];
  for (const [form, items] of Object.entries(outlineSchema.parse(input))) {
    const template = templatesOf(rulebook).find((each) => each.form === form);
    if (!template) {
      const message = `is not a form of ${rulebook.id}: use one of ${formNames(rulebook)}`;
      faults.push({ path: ['wording', form], message });
      continue;
    }
    const resolved = resolveForm(template, items, rulebook);
    faults.push(...resolved.faults);
    if (resolved.replacements.length > 0) wording[form] = resolved.replacements;
  }
  const bytes = new TextEncoder().encode(JSON.stringify(wording)).length;
  if (bytes > WORDING_LIMITS.totalBytes) {
    const [size, limit] = [Math.ceil(bytes / 1024), WORDING_LIMITS.totalBytes / 1024];
    const message = `comes to ${size} KiB with the texts that it replaces, and must be at most ${limit} KiB`;
    faults.push({ path: ['wording'], message });
  }
  return { wording, faults };
}
