/** The board's signed reports, newest first. Each signature names the one before, so none is searched for. */
import { useEffect, useRef, useState } from 'react';
import type { Entry } from '../../protocol/index.js';
import type { SectionView } from '../session/view.js';

const RETRY_MS = 3000;

export type Signature = Extract<Entry, { type: 'report.sign' }>;

export interface Signatures {
  found: { view: SectionView; entry: Signature }[];
  hasEarlier: boolean;
}

async function signatureAt(view: SectionView, seq: number | null): Promise<Signatures['found']> {
  const [entry] = seq === null ? [] : await view.section.entries(seq - 1, 1);
  return entry?.type === 'report.sign' ? [{ view, entry }] : [];
}

async function newest(views: readonly SectionView[], count: number): Promise<Signatures> {
  const found: Signatures['found'] = [];
  const latest = views.map((view) => signatureAt(view, view.state.episodes.signedSeq));
  const waiting = (await Promise.all(latest)).flat();
  while (found.length < count) {
    const next = waiting.sort((one, other) => one.entry.at.localeCompare(other.entry.at)).pop();
    if (!next) break;
    found.push(next);
    waiting.push(...(await signatureAt(next.view, next.entry.data.previous)));
  }
  return { found, hasEarlier: waiting.length > 0 };
}

/** Undefined until they are first read. */
export function useSignatures(
  views: readonly SectionView[],
  count: number,
): Signatures | 'failed' | undefined {
  const [signatures, setSignatures] = useState<Signatures | 'failed'>();
  const latest = views.map(({ id, state }) => `${id} ${state.episodes.signedSeq}`).join();
  // `views` is new at every entry, and `latest` only at a signature.
  const current = useRef(views);
  useEffect(() => void (current.current = views));
  useEffect(() => {
    let isWanted = true;
    let retry: ReturnType<typeof setTimeout> | undefined;
    async function read(): Promise<void> {
      const outcome = await newest(current.current, count).catch(() => 'failed' as const);
      if (!isWanted) return;
      setSignatures(outcome);
      if (outcome === 'failed') retry = setTimeout(() => void read(), RETRY_MS);
    }
    void read();
    return () => {
      isWanted = false;
      clearTimeout(retry);
    };
  }, [latest, count]);
  return signatures;
}
