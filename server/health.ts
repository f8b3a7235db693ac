import { messageOf } from './errors.js';
import type { Rooms } from './rooms/rooms.js';
import type { Services } from './services.js';

/** A store that hangs fails no probe, so an old success stops counting. */
const PROOF_LASTS_MS = 3000;

/** Whether this node can commit, and knows all that its journal holds. */
export class Health {
  isClosing = false;
  #provedAtMs = -Infinity;
  #hasFailed = false;
  #isProbing = false;

  constructor(
    private readonly rooms: Rooms,
    private readonly services: Services,
  ) {}

  get isReady(): boolean {
    const isProved = performance.now() - this.#provedAtMs < PROOF_LASTS_MS;
    return isProved && !this.#hasFailed && !this.isClosing;
  }

  fail(error: unknown): void {
    if (!this.#hasFailed) this.services.log.error({ cause: messageOf(error) }, 'cannot commit');
    this.#hasFailed = true;
  }

  async probe(): Promise<void> {
    if (this.#isProbing) return;
    this.#isProbing = true;
    try {
      await this.services.journal.probe();
      for (const room of this.rooms.values()) if (room.register.inDoubt) await room.resolveDoubt();
      if (this.#hasFailed) this.services.log.info('can commit again');
      this.#hasFailed = false;
      this.#provedAtMs = performance.now();
    } catch (error) {
      if (!this.isClosing) this.fail(error);
    } finally {
      this.#isProbing = false;
    }
  }
}
