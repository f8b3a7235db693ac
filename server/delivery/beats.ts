import { LIMITS } from '../../protocol/index.js';
import type { Health } from '../health.js';
import { isoTime, type Services } from '../services.js';
import type { Connection } from './connection.js';
import { packet } from './packet.js';

/** Sockets take their beats in turns, so that no command waits behind all of them. */
const TURNS = 20;
const TURN_MS = LIMITS.beatIntervalMs / TURNS;

/** A beat means "you have everything". A node that cannot say so is silent. */
export class Beats {
  readonly #turns = Array.from({ length: TURNS }, () => new Set<Connection>());
  readonly #timer = setInterval(() => this.#beatThoseDue(), TURN_MS);
  #added = 0;
  #turn = Math.floor(performance.now() / TURN_MS);

  constructor(
    private readonly health: Health,
    private readonly services: Services,
  ) {}

  /** Gives the function that removes it. */
  add(connection: Connection): () => void {
    const turn = this.#turns[this.#added++ % TURNS];
    turn?.add(connection);
    return () => turn?.delete(connection);
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  /** Goes by the clock, not by counting ticks, so that a busy loop does not stretch the interval. */
  #beatThoseDue(): void {
    const due = Math.floor(performance.now() / TURN_MS);
    const beat = this.health.isReady && packet('beat', { at: isoTime(this.services.now()) });
    for (this.#turn = Math.max(this.#turn, due - TURNS); this.#turn < due; this.#turn++) {
      for (const connection of this.#turns[this.#turn % TURNS] ?? []) {
        if (connection.isSignedIn() && beat && connection.hasEverything) connection.send(beat);
      }
    }
  }
}
