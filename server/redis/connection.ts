import { isIP } from 'node:net';
import { createClient, ErrorReply, type RedisClientType } from 'redis';
import { messageOf } from '../errors.js';
import { endpointName, type Endpoint, type Login } from './address.js';
import type { Script } from './script.js';

/** In PEM. */
export interface Certificates {
  ca?: string;
  cert?: string;
  key?: string;
}

export interface Access extends Login {
  database?: number;
  tls?: Certificates;
  /** It is given up if it owes an answer and says nothing for this long. */
  patienceMs: number;
}

export type Listener = (message: Buffer, channel: Buffer) => void;

type None = Record<string, never>;

const WATCH_MS = 250;

/** Whether Redis itself refused, and with one of these codes if any are given. */
export const isRefusedWith = (error: unknown, ...codes: string[]): boolean =>
  error instanceof ErrorReply &&
  (codes.length === 0 || codes.some((code) => error.message.startsWith(code)));

/**
 * One socket to one Redis process. It never reconnects and never repeats a command, because `WAIT`
 * speaks only for the socket that it is sent on. Once it has failed, it is thrown away.
 */
export class Connection {
  readonly #client: RedisClientType<None, None, None, 2>;
  readonly #watch: NodeJS.Timeout;
  readonly #opening = new AbortController();
  #fault: Error | undefined;
  #owed = 0;
  #silentMs = 0;

  constructor(
    readonly endpoint: Endpoint,
    { tls, patienceMs, ...session }: Access,
  ) {
    const servername = isIP(endpoint.host) ? undefined : endpoint.host;
    const socket = { ...endpoint, reconnectStrategy: false as const, signal: this.#opening.signal };
    this.#client = createClient({
      ...session,
      RESP: 2,
      socket: tls ? { ...socket, ...tls, servername, tls: true } : socket,
      disableOfflineQueue: true,
      disableClientInfo: true,
      commandOptions: { timeout: undefined },
    });
    this.#client.on('error', (error: unknown) => this.close(error));
    // Counted in ticks, so that a pause of this process is not taken for one of Redis.
    this.#watch = setInterval(() => {
      if (this.#owed > 0 && (this.#silentMs += WATCH_MS) > patienceMs) this.close('no answer');
    }, WATCH_MS).unref();
  }

  get isOpen(): boolean {
    return this.#fault === undefined;
  }

  async open(): Promise<this> {
    await this.#watched(() => this.#client.connect());
    return this;
  }

  send<Reply>(...words: string[]): Promise<Reply> {
    return this.#watched(() => this.#client.sendCommand<Reply>(words));
  }

  async run<Reply>({ sha, source }: Script, keys: string[], values: string[] = []): Promise<Reply> {
    const words = [String(keys.length), ...keys, ...values];
    try {
      return await this.send<Reply>('EVALSHA', sha, ...words);
    } catch (error) {
      if (!isRefusedWith(error, 'NOSCRIPT')) throw error;
      return this.send<Reply>('EVAL', source, ...words);
    }
  }

  subscribe(channel: string, listener: Listener): Promise<void> {
    return this.#watched(() => this.#client.sSubscribe(channel, listener, true));
  }

  unsubscribe(channel: string): Promise<void> {
    return this.#watched(() => this.#client.sUnsubscribe(channel));
  }

  /** Fails all that is still owed. */
  close(cause: unknown = 'closed'): void {
    if (this.#fault) return;
    const [name, reason] = [endpointName(this.endpoint), reasonOf(cause)];
    this.#fault = new Error(reason.includes(name) ? reason : `${name}: ${reason}`);
    clearInterval(this.#watch);
    if (this.#client.isOpen) this.#client.destroy();
    this.#opening.abort();
  }

  async #watched<Reply>(ask: () => Promise<Reply>): Promise<Reply> {
    if (this.#fault) throw this.#fault;
    this.#owed++;
    try {
      return await ask();
    } catch (error) {
      if (!isRefusedWith(error)) this.close(error);
      throw this.#failureFor(error);
    } finally {
      this.#owed--;
      this.#silentMs = 0;
    }
  }

  #failureFor(error: unknown): unknown {
    return this.#fault ?? error;
  }
}

/** A name with several addresses fails with no message of its own. */
const reasonOf = (cause: unknown): string =>
  messageOf(cause instanceof AggregateError ? cause.errors[0] : cause).trim();

/** Runs `work` on a connection of its own, and closes it. */
export async function visit<Result>(
  endpoint: Endpoint,
  access: Access,
  work: (connection: Connection) => Promise<Result>,
): Promise<Result> {
  const connection = new Connection(endpoint, access);
  try {
    return await work(await connection.open());
  } finally {
    connection.close();
  }
}
