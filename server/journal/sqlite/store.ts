import { closeSync, existsSync, mkdirSync, openSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, messageOf, OperatorError } from '../../errors.js';
import type { Store } from '../journal.js';
import { lockDirectory } from './lock.js';
import { ThreadClient } from './thread-client.js';

export interface SqliteOptions {
  /** Set by a server. */
  exclusive?: boolean;
  /**
   * Set by a command that may run beside a server, which then leaves checkpoints to it. Before
   * SQLite 3.51.3, a checkpoint that races another connection's commit can lose entries.
   */
  guest?: boolean;
}

const FILE = 'lineclear.db';

const cannotOpen = (directory: string, error: unknown): OperatorError =>
  new OperatorError(`Cannot open the store in ${directory}: ${messageOf(error)}.`);

export function hasSqliteStore(directory: string): boolean {
  try {
    return statSync(join(directory, FILE)).size > 0;
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw cannotOpen(directory, error);
    return false;
  }
}

/** Opening a store makes one, so a command that only reads asks this first. */
export function requireSqliteStore(directory: string): void {
  if (hasSqliteStore(directory)) return;
  throw new OperatorError(`There is no store in ${directory}: give --data the server's directory.`);
}

/** The file holds Private Numbers and password hashes, so it is its owner's alone. */
function createPrivately(directory: string, path: string): void {
  mkdirSync(directory, { recursive: true, mode: 0o700 });
  // Closing any descriptor of a file drops this process's locks on it, so leave an old one alone.
  if (!existsSync(path)) closeSync(openSync(path, 'a', 0o600));
}

export async function openSqliteStore(
  directory: string,
  options: SqliteOptions = {},
): Promise<Store> {
  const path = join(directory, FILE);
  const thread = new ThreadClient({ path, checkpoints: !options.guest });
  let unlock: (() => void) | undefined;
  try {
    createPrivately(directory, path);
    if (options.exclusive) unlock = lockDirectory(directory);
    await thread.call('password', '');
  } catch (error) {
    await thread.close();
    unlock?.();
    if (error instanceof OperatorError) throw error;
    throw cannotOpen(directory, error);
  }
  return {
    journal: {
      async append({ register, seq, id, hash, record, entry, prev, deadlineMs, snapshot }) {
        const row = [register, seq, id, hash, record.fingerprint, record.receipt, entry] as const;
        return (
          (await thread.call('append', ...row, prev, deadlineMs, snapshot)) ?? {
            outcome: 'committed',
          }
        );
      },
      recall: (register, id) => thread.call('recall', register, id),
      read: (register, afterSeq, limit) => thread.call('read', register, afterSeq, limit),
      snapshot: (register) => thread.call('snapshot', register),
      registers: () => thread.call('registers'),
      probe: () => thread.call('probe'),
    },
    passwords: {
      hashOf: (staff) => thread.call('password', staff),
      set: (staff, hash) => thread.call('setPassword', staff, hash),
      swap: (staff, was, hash) => thread.call('swapPassword', staff, was, hash),
      all: () => thread.call('passwords'),
    },
    async close() {
      await thread.close();
      unlock?.();
      unlock = undefined;
    },
  };
}
