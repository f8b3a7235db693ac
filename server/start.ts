import type { RequestHandler } from 'express';
import { createServer } from 'node:http';
import { Directory, type Network, type Post } from '../protocol/index.js';
import { checkSecret, secretIn } from './auth/secret.js';
import { SignIns } from './auth/sign-in.js';
import { Tokens } from './auth/tokens.js';
import { Beats } from './delivery/beats.js';
import { OperatorError } from './errors.js';
import { Health } from './health.js';
import { createApp } from './http.js';
import type { Store } from './journal/journal.js';
import { openSqliteStore } from './journal/sqlite/store.js';
import { listen } from './listener.js';
import { createLogger, type Logger } from './log.js';
import { Metrics } from './metrics.js';
import { openRooms } from './rooms/rooms.js';
import type { Services } from './services.js';
import { openGateway } from './socket/gateway.js';
import { within } from './within.js';

export const DEFAULT_HOST = '127.0.0.1';
export const DEFAULT_PORT = 1425;

const TICK_MS = 1000;
const COMMIT_GRACE_MS = 5000;
const SOCKET_GRACE_MS = 1000;

export interface ServerOptions {
  network: Network;
  /** A directory for SQLite, or a store of your own. The server closes it when it stops. */
  data: string | Store;
  /** Signs tokens. Left out, one is made and kept in the data directory. */
  secret?: string;
  host?: string;
  /** 0 takes any free port. */
  port?: number;
  log?: Logger;
  tokenSeconds?: number;
  /** The clock, in milliseconds since the epoch. */
  now?: () => number;
  /** Makes this a trainer: its screens and forms say so, and `routes` answers under `/api/v1/training`. */
  training?: { routes: RequestHandler };
}

export interface RunningServer {
  url: string;
  /** A token without a password, for a program that embeds the server. */
  tokenFor(staff: string, post: Post): string;
  /** Finishes the commits in flight, answers them, and cuts every link so that clients come back. */
  close(): Promise<void>;
}

function secretFor({ secret, data }: ServerOptions): string {
  if (secret !== undefined) return secret;
  if (typeof data === 'string') return secretIn(data);
  throw new OperatorError('A server with no data directory must be given a secret.');
}

async function run(store: Store, options: ServerOptions): Promise<RunningServer> {
  const { network, host = DEFAULT_HOST, port = DEFAULT_PORT } = options;
  const { log = createLogger('info'), now = Date.now } = options;
  const directory = new Directory(network);
  const services: Services = {
    directory,
    journal: store.journal,
    log,
    metrics: new Metrics(),
    now,
  };
  const tokens = new Tokens(secretFor(options), services, options.tokenSeconds);
  const rooms = await openRooms(services);
  for (const sections of directory.parallelSections()) {
    log.warn(
      { sections },
      'these sections join the same stations: each must be a track of its own',
    );
  }
  const health = new Health(rooms, services);
  await health.probe();

  const node = { services, rooms, tokens, health, training: options.training !== undefined };
  const signIns = new SignIns(store.passwords, tokens, services);
  const http = createServer(createApp(node, signIns, options.training?.routes));
  const listener = await listen(http, host, port);
  const beats = new Beats(health, services);
  const io = openGateway(http, node, beats);
  const ticker = setInterval(() => {
    void health.probe();
    for (const room of rooms.values()) room.channel.refreshAlerts();
  }, TICK_MS);
  log.info({ url: listener.url, network: network.name, sections: rooms.size }, 'listening');

  async function close(): Promise<void> {
    health.isClosing = true;
    listener.stopAccepting();
    clearInterval(ticker);
    beats.stop();
    await within(COMMIT_GRACE_MS, Promise.all([...rooms.values()].map((room) => room.idle())), []);
    await new Promise(setImmediate);
    // Closing the transport sends what is buffered first, and clients take it for a cut link.
    for (const socket of io.sockets.sockets.values()) socket.conn.close();
    await listener.close(SOCKET_GRACE_MS);
    await io.close();
    await store.close();
    log.info('stopped');
  }

  let closed: Promise<void> | undefined;
  return {
    url: listener.url,
    tokenFor: (staff, post) => tokens.mint(staff, post),
    close: () => (closed ??= close()),
  };
}

/** Starts a node. What the operator can put right is thrown as an `OperatorError`. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { data, secret } = options;
  if (secret !== undefined) checkSecret(secret, 'The token secret, LINECLEAR_SECRET,');
  const store = typeof data === 'string' ? await openSqliteStore(data, { exclusive: true }) : data;
  try {
    return await run(store, options);
  } catch (error) {
    await store.close();
    throw error;
  }
}
