/** How `serve` is told which tokens to honour. */
import type { Command } from 'commander';
import type { TokenOptions } from '../server/auth/accounts.js';
import { publicKeysIn } from '../server/auth/keys.js';
import { readText } from '../server/files/text.js';
import { notEmpty, option } from './options.js';

const HELP = `
LINECLEAR_OTHER_SECRET is honoured but does not sign, so that the secret can be changed with
nobody signed out. See docs/accounts.md.`;

export const withTokenOptions = (command: Command): Command =>
  command
    .addOption(
      option(
        '--token-key <file>',
        "public keys of the railway's own sign-on (RS256, ES256), in PEM or JWK; may be repeated",
      ).argParser((file, earlier?: string[]) => [...(earlier ?? []), notEmpty(file)]),
    )
    .addHelpText('after', HELP);

export function tokenOptionsOf(command: Command): TokenOptions {
  const { tokenKey = [] } = command.opts<{ tokenKey?: string[] }>();
  return {
    secret: process.env.LINECLEAR_SECRET,
    // A deployment's template leaves it empty between one rotation and the next.
    otherSecret: process.env.LINECLEAR_OTHER_SECRET || undefined,
    tokenKeys: tokenKey.flatMap((file) => publicKeysIn(readText(file), `The token key ${file}`)),
  };
}
