import type { Network } from '../../protocol/index.js';
import { inBatches, inStep } from '../batches.js';
import type { RegisterKey } from '../journal/journal.js';
import type { RedisJournal } from '../journal/redis/journal.js';
import { digestOf, digestOfNetwork } from '../network/digest.js';
import { Queue } from '../queue.js';
import { inspect } from '../redis/settings.js';
import type { Room } from '../rooms/room.js';
import type { Rooms } from '../rooms/rooms.js';
import type { Services } from '../services.js';
import { within } from '../within.js';
import { clusterGauges, type Gauges } from './gauges.js';
import { batchesOf, glanceAt } from './glance.js';
import { published } from './in-force.js';
import { Membership } from './membership.js';
import { Mirror } from './mirror.js';
import { offer, stragglers, type Offer } from './offer.js';
import { Relay } from './relay.js';
import type { Roll } from './roll.js';

const SKEW_LIMIT_MS = 2000;
const LEAVING_MS = 1000;

/** A room with no socket here and no news is glanced at once in this many rounds, if at all. */
const IDLE_ROUNDS = 10;
const INSPECTION_ROUNDS = 5;

/** Commands get to Redis between glances. A round must end in good time however many there are. */
const GLANCES_MS = { apart: 10, inAll: 500 };

const keyOfMirror = ({ room }: Mirror): RegisterKey => room.register.key;

/** This node's part in a cluster. It waits for Redis alone, and never for another node. */
export class Cluster {
  /** What it decided would bear the wrong time, and expire at the wrong time. */
  isClockWrong = false;
  /** The cluster has taken a network file that this node cannot have. */
  isSuperseded = false;
  onSuperseded: () => void = () => undefined;
  /** Changes the node's rooms to a file that is already in force. `onMade` is part of that step. */
  takeNetwork: ((network: Network, onMade: () => void) => Promise<void>) | undefined;
  readonly #membership: Membership;
  readonly #gauges: Gauges;
  readonly #rollCalls = new Queue();
  #rooms: Rooms = new Map();
  #mirrors = new Map<RegisterKey, Mirror>();
  #relay: Relay | undefined;
  #rounds = 0;
  /** Redis's count of connections when every room was last looked at. */
  #surveyed = 0;
  /** The running nodes, as of the last round. */
  #roll: string[] = [];
  #risks: string[] | undefined;

  constructor(
    private readonly shared: RedisJournal,
    private readonly services: Services,
    secrets: readonly string[],
  ) {
    const network = digestOfNetwork(services.directory.network);
    this.#membership = new Membership(shared.redis, { network, secrets: secrets.map(digestOf) });
    this.#gauges = clusterGauges(services.metrics.registry);
    this.#gauges.redis_replicas_required.set(shared.redis.replicas);
  }

  /** For the log. */
  get identity(): { node: string; digest: string } {
    return { node: this.#membership.id, digest: this.#membership.papers.network };
  }

  /** When this resolves, no node with another network file can append to these registers. */
  async enrol(registers: readonly RegisterKey[], replaces: string | undefined): Promise<void> {
    await this.#membership.enrol(replaces);
    this.shared.epoch = this.#membership.epoch;
    await this.#fence(registers);
  }

  async follow(rooms: Rooms): Promise<void> {
    const membership = this.#membership;
    const relay = (this.#relay = new Relay(this.shared.redis, membership.id, {
      entry: (register, text) => this.#mirrors.get(register)?.hearEntry(text),
      notes: (register, node) => {
        membership.heardFrom(node);
        this.#mirrors.get(register)?.hearOfNotes();
      },
      heard: (register) => this.#mirrors.get(register)?.hearOfGap(),
    }));
    this.#rooms = rooms;
    this.#mirrorRooms();
    await Promise.all([relay.tend(), this.#inspect()]);
  }

  /** Every node, this one too, takes the file when it next answers the roll. */
  offer(offered: Offer): Promise<void> {
    return offer(this.shared, offered);
  }

  stragglers(): Promise<string[]> {
    return stragglers(this.shared);
  }

  /** Renews this node's lease, and takes the file in force. Rejects if this node may not decide. */
  answerRoll(): Promise<void> {
    return this.#rollCalls.run(async () => {
      const { papers } = this.#membership;
      let roll = await this.#renew();
      while (roll.network !== papers.network && (await this.#takePublished(roll))) {
        roll = await this.#renew();
      }
      this.isSuperseded = roll.network !== papers.network;
      this.#gauges.network_superseded.set(Number(this.isSuperseded));
      if (this.isSuperseded) {
        this.onSuperseded();
        throw new Error('The cluster has taken another network file: restart this node with it.');
      }
      if (this.isClockWrong) {
        throw new Error(`This node's clock is more than ${SKEW_LIMIT_MS / 1000} s from Redis's.`);
      }
    });
  }

