import { createHash } from 'node:crypto';

/** Draws that depend only on the seed and on how many came before. */
export class Random {
  #drawn = 0;

  constructor(private readonly seed: string) {}

  /** From `least` to `most`, both included. */
  between(least: number, most: number): number {
    const bits = createHash('sha256').update(`${this.seed} ${this.#drawn++}`).digest();
    return least + (bits.readUInt32BE() % (most - least + 1));
  }

  shuffled<T>(all: readonly T[]): T[] {
    const rest = [...all];
    return all.flatMap(() => rest.splice(this.between(0, rest.length - 1), 1));
  }

  pick<T>(all: readonly T[]): T {
    const one = all[this.between(0, all.length - 1)];
    if (one === undefined) throw new Error('There is nothing to pick from.');
    return one;
  }
}
