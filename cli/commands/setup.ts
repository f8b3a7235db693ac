import type { Command } from 'commander';
import { checkCommand } from './check.js';
import { importCommand } from './import.js';
import { initCommand } from './init.js';
import { rulebookCommand } from './rulebook.js';

export const setupCommands = (): Command[] => [
  initCommand(),
  importCommand(),
  checkCommand(),
  rulebookCommand(),
];
