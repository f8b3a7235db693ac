import { Command, InvalidArgumentError, type Option } from 'commander';
import { stopped } from '../../protocol/wording.js';
import { Archiver, DEFAULT_KEEP } from '../../server/archive/archiver.js';
import { refuseHalfRestored } from '../../server/backup/index.js';
import { messageOf, OperatorError } from '../../server/errors.js';
import type { RedisJournal } from '../../server/journal/redis/journal.js';
import { option } from '../options.js';
import {
  openStore,
  refuseTwoStores,
  storeName,
  withStoreOptions,
  type StoreOptions,
} from '../store.js';
import { counted } from '../counts.js';

export const keepOption = (): Option =>
  option('--keep <n>', "how many of each register's latest entries stay in Redis")
    .default(DEFAULT_KEEP)
    .argParser((value) => {
      if (/^\d{1,12}$/.test(value)) return Number(value);
      throw new InvalidArgumentError('It must be a whole number, 0 or more.');
    });

async function move(journal: RedisJournal, keep: number, from: string): Promise<void> {
  await refuseHalfRestored(journal);
  const archiver = await Archiver.open(journal, keep);
  const faults = await archiver.archiveAll();
  const { entries, registers, bytes } = archiver.moved;
  if (entries > 0) {
    console.log(
      `Archived ${counted(entries, 'entry', 'entries')} of ${counted(registers, 'register')} from ${from} ` +
        `to ${journal.archive.directory.path}, in ${counted(Math.ceil(bytes / 1000), 'kB', 'kB')}.`,
    );
  } else if (faults.length === 0) {
    console.log(
      `Nothing to archive: --keep leaves the latest ${counted(keep, 'entry', 'entries')} of each register in Redis.`,
    );
  }
  if (faults.length === 0) return;
  throw new OperatorError(`These registers were left as they are:\n  ${faults.join('\n  ')}`);
}

async function run(options: StoreOptions & { keep: number }): Promise<void> {
  if (options.redis === undefined) {
    console.log(
      'Archiving is not needed: SQLite keeps its registers on disk. For a cluster, give --redis.',
    );
    return;
  }
  if (options.archive === undefined) {
    throw new OperatorError(
      'Give --archive or LINECLEAR_ARCHIVE: a directory that every node mounts.',
    );
  }
  const store = await openStore(options);
  try {
    await move(store.shared as RedisJournal, options.keep, storeName(options));
  } catch (error) {
    if (error instanceof OperatorError) throw error;
    throw new OperatorError(
      `${stopped(`Archiving stopped: ${messageOf(error)}`)} Nothing is lost: run it again.`,
    );
  } finally {
    await store.close();
  }
}

const HELP = `
Nodes may be running, and each must have been given the same directory with --archive. Registers
still read, export and back up whole. It is safe to stop it, and to run two at once. Run it daily,
as the nodes' user. The files hold Private Numbers, and are the only copy: take backups.

Example:
  lineclear archive --redis redis://127.0.0.1:6379 --archive /mnt/lineclear-archive`;

export const archiveCommand = (): Command =>
  withStoreOptions(new Command('archive').addOption(keepOption()))
    .description("move old entries out of Redis's memory, to files")
    .addOption(option('--network <file>', 'not needed: a register describes its own section'))
    .addHelpText('after', HELP)
    .hook('preAction', refuseTwoStores)
    .action(run);
