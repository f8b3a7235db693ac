import type { Client } from '../../client-sdk/index.js';
import type { Post } from '../../protocol/index.js';
import type { Railway } from './railway.js';
import { Seat } from './seat.js';

/** A simulated person at one post, on an SDK connection of their own while they work any section. */
export class Colleague {
  readonly #seats = new Map<string, Seat>();
  #client: Client | undefined;

  constructor(
    readonly post: Post,
    private readonly connect: () => Client,
    private readonly railway: Railway,
  ) {}

  tick(nowMs: number): void {
    for (const seat of this.#seats.values()) seat.tick(nowMs);
  }

  /** Joins these sections, and leaves duty in any other. One call must end before the next. */
  async work(sections: readonly string[]): Promise<void> {
    for (const [id, seat] of [...this.#seats]) {
      if (sections.includes(id)) continue;
      this.#seats.delete(id);
      await seat.leaveDuty();
      // The other registers of a stretch are judged by this one, so he goes on following it.
      if (!seat.section.state.layout.stretch) seat.section.leave();
    }
    if (sections.length === 0) return this.disconnect();
    const client = (this.#client ??= this.connect());
    for (const id of sections.filter((each) => !this.#seats.has(each))) {
      this.#seats.set(id, new Seat(await client.join(id), this.post, this.railway));
    }
  }

  /** Goes without a word, so that the register still shows him on duty. */
  disconnect(): void {
    this.#seats.clear();
    this.#client?.close();
    this.#client = undefined;
  }
}
