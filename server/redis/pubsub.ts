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

  /** The ranges for which every wanted channel has been asked for. */
  #wholeFor: unknown;

  /** `onHeard` is told when a channel begins to be heard. What came before that is lost. */
  constructor(
    private readonly redis: Redis,
    private readonly onHeard: (channel: string) => void,
  ) {}

  sSubscribe(channel: string, listener: Listener): void {
    this.#wanted.set(channel, listener);
    const line = this.#lineOf(channel, this.#subscribers);
    if (line) void this.#listen(line, channel);
    else this.#wholeFor = undefined;
  }

  sUnsubscribe(channel: string): void {
    this.#wanted.delete(channel);
    for (const { connection, opened, channels } of this.#subscribers.values()) {
      if (channels.delete(channel))
        opened.then(() => connection.unsubscribe(channel)).catch(ignore);
    }
  }

  async sPublish(channel: string, message: string): Promise<void> {
    const line = this.#lineOf(channel, this.#publishers);
    await line?.opened.then(() => line.connection.send('SPUBLISH', channel, message)).catch(ignore);
  }

  /** Resolves when every channel is heard again, or that has failed. Call it every second. */
  async mend(): Promise<void> {
    const { ranges } = this.redis;
    const homes = new Map(ranges.map(({ primary }) => [endpointName(primary), primary]));
    for (const [name, line] of [...this.#subscribers, ...this.#publishers]) {
      if (!homes.has(name)) line.connection.close();
    }
    const pings = [...homes.values()].map((endpoint) => {
      this.#open(endpoint, this.#publishers);
      const { connection, opened } = this.#open(endpoint, this.#subscribers);
      // Nothing else would show that a link which only listens has died.
      return opened.then(() => connection.send('PING')).catch(ignore);
    });
    const channels = this.#wholeFor === ranges ? [] : [...this.#wanted.keys()];
    this.#wholeFor = ranges;
    const listening = channels.map(async (channel) => {
      const home = this.#lineOf(channel, this.#subscribers);
      for (const line of this.#subscribers.values())
        if (line !== home) line.channels.delete(channel);
      if (home) await this.#listen(home, channel);
    });
    await Promise.all([...pings, ...listening]);
  }

  close(): void {
    this.#wanted.clear();
    for (const [, line] of [...this.#subscribers, ...this.#publishers]) line.connection.close();
  }

  async #listen({ connection, opened, channels }: Line, channel: string): Promise<void> {
    if (channels.has(channel)) return;
    channels.add(channel);
    try {
      await opened;
      await connection.subscribe(channel, this.#wanted.get(channel) ?? ignore);
      this.onHeard(channel);
    } catch {
      channels.delete(channel);
      this.#wholeFor = undefined;
    }
  }

  #lineOf(channel: string, lines: Map<string, Line>): Line | undefined {
    const endpoint = this.redis.endpointOf(channel);
    return endpoint && lines.get(endpointName(endpoint));
  }

  #open(endpoint: Endpoint, lines: Map<string, Line>): Line {
    const known = lines.get(endpointName(endpoint));
    if (known?.connection.isOpen) return known;
    this.#wholeFor = undefined;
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
