import type { Command } from 'commander';
import { rulebookCommand } from './rulebook.js';

export const setupCommands = (): Command[] => [rulebookCommand()];
