import { Command } from 'commander';
import { backUp, OperatorError, type BackupSummary } from '../../server/index.js';
import { requireSqliteStore } from '../../server/journal/sqlite/store.js';
import { counted } from '../counts.js';
import { notEmpty, option } from '../options.js';
import { stopRequested } from '../signals.js';
import {
  openStore,
  refuseTwoStores,
  storeName,
  withStoreOptions,
  type StoreOptions,
} from '../store.js';

export const contentsOf = ({ counts }: BackupSummary): string =>
  `${counted(counts.entry, 'entry', 'entries')} in ${counted(counts.register, 'register')}, ` +
  `and ${counted(counts.password, 'password')}`;

async function backup(file: string, options: StoreOptions): Promise<void> {
  if (file === '-') throw new OperatorError('A backup goes to a file, not to standard output.');
  if (options.redis === undefined) requireSqliteStore(options.data);
  const store = await openStore(options);
  const stop = new AbortController();
  void stopRequested().then(() => stop.abort());
  try {
    const summary = await backUp(store, file, stop.signal);
    console.log(`Saved ${contentsOf(summary)}, from ${storeName(options)} to ${file}.`);
  } finally {
    await store.close();
  }
}

const HELP = `
Servers may be running. An older backup of the same name is replaced only by a whole one
that has all its entries.
The file holds Private Numbers and password hashes, and not the token secret.

Example:
  lineclear backup division.backup --data lineclear-data`;

export const backupCommand = (): Command =>
  withStoreOptions(new Command('backup'))
    .description('save a store to one file')
    .argument('<file>', 'the backup to write', notEmpty)
    .addOption(option('--network <file>', 'not needed: a register describes its own section'))
    .addHelpText('after', HELP)
    .hook('preAction', refuseTwoStores)
    .action(backup);
