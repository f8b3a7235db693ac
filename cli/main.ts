#!/usr/bin/env node
import { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { OperatorError } from '../server/errors.js';
import { backupCommand } from './commands/backup.js';
import { demoCommand } from './commands/demo.js';
import { drillCommand } from './commands/drill.js';
import { restoreCommand } from './commands/restore.js';
import { rulebookCommand } from './commands/rulebook.js';
import { serveCommand } from './commands/serve.js';
import { staffCommand } from './commands/staff.js';
import { packagePath } from '../server/package.js';
import { plain } from './terminal.js';

const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as {
  version: string;
};

const program = new Command('lineclear')
  .description('One live, rule-checked register for the people who work a block section.')
  .version(version)
  .addCommand(demoCommand())
  .addCommand(serveCommand())
  .addCommand(drillCommand())
  .addCommand(staffCommand())
  .addCommand(rulebookCommand())
  .addCommand(backupCommand())
  .addCommand(restoreCommand())
  .addHelpText('after', '\nStart with "lineclear demo". Each command has its own --help.');

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof OperatorError)) throw error;
  console.error(error.message.split('\n').map(plain).join('\n'));
  process.exitCode = 1;
}
