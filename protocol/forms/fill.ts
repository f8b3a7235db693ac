import type { FormDocument } from './document.js';
import { EDITIONS, type Editions } from './editions.js';
import { fateOf } from './fate.js';
import { admissionFields, authorityFields } from './fields/authority.js';
import { bookPageFields } from './fields/book-page.js';
import { commonFields } from './fields/common.js';
import { equipmentFields } from './fields/equipment.js';
import { interruptionFields } from './fields/interruption.js';
import { messageFields } from './fields/message.js';
import { dividedFields } from './fields/relief.js';
import { restorationFields } from './fields/restoration.js';
import { speedFields } from './fields/speeds.js';
import type { FormSource } from './gather.js';
import { merge } from './merge.js';
import { membersOf, type Member, type Packet } from './packet.js';
import { reworded } from './reword.js';
import type { Fields } from './template.js';

function ownFields(source: FormSource, packet: Packet): Fields {
  const { entry } = source;
  if (entry.type === 'train.admit' || entry.type === 'train.pilot-in') {
    return admissionFields(source, entry.data);
  }
  if (
    entry.type === 'authority.issue' ||
    entry.type === 'signal.authorise' ||
    entry.type === 'train.restart' ||
    entry.type === 'ibs.authorise'
  ) {
    return authorityFields(source, entry.data, packet);
  }
  if (entry.type === 'interruption.authorise' || entry.type === 'interruption.carry') {
    const { data } = entry;
    return {
      ...authorityFields(source, data, packet),
      ...interruptionFields(source, data, packet),
    };
  }
  if (entry.type === 'train.divided') return dividedFields(source, entry.data);
  const message = entry.type === 'message.accept' ? entry.data.answers : entry;
  if (message.type === 'working.propose') return messageFields(source, message.data);
  if (message.type === 'restoration.propose') return restorationFields(source, message.data);
  return 'gates' in entry.data ? bookPageFields(source) : equipmentFields(source);
}

function fillOne(source: FormSource, member: Member, members: Member[]): FormDocument {
  const { entry, facts } = source;
  const { name, serial } = member;
  const template = reworded(member.template, facts.wording);
  const { number, title, subtitle, ink, crossed, copies, parts } = template;
  const others = members.filter((other) => other !== member);
  const packet = { own: template, isMain: member === members[0], others };
  const figures = { ...template.figures, ...speedFields(facts) };
  const fields = { ...figures, serial, ...commonFields(source), ...ownFields(source, packet) };
  const namesSignals = 'authority' in entry.data && entry.data.authority.signals !== undefined;
  const typed = 'particulars' in entry.data ? entry.data.particulars : undefined;
  return {
    name,
    railway: typed?.railway ?? facts.railway ?? undefined,
    number,
    serial,
    title,
    subtitle,
    ink,
    crossed,
    // A ticket nearly fills its sheet before it names signals or other forms.
    dense: template.dense ?? (template.role === 'ticket' && (namesSignals || others.length > 0)),
    copies,
    section: entry.section,
    seq: entry.seq,
    offline: entry.offline !== undefined,
    uploadedAs: source.uploadedAs,
    train: 'train' in entry.data ? entry.data.train : undefined,
    fate: fateOf(source),
    pieces: merge(parts, fields, figures),
    enclosures: [],
  };
}

/** Fills an entry's forms, in the wording of its day. It throws if there is no such form. */
export function fillForm(source: FormSource, editions: Editions = EDITIONS): FormDocument {
  const members = membersOf(source, editions);
  const [main, ...enclosed] = members;
  const enclosures = enclosed.map((member) => fillOne(source, member, members));
  return { ...fillOne(source, main, members), enclosures };
}
