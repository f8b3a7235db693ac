import { useEffect, useState } from 'react';
import type { Section } from '../../client-sdk/index.js';
import { Reel, type Moment } from './reel.js';

interface Shown {
  /** The last that was read, which stays until the next has come. */
  moment?: Moment;
  /** How far the server has got, on its way to an old entry. */
  reached?: number;
  error?: unknown;
}

export function useMoment(section: Section, seq: number): Shown & { retry: () => void } {
  const [reel] = useState(() => new Reel(section));
  const [shown, setShown] = useState<Shown>({});
  const [tries, setTries] = useState(0);
  useEffect(() => {
    const wanted = new AbortController();
    const { signal } = wanted;
    const show = (next: Shown): void => {
      if (!signal.aborted) setShown(({ moment }) => ({ moment, ...next }));
    };
    reel.momentAt(seq, { signal, onProgress: (reached) => show({ reached }) }).then(
      (moment) => show({ moment }),
      (error: unknown) => show({ error }),
    );
    return () => wanted.abort();
  }, [reel, seq, tries]);
  return { ...shown, retry: () => setTries(tries + 1) };
}
