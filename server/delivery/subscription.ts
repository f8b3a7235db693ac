import { entryFor } from '../../protocol/index.js';
import type { Register } from '../rooms/register.js';
import type { Connection } from './connection.js';
import { packet } from './packet.js';

const PAGE = 100;

/** One socket's cursor in one register. An entry is sent only if it is the very next. */
export class Subscription {
  #hasEnded = false;

  constructor(
    readonly connection: Connection,
    readonly register: Register,
    private cursor: number,
    private readonly onEnd: () => void,
  ) {}

  get isBehind(): boolean {
    return !this.#hasEnded && this.cursor < this.register.head.seq;
  }

  /** True if that entry is the next, which the caller must then send. */
  advanceTo(seq: number): boolean {
    if (this.#hasEnded || seq !== this.cursor + 1) return false;
    this.cursor = seq;
    return true;
  }

  /** Sends from the journal, as fast as the reader takes it, until live delivery takes over. */
  catchUp(): void {
    if (!this.isBehind) return;
    this.connection.lane
      .run(() => this.#sendPage())
      .then(
        () => this.catchUp(),
        () => this.connection.drop('journal'),
      );
  }

  end(): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.onEnd();
  }

  async #sendPage(): Promise<void> {
    const { connection, register } = this;
    const limit = Math.min(PAGE, register.head.seq - this.cursor);
    const first = this.cursor + 1;
    const entries = await register.read(this.cursor, limit);
    if (limit > 0 && entries[0]?.seq !== first)
      throw new Error(`The journal lacks entry ${first}.`);
    for (const entry of entries) {
      await connection.writable();
      if (!this.advanceTo(entry.seq)) continue;
      connection.send(packet('entry', entryFor(entry, connection.session.post)));
    }
  }
}
