import type { Socket } from 'socket.io';
import type { Session } from '../auth/tokens.js';
import type { RegisterKey } from '../journal/journal.js';
import { Queue } from '../queue.js';
import type { Services } from '../services.js';
import type { Packet } from './packet.js';
import type { Subscription } from './subscription.js';

/** A socket with this much waiting behind the system's own buffers is dropped. */
export const UNSENT_LIMIT_BYTES = 1024 * 1024;

/** Joins and catch-up wait below this, so that they never push a sound reader over the limit. */
const PAUSE_BYTES = 64 * 1024;

const UNCOMPRESSED = { compress: false };

type DropReason = 'not-reading' | 'token-expired' | 'journal';

/** One signed-in socket. Everything that the server pushes to it goes through `send`. */
export class Connection {
  readonly subscriptions = new Map<RegisterKey, Subscription>();
  /** Its joins and pages of catch-up, which take turns. */
  readonly lane = new Queue();
  #unsentBytes = 0;
  #onWritable: (() => void) | undefined;
  #isDropped = false;

  constructor(
    private readonly socket: Socket,
    public session: Session,
    private readonly services: Services,
  ) {
    // Counted at the engine, so that acknowledgements count too.
    socket.conn.on('packetCreate', ({ data }: { data?: unknown }) => {
      if (this.#unsentBytes > UNSENT_LIMIT_BYTES) this.drop('not-reading');
      if (typeof data === 'string') this.#unsentBytes += Buffer.byteLength(data);
    });
    socket.conn.on('flush', () => {
      this.#unsentBytes = 0;
      this.#wake();
    });
    socket.on('disconnect', () => {
      for (const subscription of this.subscriptions.values()) subscription.end();
      this.#wake();
    });
  }

  get isOpen(): boolean {
    return this.socket.connected && !this.#isDropped;
  }

  /** Whether it has been sent every entry of every register that it has joined. */
  get hasEverything(): boolean {
    for (const subscription of this.subscriptions.values()) if (subscription.isBehind) return false;
    return true;
  }

  /** Nothing else tests a token on a live socket, so this comes before all traffic, either way. */
  isSignedIn(): boolean {
    if (this.services.now() >= this.session.expiresAtMs) this.drop('token-expired');
    return this.isOpen;
  }

  send(packet: Packet): void {
    if (this.isSignedIn()) this.socket.conn.write(packet, UNCOMPRESSED);
  }

  /** Resolves when the reader has taken what was sent, or has gone. For jobs in the lane alone. */
  async writable(): Promise<void> {
    if (this.#unsentBytes < PAUSE_BYTES || !this.isOpen) return;
    await new Promise<void>((resolve) => (this.#onWritable = resolve));
  }

  drop(reason: DropReason): void {
    if (!this.isOpen) return;
    this.#isDropped = true;
    const { post, staff } = this.session;
    this.services.metrics.drops.inc({ reason });
    this.services.log.info({ post, staff, reason }, 'socket dropped');
    // Later, so that no member vanishes from a channel in the middle of a delivery.
    queueMicrotask(() => {
      // A Socket.IO client comes back by itself after a cut link, but not after a disconnect.
      if (reason === 'token-expired') this.socket.disconnect(true);
      else this.socket.request.socket.destroy();
    });
  }

  #wake(): void {
    this.#onWritable?.();
    this.#onWritable = undefined;
  }
}
