/** What the engine says, in the chosen language, from its codes and data. */
import {
  CHECKS,
  registerDate,
  wordingOf,
  type Alert,
  type Check,
  type DangerCause,
  type Entry,
  type Layout,
  type Message,
  type Refusal,
} from '../../protocol/index.js';
import { nameOf, shownBy } from '../../protocol/forms/issued.js';
import { translation } from './index.js';

export const sayCheck = (check: Check): string =>
  translation()?.speech.check(check) ?? CHECKS[check];

/** Without the rule's number, which the screen shows beside it. */
export const sayRefusal = (refusal: Refusal): string =>
  translation()?.speech.refusal(refusal) ?? refusal.message;

/** With its Private Number, if this viewer may see it. */
export const sayEntry = (entry: Entry, layout: Layout): string =>
  translation()?.speech.entry(entry, layout) ?? wordingOf(entry);

/** Without its Private Number. */
export const sayMessage = (message: Message, layout: Layout): string =>
  translation()?.speech.message(message, layout) ?? message.text;

/** The name of the form that an entry makes. */
export function sayForm(entry: Entry): string | undefined {
  const issued = shownBy(entry);
  return issued && (translation()?.speech.form(issued) ?? nameOf(issued));
}

export const sayDay = (at: string, layout: Layout): string =>
  translation()?.speech.day(at, layout) ?? registerDate(at, layout);

export const sayReason = (cause: DangerCause): string =>
  translation()?.speech.reason(cause) ?? cause.reason;

export const sayAlert = (alert: Alert, layout: Layout): string =>
  translation()?.speech.alert(alert, layout) ?? alert.text;
