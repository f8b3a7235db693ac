import type { FormDocument } from './document.js';
import { EDITIONS, type Editions } from './editions.js';
import { fateOf } from './fate.js';
import { admissionFields, departureFields } from './fields/authority.js';
import { bookPageFields } from './fields/book-page.js';
import { commonFields } from './fields/common.js';
import { messageFields } from './fields/message.js';
import type { FormSource } from './gather.js';
import { issuedIn, nameOf } from './issued.js';
import { merge } from './merge.js';
import type { Fields } from './template.js';

function ownFields(source: FormSource): Fields {
  const { entry } = source;
  if (entry.type === 'authority.issue') return departureFields(source, entry);
  if (entry.type === 'train.admit') return admissionFields(entry);
  if (entry.type === 'working.propose') return messageFields(source, entry.data);
  if (entry.type === 'message.accept' && entry.data.answers.type === 'working.propose') {
    return messageFields(source, entry.data.answers.data);
  }
  return 'gates' in entry.data ? bookPageFields(source) : {};
}

/** Fills an entry's form, in the wording of its day. It throws if there is no such form. */
export function fillForm(source: FormSource, editions: Editions = EDITIONS): FormDocument {
  const { entry, facts } = source;
  const issued = issuedIn(entry);
  if (!issued) throw new Error(`Entry ${entry.seq} has no form.`);
  const template = editions[facts.edition]?.find(({ form }) => form === issued.form);
  if (!template) throw new Error(`This version has no ${issued.form} in edition ${facts.edition}.`);
  const { number, title, ink, copies, parts, figures = {} } = template;
  const typed = 'particulars' in entry.data ? entry.data.particulars : undefined;
  return {
    name: nameOf(issued),
    railway: typed?.railway ?? facts.railway ?? undefined,
    number,
    serial: issued.serial,
    title,
    ink,
    copies,
    section: entry.section,
    seq: entry.seq,
    train: 'train' in entry.data ? entry.data.train : undefined,
    fate: fateOf(source),
    pieces: merge(parts, { ...figures, ...commonFields(source), ...ownFields(source) }, figures),
  };
}
