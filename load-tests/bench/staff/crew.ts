import type { Post, Receipt } from '../../../protocol/index.js';
import type { Move } from './moves.js';
import { clockMs, type Tally } from './tally.js';

/** A section's sockets, on lineclear or on the relay. */
export interface Seats {
  /** Those that must be sent each entry. */
  readonly count: number;
  /** Calls `listener` whenever one of them is given an entry. */
  onEntry(listener: (post: Post, id: string) => void): void;
  /** The next move, ready to send. */
  plan(): Move;
  send(move: Move): Promise<Receipt>;
}

/** One spell of work, shared by every crew of a generator. */
export interface Spell {
  tally: Tally;
  /** Called when a command has been refused, or has reached everyone. */
  onSettled(): void;
}

interface Flight {
  move: Move;
  fromMs: number;
  heard: string[];
  receipt?: Receipt;
}

/**
 * Works one section. Each move answers the last, so a command that falls due while another is on
 * its way waits for it, and that wait counts in its latency.
 */
export class Crew {
  #spell: Spell | undefined;
  #duesMs: number[] = [];
  #planned: Move | undefined;
  #flight: Flight | undefined;

  constructor(private readonly seats: Seats) {
    seats.onEntry((post, id) => this.#heard(post, id));
  }

  begin(spell: Spell): void {
    this.#spell = spell;
    this.#duesMs = [];
  }

  fallsDue(dueMs: number): void {
    this.#duesMs.push(dueMs);
    this.#sendNext();
  }

  #sendNext(): void {
    const dueMs = this.#flight ? undefined : this.#duesMs.shift();
    if (dueMs === undefined) return;
    const move = this.#planned ?? this.seats.plan();
    // A timer fires up to 1 ms early. That head start is not taken off the latency.
    const flight: Flight = (this.#flight = { move, fromMs: Math.min(dueMs, clockMs()), heard: [] });
    void this.seats.send(move).then((receipt) => {
      flight.receipt = receipt;
      this.#land(flight);
    });
  }

  #heard(post: Post, id: string): void {
    const flight = this.#flight;
    if (!flight) return;
    flight.heard.push(id);
    if (post === flight.move.to) {
      const histogram = flight.move.body.type === 'danger.raise' ? 'danger' : 'latency';
      this.#spell?.tally.record(histogram, clockMs() - flight.fromMs);
    }
    this.#land(flight);
  }

  #land({ receipt, heard }: Flight): void {
    if (!receipt || !this.#spell) return;
    const isEntered = receipt.seq !== undefined;
    if (isEntered && heard.filter((id) => id === receipt.id).length < this.seats.count) return;
    const { tally } = this.#spell;
    if (receipt.ok) tally.counts.done++;
    else tally.refuse(`${receipt.code} (${receipt.reason})`);
    this.#flight = undefined;
    this.#planned = this.seats.plan();
    this.#spell.onSettled();
    this.#sendNext();
  }
}
