/** prom-client is slow to call for every command, so these gather values and hand them over in bulk. */
import { Counter, Histogram, type Registry } from 'prom-client';

const SECONDS = [0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5];
const GATHERED_LIMIT = 256;

/** A histogram of times. */
export class Timings {
  readonly #histogram: Histogram;
  #gatheredMs: number[] = [];

  constructor(name: string, help: string, registry: Registry) {
    const collect = (): void => this.#handOver();
    this.#histogram = new Histogram({
      name,
      help,
      buckets: SECONDS,
      registers: [registry],
      collect,
    });
  }

  /** `startedMs` is from `performance.now()`. */
  since(startedMs: number): void {
    if (this.#gatheredMs.push(performance.now() - startedMs) >= GATHERED_LIMIT) this.#handOver();
  }

  #handOver(): void {
    for (const ms of this.#gatheredMs) this.#histogram.observe(ms / 1000);
    this.#gatheredMs = [];
  }
}

/** A counter with one label. */
export class Counts {
  readonly #gathered = new Map<string, number>();

  constructor(name: string, help: string, label: string, registry: Registry) {
    const counter: Counter = new Counter({
      name,
      help,
      labelNames: [label],
      registers: [registry],
      collect: () => {
        for (const [value, count] of this.#gathered) counter.inc({ [label]: value }, count);
        this.#gathered.clear();
      },
    });
  }

  add(value: string, count = 1): void {
    this.#gathered.set(value, (this.#gathered.get(value) ?? 0) + count);
  }
}
