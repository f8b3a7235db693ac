import { LIMITS } from '../../protocol/index.js';
import type { Health } from '../health.js';
import { isoTime, type Services } from '../services.js';
import type { Connection } from './connection.js';
import { packet } from './packet.js';

/** Sockets take their beats in turns, so that no command waits behind more than a few of them. */
const TURNS = 400;
const TURN_MS = LIMITS.beatIntervalMs / TURNS;

/** Turns are filled this far, one after another, so that few sockets cause few wake-ups. */
const TURN_SOCKETS = 16;

/** It shares no factor with `TURNS`, and spreads the turns that are in use over the interval. */
const STRIDE = 153;

/** A beat means "you have everything". A node that cannot say so is silent. */
export class Beats {
  readonly #turns = Array.from({ length: TURNS }, () => new Set<Connection>());
  readonly #turnOf = new Map<Connection, Set<Connection>>();
  #timer: NodeJS.Timeout | undefined;
  #isStopped = false;
  #added = 0;
  /** The first turn that has not been taken, counted from the start of the process. */
  #next = Math.ceil(performance.now() / TURN_MS);
  /** The first turn that passed in silence. It is made up, so that two short lapses do not add up. */
  #owed = this.#next;

  constructor(
    private readonly health: Health,
    private readonly services: Services,
  ) {}

  add(connection: Connection): void {
    const turn = this.#turns[(Math.floor(this.#added++ / TURN_SOCKETS) * STRIDE) % TURNS];
    if (!turn) return;
    this.#turnOf.set(connection, turn.add(connection));
    if (turn.size === 1) this.#sleep();
  }

  remove(connection: Connection): void {
    this.#turnOf.get(connection)?.delete(connection);
    this.#turnOf.delete(connection);
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }

  /** Until the next turn that has a socket. */
  #sleep(): void {
    clearTimeout(this.#timer);
    if (this.#isStopped || this.#turnOf.size === 0) return;
    let turn = Math.max(this.#next, Math.floor(performance.now() / TURN_MS) - TURNS);
    while (this.#turns[turn % TURNS]?.size === 0) turn++;
    const waitMs = Math.max(1, Math.ceil(turn * TURN_MS - performance.now()));
    this.#timer = setTimeout(() => this.#beatThoseDue(), waitMs);
  }

  /** Goes by the clock, not by counting ticks, so that a busy loop does not stretch the interval. */
  #beatThoseDue(): void {
    const due = Math.floor((performance.now() + 1) / TURN_MS);
    const nowMs = this.services.now();
    const beat = this.health.isReady && packet('beat', { at: isoTime(nowMs) });
    const first = beat ? this.#owed : this.#next;
    for (this.#next = Math.max(first, due + 1 - TURNS); this.#next <= due; this.#next++) {
      for (const connection of this.#turns[this.#next % TURNS] ?? []) {
        const isOwed = connection.isSignedIn(nowMs) && connection.hasEverything;
        if (isOwed && beat) connection.send(beat, nowMs);
      }
    }
    if (beat) this.#owed = this.#next;
    this.#sleep();
  }
}
