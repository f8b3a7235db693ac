import type { Network } from '../../protocol/index.js';
import { OperatorError } from '../errors.js';
import { startThread } from '../threads.js';

export type Reading = { network: Network } | { faults: string };

/** Reads a network file on a thread of its own: a large one takes seconds, and trains do not wait. */
export function readAside(path: string): Promise<Network> {
  return new Promise((resolve, reject) => {
    startThread('#network-thread', path)
      .on('message', (reading: Reading) =>
        'network' in reading ? resolve(reading.network) : reject(new OperatorError(reading.faults)),
      )
      .on('error', reject);
  });
}
