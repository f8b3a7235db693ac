/** The days of a book. A day is written `2026-01-31`, and is the network's. */
import type { Layout } from '../schemas/network.js';
import { roundedUpMs } from '../wording.js';

/** From the first day to the last, both included. */
export interface Period {
  first: string;
  last: string;
}

const formats = new Map<string, Intl.DateTimeFormat>();

/** Part of a minute is rounded up, so the last seconds of a day are on the next day's page. */
export function registerDay(at: string, { timeZone }: Pick<Layout, 'timeZone'>): string {
  const format =
    formats.get(timeZone) ?? new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short' });
  formats.set(timeZone, format);
  return format.format(roundedUpMs(at));
}

/** The day under which something that lasted from one day to another is shown, if it is in the period. */
export function dayIn({ first, last }: Period, from: string, to = from): string | undefined {
  if (from > last || to < first) return undefined;
  return from < first ? first : from;
}
