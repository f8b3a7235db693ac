import type { State } from '../../protocol/index.js';
import { useKept, useNow } from '../session/context.js';

/** A check vouches for the ground as it is now. */
const TICK_LIFE_MS = 5 * 60_000;

interface Kept {
  basis: string;
  atMs: number;
  names: string[];
}

export interface Ticks {
  ticked: readonly string[];
  toggle: (name: string) => void;
  clear: () => void;
}

/** Whatever makes a person look again: a danger, a block or a change of working. */
export const circumstancesOf = ({ danger, blocks, working }: State): string =>
  [danger?.causes.at(-1)?.seq, working.changedSeq, ...blocks.map(({ seq }) => seq)].join();

/** Ticks outlast a reload, but not five minutes, nor a change in what they were made for. */
export function useTicks(name: string, basis: string): Ticks {
  const [kept, setKept] = useKept<Kept>(`ticks ${name}`);
  const nowMs = useNow(5000);
  const live = kept?.basis === basis && nowMs - kept.atMs < TICK_LIFE_MS ? kept : undefined;
  const ticked = live?.names ?? [];
  return {
    ticked,
    toggle(tick) {
      const names = ticked.includes(tick)
        ? ticked.filter((each) => each !== tick)
        : [...ticked, tick];
      setKept({ basis, atMs: live?.atMs ?? nowMs, names });
    },
    clear: () => setKept(undefined),
  };
}
