import type { Figure } from '../figures.js';
import { SOCKETS_A_SECTION } from '../network.js';
import type { Settings } from '../trial.js';

/** What the flags set. Whatever is left out is the scenario's own. */
export interface Size {
  sockets?: number;
  rate?: number;
  seconds?: number;
  /** In each of the longer registers. */
  entries?: number;
}

export interface Load {
  sections: number;
  rate: number;
  seconds: number;
  /** For the table. */
  name: string;
}

/** Makes one run. */
export type Scenario = (size: Size, settings: Settings) => Promise<Figure[]>;

export const SECONDS = 20;

export const counted = (count: number): string => count.toLocaleString('en');

export function loadOf(
  size: Size,
  usual: { sockets: number; rate: number; seconds?: number },
): Load {
  const sections = Math.ceil((size.sockets ?? usual.sockets) / SOCKETS_A_SECTION);
  const rate = size.rate ?? usual.rate;
  return {
    sections,
    rate,
    seconds: size.seconds ?? usual.seconds ?? SECONDS,
    name: `${counted(sections * SOCKETS_A_SECTION)} sockets, ${counted(rate)}/s`,
  };
}
