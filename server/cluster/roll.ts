/** Which nodes are running, and which network file is in force. Only Redis's clock is compared. */
import { setTimeout as sleep } from 'node:timers/promises';
import { STORE_KEYS } from '../redis/keys.js';
import type { Redis } from '../redis/redis.js';
import { mapOf, script } from '../redis/script.js';

const KEYS: [string, string] = [STORE_KEYS.nodes, STORE_KEYS.network];
const LEASE_MS = 4000;
export const LOOK_AGAIN_MS = 250;

const ROLL_CALL = script(`
  if ARGV[1] then redis.call('HSET', KEYS[1], ARGV[1], now() .. ' ' .. ARGV[2]) end
  local all, live = redis.call('HGETALL', KEYS[1]), {}
  for i = 1, #all, 2 do
    if now() - tonumber(all[i + 1]:match('^%d+')) > ${LEASE_MS} then
      redis.call('HDEL', KEYS[1], all[i])
    else
      table.insert(live, all[i])
      table.insert(live, all[i + 1])
    end
  end
  return { now(), live, redis.call('HMGET', KEYS[2], 'digest', 'epoch', 'heldUntil') }`);

/** Digests of what the nodes of a cluster must agree on. */
export interface Papers {
  network: string;
  /** The one that signs, then any others that are honoured. */
  secrets: string[];
}

export interface Peer extends Papers {
  id: string;
  renewedAtMs: number;
}

export interface Roll {
  nowMs: number;
  nodes: Peer[];
  /** The digest of the network file in force. */
  network: string | null;
  epoch: number;
  /** A node is trying a new file, and no other may take this epoch. */
  isHeld: boolean;
}

/** A node that gives its papers renews its lease. */
export async function callRoll(redis: Redis, own?: Papers & { id: string }): Promise<Roll> {
  type Reply = [number, string[], [string | null, string | null, string | null]];
  const answer = own ? [own.id, [own.network, ...own.secrets].join(' ')] : [];
  const [nowMs, leases, inForce] = await redis.run<Reply>(ROLL_CALL, KEYS, answer);
  const nodes = [...mapOf(leases)].map(([id, lease]): Peer => {
    const [renewedAtMs, network = '', ...secrets] = lease.split(' ');
    return { id, renewedAtMs: Number(renewedAtMs), network, secrets };
  });
  const [network, epoch, heldUntil] = inForce;
  return { nowMs, nodes, network, epoch: Number(epoch), isHeld: nowMs < Number(heldUntil) };
}

export const idsOf = (nodes: Peer[]): string[] => nodes.map(({ id }) => id);

/**
 * The last roll, with those of its nodes that are `wanted` and really running. One that was killed
 * keeps its lease for a while, so this waits until each has renewed or lost it.
 */
export async function stillRunning(
  call: () => Promise<Roll>,
  wanted: (node: Peer, roll: Roll) => boolean,
): Promise<[Roll, Peer[]]> {
  let roll = await call();
  const askedAtMs = roll.nowMs;
  for (;;) {
    const nodes = roll.nodes.filter((node) => wanted(node, roll));
    const isSettled = nodes.length === 0 || nodes.some((node) => node.renewedAtMs > askedAtMs);
    if (isSettled) return [roll, nodes];
    await sleep(LOOK_AGAIN_MS);
    roll = await call();
  }
}

export async function liveNodes(redis: Redis): Promise<string[]> {
  const everyone = (): boolean => true;
  const [, nodes] = await stillRunning(() => callRoll(redis), everyone);
  return idsOf(nodes);
}
