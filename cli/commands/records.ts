import type { Command } from 'commander';
import { backupCommand } from './backup.js';
import { restoreCommand } from './restore.js';

export const recordCommands = (): Command[] => [backupCommand(), restoreCommand()];
