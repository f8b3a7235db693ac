/**
 * The least that speaks the protocol over TCP, for a machine with no room for so many SDKs. It asks
 * of the server all that the SDK does, and goes stale by the same rule. It does not reconnect.
 */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { LIMITS } from '../../../protocol/index.js';
import type { Heard, Wire } from './bare-socket.js';
import type { Screens } from './sdk-seats.js';

const BEATS_A_CLOCK = 30;
const TEXT_FRAME = 0x81;

/** RFC 6455, section 5.2, with a mask of zeros. No request is as long as 64 kB. */
function frame(text: string): Buffer {
  const length = Buffer.byteLength(text);
  const size = length < 126 ? [0x80 | length] : [0x80 | 126, length >> 8, length & 0xff];
  return Buffer.concat([Buffer.from([TEXT_FRAME, ...size, 0, 0, 0, 0]), Buffer.from(text)]);
}

/** Where the first frame's text starts and ends, if all of it has come. */
function boundsIn(bytes: Buffer): [start: number, end: number] | undefined {
  const size = bytes[1] ?? 0;
  const start = size < 126 ? 2 : size === 126 ? 4 : 10;
  if (bytes.length < start) return undefined;
  const end =
    start + (size < 126 ? size : bytes.readUIntBE(start === 4 ? 2 : 4, start === 4 ? 2 : 6));
  return end <= bytes.length ? [start, end] : undefined;
}

class ThinSocket implements Wire {
  /** By ticket. 0 is the sign-in. */
  readonly #waiting = new Map<number, (reply: unknown) => void>();
  #onEntry: (entry: Heard) => void = () => undefined;
  #unread: Buffer | undefined;
  #tickets = 0;
  #beats = 0;
  #vouchedAtMs = Date.now();
  #isLive = true;

  constructor(
    private readonly tcp: Socket,
    private readonly screens: Screens,
  ) {
    tcp.setNoDelay().on('error', () => undefined);
    tcp.on('data', (bytes: Buffer) => this.#read(bytes));
  }

  async signIn(token: string): Promise<void> {
    this.tcp.write(frame(`40${JSON.stringify({ token })}`));
    const isIn = await new Promise((resolve) => {
      this.#waiting.set(0, resolve);
      this.tcp.once('close', () => resolve(false));
    });
    if (!isIn) throw new Error('The server refused a sign-in.');
    await this.emitWithAck('hello');
  }

  on(_: 'entry', listener: (entry: Heard) => void): this {
    this.#onEntry = listener;
    return this;
  }

  emitWithAck(...asked: [event: string, payload?: object]): Promise<unknown> {
    this.tcp.write(frame(`42${++this.#tickets}${JSON.stringify(asked)}`));
    return new Promise((resolve) => this.#waiting.set(this.#tickets, resolve));
  }

  watch(nowMs: number): void {
    const isLive = nowMs - this.#vouchedAtMs <= LIMITS.beatAgeMs;
    if (isLive !== this.#isLive) this.screens.onLink((this.#isLive = isLive));
  }

  #read(chunk: Buffer): void {
    let bytes = this.#unread ? Buffer.concat([this.#unread, chunk]) : chunk;
    for (let bounds = boundsIn(bytes); bounds; bounds = boundsIn(bytes)) {
      if (bytes[0] === TEXT_FRAME) this.#take(bytes.toString('utf8', ...bounds));
      bytes = bytes.subarray(bounds[1]);
    }
    this.#unread = bytes.length > 0 ? bytes : undefined;
  }

  /** 2 is a ping. After a 4 comes Socket.IO's own type: connected, event, answer or refused. */
  #take(text: string): void {
    if (text === '2') return void this.tcp.write(frame('3'));
    if (text.startsWith('40') || text.startsWith('44')) return this.#answer(0, text[1] === '0');
    if (!text.startsWith('42') && !text.startsWith('43')) return;
    const start = text.indexOf('[');
    const [first, payload] = JSON.parse(text.slice(start)) as [unknown, Heard & { at: string }];
    if (text[1] === '3') this.#answer(Number(text.slice(2, start)), first);
    else if (first === 'entry') this.#onEntry(payload);
    else if (first === 'beat') this.#beat(payload.at);
  }

  #answer(ticket: number, reply: unknown): void {
    this.#waiting.get(ticket)?.(reply);
    this.#waiting.delete(ticket);
  }

  #beat(at: string): void {
    this.watch(Date.now());
    this.#vouchedAtMs = Date.parse(at);
    if (++this.#beats % BEATS_A_CLOCK === 0) void this.emitWithAck('clock');
  }
}

export function thinSockets(screens: Screens): (url: string, token: string) => Promise<Wire> {
  const sockets: ThinSocket[] = [];
  setInterval(() => {
    const nowMs = Date.now();
    for (const socket of sockets) socket.watch(nowMs);
  }, 1000).unref();

  return async (url, token) => {
    const headers = {
      Connection: 'Upgrade',
      Upgrade: 'websocket',
      'Sec-WebSocket-Version': 13,
      'Sec-WebSocket-Key': randomBytes(16).toString('base64'),
    };
    const asked = request(`${url}/socket.io/?EIO=4&transport=websocket`, { headers }).end();
    const [, tcp, head] = (await once(asked, 'upgrade')) as [IncomingMessage, Socket, Buffer];
    tcp.unshift(head);
    const socket = new ThinSocket(tcp, screens);
    await socket.signIn(token);
    sockets.push(socket);
    return socket;
  };
}
