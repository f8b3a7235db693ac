import type { Socket } from 'node:net';
import type { Packet } from './packet.js';

/** Joins and catch-up wait below this, so that they never push a sound reader over its limit. */
const PAUSE_BYTES = 64 * 1024;

/** Those with packets to write, in the order of their first. */
let waiting: Outlet[] = [];

function flushAll(): void {
  const outlets = waiting;
  waiting = [];
  for (const outlet of outlets) outlet.flush();
}

/**
 * Writes packets straight to a WebSocket's TCP socket. All that it is given in one turn of the
 * event loop, such as an entry and its receipt, goes in one system call. Socket.IO writes only its
 * pings and its closing there, each as a whole frame, so the two cannot tangle.
 */
export class Outlet {
  #packets: Packet[] | undefined;
  #bytes = 0;

  constructor(private readonly tcp: Socket) {}

  /** What waits behind the system's own buffers. */
  get unsentBytes(): number {
    return this.#bytes + this.tcp.writableLength;
  }

  write(packet: Packet): void {
    if (this.#packets) {
      this.#packets.push(packet);
    } else {
      this.#packets = [packet];
      if (waiting.push(this) === 1) process.nextTick(flushAll);
    }
    if ((this.#bytes += packet.length) >= PAUSE_BYTES) this.flush();
  }

  flush(): void {
    const packets = this.#packets;
    this.#packets = undefined;
    this.#bytes = 0;
    if (!packets?.[0] || !this.tcp.writable) return;
    this.tcp.write(packets.length === 1 ? packets[0] : Buffer.concat(packets));
  }

  /** Resolves when the reader has taken what was sent, or has gone. */
  async writable(): Promise<void> {
    const { tcp } = this;
    if (tcp.writableLength < PAUSE_BYTES || !tcp.writableNeedDrain) return;
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        tcp.off('drain', wake).off('close', wake);
        resolve();
      };
      tcp.on('drain', wake).on('close', wake);
    });
  }

  cut(): void {
    this.tcp.destroy();
  }
}
