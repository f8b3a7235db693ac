import { useEffect } from 'react';
import type { TrainingOverview } from '../../protocol/index.js';
import { Signal, useSignal } from '../ui/signal.js';
import { training } from './training.js';

const POLL_MS = 1500;

export interface Known {
  overview?: TrainingOverview;
  /** Why the last look failed. The overview is then out of date. */
  error?: unknown;
}

const known = new Signal<Known>({});
let changes = 0;

/** A look that was under way during a change may answer later, and must not undo it. */
export function noteChange(overview: TrainingOverview): void {
  changes++;
  known.set({ overview });
}

async function look(): Promise<void> {
  const before = changes;
  try {
    const overview = await training.overview();
    if (changes === before) known.set({ overview });
  } catch (error) {
    known.set({ ...known.get(), error });
  }
}

/** The division as the demo sees it, kept fresh for as long as the caller is drawn. */
export function useOverview(): Known {
  useEffect(() => {
    let timer: number | undefined;
    let isWanted = true;
    const poll = (): void =>
      void look().then(() => {
        if (isWanted) timer = window.setTimeout(poll, POLL_MS);
      });
    poll();
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, []);
  return useSignal(known);
}
