import { randomInt } from 'node:crypto';
import { createServer, type Server } from 'node:net';

export const HOST = '127.0.0.1';

/** Below the ports that systems hand to outgoing connections, which could take one in a restart. */
const [LOWEST, HIGHEST] = [20_000, 32_000];
const TRIES = 100;

const listen = (port: number): Promise<Server | undefined> =>
  new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy()).unref();
    server.once('error', () => resolve(undefined)).listen(port, HOST, () => resolve(server));
  });

/**
 * A free even port, reserved until this process ends. The reservation is a listener on the odd port
 * above it, so every process that uses the rig respects it, even while the port's server is down.
 */
export async function reservePort(): Promise<number> {
  for (let tried = 0; tried < TRIES; tried++) {
    const port = 2 * randomInt(LOWEST / 2, HIGHEST / 2);
    const reservation = await listen(port + 1);
    const trial = reservation && (await listen(port));
    if (trial) return new Promise((resolve) => trial.close(() => resolve(port)));
    reservation?.close();
  }
  throw new Error(`No port between ${LOWEST} and ${HIGHEST} is free.`);
}
