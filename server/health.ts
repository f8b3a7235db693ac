import type { Accounts } from './auth/accounts.js';
import type { Cluster } from './cluster/cluster.js';
import { messageOf } from './errors.js';
import type { Rooms } from './rooms/rooms.js';
import type { Services } from './services.js';

/** A store that hangs fails no probe, so an old success stops counting. */
const PROOF_LASTS_MS = 3000;

/** Whether this node can commit, and knows all that its journal holds. */
export class Health {
  isClosing = false;
  #provedAtMs = -Infinity;
  #failure: string | undefined;
  #isProbing = false;

  constructor(
    private readonly rooms: Rooms,
    private readonly services: Services,
    private readonly accounts: Accounts,
    private readonly cluster: Cluster | undefined,
  ) {
    services.metrics.isReady = () => this.isReady;
  }

  get isReady(): boolean {
    const isProved = performance.now() - this.#provedAtMs < PROOF_LASTS_MS;
    return isProved && this.#failure === undefined && !this.isClosing;
  }

  fail(error: unknown): void {
    if (this.#failure === undefined) this.#note(error);
  }

  async probe(): Promise<void> {
    if (this.#isProbing) return;
    this.#isProbing = true;
    // From its start, so that a node which was frozen halfway cannot vouch on what it read before.
    const startedAtMs = performance.now();
    try {
      await this.services.journal.probe();
      await this.cluster?.round(this.#failure !== undefined);
      await this.accounts.catchUp();
      for (const room of this.rooms.values()) if (room.register.inDoubt) await room.catchUp();
      if (this.#failure !== undefined) this.services.log.info('can commit again');
      this.#failure = undefined;
      this.#provedAtMs = startedAtMs;
    } catch (error) {
      if (!this.isClosing && messageOf(error) !== this.#failure) this.#note(error);
    } finally {
      this.#isProbing = false;
    }
  }

  #note(error: unknown): void {
    this.#failure = messageOf(error);
    this.services.log.error({ cause: this.#failure }, 'cannot commit');
  }
}
