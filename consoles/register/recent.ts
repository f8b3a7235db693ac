import { useEffect, useState } from 'react';
import type { OwnLog } from '../../client-sdk/index.js';
import type { Entry } from '../../protocol/index.js';
import { awaitsReadBack } from '../section/read-back.js';
import { useSession, useViews } from '../session/context.js';
import { follow, type Selection } from './follow.js';

const KEPT = 40;

const LATEST: Selection = {
  fetch: (section) => section.entries(Math.max(0, section.state.seq - KEPT), KEPT),
  keep: (entries) => entries.slice(-KEPT),
};

const latestOf = ({ kept, state }: OwnLog): Entry[] =>
  kept.entries
    .slice(-KEPT)
    .map((entry) => (awaitsReadBack(state, entry.seq) ? { ...entry, sealed: undefined } : entry));

/** The last entries of each section, or of its open log. However long a register grows, a screen holds only these. */
export function useRecent(): Partial<Record<string, Entry[]>> {
  const { served } = useSession();
  const [recent, setRecent] = useState({});
  useEffect(() => {
    const stops = served
      .get()
      .map(({ id, section }) =>
        follow(section, LATEST, (entries) => setRecent((others) => ({ ...others, [id]: entries }))),
      );
    return () => stops.forEach((stop) => stop());
  }, [served]);
  const logs = useViews().flatMap(({ id, log }) => (log ? [[id, latestOf(log)] as const] : []));
  return { ...recent, ...Object.fromEntries(logs) };
}
