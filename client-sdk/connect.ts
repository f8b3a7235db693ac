import { Client, type ClientOptions } from './client.js';
import { RefusedError } from './errors.js';

const PATIENCE_MS = 15_000;

/** Signs in and connects. It rejects if that is refused, or has not succeeded in `timeoutMs`. */
export async function connect(options: ClientOptions & { timeoutMs?: number }): Promise<Client> {
  const client = new Client(options);
  const timer = setTimeout(() => client.close(), options.timeoutMs ?? PATIENCE_MS);
  try {
    await client.ready();
    return client;
  } catch {
    client.close();
    const cause = client.lastError;
    throw cause instanceof RefusedError
      ? cause
      : new Error(`No lineclear server answers at ${options.url}.`, { cause });
  } finally {
    clearTimeout(timer);
  }
}
