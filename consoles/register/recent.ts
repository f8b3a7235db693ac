import { useEffect, useState } from 'react';
import type { Entry } from '../../protocol/index.js';
import { useSession } from '../session/context.js';
import { follow, type Selection } from './follow.js';

const KEPT = 40;

const LATEST: Selection = {
  fetch: (section) => section.entries(Math.max(0, section.state.seq - KEPT), KEPT),
  keep: (entries) => entries.slice(-KEPT),
};

/** The last entries of each section. However long a register grows, a screen holds only these. */
export function useRecent(): Partial<Record<string, Entry[]>> {
  const { views } = useSession();
  const [recent, setRecent] = useState({});
  useEffect(() => {
    const stops = views
      .get()
      .map(({ id, section }) =>
        follow(section, LATEST, (entries) => setRecent((others) => ({ ...others, [id]: entries }))),
      );
    return () => stops.forEach((stop) => stop());
  }, [views]);
  return recent;
}
