/** After a loss, an older backup may be the only copy, and a scheduled one must not replace it. */
import { statSync } from 'node:fs';
import type { Head } from '../../protocol/index.js';
import { messageOf, OperatorError } from '../errors.js';
import type { RegisterKey, Store } from '../journal/journal.js';
import { jsonIn } from '../journal/walk.js';
import { readBackup } from './read-file.js';

interface Holdings {
  lastEntries: Map<RegisterKey, string>;
  staff: string[];
}

/** Of a damaged backup, as much as can be read. It throws for a file that is not a backup. */
async function holdingsOf(path: string): Promise<Holdings> {
  const holdings: Holdings = { lastEntries: new Map(), staff: [] };
  const stats = statSync(path);
  if (stats.isFile() && stats.size === 0) return holdings;
  let isBackup = false;
  let key: RegisterKey | undefined;
  try {
    for await (const line of readBackup(path)) {
      isBackup = true;
      if (line.kind === 'register') key = line.key;
      if (line.kind === 'entry' && key) holdings.lastEntries.set(key, line.entry);
      if (line.kind === 'password') holdings.staff.push(line.staff);
    }
  } catch (error) {
    if (!isBackup)
      throw new OperatorError(`it exists, and ${messageOf(error)}. Choose another name`);
  }
  return holdings;
}

const wouldLose = (what: string): OperatorError =>
  new OperatorError(
    `the backup in that file has ${what}, and the store does not. Keep it, and choose another name`,
  );

/** Throws unless the store holds all that the file at `path` does. */
export async function refuseLosing(path: string, { journal, passwords }: Store): Promise<void> {
  const { lastEntries, staff } = await holdingsOf(path);
  for (const [key, text] of lastEntries) {
    const { seq = 1 } = (jsonIn(text) ?? {}) as Partial<Head>;
    const [stored] = await journal.read(key, seq - 1, 1);
    if (stored !== text) throw wouldLose(`entry ${seq} of ${key}`);
  }
  const hashes = await passwords.all();
  const lacking = staff.find((id) => !Object.hasOwn(hashes, id));
  if (lacking !== undefined) throw wouldLose(`a password for ${lacking}`);
}
