import type { Head } from '../../protocol/index.js';
import type { RedisJournal } from './redis/journal.js';

/** A register's name in the journal: its kind, then its id. */
export type RegisterKey = `${string}:${string}`;

/** What makes a command count once: a digest of its sender and content, and its receipt. */
export interface CommandRecord {
  fingerprint: string;
  receipt: string;
}

/** No command's fingerprint is empty, so none can pass for an entry of the server's own. */
export const SYSTEM_RECORD: CommandRecord = { fingerprint: '', receipt: '' };

export interface Append {
  register: RegisterKey;
  /** The entry is written only if the register's head still has this hash. */
  prev: string;
  seq: number;
  hash: string;
  id: string;
  entry: string;
  record: CommandRecord;
  /** The entry is not written after this time, by the store's own clock. */
  deadlineMs?: number;
  /** The state after this entry, to replace the register's snapshot if the entry is written. */
  snapshot?: string;
}

export type AppendResult =
  | { outcome: 'committed' | 'conflict' | 'expired' }
  | { outcome: 'duplicate'; record: CommandRecord };

export interface Snapshot extends Head {
  state: string;
}

/**
 * Append-only registers of opaque text. A promise resolves only for what is durable. If one
 * rejects, its outcome is unknown.
 */
export interface Journal {
  /** One atomic step that tests, in this order, the id, the deadline and the head. */
  append(append: Append): Promise<AppendResult>;
  /**
   * Given `afterMs`, a store that other nodes write to says "none" only once its own clock has
   * passed that time, so that no append with that deadline can still succeed.
   */
  recall(register: RegisterKey, id: string, afterMs?: number): Promise<CommandRecord | undefined>;
  /** Up to `limit` entries after `afterSeq`, in order. */
  read(register: RegisterKey, afterSeq: number, limit: number): Promise<string[]>;
  snapshot(register: RegisterKey): Promise<Snapshot | undefined>;
  /** Every register that has an entry. */
  registers(): Promise<RegisterKey[]>;
  /** Resolves if a write can be made durable now. */
  probe(): Promise<void>;
}

export interface Passwords {
  hashOf(staff: string): Promise<string | undefined>;
  set(staff: string, hash: string): Promise<void>;
  /** Sets it only if it is still `was`, in one atomic step, and says whether it did. */
  swap(staff: string, was: string | undefined, hash: string): Promise<boolean>;
  /** Every hash, by staff id. */
  all(): Promise<Record<string, string>>;
}

export interface Store {
  journal: Journal;
  passwords: Passwords;
  /** @internal Set on a store that several nodes serve. Pass it on, but do not use it. */
  shared?: RedisJournal;
  close(): Promise<void>;
}
