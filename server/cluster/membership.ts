/** Which nodes are running, and under which network file. Redis's clock is the only one compared. */
import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { OperatorError } from '../errors.js';
import { STORE_KEYS } from '../redis/keys.js';
import type { Redis } from '../redis/redis.js';
import { mapOf, script } from '../redis/script.js';

const KEYS: [string, string] = [STORE_KEYS.nodes, STORE_KEYS.network];
const LEASE_MS = 4000;
const LOOK_AGAIN_MS = 250;

/** After an outage every lease has lapsed, so a node is given this many rounds to renew its own. */
const GRACE_ROUNDS = 2;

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
  return { now(), live, redis.call('HMGET', KEYS[2], 'digest', 'epoch') }`);

/** A compare-and-set on the epoch, which is a time so that it still rises after a rollback. */
const ADOPT = script(`
  local epoch = tonumber(redis.call('HGET', KEYS[2], 'epoch') or 0)
  if epoch == tonumber(ARGV[1]) then
    redis.call('HSET', KEYS[2], 'digest', ARGV[2], 'epoch', ARGV[3])
  end`);

/** Digests of what the nodes of a cluster must have in common. */
export interface Papers {
  network: string;
  secret: string;
}

interface Peer extends Papers {
  id: string;
  renewedAtMs: number;
}

interface Roll {
  nowMs: number;
  nodes: Peer[];
  /** The digest of the network file in force. */
  network: string | null;
  epoch: number;
}

async function callRoll(redis: Redis, answer: string[]): Promise<Roll> {
  type Reply = [number, string[], [string | null, string | null]];
  const [nowMs, leases, [network, epoch]] = await redis.run<Reply>(ROLL_CALL, KEYS, answer);
  const nodes = [...mapOf(leases)].map(([id, lease]): Peer => {
    const [renewedAtMs, network = '', secret = ''] = lease.split(' ');
    return { id, renewedAtMs: Number(renewedAtMs), network, secret };
  });
  return { nowMs, nodes, network, epoch: Number(epoch) };
}

const idsOf = (nodes: Peer[]): string[] => nodes.map(({ id }) => id);

/**
 * The last roll, with those of its nodes that are `wanted` and really running. One that was killed
 * keeps its lease for a while, so this waits until each has renewed or lost it.
 */
async function stillRunning(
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
  const [, nodes] = await stillRunning(() => callRoll(redis, []), everyone);
  return idsOf(nodes);
}

export class Membership {
  readonly id = `${hostname()}/${process.pid}/${randomBytes(3).toString('hex')}`;
  /** That of this node's network file. */
  epoch = 0;
  /** The cluster has taken another network file since. */
  isSuperseded = false;
  /** The other nodes, with the rounds that each has missed. */
  readonly #peers = new Map<string, number>();
  /** The file that this node took the place of. */
  #replaced: string | null = null;

  constructor(
    private readonly redis: Redis,
    readonly papers: Papers,
  ) {}

  get size(): number {
    return this.#peers.size + 1;
  }

  /** The running nodes, in the order in which every one of them lists them. */
  get roll(): string[] {
    return [this.id, ...this.#peers.keys()].sort();
  }

  isLive(id: string): boolean {
    return this.#peers.has(id);
  }

  heardFrom(id: string): void {
    this.#peers.set(id, 0);
  }

  /** Puts this node's file in force, unless running nodes have another that it may not replace. */
  async enrol(replaces: string | undefined): Promise<void> {
    const { network, secret } = this.papers;
    const objects = (node: Peer, roll: Roll): boolean =>
      node.secret !== secret ||
      (node.network === roll.network && ![network, replaces].includes(node.network));
    for (;;) {
      const [roll, objectors] = await stillRunning(() => this.#answerRoll(), objects);
      if (objectors.length > 0) throw this.#objection(objectors, roll);
      if (roll.network === network) return this.#take(roll);
      this.#replaced = roll.network;
      await this.#adopt(roll, network);
    }
  }

  /** Renews this node's lease, and gives Redis's time. */
  async renew(fenceAgain: () => Promise<void>): Promise<number> {
    const roll = await this.#answerRoll();
    if (roll.epoch < this.epoch) {
      // Redis has gone back to before this file was put in force.
      await fenceAgain();
      await this.#adopt(roll, this.papers.network, this.epoch);
    } else {
      this.#take(roll);
    }
    return roll.nowMs;
  }

  /** After a start that failed: the nodes that this one had superseded go on. */
  async giveBack(): Promise<void> {
    const roll = await this.#answerRoll();
    const isAlone = roll.nodes.every(
      ({ id, network }) => id === this.id || network !== roll.network,
    );
    if (this.#replaced && roll.network === this.papers.network && isAlone) {
      await this.#adopt(roll, this.#replaced);
    }
  }

  async leave(): Promise<void> {
    const [key] = KEYS;
    await this.redis.unconfirmed(key, (connection) => connection.send('HDEL', key, this.id));
  }

  #answerRoll(): Promise<Roll> {
    return callRoll(this.redis, [this.id, `${this.papers.network} ${this.papers.secret}`]);
  }

  #take({ nodes, network, epoch }: Roll): void {
    this.isSuperseded = network !== this.papers.network;
    if (!this.isSuperseded) this.epoch = epoch;
    for (const [id, missed] of this.#peers) {
      if (missed < GRACE_ROUNDS) this.#peers.set(id, missed + 1);
      else this.#peers.delete(id);
    }
    for (const { id } of nodes) if (id !== this.id) this.heardFrom(id);
  }

  async #adopt(
    roll: Roll,
    network: string,
    epoch: number = Math.max(roll.nowMs, roll.epoch + 1),
  ): Promise<void> {
    await this.redis.confirmed(KEYS[0], (connection) =>
      connection.run(ADOPT, KEYS, [String(roll.epoch), network, String(epoch)]),
    );
  }

  #objection(objectors: Peer[], { network }: Roll): OperatorError {
    const names = idsOf(objectors).join(', ');
    return new OperatorError(
      objectors.some(({ secret }) => secret !== this.papers.secret)
        ? `LINECLEAR_SECRET is not that of the running nodes (${names}). Give every node the same.`
        : `This network file (digest ${this.papers.network}) is not that of the running nodes ` +
            `(${names}). Start with theirs or, to put this one in force and stand them down, add ` +
            `--replace-network ${network ?? ''}`,
    );
  }
}
