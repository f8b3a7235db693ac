/** A real server in the test's own process, with a clock and a journal that the test can upset. */
import { cpSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { createLogger, openSqliteStore, startServer } from '../../server/index.js';
import { Actor, SECRET, tokenFor } from './actor.js';
import { scratch } from './scratch.js';
import { directoryOf } from './section.js';

export class TestNode {
  data = scratch();
  logs = [];
  aheadMs = 0;
  /** Stand-ins for the journal's methods. Each is given the real journal first. */
  faults = {};
  /** The same for the audit log, which is read every second and would set off the others. */
  auditFaults = {};
  options;
  server;
  store;
  url;

  constructor(options = {}) {
    this.options = options;
    onTestFinished(() => this.stop());
  }

  now = () => Date.now() + this.aheadMs;

  openStore = () => openSqliteStore(this.data, { exclusive: true });

  async start(network) {
    const store = (this.store = await this.openStore());
    const journal = Object.fromEntries(
      Object.keys(store.journal).map((name) => [
        name,
        (...args) => {
          const isAudit = (args[0]?.register ?? args[0]) === 'audit:log';
          const fault = (isAudit ? this.auditFaults : this.faults)[name];
          return fault ? fault(store.journal, ...args) : store.journal[name](...args);
        },
      ]),
    );
    this.server = await startServer({
      network: directoryOf(network).network,
      data: { ...store, journal },
      secret: SECRET,
      port: this.url ? Number(new URL(this.url).port) : 0,
      log: createLogger('debug', { write: (line) => this.logs.push(line) }),
      now: this.now,
      ...this.options,
    });
    this.url = this.server.url;
    return this;
  }

  async stop() {
    await this.server?.close();
  }

  async restart(network) {
    await this.stop();
    return this.start(network);
  }

  /** A copy of its data directory, taken across a restart. */
  async copy() {
    const copy = scratch();
    await this.stop();
    cpSync(this.data, copy, { recursive: true });
    await this.start();
    return copy;
  }

  async goBackTo(copy) {
    await this.stop();
    this.data = copy;
    await this.start();
  }

  actor(post, section = 'W-X', claims = {}) {
    return new Actor(this.url, tokenFor(post, claims), { section, now: this.now });
  }

  async joined(post, section) {
    const actor = this.actor(post, section);
    await actor.join();
    return actor;
  }

  /** Joins them all, then each takes duty. */
  async onDuty(section, ...posts) {
    const actors = await Promise.all(posts.map((post) => this.joined(post, section)));
    for (const actor of actors) await actor.ok('duty.take');
    return actors;
  }

  async status(path) {
    return (await fetch(this.url + path)).status;
  }

  async metrics() {
    return (await fetch(`${this.url}/metrics`)).text();
  }

  /** The value of one series, such as `lineclear_alerts{kind="danger"}`. */
  async metric(series) {
    const line = (await this.metrics()).split('\n').find((each) => each.startsWith(`${series} `));
    return Number(line?.slice(series.length));
  }

  logged(message) {
    return this.logs.map((line) => JSON.parse(line)).filter(({ msg }) => msg === message);
  }
}

export const startNode = (options) => new TestNode(options).start();

/** A promise, with the function that resolves it. */
export function latch() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}
