/** Reads an episode out of its register, and drafts its report afresh as entries come. */
import { useEffect, useState } from 'react';
import type { Section } from '../../client-sdk/index.js';
import {
  draftReport,
  LATER_TYPES,
  type Entry,
  type Episode,
  type OpenEpisode,
  type Report,
  type State,
} from '../../protocol/index.js';
import { findAll, follow } from '../register/follow.js';

/** The entry with which normal working resumed. */
export const endOf = (episode: Episode | OpenEpisode): number | undefined =>
  'resumed' in episode ? episode.resumed.seq : undefined;

/** Undefined while it is being read. Nothing is given until every entry is in. */
export function useReport(
  section: Section,
  episode: Episode | OpenEpisode,
): Report | 'failed' | undefined {
  const [report, setReport] = useState<Report | 'failed'>();
  useEffect(() => {
    const leaving = new AbortController();
    const { signal } = leaving;
    const after = episode.fromSeq - 1;
    const endSeq = endOf(episode) ?? Infinity;
    let before: State | undefined;

    async function fetch(): Promise<Entry[]> {
      const readSeq = Math.min(endSeq, section.state.seq);
      const [state, own, later] = await Promise.all([
        section.stateAt(after, { signal }),
        findAll(section, { after, before: readSeq + 1 }),
        readSeq === endSeq ? findAll(section, { after: endSeq, types: LATER_TYPES }) : [],
      ]).catch((error: unknown) => {
        if (!signal.aborted) setReport('failed');
        throw error;
      });
      before = state;
      return [...own, ...later];
    }

    const keep = (entries: Entry[]): Entry[] =>
      entries.filter(
        ({ seq, type }) => seq > after && (seq <= endSeq || LATER_TYPES.includes(type)),
      );

    function redraft(entries: Entry[], isWhole: boolean): void {
      if (!isWhole || !before) return setReport((last) => (last === 'failed' ? last : undefined));
      try {
        setReport(draftReport({ episode, before, entries }));
      } catch {
        // The register has gone back to before the episode's end.
        setReport('failed');
      }
    }

    setReport(undefined);
    const stop = follow(section, { fetch, keep }, redraft);
    return () => {
      leaving.abort();
      stop();
    };
    // A state that is sent afresh has the same episode as a new object.
  }, [section, JSON.stringify(episode)]);
  return report;
}
