import { endpointName, type Endpoint } from './address.js';
import { Connection, type Listener } from './connection.js';
import type { Redis } from './redis.js';

interface Line {
  connection: Connection;
  opened: Promise<unknown>;
  channels: Set<string>;
}

const ignore = (): void => undefined;

/**
 * Sharded pub/sub, as the Socket.IO adapter calls it. The adapter awaits nothing and retries
 * nothing, so this never rejects, and `mend` takes up again what an outage has dropped. It has
 * connections of its own: a message does not queue behind a `WAIT`, nor a command behind a message.
 */
export class PubSub {
  readonly #wanted = new Map<string, Listener>();
  readonly #subscribers = new Map<string, Line>();
  readonly #publishers = new Map<string, Line>();

  constructor(private readonly redis: Redis) {}

  sSubscribe(channel: string, listener: Listener): void {
    this.#wanted.set(channel, listener);
  }

  async sPublish(channel: string, message: string): Promise<void> {
    const endpoint = this.redis.endpointOf(channel);
    const line = endpoint && this.#publishers.get(endpointName(endpoint));
    await line?.opened.then(() => line.connection.send('SPUBLISH', channel, message)).catch(ignore);
  }

  /** Resolves when every channel is heard again, or that has failed. Call it every second. */
  async mend(): Promise<void> {
    const homes = new Map<string, { endpoint: Endpoint; channels: string[] }>();
    for (const channel of this.#wanted.keys()) {
      const endpoint = this.redis.endpointOf(channel);
      if (!endpoint) continue;
      const home = homes.get(endpointName(endpoint)) ?? { endpoint, channels: [] };
      homes.set(endpointName(endpoint), home);
      home.channels.push(channel);
    }
    for (const [name, line] of [...this.#subscribers, ...this.#publishers]) {
      if (!homes.has(name)) line.connection.close();
    }
    await Promise.all(
      [...homes.values()].map(({ endpoint, channels }) => this.#mendAt(endpoint, channels)),
    );
  }

  close(): void {
    this.#wanted.clear();
    for (const [, line] of [...this.#subscribers, ...this.#publishers]) line.connection.close();
  }

  async #mendAt(endpoint: Endpoint, channels: string[]): Promise<void> {
    this.#lineTo(endpoint, this.#publishers);
    const line = this.#lineTo(endpoint, this.#subscribers);
    const { connection } = line;
    const missing = channels.filter((channel) => !line.channels.has(channel));
    line.channels = new Set(channels);
    await line.opened;
    await Promise.all([
      // Nothing else would show that a link which only listens has died.
      connection.send('PING').catch(ignore),
      ...missing.map((channel) =>
        connection
          .subscribe(channel, this.#wanted.get(channel) ?? ignore)
          .catch(() => line.channels.delete(channel)),
      ),
    ]);
  }

  #lineTo(endpoint: Endpoint, lines: Map<string, Line>): Line {
    const known = lines.get(endpointName(endpoint));
    if (known?.connection.isOpen) return known;
    const connection = new Connection(endpoint, this.redis.access);
    const line = {
      connection,
      opened: connection.open().catch(ignore),
      channels: new Set<string>(),
    };
    lines.set(endpointName(endpoint), line);
    return line;
  }
}
