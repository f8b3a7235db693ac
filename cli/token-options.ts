/** How `serve` is told which tokens to honour. */
import type { Command } from 'commander';
import type { TokenOptions } from '../server/auth/accounts.js';

export const withTokenOptions = (command: Command): Command => command;

export const tokenOptionsOf = (command: Command): TokenOptions => ({
  secret: process.env.LINECLEAR_SECRET,
  ...command.opts<Pick<TokenOptions, 'tokenSeconds'>>(),
});
