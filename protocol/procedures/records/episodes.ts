/** SR 6.02.1(18): each spell of abnormal working is remembered until the inspector has reported. */
import { EPISODE_KINDS } from '../../constants.js';
import type { Influence } from '../../engine/influence.js';
import { isStretch } from '../../network/layout.js';
import type { Episode, EpisodeKind, OpenEpisode } from '../../schemas/procedures/records.js';
import type { State } from '../../schemas/state.js';
import type { Stamped } from '../../state/changes.js';
import { isNormal } from '../../state/queries.js';

const REPORT_WITHIN_MS = 7 * 24 * 3_600_000;

/** Beyond this many the oldest two become one report, so a state stays small and none is forgotten. */
export const UNREPORTED_KEPT = 16;

function isInForce({ working, offline: { unsettled } }: State, kind: EpisodeKind): boolean {
  if (kind === 'tsl') return working.tsl !== null;
  if (kind === 'alone') return unsettled !== null;
  if (kind === 'interruption') return unsettled?.ends.some((end) => end.wasInterrupted) ?? false;
  return working.failure?.method === kind;
}

function begin({ working }: State, { seq, at }: Stamped, before: State): OpenEpisode {
  const proposals = before.messages.filter(({ type }) => type === 'working.propose');
  const causes = [...proposals, ...(working.tsl ? before.blocks : [])];
  return { seq, at, fromSeq: Math.min(seq, ...causes.map((cause) => cause.seq)), kinds: [] };
}

function bounded(unreported: Episode[]): Episode[] {
  const [first, second, ...rest] = unreported;
  if (!first || !second || unreported.length <= UNREPORTED_KEPT) return unreported;
  const kinds = EPISODE_KINDS.filter((kind) => [...first.kinds, ...second.kinds].includes(kind));
  return [{ ...first, kinds, resumed: second.resumed }, ...rest];
}

export const episodeInfluence: Influence = {
  observe(state, entry, before) {
    const { open, unreported, signedSeq } = state.episodes;
    const isAbnormal = !isNormal(state) || state.offline.unsettled !== null;
    // A stretch's trains are in its sections' registers, and so are its reports.
    if ((!open && !isAbnormal) || state.alone || isStretch(state.layout)) return;
    const episode = open ?? begin(state, entry, before);
    if (isAbnormal) {
      const kinds = EPISODE_KINDS.filter(
        (kind) => episode.kinds.includes(kind) || isInForce(state, kind),
      );
      if (kinds.length === episode.kinds.length) return;
      state.episodes = { open: { ...episode, kinds }, unreported, signedSeq };
    } else {
      const { seq, at } = entry;
      const dueAt = new Date(Date.parse(at) + REPORT_WITHIN_MS).toISOString();
      const ended = { ...episode, resumed: { seq, at }, dueAt };
      state.episodes = { open: null, unreported: bounded([...unreported, ended]), signedSeq };
    }
  },
};
