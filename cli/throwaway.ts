import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Network } from '../protocol/index.js';
import { createLogger, startServer, type RunningServer } from '../server/index.js';

/** A real server on loopback, whose store is deleted when it stops. */
export async function startThrowaway(network: Network, port = 0): Promise<RunningServer> {
  const data = mkdtempSync(join(tmpdir(), 'lineclear-'));
  const remove = (): void => {
    process.off('exit', remove);
    rmSync(data, { recursive: true, force: true });
  };
  process.on('exit', remove);
  try {
    const server = await startServer({ network, data, port, log: createLogger('error') });
    return { ...server, close: () => server.close().finally(remove) };
  } catch (error) {
    remove();
    throw error;
  }
}
