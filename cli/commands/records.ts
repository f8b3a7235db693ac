import type { Command } from 'commander';
import { archiveCommand } from './archive.js';
import { backupCommand } from './backup.js';
import { exportCommand } from './export.js';
import { restoreCommand } from './restore.js';
import { verifyCommand } from './verify.js';

export const recordCommands = (): Command[] => [
  exportCommand(),
  verifyCommand(),
  backupCommand(),
  restoreCommand(),
  archiveCommand(),
];
