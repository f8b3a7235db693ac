/** Reads what a book needs of a register, and keeps it up to date. */
import { useEffect, useState } from 'react';
import type { Section } from '../../client-sdk/index.js';
import { isAmong, LATE_TYPES, type Entry, type Period } from '../../protocol/index.js';
import { findAll, follow, type Selection } from '../register/follow.js';
import { midnightMs } from '../ui/clock.js';

export const DAY_MS = 24 * 3_600_000;

const midnight = (day: string, daysOn: number, timeZone: string): string =>
  new Date(midnightMs(day, daysOn, timeZone)).toISOString();

/** A day on either side has the rest of a train that ran across midnight. */
function selectionOf({ first, last }: Period, timeZone: string): Selection {
  const [since, until] = [midnight(first, -1, timeZone), midnight(last, 2, timeZone)];
  return {
    async fetch(section) {
      const within = await findAll(section, { since, until });
      return [...within, ...(await findAll(section, { since: until, types: LATE_TYPES }))];
    },
    keep: (entries) => entries.filter((entry) => entry.at < until || isAmong(entry, LATE_TYPES)),
  };
}

/** Undefined until all of it is read: part of a book could pass for the whole. */
export function useEntries(section: Section, { first, last }: Period): Entry[] | undefined {
  const [read, setRead] = useState<{ name: string; entries: Entry[] | undefined }>();
  const { timeZone } = section.state.layout;
  const name = `${section.id} ${first} ${last}`;
  useEffect(
    () =>
      follow(section, selectionOf({ first, last }, timeZone), (entries, isWhole) =>
        setRead({ name, entries: isWhole ? entries : undefined }),
      ),
    [section, first, last, timeZone, name],
  );
  return read?.name === name ? read.entries : undefined;
}
