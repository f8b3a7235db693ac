#!/usr/bin/env node
import { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { OperatorError } from '../server/errors.js';
import { demoCommand } from './commands/demo.js';
import { drillCommand } from './commands/drill.js';
import { recordCommands } from './commands/records.js';
import { reloadCommand } from './commands/reload.js';
import { serveCommand } from './commands/serve.js';
import { setupCommands } from './commands/setup.js';
import { staffCommand } from './commands/staff.js';
import { packagePath } from '../server/package.js';
import { plain } from './terminal.js';

const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as {
  version: string;
};

const program = new Command('lineclear')
  .description('One live, rule-checked register for the people who work a block section.')
  .version(version)
  .addHelpText('after', '\nStart with "lineclear demo". Each command has its own --help.');

const GROUPS = {
  'Trying it:': [demoCommand(), drillCommand()],
  'Setting up:': setupCommands(),
  'Running it:': [serveCommand(), reloadCommand(), staffCommand()],
  'Its records:': recordCommands(),
};
for (const [heading, commands] of Object.entries(GROUPS)) {
  for (const command of commands) program.addCommand(command.helpGroup(heading));
}

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof OperatorError)) throw error;
  console.error(error.message.split('\n').map(plain).join('\n'));
  process.exitCode = 1;
}
