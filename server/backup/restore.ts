import { canonicalJson, Directory, type Layout, type Network } from '../../protocol/index.js';
import { stopped } from '../../protocol/wording.js';
import { Archiver, DEFAULT_KEEP, FILE_ENTRIES } from '../archive/archiver.js';
import { messageOf, OperatorError } from '../errors.js';
import type { Store } from '../journal/journal.js';
import { sha256 } from '../rooms/register.js';
import { isoTime } from '../services.js';
import { Appender } from './appender.js';
import { appendOf } from './entries.js';
import { isBackedUp, type Item } from './format.js';
import { halfRestored, markAppends, readMark, type Mark } from './mark.js';
import { readBackup } from './read-file.js';
import { refuseStranding, stopOf } from './stops.js';
import { verifyBackup, type Backup } from './verify.js';

/** A backup that is whole, and the sections under which a server could start on it. */
export interface RestorePlan {
  backup: Backup;
  layouts: readonly Layout[];
}

/** Finds every fault that the two files can show, before a store is opened. */
export async function planRestore(file: string, network: Network): Promise<RestorePlan> {
  const backup = await verifyBackup(file);
  const { layouts } = new Directory(network);
  refuseStranding(backup, layouts);
  return { backup, layouts };
}

async function refuseUsed({ journal, passwords }: Store, wasRestored: boolean): Promise<void> {
  const holdsEntries = wasRestored || (await journal.registers()).some(isBackedUp);
  if (!holdsEntries && Object.keys(await passwords.all()).length === 0) return;
  throw new OperatorError(
    `The store is not empty: it holds ${holdsEntries ? 'registers' : 'passwords'}` +
      `${wasRestored ? ' from a finished restore' : ''}. Restore into a new data directory or an empty Redis.`,
  );
}

/** The mark of this same restore, if it was cut off, or else a new one. */
async function markFor(store: Store, { backup, layouts }: RestorePlan): Promise<Mark> {
  const { digest, takenAt } = backup;
  const ours = { digest, takenAt, layouts: sha256(canonicalJson(layouts)) };
  const found = await readMark(store.journal);
  if (!found || found.isFinished) {
    await refuseUsed(store, found !== undefined);
    return { ...ours, begunAt: isoTime(Date.now()) };
  }
  const { mark } = found;
  if (mark.digest === digest && mark.layouts === ours.layouts) return mark;
  const other = mark.digest === digest ? 'network file' : 'backup';
  throw new OperatorError(`${halfRestored(mark)} This is another ${other}.`);
}

async function copy(
  { file, digest }: Backup,
  store: Store,
  appender: Appender,
  archiver: Archiver | undefined,
): Promise<void> {
  let register: Extract<Item, { kind: 'register' }> | undefined;
  for await (const line of readBackup(file)) {
    if (line.kind === 'register') register = line;
    if (line.kind === 'password') await store.passwords.set(line.staff, line.hash);
    if (line.kind === 'end' && line.digest !== digest) {
      throw new OperatorError('the file changed while it was being read');
    }
    if (line.kind !== 'entry' || !register) continue;
    const append = appendOf(register.key, line.entry, line);
    if (append.hash === register.snapshot?.hash) append.snapshot = register.snapshot.state;
    await appender.add(append);
    if (!archiver || append.seq % FILE_ENTRIES !== 0) continue;
    await appender.flush();
    await archiver.archive(register.key);
  }
}

/**
 * Fills an empty store that no server is using, or finishes the same restore if it was cut off. A
 * Redis that has an archive need never hold the whole backup: all but `keep` or so move on there.
 */
export async function restore(store: Store, plan: RestorePlan, keep = DEFAULT_KEEP): Promise<void> {
  const { shared } = store;
  const { backup, layouts } = plan;
  const appender = new Appender(store.journal);
  let mark: Mark | undefined;
  try {
    const ours = await markFor(store, plan);
    const archiver = shared?.archive.hasDirectory ? await Archiver.open(shared, keep) : undefined;
    mark = ours;
    const { begun, finished } = markAppends(mark);
    await appender.add(begun);
    await appender.flush();
    await copy(backup, store, appender, archiver);
    for (const layout of layouts) await appender.add(...stopOf(layout, backup, mark));
    await appender.flush();
    await appender.add(finished);
    await appender.flush();
  } catch (error) {
    if (!mark && error instanceof OperatorError) throw error;
    throw new OperatorError(
      `${stopped(`The restore of ${backup.file} did not finish: ${messageOf(error)}`)} ` +
        'Put that right, and run it again. No server starts on a half-restored store.',
    );
  }
}
