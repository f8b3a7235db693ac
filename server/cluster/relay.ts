/** Hints between nodes, through the Socket.IO adapter. Any may be lost: the journal is the truth. */
import { createShardedAdapter } from '@socket.io/redis-adapter';
import { Server } from 'socket.io';
import type { RegisterKey } from '../journal/journal.js';
import { channelPrefix, registerIn } from '../redis/keys.js';
import { PubSub } from '../redis/pubsub.js';
import type { Redis } from '../redis/redis.js';

export interface Hints {
  /** An entry that the replicas hold, as JSON. */
  entry(register: RegisterKey, entry: string): void;
  /** That node has changed the register's notes. */
  notes(register: RegisterKey, node: string): void;
  /** Its hints have begun to come. Any before now were missed. */
  heard(register: RegisterKey): void;
}

interface Broadcast {
  uid: string;
  data?: { packet?: { data?: [event: string, register: RegisterKey, detail: string] } };
}

const ECHO_LASTS_MS = 3000;

/**
 * The braces put a register's channel in the slot of its keys, so that the two move together. The
 * name is long because the adapter takes a room of 20 characters for a socket's id.
 */
const roomOf = (register: string): string => `the-relay-room-of-{${register}}`;
const echoRoomOf = (node: string): string => `${roomOf('store')}/${node}`;

/**
 * The adapter hangs on a Socket.IO server of its own that has no sockets. On the real one it would
 * write what comes in straight to them, past their cursors and the filter on Private Numbers.
 */
export class Relay {
  readonly #pubSub: PubSub;
  readonly #io: Server;
  #echoedAtMs = -Infinity;
  #mending: Promise<void> | undefined;

  constructor(
    redis: Redis,
    private readonly node: string,
    hints: Hints,
  ) {
    this.#pubSub = new PubSub(redis, (channel) => hints.heard(registerIn(channel)));
    this.#io = new Server({
      adapter: createShardedAdapter(this.#pubSub, this.#pubSub, {
        channelPrefix: channelPrefix(redis.address.database),
        subscriptionMode: 'dynamic',
      }),
    });
    const { adapter } = this.#io.sockets;
    const { uid } = adapter as unknown as Broadcast;
    const onMessage = (message: Broadcast | null): void => {
      const [event, register, detail] = message?.data?.packet?.data ?? [];
      if (event === 'echo') this.#echoedAtMs = performance.now();
      if (message?.uid === uid || !register || typeof detail !== 'string') return;
      if (event === 'entry' || event === 'notes') hints[event](register, detail);
    };
    Object.assign(adapter, { onMessage });
    void adapter.addAll(node, new Set([echoRoomOf(node)]));
  }

  /** Whether a message that this node sent to itself has lately come back. */
  get isUp(): boolean {
    return performance.now() - this.#echoedAtMs < ECHO_LASTS_MS;
  }

  follow(register: RegisterKey): void {
    void this.#io.sockets.adapter.addAll(this.node, new Set([roomOf(register)]));
  }

  forget(register: RegisterKey): void {
    void this.#io.sockets.adapter.del(this.node, roomOf(register));
  }

  send(event: 'entry' | 'notes', register: RegisterKey, detail: string): void {
    this.#io.to(roomOf(register)).emit(event, register, detail);
  }

  /** Call it every second. It never rejects. */
  tend(): Promise<void> {
    return (this.#mending ??= this.#pubSub.mend().then(() => {
      this.#mending = undefined;
      this.#io.to(echoRoomOf(this.node)).emit('echo');
    }));
  }

  close(): void {
    this.#pubSub.close();
  }
}
