/** Which entries make a form. The engine and every console load this, so it imports no wording. */
import { HEARD } from '../constants.js';
import { roleOf } from '../network/layout.js';
import { madeIn } from '../procedures/restoration/made.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { Proposal } from '../schemas/messages.js';
import type { Post } from '../schemas/primitives.js';

export interface Issued {
  /** The name of its template: a form's number, or `message` and a method of working. */
  form: string;
  serial: number;
}

const MESSAGE = 'message ';
const PAIRED: readonly Proposal['method'][] = ['tsl', 'wrong-line', 'right-line', 'normal'];

const paired = ({ method }: Proposal, serial: number): Issued | undefined =>
  PAIRED.includes(method) ? { form: MESSAGE + method, serial } : undefined;

export function issuedIn(entry: DraftEntry): Issued | undefined {
  // Another post's forms are in its own books.
  if (entry.by.staff === HEARD) return undefined;
  if (entry.type === 'working.propose') return paired(entry.data, entry.data.serial);
  if (entry.type === 'message.accept') {
    const { answers, serial } = entry.data;
    if (answers.type === 'restoration.propose') return { form: answers.data.form, serial };
    return answers.type === 'working.propose' ? paired(answers.data, serial) : undefined;
  }
  const { data } = entry;
  if ('authority' in data) return data.authority;
  return 'form' in data && data.form && data.serial
    ? { form: data.form, serial: data.serial }
    : undefined;
}

/** The form that an entry shows. An uploaded one issues nothing, but shows a copy of its log's. */
export const shownBy = (entry: DraftEntry): Issued | undefined =>
  issuedIn(entry.type === 'offline.entry' ? madeIn(entry) : entry);

/** The forms that are handed over with an entry's own. */
export const enclosedIn = ({ data }: DraftEntry): Issued[] =>
  ('authority' in data ? data.authority.papers : undefined) ?? [];

export const isMessageForm = ({ form }: Issued): boolean => form.startsWith(MESSAGE);

export const nameOf = (issued: Issued): string =>
  isMessageForm(issued) ? `Message ${issued.serial}` : `${issued.form} No. ${issued.serial}`;

/** What this entry's form is called, if it has one and it is this post's to open. */
export function formOf(entry: DraftEntry, post: Post): string | undefined {
  if (post !== entry.by.post && roleOf(post) !== 'inspector') return undefined;
  const issued = shownBy(entry);
  return issued && nameOf(issued);
}
