import Database from 'libsql';
import { join } from 'node:path';
import { codeOf, OperatorError } from '../../errors.js';

/**
 * Claims a data directory for one server, and gives the function that frees it. The claim is an
 * open transaction on an empty database: the system drops it when the process dies, however it does.
 */
export function lockDirectory(directory: string): () => void {
  const lock = new Database(join(directory, 'server.lock'));
  try {
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if (codeOf(error) !== 'SQLITE_BUSY') throw error;
    throw new OperatorError(
      `Another lineclear server is already using ${directory}: stop it, or choose another data directory.`,
    );
  }
  return () => {
    lock.exec('ROLLBACK');
    lock.close();
  };
}
