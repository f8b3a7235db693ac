import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { codeOf, messageOf, OperatorError } from './errors.js';
import { within } from './within.js';

/** Room for a division that reconnects all at once. */
const BACKLOG = 4096;

export interface Listener {
  url: string;
  /** Stops accepting at once. Connections that are open go on. */
  stopAccepting(): void;
  /** Waits a little for connections to end, then cuts the rest. */
  close(graceMs: number): Promise<void>;
}

export async function listen(http: Server, host: string, port: number): Promise<Listener> {
  const sockets = new Set<Socket>();
  http.on('connection', (socket) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  });
  try {
    await once(http.listen({ host, port, backlog: BACKLOG }), 'listening');
  } catch (error) {
    throw new OperatorError(
      codeOf(error) === 'EADDRINUSE'
        ? `Port ${port} on ${host} is already in use: stop what is using it, or choose another port.`
        : `Cannot listen on port ${port} of ${host}: ${messageOf(error)}.`,
    );
  }
  const closed = new Promise((resolve) => http.once('close', resolve));
  const shownHost = host.includes(':') ? `[${host}]` : host;
  return {
    url: `http://${shownHost}:${(http.address() as AddressInfo).port}`,
    stopAccepting: () => void http.close(),
    async close(graceMs) {
      http.closeIdleConnections();
      await within(graceMs, closed, undefined);
      for (const socket of sockets) socket.destroy();
    },
  };
}
