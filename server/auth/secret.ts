import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, OperatorError } from '../errors.js';

const LEAST_CHARACTERS = 32;

export function checkSecret(secret: string, source: string): string {
  if (secret.length >= LEAST_CHARACTERS) return secret;
  throw new OperatorError(`${source} must have at least ${LEAST_CHARACTERS} characters.`);
}

/** The secret kept in a file, made on first use. */
function secretAt(path: string): string {
  let secret: string;
  try {
    if (!existsSync(path)) {
      // Renamed into place, so that a crash cannot leave half a secret.
      writeFileSync(`${path}.new`, `${randomBytes(32).toString('hex')}\n`, {
        mode: 0o600,
        flush: true,
      });
      renameSync(`${path}.new`, path);
    }
    secret = readFileSync(path, 'utf8').trim();
  } catch (error) {
    throw new OperatorError(`Cannot keep the token secret in ${path}: ${messageOf(error)}.`);
  }
  return checkSecret(secret, `The secret in ${path}`);
}

/** The one that signs, then any that was put aside. The caller holds the directory's lock. */
export function secretsIn(directory: string): [string, ...string[]] {
  const other = join(directory, 'other-secret');
  return [secretAt(join(directory, 'secret')), ...(existsSync(other) ? [secretAt(other)] : [])];
}
