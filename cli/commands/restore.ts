import { Command } from 'commander';
import { planRestore, readNetwork, restore } from '../../server/index.js';
import { networkOption, notEmpty } from '../options.js';
import {
  openStore,
  refuseTwoStores,
  storeName,
  withStoreOptions,
  type StoreOptions,
} from '../store.js';
import { keepOption } from './archive.js';
import { counted } from '../counts.js';
import { contentsOf } from './backup.js';

async function run(
  file: string,
  options: StoreOptions & { network: string; keep: number },
): Promise<void> {
  const plan = await planRestore(file, readNetwork(options.network));
  const store = await openStore(options, { exclusive: true });
  try {
    await restore(store, plan, options.keep);
  } finally {
    await store.close();
  }
  const { backup, layouts } = plan;
  console.log(
    `Restored ${contentsOf(backup)}, into ${storeName(options)}.\n` +
      `Trains may have moved since the backup was taken, at ${backup.takenAt}.\n` +
      `${counted(layouts.length, 'section is', 'sections are')} stopped under a danger until both SMs have stated the trains.`,
  );
}

const HELP = `
The store must be empty, with no server running, and may be of either kind. The whole file is
checked before anything is written. If a restore is cut off, run it again to finish it.
Every section is then stopped under a danger until both its SMs have stated the trains.
With --redis and --archive, old entries go on to that directory as they are restored.

Example:
  lineclear restore division.backup --network examples/division.yaml --data restored-data`;

export const restoreCommand = (): Command =>
  withStoreOptions(new Command('restore'))
    .description('fill an empty store from a backup')
    .argument('<file>', 'the backup to read', notEmpty)
    .addOption(networkOption())
    .addOption(keepOption())
    .addHelpText('after', HELP)
    .hook('preAction', refuseTwoStores)
    .action(run);
