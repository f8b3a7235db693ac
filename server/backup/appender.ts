import { OperatorError } from '../errors.js';
import type { Append, Journal } from '../journal/journal.js';

const BATCH = 500;

/** Appends in order, many to a round trip. What the journal already holds is passed over. */
export class Appender {
  #batch: Append[] = [];

  constructor(private readonly journal: Journal) {}

  async add(...appends: Append[]): Promise<void> {
    this.#batch.push(...appends);
    if (this.#batch.length >= BATCH) await this.flush();
  }

  /** Resolves once all that was added is durable. */
  async flush(): Promise<void> {
    const batch = this.#batch.splice(0);
    const areIn = await Promise.all(batch.map((append) => this.#put(append)));
    // A store need not keep calls in order. One that overtook its forerunner was only refused.
    for (const append of batch.filter((_, index) => !areIn[index])) {
      if (await this.#put(append)) continue;
      throw new OperatorError(`something else has written to ${append.register}`);
    }
  }

  async #put(append: Append): Promise<boolean> {
    const { outcome } = await this.journal.append(append);
    return outcome === 'committed' || outcome === 'duplicate';
  }
}
