import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Network } from '../protocol/index.js';
import { createLogger, openSqliteStore, startServer } from '../server/index.js';
import type { Journal, RunningServer, ServerOptions } from '../server/index.js';

export interface ThrowawayOptions extends Pick<ServerOptions, 'host' | 'port' | 'training'> {
  /** Fills the journal before the server reads it. */
  seed?: (journal: Journal) => Promise<void>;
}

/** A real server, by default on any free port of loopback, whose store is deleted when it stops. */
export async function startThrowaway(
  network: Network,
  { seed, port = 0, ...options }: ThrowawayOptions = {},
): Promise<RunningServer> {
  const directory = mkdtempSync(join(tmpdir(), 'lineclear-'));
  const remove = (): void => {
    process.off('exit', remove);
    rmSync(directory, { recursive: true, force: true });
  };
  process.on('exit', remove);
  try {
    const data = await openSqliteStore(directory);
    await seed?.(data.journal).catch(async (error: unknown) => {
      await data.close();
      throw error;
    });
    const secret = randomBytes(32).toString('hex');
    const log = createLogger('error');
    const server = await startServer({ ...options, network, data, secret, port, log });
    return { ...server, close: () => server.close().finally(remove) };
  } catch (error) {
    remove();
    throw error;
  }
}
