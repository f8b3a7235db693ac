/**
 * Moves old entries from Redis to files. Each step can be repeated, and Redis gives up entries only
 * to a file that is already durable, so neither a crash nor a second archiver can lose one.
 */
import { EMPTY_HEAD, type Head } from '../../protocol/index.js';
import { isBackedUp } from '../backup/format.js';
import { messageOf } from '../errors.js';
import type { RegisterKey } from '../journal/journal.js';
import type { RedisJournal } from '../journal/redis/journal.js';
import { damagedAt, entryAfter } from '../journal/walk.js';
import type { Row } from './entry-file.js';
import { callRoll, nextRound } from './roll.js';

/** A file is read whole, and this many unpack in a few milliseconds. */
export const FILE_ENTRIES = 1000;

export const DEFAULT_KEEP = 1000;

export interface Moved {
  entries: number;
  registers: number;
  bytes: number;
}

/** Throws unless the rows are unaltered and come straight after `before`. */
type Check = (register: RegisterKey, before: Head, rows: readonly Row[]) => void;

const checkChain: Check = (register, before, rows) => {
  rows.reduce((head, { seq, hash, id, entry: text }) => {
    const entry = entryAfter(head, text);
    if (entry?.seq === seq && entry.hash === hash && entry.id === id) return entry;
    throw damagedAt(register, head.seq + 1);
  }, before);
};

export class Archiver {
  readonly moved: Moved = { entries: 0, registers: 0, bytes: 0 };

  private constructor(
    private readonly journal: RedisJournal,
    private readonly keep: number,
    private readonly check: Check,
  ) {}

  /** `keep` is how many of each register's latest entries stay in Redis. */
  static async open(journal: RedisJournal, keep: number, check = checkChain): Promise<Archiver> {
    await callRoll(journal);
    return new Archiver(journal, keep, check);
  }

  /** Gives the faults. One register's does not keep the others in Redis. */
  async archiveAll(): Promise<string[]> {
    const { journal } = this;
    const faults: string[] = [];
    for (const register of (await journal.registers()).filter(isBackedUp).sort()) {
      const extent = await journal.extent(register);
      const before = this.moved.entries;
      try {
        await journal.archive.directory.requireWhole(register, extent);
        await this.archive(register);
      } catch (error) {
        faults.push(`${register}: ${messageOf(error)}`);
      }
      if (this.moved.entries > before) this.moved.registers++;
    }
    await nextRound(journal.redis);
    return faults;
  }

  async archive(register: RegisterKey): Promise<void> {
    const { journal, moved } = this;
    const upToSeq = (await journal.head(register)).seq - this.keep;
    // A stream that starts at entry 1 is one with nothing archived, so that entry cannot go alone.
    while (upToSeq > Math.max(1, (await journal.extent(register)).seq)) {
      const oldest = await journal.oldest(register, FILE_ENTRIES + 1);
      const before: Head = oldest[0] && oldest[0].seq > 1 ? oldest[0] : EMPTY_HEAD;
      const lastSeq = Math.min(upToSeq, before.seq + FILE_ENTRIES);
      const rows = oldest.filter(({ seq }) => seq > before.seq && seq <= lastSeq);
      const last = rows.at(-1);
      if (before.seq >= upToSeq) break;
      if (last?.seq !== lastSeq) throw damagedAt(register, lastSeq);
      this.check(register, before, rows);
      const bytes = await journal.archive.directory.write(register, before, last, rows);
      const trimmed = await journal.trim(register, last);
      moved.entries += trimmed;
      if (trimmed > 0) moved.bytes += bytes;
      await journal.sweep(register);
    }
    // A run that was cut off may have left ids behind.
    await journal.sweep(register);
  }
}
