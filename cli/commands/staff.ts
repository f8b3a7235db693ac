import { Command } from 'commander';
import { Directory } from '../../protocol/index.js';
import { OperatorError, readNetwork, setPassword } from '../../server/index.js';
import { networkOption } from '../options.js';
import { askPassword } from '../password-prompt.js';
import { openStore, storeName, withStoreOptions, type StoreOptions } from '../store.js';
import { plain } from '../terminal.js';

async function password(id: string, options: StoreOptions & { network: string }): Promise<void> {
  const person = new Directory(readNetwork(options.network)).person(id);
  if (!person) throw new OperatorError(`${options.network} lists no staff with the id ${id}.`);
  const data = storeName(options);
  const name = plain(person.name);
  const typed = await askPassword(name);
  const store = await openStore(options);
  try {
    await setPassword(store.passwords, id, typed);
  } finally {
    await store.close();
  }
  console.log(`The password of ${id} (${name}) is set in ${data}, and works at once.`);
}

const HELP = `
It asks at a terminal, and otherwise reads the first line of standard input. A password has
at least 8 characters. The server may be running.

Example:
  lineclear staff password sm-rgp --network examples/division.yaml --data lineclear-data`;

export const staffCommand = (): Command =>
  new Command('staff')
    .description("manage the network's staff")
    .addCommand(
      withStoreOptions(new Command('password').addOption(networkOption()))
        .description("set a person's password")
        .argument('<id>', 'their id in the network file')
        .addHelpText('after', HELP)
        .action(password),
    );
