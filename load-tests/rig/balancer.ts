/** A round-robin TCP balancer on loopback, with no stickiness. */
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { HOST } from './ports.js';

/** A request is kept for another node only while it is no longer than this. */
const REPLAY_BYTES = 64 * 1024;

export interface Balancer {
  url: string;
  port: number;
  /** Closes every connection, and goes on listening. */
  cut(): void;
  stop(): Promise<void>;
}

/** Joins `near` to the first of `ports` that answers it. */
function forward(near: Socket, ports: number[]): void {
  let far: Socket | undefined;
  let request = Buffer.alloc(0);
  const keep = (bytes: Buffer): void => {
    request = Buffer.concat([request, bytes]);
    if (request.length > REPLAY_BYTES) commit();
  };
  const commit = (): void => {
    ports.length = 0;
    request = Buffer.alloc(0);
    near.off('data', keep);
  };
  const tryNext = (): void => {
    const port = ports.shift();
    if (port === undefined || near.destroyed) return near.destroySoon();
    const attempt = connect({ port, host: HOST, noDelay: true });
    far = attempt;
    attempt.write(request);
    attempt.once('data', commit).on('error', () => undefined);
    attempt.once('close', () => {
      near.unpipe(attempt);
      tryNext();
    });
    near.pipe(attempt).pipe(near, { end: false });
  };
  near.on('data', keep).on('error', () => undefined);
  near.on('close', () => far?.destroy());
  tryNext();
}

/** A node that refuses a connection, or closes it before answering, is passed over for the next. */
export async function startBalancer(nodes: { port: number }[], port = 0): Promise<Balancer> {
  const sockets = new Set<Socket>();
  let turn = 0;
  const server = createServer({ noDelay: true }, (near) => {
    sockets.add(near.on('close', () => sockets.delete(near)));
    const ports = nodes.map((node) => node.port);
    const first = turn++ % ports.length;
    forward(near, [...ports.slice(first), ...ports.slice(0, first)]);
  });
  await once(server.listen(port, HOST), 'listening');
  const address = server.address() as AddressInfo;
  const cut = (): void => sockets.forEach((socket) => socket.destroy());
  return {
    url: `http://${HOST}:${address.port}`,
    port: address.port,
    cut,
    stop: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        cut();
      }),
  };
}
