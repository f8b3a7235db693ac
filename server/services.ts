import type { Directory } from '../protocol/index.js';
import type { Journal } from './journal/journal.js';
import type { Logger } from './log.js';
import type { Metrics } from './metrics.js';

/** What every part of a node shares. */
export interface Services {
  directory: Directory;
  journal: Journal;
  log: Logger;
  metrics: Metrics;
  /** Other nodes serve the same journal. */
  isShared?: boolean;
  /** Only on a trainer: whether the exercise has cut this person's link. */
  isCutOff?: (staff: string) => boolean;
  /** Milliseconds since the epoch. */
  now(): number;
}

export const isoTime = (ms: number): string => new Date(ms).toISOString();
