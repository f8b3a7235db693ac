import { Command, Option } from 'commander';
import { setTimeout as sleep } from 'node:timers/promises';
import { AUDIT_TYPES, thisOperator } from '../../server/audit/entry.js';
import { setPassword } from '../../server/index.js';
import { requireSqliteStore } from '../../server/journal/sqlite/store.js';
import { networkOption, notEmpty, option } from '../options.js';
import { askPassword } from '../password-prompt.js';
import { AUDIT_FORMS, moment, printAudit } from '../staff/audit.js';
import { firstPasswords } from '../staff/first-passwords.js';
import { failedAs, nameOf, newStoreNotice, withAudit, type StaffOptions } from '../staff/store.js';
import { refuseTwoStores, storeName, withStoreOptions, type StoreOptions } from '../store.js';
import { plain } from '../terminal.js';

async function password(id: string, options: StaffOptions): Promise<void> {
  const name = plain(nameOf(id, options));
  const data = storeName(options);
  const typed = await askPassword(name);
  const notice = newStoreNotice(options);
  const isReset = await withAudit(options, async (audit, { passwords }) => {
    const had = await passwords.hashOf(id).catch(failedAs('Nothing was changed'));
    await setPassword(passwords, id, typed);
    const type = had ? 'password-reset' : 'first-password-set';
    await audit
      .record({ type, staff: id, operator: thisOperator() })
      .catch(failedAs('The password is set, but is not in the audit log, so set it again'));
    return had !== undefined;
  });
  console.log(`The password of ${id} (${name}) is set in ${data}, and works at once.${notice}`);
  if (isReset) console.log(`Open sign-ins go on. To end them: lineclear staff revoke ${id}`);
}

async function revoke(id: string, options: StaffOptions): Promise<void> {
  const name = plain(nameOf(id, options));
  await withAudit(options, (audit) =>
    audit
      .recordCutoff({ type: 'tokens-revoked', staff: id, operator: thisOperator() })
      .catch(failedAs('The tokens may not be revoked, so run it again')),
  );
  // A sign-on dates a token in whole seconds, and one that it mints after this ends must be good.
  const second = Math.floor(Date.now() / 1000);
  while (Math.floor(Date.now() / 1000) === second) await sleep(1000 - (Date.now() % 1000));
  console.log(
    `The tokens of ${id} (${name}) are revoked in ${storeName(options)}, on every node within seconds.\n` +
      `The password still works. To change it: lineclear staff password ${id}`,
  );
}

/** A mistyped directory would otherwise be made, and the command would seem to have worked. */
function requireStore(command: Command): void {
  const { data, redis } = command.opts<StoreOptions>();
  if (redis === undefined) requireSqliteStore(data);
}

const HELP = {
  password: `
It asks at a terminal, and otherwise reads the first line of standard input. A password has
at least 8 characters. The server may be running.

Example:
  lineclear staff password sm-rgp --network examples/division.yaml --data lineclear-data`,
  first: `
It writes a CSV sheet, which is the only copy of the passwords. Run it again when people are
added: nobody's password is ever replaced. The server may be running.

Example:
  lineclear staff first-passwords --network examples/division.yaml --out passwords.csv`,
  revoke: `
It ends every token that the person holds, whoever minted it, and drops their sockets. They
can sign in again, so if someone else knows the password, set a new one first.

Example:
  lineclear staff revoke sm-rgp --network examples/division.yaml --data lineclear-data`,
  audit: `
It checks the hash chain as it reads, and exits 1 if that is broken. Times are UTC.

Example:
  lineclear staff audit --staff sm-rgp --since 2026-01-31 --data lineclear-data`,
};

const onStore = (name: string, network: Option = networkOption()): Command =>
  withStoreOptions(new Command(name).addOption(network)).hook('preAction', refuseTwoStores);

export const staffCommand = (): Command =>
  new Command('staff')
    .description('set passwords, revoke tokens and read the audit log')
    .addCommand(
      onStore('first-passwords')
        .description('give a random password to everyone who has none')
        .option('--out <file>', 'a new file for the sheet, in place of standard output', notEmpty)
        .addHelpText('after', HELP.first)
        .action(firstPasswords),
    )
    .addCommand(
      onStore('password')
        .description("set or reset a person's password")
        .argument('<id>', 'their id in the network file')
        .addHelpText('after', HELP.password)
        .action(password),
    )
    .addCommand(
      onStore('revoke')
        .description('sign a person out everywhere')
        .argument('<id>', 'their id in the network file')
        .addHelpText('after', HELP.revoke)
        .hook('preAction', requireStore)
        .action(revoke),
    )
    .addCommand(
      onStore('audit', option('--network <file>', 'not needed: the log is in the store'))
        .description('print the log of sign-ins, passwords, revocations and network reloads')
        .option('--staff <id>', 'only what concerns this person')
        .addOption(new Option('--type <types...>', 'only these').choices(AUDIT_TYPES))
        .option('--since <time>', 'only from this date or time', moment)
        .option('--before <time>', 'only before this date or time', moment)
        .addOption(
          new Option('--format <format>', 'to read, for a program, or for a spreadsheet')
            .choices(Object.keys(AUDIT_FORMS))
            .default('text'),
        )
        .addHelpText('after', HELP.audit)
        .hook('preAction', requireStore)
        .action(printAudit),
    );
