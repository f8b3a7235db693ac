import { STATE_FORMAT, type Command, type Head, type State } from '../protocol/index.js';
import type { Identity } from './client.js';

export const MEMORY_FORMAT = 1;

/** A register's state, and the entry that led to it. */
export interface Confirmed {
  head: Head;
  state: State;
}

/** All that a client needs to start again with no server. It is plain JSON, and holds no token. */
export interface Memory {
  format: typeof MEMORY_FORMAT;
  identity: Identity;
  /** The server's time of the last beat that found every section caught up. */
  vouchedAt: string;
  /** The server's clock minus `Date.now()`, when the server last told the time. */
  wallOffsetMs: number;
  sections: Record<string, Confirmed>;
  pending: Command[];
}

/** False if another version wrote it: this engine would misread its states. */
export const isUsable = (memory: Omit<Memory, 'format'> & { format: number }): boolean =>
  memory.format === MEMORY_FORMAT &&
  Object.values(memory.sections).every(({ state }) => state.format === STATE_FORMAT);
