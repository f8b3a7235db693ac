/** Runs jobs one at a time, in order. */
export class Queue {
  #tail: Promise<unknown> = Promise.resolve();
  #length = 0;

  /** The jobs that wait or run. Callers refuse new work when it passes their bound. */
  get length(): number {
    return this.#length;
  }

  run<Value>(job: () => Promise<Value>): Promise<Value> {
    this.#length++;
    const result = this.#tail.then(job);
    const done = (): number => this.#length--;
    this.#tail = result.then(done, done);
    return result;
  }

  async idle(): Promise<void> {
    while (this.#length > 0) await this.#tail;
  }
}
