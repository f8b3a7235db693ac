import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { messageOf, OperatorError } from '../errors.js';
import type { Passwords } from '../journal/journal.js';

const LENGTH = { least: 8, most: 1024 };
const KEY_BYTES = 32;

/** 32 MiB and about a tenth of a second. Each hash records its own, so these can be raised. */
const COST = { N: 2 ** 15, r: 8, p: 1 };

type Cost = typeof COST;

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

export async function setPassword(
  store: Passwords,
  staff: string,
  password: string,
): Promise<void> {
  if (password.length < LENGTH.least || password.length > LENGTH.most) {
    throw new OperatorError(`A password must have ${LENGTH.least} to ${LENGTH.most} characters.`);
  }
  const salt = randomBytes(16);
  const hash = encode(COST, salt, await derive(password, salt, COST));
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
  return timingSafeEqual(derived, Buffer.from(key, 'base64'));
}
