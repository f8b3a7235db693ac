import type { LogStore } from '../../client-sdk/index.js';
import { asJson } from './register.js';

/** A device's disk. It shares nothing with the page that writes to it. */
export class Store implements LogStore {
  logs = [];

  constructor(private onEntry) {}

  #log = (id) => this.logs.find((log) => log.id === id);

  async read() {
    return asJson(this.logs);
  }

  async create(log) {
    if (this.logs.some(({ number }) => number === log.number)) throw new Error('It exists.');
    this.logs.push(asJson(log));
    log.entries.forEach((entry) => this.onEntry(entry));
  }

  async append(id, entry) {
    const { entries } = this.#log(id);
    if (entries.at(-1).seq >= entry.seq) throw new Error('It exists.');
    entries.push(asJson(entry));
    this.onEntry(entry);
  }

  async note(id, progress) {
    Object.assign(this.#log(id), asJson(progress));
  }

  async forget(id) {
    this.logs = this.logs.filter((log) => log.id !== id);
  }
}
