/** One person on a bare Socket.IO socket, written against the documented protocol and not the SDK. */
import jwt from 'jsonwebtoken';
import { randomUUID } from 'node:crypto';
import { io } from 'socket.io-client';
import { onTestFinished } from 'vitest';
import { CHECKS } from '../../protocol/index.js';
import { directoryOf } from './section.js';

export const SECRET = 'a secret for tests, and long enough';

const directory = directoryOf();

export function tokenFor(post, claims = {}, secret = SECRET) {
  const sub = directory.firstListedFor(post)?.id;
  const exp = Math.floor(Date.now() / 1000) + 6 * 3600;
  return jwt.sign({ sub, post, aud: 'lineclear', exp, ...claims }, secret);
}

export class Actor {
  /** Every event and acknowledgement, in the order in which it came. */
  heard = [];
  socket;
  section;
  now;
  #watchers = new Set();

  constructor(url, token, { section = 'W-X', now = Date.now, reconnection = false } = {}) {
    Object.assign(this, { section, now });
    this.socket = io(url, {
      transports: ['websocket'],
      forceNew: true,
      reconnection,
      auth: { token },
    });
    this.socket.onAny((event, payload) => this.#hear(event, payload));
    for (const event of ['connect', 'connect_error', 'disconnect']) {
      this.socket.on(event, (payload) => this.#hear(event, payload));
    }
    onTestFinished(() => void this.socket.disconnect());
  }

  get entries() {
    return this.of('entry');
  }

  get seqs() {
    return this.entries.map(({ seq }) => seq);
  }

  get head() {
    const { seq, hash } = this.entries.at(-1);
    return { seq, hash };
  }

  of(wanted) {
    return this.heard.filter(({ event }) => event === wanted).map(({ payload }) => payload);
  }

  async ask(event, ...payload) {
    const reply = await this.socket.emitWithAck(event, ...payload);
    this.#hear('reply', reply);
    return reply;
  }

  join(after) {
    return this.ask('join', { section: this.section, after });
  }

  command(type, fields = {}) {
    const sentAt = new Date(this.now()).toISOString();
    return {
      id: randomUUID(),
      section: this.section,
      sentAt,
      type,
      checks: Object.keys(CHECKS),
      ...fields,
    };
  }

  send(type, fields) {
    return this.ask('command', this.command(type, fields));
  }

  async ok(type, fields) {
    const receipt = await this.send(type, fields);
    if (!receipt.ok) throw new Error(`${type}: ${receipt.code}. ${receipt.message}`);
    return receipt;
  }

  /** Accepts a message, given its sender's receipt. */
  accept({ id, pn }, fields) {
    return this.ok('message.accept', { re: id, readBack: pn, ...fields });
  }

  /** The first such event, past or to come. */
  async sees(wanted, matches = () => true) {
    const past = this.heard.find(({ event, payload }) => event === wanted && matches(payload));
    return past ? past.payload : this.next(wanted, matches);
  }

  next(wanted, matches = () => true) {
    return new Promise((resolve) => {
      const watcher = (event, payload) => {
        if (event !== wanted || !matches(payload)) return;
        this.#watchers.delete(watcher);
        resolve(payload);
      };
      this.#watchers.add(watcher);
    });
  }

  reaches(seq) {
    return this.sees('entry', (entry) => entry.seq >= seq);
  }

  #hear(event, payload) {
    this.heard.push({ event, payload });
    for (const watcher of this.#watchers) watcher(event, payload);
  }
}

/** Works a train from one SM to the other, in normal working, with no gate to hold. */
export async function runTrain(from, to, train, upTo = 'arrived') {
  await from.ok('line-clear.ask', { train });
  const { pn } = await to.ok('line-clear.grant', { train });
  await from.ok('line-clear.confirm', { train, readBack: pn });
  const departed = await from.ok('train.depart', { train });
  return upTo === 'departed' ? departed : to.ok('train.arrive', { train });
}

export async function fetchEntries(url, post, query = '', section = 'W-X') {
  const headers = { Authorization: `Bearer ${tokenFor(post)}` };
  const response = await fetch(`${url}/api/v1/sections/${section}/entries${query}`, { headers });
  return { status: response.status, ...(await response.json()) };
}
