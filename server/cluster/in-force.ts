/** The record of the network file in force. It changes only by a compare-and-set on its epoch. */
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { checkNetwork, type Network } from '../../protocol/index.js';
import { digestOfNetwork } from '../network/digest.js';
import { STORE_KEYS } from '../redis/keys.js';
import type { Redis } from '../redis/redis.js';
import { script } from '../redis/script.js';
import type { Roll } from './roll.js';

const KEY = STORE_KEYS.network;

/** ARGV: the epoch expected, whether it must still be held, then the fields to set. */
const SET = script(`
  local epoch, heldUntil = unpack(redis.call('HMGET', KEYS[1], 'epoch', 'heldUntil'))
  if tonumber(epoch or 0) ~= tonumber(ARGV[1]) then return 0 end
  if ARGV[2] == 'held' and now() >= tonumber(heldUntil or 0) then return 0 end
  redis.call('HSET', KEYS[1], unpack(ARGV, 3))
  return 1`);

interface Fields {
  digest?: string;
  epoch?: number;
  heldUntil: number;
  /** The network itself, after a reload, for the other nodes to take. */
  file?: string;
}

async function set(redis: Redis, epoch: number, fields: Fields, mustBe = ''): Promise<boolean> {
  const values = [epoch, mustBe, ...Object.entries<unknown>({ ...fields }).flat()].map(String);
  return (await redis.confirmed(KEY, (connection) => connection.run(SET, [KEY], values))) === 1;
}

/** An epoch is a time, so that it still rises after a rollback. */
export const epochAfter = ({ nowMs, epoch }: Roll): number => Math.max(nowMs, epoch + 1);

/** Puts a file in force that no other node is given: those that lack it stand down. */
export const adopt = (
  redis: Redis,
  roll: Roll,
  digest: string,
  epoch = epochAfter(roll),
): Promise<boolean> => set(redis, roll.epoch, { digest, epoch, heldUntil: 0, file: '' });

/** Starts an epoch that no node takes for `forMs`, and gives it. Undefined if another came first. */
export async function hold(redis: Redis, roll: Roll, forMs: number): Promise<number | undefined> {
  const epoch = epochAfter(roll);
  const isWon = await set(redis, roll.epoch, { epoch, heldUntil: roll.nowMs + forMs });
  return isWon ? epoch : undefined;
}

export const release = (redis: Redis, epoch: number): Promise<boolean> =>
  set(redis, epoch, { heldUntil: 0 });

export const packed = async (network: Network): Promise<string> =>
  (await promisify(gzip)(JSON.stringify(network))).toString('base64');

/** False if the hold has lapsed, for nodes may have written under the old file since. */
export const publish = (
  redis: Redis,
  held: number,
  digest: string,
  file: string,
): Promise<boolean> => set(redis, held, { digest, epoch: held + 1, heldUntil: 0, file }, 'held');

/** The file in force, if a reload put it there and this version reads it as it was written. */
export async function published(
  redis: Redis,
): Promise<{ network: Network; digest: string } | undefined> {
  const [digest, file] = await redis.confirmed(KEY, (connection) =>
    connection.send<(string | null)[]>('HMGET', KEY, 'digest', 'file'),
  );
  if (!digest || !file) return undefined;
  const text = await promisify(gunzip)(Buffer.from(file, 'base64'));
  const checked = checkNetwork(JSON.parse(text.toString()));
  if (!checked.ok || digestOfNetwork(checked.value) !== digest) return undefined;
  return { network: checked.value, digest };
}