  /** Call it every second, however the last round is faring. */
  tend(): void {
    void this.#relay?.tend();
    this.#gauges.pubsub_up.set(Number(this.#relay?.isUp));
    if (++this.#rounds % INSPECTION_ROUNDS === 0) void this.#inspect();
  }

  /** Resolves if this node may decide, and has all that its sockets should have. */
  async round(isAfterFailure: boolean): Promise<void> {
    await this.answerRoll();
    const mirrors = [...this.#mirrors.values()];
    const { roll } = this.#membership;
    if (String(roll) !== String(this.#roll)) for (const mirror of mirrors) mirror.hearOfNodes();
    this.#roll = roll;

    const { connections } = this.shared.redis;
    const isSuspect = isAfterFailure || connections !== this.#surveyed;
    const nowMs = this.services.now();
    const isIdleDue = (mirror: Mirror, index: number): boolean =>
      Math.floor(index / roll.length) % IDLE_ROUNDS === this.#rounds % IDLE_ROUNDS &&
      (this.#isStewardOf(index) || (!mirror.isResting && mirror.room.register.head.seq > 0));
    const due = mirrors.filter(
      (mirror, index) => isSuspect || mirror.isPressing(nowMs) || isIdleDue(mirror, index),
    );
    const batches = batchesOf(due, keyOfMirror, this.shared.redis);
    const gapMs = Math.min(GLANCES_MS.apart, GLANCES_MS.inAll / batches.length);
    await inStep(batches, gapMs, (batch) => this.#check(batch, isSuspect));
    this.#surveyed = connections;
  }

  /** A node that is not ready shows a room that it was following, and its silence makes the screen stale. */
  async look({ register }: Room, isReady: boolean): Promise<void> {
    const mirror = this.#mirrors.get(register.key);
    if (isReady || !mirror?.isFollowed) await mirror?.look();
  }

  /** The rooms that this node counts in its metrics. */
  kept(): Room[] {
    return [...this.#mirrors.values()]
      .filter((mirror, index) => mirror.isKept(this.#isStewardOf(index)))
      .map(({ room }) => room);
  }

  /** Redis may be down. Its lease then lapses by itself. */
  async leave({ hasFailedToStart } = { hasFailedToStart: false }): Promise<void> {
    const leaving = async (): Promise<void> => {
      if (hasFailedToStart) await this.#membership.giveBack();
      await this.#membership.leave();
    };
    await within(LEAVING_MS, leaving(), undefined).catch(() => undefined);
    this.#relay?.close();
  }

  /** The nodes share out the registers, so that one looks after each when none has a socket on it. */
  #isStewardOf(index: number): boolean {
    return this.#roll[index % this.#roll.length] === this.#membership.id;
  }

  async #check(batch: Mirror[], isSuspect: boolean): Promise<void> {
    const heads = batch.map(({ room }) => room.register.head);
    const glances = await glanceAt(batch.map(keyOfMirror), this.shared.redis);
    const work = batch.flatMap((mirror, index) => {
      const [glance, before] = [glances?.[index], heads[index]];
      return (glance && before ? mirror.heed(glance, before, isSuspect) : mirror.look()) ?? [];
    });
    await Promise.all(work);
  }

  #fence(registers: readonly RegisterKey[]): Promise<void> {
    return inBatches(registers, (register) => this.shared.fence(register));
  }

  #mirrorRooms(): void {
    const { shared, services } = this;
    const [before, relay] = [this.#mirrors, this.#relay];
    if (!relay) return;
    const links = { shared, services, relay, membership: this.#membership };
    this.#mirrors = new Map(
      [...this.#rooms].map(([key, room]) => [key, before.get(key) ?? new Mirror(room, links)]),
    );
    for (const key of before.keys()) if (!this.#mirrors.has(key)) relay.forget(key);
  }

  async #takePublished(roll: Roll): Promise<boolean> {
    const found = await published(this.shared.redis);
    if (!found || !this.takeNetwork) return false;
    await this.takeNetwork(found.network, () => {
      this.#membership.papers.network = found.digest;
      this.#membership.takeEpoch(roll);
      this.shared.epoch = this.#membership.epoch;
      this.#mirrorRooms();
    });
    this.services.log.info({ digest: found.digest }, 'took the network file of the cluster');
    return true;
  }

  async #renew(): Promise<Roll> {
    const membership = this.#membership;
    const askedAtMs = this.services.now();
    const roll = await membership.renew(() => this.#fence([...this.#mirrors.keys()]));
    const redisMs = roll.nowMs;
    // Redis read its clock during the round trip, so a slow answer cannot pass for a wrong clock.
    const skewMs = Math.max(0, askedAtMs - redisMs, redisMs - this.services.now());
    this.isClockWrong = skewMs > SKEW_LIMIT_MS;
    this.shared.epoch = membership.epoch;
    this.#gauges.cluster_nodes.set(membership.size);
    this.#gauges.clock_skew_seconds.set(skewMs / 1000);
    return roll;
  }

  /** A setting that is changed later does not stop the trains, but it is shown. */
  async #inspect(): Promise<void> {
    const found = await inspect(this.shared.redis).catch(() => undefined);
    if (!found) return;
    const { risks, primaries } = found;
    this.#gauges.redis_unsafe_settings.set(risks.length);
    this.#gauges.redis_replicas.set(Math.min(...primaries.map(({ replicas }) => replicas.length)));
    this.#gauges.redis_memory_ratio.set(Math.max(...primaries.map((each) => each.memoryRatio)));
    for (const risk of risks.filter((each) => this.#risks?.includes(each) === false)) {
      this.services.log.warn({ risk }, 'Redis can now lose entries');
    }
    this.#risks = risks;
  }
}
