/** This node's place on the roll, and the epoch under which it may write. */
import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { OperatorError } from '../errors.js';
import { STORE_KEYS } from '../redis/keys.js';
import type { Redis } from '../redis/redis.js';
import { adopt } from './in-force.js';
import { callRoll, idsOf, LOOK_AGAIN_MS, stillRunning } from './roll.js';
import type { Papers, Peer, Roll } from './roll.js';

/** After an outage every lease has lapsed, so a node is given this many rounds to renew its own. */
const GRACE_ROUNDS = 2;

const honours = ({ secrets }: Papers, { secrets: [signer = ''] }: Papers): boolean =>
  secrets.includes(signer);

const shareTokens = (one: Papers, other: Papers): boolean =>
  honours(one, other) && honours(other, one);

export class Membership {
  readonly id = `${hostname()}/${process.pid}/${randomBytes(3).toString('hex')}`;
  /** That of this node's network file. */
  epoch = 0;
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
    const { network } = this.papers;
    const objects = (node: Peer, roll: Roll): boolean =>
      !shareTokens(node, this.papers) ||
      (node.network === roll.network && ![network, replaces].includes(node.network));
    for (;;) {
      const [roll, objectors] = await stillRunning(() => this.#answerRoll(), objects);
      if (objectors.length > 0) throw this.#objection(objectors, roll);
      if (roll.isHeld) {
        await sleep(LOOK_AGAIN_MS);
      } else if (roll.network === network) {
        return this.#take(roll);
      } else {
        this.#replaced = roll.network;
        await adopt(this.redis, roll, network);
      }
    }
  }

  /** Renews this node's lease. */
  async renew(fenceAgain: () => Promise<void>): Promise<Roll> {
    const roll = await this.#answerRoll();
    if (roll.epoch >= this.epoch) {
      this.#take(roll);
      return roll;
    }
    // Redis has gone back to before this file was put in force.
    const { epoch, papers } = this;
    await fenceAgain();
    await adopt(this.redis, roll, papers.network, epoch);
    return { ...roll, network: papers.network, epoch };
  }

  takeEpoch({ network, epoch, isHeld }: Roll): void {
    if (network === this.papers.network && !isHeld) this.epoch = epoch;
  }

  /** After a start that failed: the nodes that this one had superseded go on. */
  async giveBack(): Promise<void> {
    const roll = await this.#answerRoll();
    const isAlone = roll.nodes.every(
      ({ id, network }) => id === this.id || network !== roll.network,
    );
    if (this.#replaced && roll.network === this.papers.network && isAlone) {
      await adopt(this.redis, roll, this.#replaced);
    }
  }

  async leave(): Promise<void> {
    const key = STORE_KEYS.nodes;
    await this.redis.unconfirmed(key, (connection) => connection.send('HDEL', key, this.id));
  }

  #answerRoll(): Promise<Roll> {
    return callRoll(this.redis, { id: this.id, ...this.papers });
  }

  #take(roll: Roll): void {
    this.takeEpoch(roll);
    for (const [id, missed] of this.#peers) {
      if (missed < GRACE_ROUNDS) this.#peers.set(id, missed + 1);
      else this.#peers.delete(id);
    }
    for (const { id } of roll.nodes) if (id !== this.id) this.heardFrom(id);
  }

  #objection(objectors: Peer[], { network }: Roll): OperatorError {
    const names = idsOf(objectors).join(', ');
    return new OperatorError(
      objectors.some((node) => !shareTokens(node, this.papers))
        ? `LINECLEAR_SECRET is not that of the running nodes (${names}). Give every node the same ` +
            'or, to change it, first give them all the new one as LINECLEAR_OTHER_SECRET.'
        : `This network file (digest ${this.papers.network}) is not that of the running nodes ` +
            `(${names}). Start with theirs, and change it with "lineclear reload". Or, to put ` +
            `this one in force and stand them down, add --replace-network ${network ?? ''}`,
    );
  }
}
