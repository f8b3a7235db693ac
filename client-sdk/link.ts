import { io, type Socket } from 'socket.io-client';
import {
  refuse,
  type ClientEvents,
  type Hello,
  type Refusal,
  type ServerEvents,
} from '../protocol/index.js';
import type { ServerClock } from './clock.js';
import { isPassing, RefusedError } from './errors.js';
import type { Keyring } from './keyring.js';

export type WireSocket = Socket<ServerEvents, ClientEvents>;

const RETRY_MS = { first: 200, most: 3000 };

/** A link that has been asked the time, and has said nothing for this long, is dead. */
const SILENCE_MS = 10_000;

/** A node that answers but has pushed nothing for this long is not ready, and another may be. */
const UNREADY_MS = 12_000;
const RELEARN_CLOCK_MS = { trusted: 60_000, doubted: 2000 };

export interface LinkHandlers {
  /** A socket is signed in. Returning false refuses whoever it is signed in as. */
  up(socket: WireSocket, hello: Hello): boolean;
  down(): void;
  /** An attempt failed. If it is final, no more are made until `start`. */
  failed(error: unknown, isFinal: boolean): void;
  token(token: string): void;
  /** Called before and after, so that a lapse which the new reading ends is announced too. */
  clockChanging(): void;
}

const refusalIn = (error: unknown): Refusal | undefined =>
  error instanceof RefusedError ? error.refusal : undefined;

/**
 * Keeps one signed-in socket up. Each attempt is a new socket with Socket.IO's own reconnection
 * off: that gives up after a refusal, and replays what was emitted while offline.
 */
export class Link {
  /** Set from `up` until `down`. */
  socket: WireSocket | undefined;
  #attempt: { socket?: WireSocket } | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #failures = 0;
  #heardAtMs = 0;
  #pushedAtMs = 0;
  #askedTimeAtMs = 0;
  #expiresAtMs = Infinity;
  #renewAtMs = Infinity;

  constructor(
    private readonly url: string,
    public keyring: Keyring,
    private readonly clock: ServerClock,
    private readonly handlers: LinkHandlers,
  ) {}

  start(): void {
    this.stop();
    this.#failures = 0;
    void this.#connect(false);
  }

  stop(): void {
    clearTimeout(this.#retry);
    this.#drop();
  }

  /** Called every second. `isDoubted` while beats are missing or the clock is in question. */
  tend(isDoubted: boolean): void {
    const nowMs = performance.now();
    // Later attempts wait longer, so that a very slow link can still carry a danger.
    const patienceMs = SILENCE_MS * Math.min(3, Math.max(1, this.#failures));
    if (this.#attempt?.socket && nowMs - this.#heardAtMs > patienceMs) {
      return this.#again(new Error('The server did not answer.'));
    }
    if (!this.socket) return;
    if (nowMs - this.#pushedAtMs > UNREADY_MS) {
      return this.#again(new Error('The server has stopped beating.'));
    }
    const intervalMs = isDoubted ? RELEARN_CLOCK_MS.doubted : RELEARN_CLOCK_MS.trusted;
    if (nowMs - this.#askedTimeAtMs >= intervalMs) this.#askTime(this.socket);
    if (this.clock.now() >= this.#renewAtMs) void this.#renew(this.socket);
  }

  async #connect(withNewToken: boolean): Promise<void> {
    const attempt: { socket?: WireSocket } = (this.#attempt = {});
    const isNew = withNewToken || this.keyring.token === undefined;
    try {
      const token = isNew ? await this.#newToken() : this.keyring.token;
      if (this.#attempt === attempt) attempt.socket = this.#open(token, isNew);
    } catch (error) {
      if (this.#attempt !== attempt) return;
      const refusal = refusalIn(error);
      if (refusal && !isPassing(refusal)) this.#giveUp(error);
      else this.#again(error, withNewToken);
    }
  }

  #open(token: string | undefined, isNew: boolean): WireSocket {
    const options = { transports: ['websocket'], reconnection: false, forceNew: true };
    const socket: WireSocket = io(this.url, { ...options, auth: { token } });
    this.#heard();
    socket.onAny(() => (this.#pushedAtMs = this.#heard()));
    socket.on('connect', () => this.#greet(socket));
    socket.on('disconnect', () => this.#again(new Error('The link was cut.')));
    socket.on('connect_error', (error: Error & { data?: Refusal }) => {
      if (error.data?.code !== 'FORBIDDEN') this.#again(error);
      else if (isNew) this.#giveUp(new RefusedError(error.data));
      else this.#again(error, true);
    });
    return socket;
  }

  #greet(socket: WireSocket): void {
    const sentAtMs = (this.#askedTimeAtMs = performance.now());
    this.#heard();
    socket.emit('hello', (hello) => {
      if (this.#attempt?.socket !== socket) return;
      if (!hello.ok) return this.#again(new RefusedError(hello));
      this.#pushedAtMs = this.#heard();
      this.#failures = 0;
      this.clock.learn(sentAtMs, hello.at);
      this.#planRenewal(Date.parse(hello.expiresAt));
      this.socket = socket;
      if (this.handlers.up(socket, hello)) return;
      this.#giveUp(new RefusedError(refuse('another-person', {})));
    });
  }

  #askTime(socket: WireSocket): void {
    const sentAtMs = (this.#askedTimeAtMs = performance.now());
    socket.emit('clock', (reply) => {
      if (this.socket !== socket) return;
      this.#heard();
      this.handlers.clockChanging();
      if (reply.ok) this.clock.learn(sentAtMs, reply.at);
      this.handlers.clockChanging();
    });
  }

  /** At half of the token's remaining life, so that a failed renewal leaves time for another. */
  #planRenewal(expiresAtMs: number): void {
    this.#expiresAtMs = expiresAtMs;
    this.#renewAtMs = (this.clock.now() + expiresAtMs) / 2;
  }

  async #renew(socket: WireSocket): Promise<void> {
    this.#planRenewal(this.#expiresAtMs);
    // If this keeps failing, the server ends the socket at expiry and connecting finds out why.
    const token = await this.#newToken().catch(() => undefined);
    if (token === undefined || this.socket !== socket) return;
    socket.emit('renew', { token }, (reply) => {
      if (reply.ok) this.#planRenewal(Date.parse(reply.expiresAt));
    });
  }

  async #newToken(): Promise<string> {
    const token = await this.keyring.renew();
    this.handlers.token(token);
    return token;
  }

  #heard(): number {
    return (this.#heardAtMs = performance.now());
  }

  /** The delay is spread, so that a whole division does not come back in the same instant. */
  #again(error: unknown, withNewToken = false): void {
    const ceilingMs = Math.min(RETRY_MS.most, RETRY_MS.first * 2 ** this.#failures++);
    const delayMs = ceilingMs * (0.5 + Math.random() / 2);
    // Set first: a listener that hears of the drop may close the client, which must cancel it.
    this.#retry = setTimeout(() => void this.#connect(withNewToken), delayMs);
    this.#drop();
    this.handlers.failed(error, false);
  }

  #drop(): void {
    const { socket } = this.#attempt ?? {};
    const wasUp = this.socket !== undefined;
    this.#attempt = this.socket = undefined;
    socket?.offAny().off().disconnect();
    if (wasUp) this.handlers.down();
  }

  #giveUp(error: unknown): void {
    this.stop();
    this.handlers.failed(error, true);
  }
}
