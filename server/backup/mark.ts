/** A restore's own register: one entry before anything is written, and one after everything. */
import { EMPTY_HEAD } from '../../protocol/index.js';
import { OperatorError } from '../errors.js';
import { SYSTEM_RECORD, type Append, type Journal, type RegisterKey } from '../journal/journal.js';
import { sha256 } from '../rooms/register.js';

const KEY: RegisterKey = 'store:restore';

/** All that decides what a restore writes, so that a second run writes the same. */
export interface Mark {
  digest: string;
  takenAt: string;
  /** A digest of the network file's sections. */
  layouts: string;
  begunAt: string;
}

export async function readMark(
  journal: Journal,
): Promise<{ mark: Mark; isFinished: boolean } | undefined> {
  const [begun, finished] = await journal.read(KEY, 0, 2);
  if (begun === undefined) return undefined;
  return { mark: (JSON.parse(begun) as { mark: Mark }).mark, isFinished: finished !== undefined };
}

export function markAppends(mark: Mark): { begun: Append; finished: Append } {
  const after = (prev: string, seq: number): Append => {
    const hash = sha256(JSON.stringify([prev, mark]));
    const entry = JSON.stringify({ seq, mark, prev, hash });
    // With the hash for its id, another restore's mark is a conflict and never a duplicate.
    return { register: KEY, prev, seq, hash, id: hash, entry, record: SYSTEM_RECORD };
  };
  const begun = after(EMPTY_HEAD.hash, 1);
  return { begun, finished: after(begun.hash, 2) };
}

export const halfRestored = ({ takenAt }: Mark): string =>
  `The store is half restored, from the backup taken at ${takenAt}. If that restore has ` +
  'stopped, run it again with the same backup and network file to finish it.';

/** A half-restored store lacks entries, and its sections may not have been stopped. */
export async function refuseHalfRestored(journal: Journal): Promise<void> {
  const found = await readMark(journal);
  if (found && !found.isFinished) throw new OperatorError(halfRestored(found.mark));
}
