import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { Call, Operation, Reply, Tables } from './tables.js';

/** The compiled thread, wherever this module was loaded from. See `imports` in package.json. */
const threadPath = (): string => createRequire(import.meta.url).resolve('#sqlite-thread');

/** Calls `Tables` on its thread. A thread that has died is replaced at the next call. */
export class ThreadClient {
  readonly #waiting = new Map<
    number,
    { resolve(value: unknown): void; reject(error: Error): void }
  >();
  #worker: Worker | undefined;
  #tickets = 0;
  #isClosed = false;

  constructor(private readonly databasePath: string) {}

  call<Name extends Operation>(
    operation: Name,
    ...values: Parameters<Tables[Name]>
  ): Promise<ReturnType<Tables[Name]>> {
    if (this.#isClosed) return Promise.reject(new Error('The store is closed.'));
    return new Promise((resolve, reject) => {
      const call: Call = { operation, values, ticket: ++this.#tickets };
      this.#waiting.set(call.ticket, { resolve, reject });
      (this.#worker ??= this.#spawn()).postMessage(call);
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
    // The host's own flags, such as --input-type, need not suit a worker.
    const worker = new Worker(threadPath(), { workerData: this.databasePath, execArgv: [] });
    let cause = new Error('The database thread stopped.');
    worker.on('message', (replies: Reply[]) => {
      for (const reply of replies) {
        const caller = this.#waiting.get(reply.ticket);
        this.#waiting.delete(reply.ticket);
        if ('error' in reply) caller?.reject(new Error(reply.error));
        else caller?.resolve(reply.value);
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
