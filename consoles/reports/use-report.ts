/** Reads an episode out of its register, and drafts its report afresh as entries come. */
import { useEffect, useState } from 'react';
import type { Section } from '../../client-sdk/index.js';
import {
  draftReport,
  LATER_TYPES,
  type Entry,
  type Report,
  type ReportSource,
  type State,
} from '../../protocol/index.js';
import { findAll, follow } from '../register/follow.js';

type AnyEpisode = ReportSource['episode'];

export interface Reading {
  /** Given only once every entry is in. */
  report?: Report;
  hasFailed?: boolean;
  /** How far the server is in working out the state at its start, if that takes long. */
  percent?: number;
}

/** The entry with which normal working resumed. */
export const endOf = (episode: AnyEpisode): number | undefined =>
  'resumed' in episode ? episode.resumed.seq : undefined;

/** Returns what stops it. */
function read(section: Section, episode: AnyEpisode, tell: (reading: Reading) => void): () => void {
  const leaving = new AbortController();
  const [after, endSeq] = [episode.fromSeq - 1, endOf(episode) ?? Infinity];
  const onProgress = (seq: number): void => tell({ percent: Math.floor((100 * seq) / after) });
  let before: State | undefined;

  async function fetch(): Promise<Entry[]> {
    const readSeq = Math.min(endSeq, section.state.seq);
    const [state, own, later] = await Promise.all([
      section.stateAt(after, { signal: leaving.signal, onProgress }),
      findAll(section, { after, before: readSeq + 1 }),
      readSeq === endSeq ? findAll(section, { after: endSeq, types: LATER_TYPES }) : [],
    ]).catch((error: unknown) => {
      if (!leaving.signal.aborted) tell({ hasFailed: true });
      throw error;
    });
    before = state;
    return [...own, ...later];
  }

  const keep = (entries: Entry[]): Entry[] =>
    entries.filter(({ seq, type }) => seq > after && (seq <= endSeq || LATER_TYPES.includes(type)));

  function redraft(entries: Entry[], isWhole: boolean): void {
    if (!isWhole || !before) return tell({});
    try {
      tell({ report: draftReport({ episode, before, entries }) });
    } catch {
      // The register has gone back to before the episode's end.
      tell({ hasFailed: true });
    }
  }

  const stop = follow(section, { fetch, keep }, redraft);
  return () => {
    leaving.abort();
    stop();
  };
}

export function useReport(section: Section, episode: AnyEpisode): Reading {
  // A state that is sent afresh has the same episode as a new object.
  const key = JSON.stringify(episode);
  const [last, setLast] = useState<{ key: string; reading: Reading }>();
  useEffect(
    () => read(section, JSON.parse(key) as AnyEpisode, (reading) => setLast({ key, reading })),
    [section, key],
  );
  return last?.key === key ? last.reading : {};
}
