/** The forms of one entry, which the driver is handed together. */
import type { Editions } from './editions.js';
import type { FormSource } from './gather.js';
import { enclosedIn, issuedIn, nameOf } from './issued.js';
import type { Role, Template } from './template.js';

export interface Member {
  name: string;
  serial: number;
  template: Template;
}

/** One form's place among them. */
export interface Packet {
  own: Template;
  isMain: boolean;
  others: Member[];
}

/** The main form first. It throws if the entry has none, or the edition lacks one. */
export function membersOf({ entry, facts }: FormSource, editions: Editions): [Member, ...Member[]] {
  const issued = issuedIn(entry);
  if (!issued) throw new Error(`Entry ${entry.seq} has no form.`);
  const member = ({ form, serial }: typeof issued): Member => {
    const template = editions[facts.edition]?.find((each) => each.form === form);
    if (!template) throw new Error(`This version has no ${form} in edition ${facts.edition}.`);
    return { name: nameOf({ form, serial }), serial, template };
  };
  return [member(issued), ...enclosedIn(entry).map(member)];
}

/** The name of the other form that has this role, if there is one. */
export const otherWith = ({ others }: Packet, role: Role): string | false =>
  others.find(({ template }) => template.role === role)?.name ?? false;
