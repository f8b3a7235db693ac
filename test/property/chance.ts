/** Seeded chance, and a count of what the runs reached. */
import fc from 'fast-check';
import { hash } from 'node:crypto';

export const SEED = Number(process.env.PROPERTY_SEED ?? 1425);
export const RUNS = Number(process.env.PROPERTY_RUNS ?? 10);
export const TIME_LIMIT_MS = 60_000 * RUNS;

export const sha256 = (text) => hash('sha256', text);

export class Chance {
  #seed;
  #count = 0;

  constructor(seed) {
    this.#seed = seed;
  }

  /** From 0 up to 1. */
  next = () => parseInt(sha256(`${this.#seed} ${this.#count++}`).slice(0, 8), 16) / 2 ** 32;
  below = (bound) => Math.floor(this.next() * bound);
  odds = (share) => this.next() < share;
  pick = (items) => items[this.below(items.length)];

  weighted(items) {
    let left = this.next() * items.reduce((sum, { weight }) => sum + weight, 0);
    return items.find(({ weight }) => (left -= weight) < 0) ?? items.at(-1);
  }
}

/** Plays each run with chance of its own, and gives how often each thing was tallied. */
export function everyRun(name, play) {
  const seen = {};
  const tally = (what) => (seen[what] = (seen[what] ?? 0) + 1);
  let run = 0;
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => {
      play(new Chance(`${name} ${seed}`), tally, run++);
    }),
    { seed: SEED, numRuns: RUNS },
  );
  return seen;
}
