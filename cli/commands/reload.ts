import { Command } from 'commander';
import { thisOperator } from '../../server/audit/entry.js';
import { OperatorError, readNetwork } from '../../server/index.js';
import { requireSqliteStore } from '../../server/journal/sqlite/store.js';
import { digestOfNetwork } from '../../server/network/digest.js';
import { directoryMailbox, redisMailbox } from '../../server/network/mailbox.js';
import { askToReload } from '../../server/network/request.js';
import { changesIn, type Reloaded } from '../../server/network/summary.js';
import { networkOption } from '../options.js';
import { openStore, refuseTwoStores, storeName, withStoreOptions } from '../store.js';
import type { StoreOptions } from '../store.js';

const report = (file: string, reloaded: Reloaded): string[] => [
  `${file} ${reloaded.isNew ? 'is now' : 'was already'} in force (digest ${reloaded.digest}).`,
  ...changesIn(reloaded).map((line) => `  ${line}`),
  ...reloaded.warnings.map((warning) => `Warning: ${warning}`),
];

async function reload(
  options: StoreOptions & { network: string },
  command: Command,
): Promise<void> {
  refuseTwoStores(command);
  const expected = digestOfNetwork(readNetwork(options.network));
  if (options.redis === undefined) requireSqliteStore(options.data);
  const store = await openStore(options);
  try {
    const box = store.shared ? redisMailbox(store.shared.redis) : directoryMailbox(options.data);
    const reloaded = await askToReload(box, { expected, operator: thisOperator() });
    if (!reloaded) {
      throw new OperatorError(
        `No server is running and ready on ${storeName(options)}. One that starts reads the file itself.`,
      );
    }
    console.log(report(options.network, reloaded).join('\n'));
  } finally {
    await store.close();
  }
}

const HELP = `
Edit the file that the server was started with, on every node of a cluster, then run this
once. A file with a fault, or one that would strand a train, a hold or an abnormal working,
changes nothing. SIGHUP to a server does the same, and answers in its log.

Example:
  lineclear reload --network division.yaml`;

export const reloadCommand = (): Command =>
  withStoreOptions(new Command('reload').addOption(networkOption()))
    .description('put a changed network file in force, with no restart')
    .addHelpText('after', HELP)
    .action(reload);
