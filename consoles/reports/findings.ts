/** Findings may take days to write, so they outlast the tab, unlike other half-finished work. */
import { useState } from 'react';
import { LIMITS, type OpenEpisode } from '../../protocol/index.js';
import { useSession } from '../session/context.js';
import { scopeOf } from '../session/session.js';
import { keep, recall } from '../ui/kept.js';

/** What a message leaves for them, after its id, section and time. */
export const FINDINGS_BYTES = LIMITS.messageBytes - 1024;

export const charactersIn = (finding: string): number => Array.from(finding.trim()).length;

export const bytesIn = (findings: readonly string[]): number =>
  findings.reduce(
    (bytes, each) => bytes + new TextEncoder().encode(JSON.stringify(each)).length - '""'.length,
    0,
  );

export interface Findings {
  /** As they stand in the boxes. */
  typed: string[];
  /** As they would be signed. */
  written: string[];
  isKept: boolean;
  /** `undefined` forgets them. */
  set: (typed?: string[]) => void;
}

export function useFindings(section: string, { seq, at }: OpenEpisode): Findings {
  const key = `${scopeOf(useSession().identity)} findings ${section} ${seq} ${at}`;
  const [{ typed = [''], isKept }, setState] = useState(() => ({
    typed: recall<string[]>(key, 'localStorage'),
    isKept: true,
  }));
  return {
    typed,
    written: typed.map((each) => each.trim()).filter(Boolean),
    isKept,
    set: (next) => setState({ typed: next, isKept: keep(key, next, 'localStorage') }),
  };
}
