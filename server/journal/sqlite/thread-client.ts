import type { Worker } from 'node:worker_threads';
import { startThread } from '../../threads.js';
import type { Call, Operation, Reply, ThreadData } from './calls.js';
import type { Tables } from './tables.js';

/** Calls `Tables` on its thread. A thread that has died is replaced at the next call. */
export class ThreadClient {
  readonly #waiting = new Map<
    number,
    { resolve(value: unknown): void; reject(error: Error): void }
  >();
  readonly #doorbell = new Int32Array(new SharedArrayBuffer(4));
  #worker: Worker | undefined;
  #tickets = 0;
  #isClosed = false;

  constructor(private readonly file: Omit<ThreadData, 'doorbell'>) {}

  call<Name extends Operation>(
    operation: Name,
    ...values: Parameters<Tables[Name]>
  ): Promise<ReturnType<Tables[Name]>> {
    if (this.#isClosed) return Promise.reject(new Error('The store is closed.'));
    return new Promise((resolve, reject) => {
      const ticket = ++this.#tickets;
      this.#waiting.set(ticket, { resolve, reject });
      (this.#worker ??= this.#spawn()).postMessage([ticket, operation, ...values] satisfies Call);
      Atomics.add(this.#doorbell, 0, 1);
      Atomics.notify(this.#doorbell, 0);
    });
  }

  async close(): Promise<void> {
    const closed = this.#worker && this.call('close');
    this.#isClosed = true;
    // If the checkpoint fails, the write-ahead log still holds everything.
    await closed?.catch(() => undefined);
    await this.#worker?.terminate();
  }

  #spawn(): Worker {
    const workerData: ThreadData = { ...this.file, doorbell: this.#doorbell };
    const worker = startThread('#sqlite-thread', workerData);
    let cause = new Error('The database thread stopped.');
    worker.on('message', (reply: Reply) => {
      for (let at = 1; at < reply.length; at += 2) {
        const ticket = reply[at] as number;
        const caller = this.#waiting.get(ticket);
        this.#waiting.delete(ticket);
        if (reply[0] === undefined) caller?.resolve(reply[at + 1]);
        else caller?.reject(new Error(reply[0]));
      }
    });
    worker.on('error', (error: Error) => (cause = error));
    worker.on('exit', () => {
      this.#worker = undefined;
      for (const caller of this.#waiting.values()) caller.reject(cause);
      this.#waiting.clear();
    });
    return worker;
  }
}
