import { randomBytes, randomInt, scrypt, timingSafeEqual } from 'node:crypto';
import { PASSWORD_LENGTH } from '../../protocol/index.js';
import { messageOf, OperatorError } from '../errors.js';
import type { Passwords } from '../journal/journal.js';

const KEY_BYTES = 32;

/** 32 MiB and about a tenth of a second. Each hash records its own, so these can be raised. */
const COST = { N: 2 ** 15, r: 8, p: 1 };

type Cost = typeof COST;

/**
 * Small letters that are not taken for digits. Sixteen give 72 bits, which nobody can search however
 * quick the hash, so a cheap one serves and a division's passwords are set in seconds.
 */
const DRAWN = {
  letters: 'abcdefghjkmnpqrstuvwxyz',
  groups: 4,
  groupLength: 4,
  cost: { ...COST, N: 2 ** 8 },
};

const derive = (password: string, salt: Buffer, cost: Cost): Promise<Buffer> =>
  new Promise((resolve, reject) => {
    const options = { ...cost, maxmem: 256 * cost.N * cost.r };
    // Two keyboards can encode the same Hindi or Telugu letters differently.
    scrypt(password.normalize('NFC'), salt, KEY_BYTES, options, (error, key) => {
      if (error) reject(error);
      else resolve(key);
    });
  });

const encode = ({ N, r, p }: Cost, salt: Buffer, key: Buffer): string =>
  ['scrypt', N, r, p, salt.toString('base64'), key.toString('base64')].join('$');

export async function hashPassword(password: string, cost: Cost = COST): Promise<string> {
  const salt = randomBytes(16);
  return encode(cost, salt, await derive(password, salt, cost));
}

/** A random password, as `kmtr-vxad-hpne-wqzs`, with its hash. */
export async function drawPassword(): Promise<{ password: string; hash: string }> {
  const letter = (): string => DRAWN.letters.charAt(randomInt(DRAWN.letters.length));
  const group = (): string => Array.from({ length: DRAWN.groupLength }, letter).join('');
  const password = Array.from({ length: DRAWN.groups }, group).join('-');
  return { password, hash: await hashPassword(password, DRAWN.cost) };
}

export async function setPassword(
  store: Passwords,
  staff: string,
  password: string,
): Promise<void> {
  const { least, most } = PASSWORD_LENGTH;
  if (password.length < least || password.length > most) {
    throw new OperatorError(`A password must have ${least} to ${most} characters.`);
  }
  const hash = await hashPassword(password);
  await store.set(staff, hash).catch((error: unknown) => {
    throw new OperatorError(`The password could not be stored: ${messageOf(error)}.`);
  });
}

/** Stands in for a person who has no password, so that the answer takes as long. */
const DECOY = encode(COST, randomBytes(16), randomBytes(KEY_BYTES));

export async function passwordMatches(password: string, hash: string = DECOY): Promise<boolean> {
  const [, N, r, p, salt = '', key = ''] = hash.split('$');
  const cost = { N: Number(N), r: Number(r), p: Number(p) };
  const derived = await derive(password, Buffer.from(salt, 'base64'), cost);
  // A cheap hash must not answer sooner, and show who still has a first password.
  if (cost.N < COST.N) await passwordMatches(password);
  return timingSafeEqual(derived, Buffer.from(key, 'base64'));
}
