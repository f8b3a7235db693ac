import type { Entry, Post, Refusal, State } from '../../protocol/index.js';
import type { Confirmed } from '../memory.js';

export const LOG_FORMAT = 1;

/** All that may change about a log, besides its growing. */
export interface Progress {
  /** The steady clock, when it was last noted. */
  steadyMs: number;
  /** How far the register has been searched for warnings. */
  relayedSeq: number;
  /** The last entry that the server is known to have, and the register's entry that keeps it. */
  uploaded: { seq: number; registerSeq: number } | null;
  /** Why the server will take no more of it. */
  refusal: Refusal | null;
}

/** One post's own log of one section, as a device keeps it. It is plain JSON. */
export interface KeptLog extends Progress {
  format: typeof LOG_FORMAT;
  id: string;
  post: Post;
  section: string;
  /** It counts this post's logs of this section on this device, from 1. */
  number: number;
  /** The last confirmed state, and those of the other registers of its stretch. */
  base: Confirmed & { beside: State[] };
  entries: Entry[];
}

/** Each write resolves only when it is durable, and is all or nothing. */
export interface LogStore {
  /** Every post's logs, each with its entries in order. */
  read(): Promise<KeptLog[]>;
  /** Rejects if there is a log with that post, section and number. */
  create(log: KeptLog): Promise<void>;
  /** Rejects if the log has an entry with that `seq`. So two writers can never both succeed. */
  append(id: string, entry: Entry): Promise<void>;
  note(id: string, progress: Partial<Progress>): Promise<void>;
  forget(id: string): Promise<void>;
}
