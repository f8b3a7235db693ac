import type { Head, State } from '../../protocol/index.js';
import { stopped } from '../../protocol/wording.js';
import { messageOf, OperatorError } from '../errors.js';
import type { RegisterKey } from '../journal/journal.js';
import { BACKUP_KIND, type Header, type Summary, type Trailer } from './format.js';
import { damaged, readBackup } from './read-file.js';
import { Replay } from './replay.js';

/** A file that has been read to its end and found whole. */
export interface Backup extends Summary {
  file: string;
  registers: ReadonlyMap<RegisterKey, { head: Head; state: State | undefined }>;
}

async function verify(file: string): Promise<Backup> {
  const registers = new Map<RegisterKey, Replay>();
  let register: Replay | undefined;
  // The reader throws unless the file has both.
  let header!: Header;
  let trailer!: Trailer;
  for await (const line of readBackup(file)) {
    if (line.kind === 'entry') {
      if (!register) throw damaged('an entry belongs to no register');
      register.take(line.entry);
      continue;
    }
    register?.end();
    register = undefined;
    if (line.kind === BACKUP_KIND) header = line;
    if (line.kind === 'end') trailer = line;
    if (line.kind !== 'register') continue;
    if (registers.has(line.key)) throw damaged(`it has ${line.key} twice`);
    register = new Replay(line.key, line.snapshot);
    registers.set(line.key, register);
  }
  const { counts, digest } = trailer;
  return { file, takenAt: header.takenAt, counts, digest, registers };
}

/** Checks the file's digest and every hash chain in it. It touches no store. */
export const verifyBackup = (file: string): Promise<Backup> =>
  verify(file).catch((error: unknown) => {
    throw new OperatorError(stopped(`Cannot restore ${file}: ${messageOf(error)}`));
  });
