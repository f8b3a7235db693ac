import type { RequestHandler } from 'express';
import { createServer, type Server } from 'node:http';
import type { Socket } from 'node:net';
import { Directory, type Network, type Post } from '../protocol/index.js';
import { stopped } from '../protocol/wording.js';
import { Accounts, checkTokenOptions, type TokenOptions } from './auth/accounts.js';
import { refuseHalfRestored } from './backup/index.js';
import { Cluster } from './cluster/cluster.js';
import { startAlertClock } from './delivery/alert-clock.js';
import { Beats } from './delivery/beats.js';
import { messageOf, OperatorError } from './errors.js';
import { Health } from './health.js';
import { createApp } from './http/app.js';
import type { Store } from './journal/journal.js';
import { openSqliteStore } from './journal/sqlite/store.js';
import { listen, type Listener } from './listener.js';
import { createLogger, type Logger } from './log.js';
import { Metrics } from './metrics.js';
import { directoryMailbox, redisMailbox } from './network/mailbox.js';
import { Reloader } from './network/reloader.js';
import { serveRequests } from './network/request.js';
import type { Reloaded } from './network/summary.js';
import type { Node } from './node.js';
import { Admission } from './rooms/admission.js';
import { openRooms } from './rooms/rooms.js';
import type { Services } from './services.js';
import { cutEveryLink, openGateway } from './socket/gateway.js';
import { within } from './within.js';

export const DEFAULT_HOST = '127.0.0.1';
export const DEFAULT_PORT = 1425;

const TICK_MS = 1000;
const COMMIT_GRACE_MS = 5000;
const SOCKET_GRACE_MS = 1000;

export interface ServerOptions extends TokenOptions {
  network: Network;
  /** Where `network` was read from. With it, the server heeds `lineclear reload`. */
  networkFile?: string;
  /** A directory for SQLite, or a store such as `openRedisStore` gives. The server closes it when it stops. */
  data: string | Store;
  host?: string;
  /** 0 takes any free port. */
  port?: number;
  log?: Logger;
  /** How many proxies stand in front, each adding to `X-Forwarded-For`. */
  trustProxy?: number;
  /** The digest of the network file that running nodes have, to put this one in its place. */
  replaceNetwork?: string;
  /** The clock, in milliseconds since the epoch. */
  now?: () => number;
  /** Makes this a trainer: its screens and forms say so, and `routes` answers under `/api/v1/training`. */
  training?: { routes: RequestHandler } & Pick<Services, 'isCutOff'>;
}

export interface RunningServer {
  url: string;
  /** A token without a password, for a program that embeds the server. */
  tokenFor(staff: string, post: Post): string;
  /** Puts a network in force: the one given, or `networkFile` read again. An `OperatorError` means that nothing changed. */
  reload(network?: Network): Promise<Reloaded>;
  /** Finishes the commits in flight, answers them, and cuts every link so that clients come back. */
  close(): Promise<void>;
}

interface Parts {
  store: Store;
  reloader: Reloader;
  http: Server;
  listener: Listener;
}

/** Until the node serves, so that a proxy tries the next. */
const hangUp = (socket: Socket): void => void socket.destroy();

async function open(store: Store, options: ServerOptions): Promise<RunningServer> {
  const { log = createLogger('info'), now = Date.now, replaceNetwork } = options;
  const { journal, shared } = store;
  const directory = new Directory(options.network);
  const { isCutOff } = options.training ?? {};
  const metrics = new Metrics();
  const services = { directory, journal, log, metrics, now, isShared: !!shared, isCutOff };
  const accounts = new Accounts(store, services, options);
  const cluster = shared && new Cluster(shared, services, accounts.secrets);
  // The port comes first, so that a start which cannot have it changes nothing.
  const http = createServer().on('connection', hangUp);
  const listener = await listen(http, options.host ?? DEFAULT_HOST, options.port ?? DEFAULT_PORT);
  try {
    await refuseHalfRestored(journal);
    const rooms = await openRooms(
      services,
      cluster && ((registers) => cluster.enrol(registers, replaceNetwork)),
    );
    const reloader = new Reloader({
      services,
      accounts,
      rooms,
      cluster,
      file: options.networkFile,
    });
    await cluster?.follow(rooms);
    await accounts.catchUp();
    const health = new Health(rooms, services, accounts, cluster);
    await health.probe();
    const training = options.training !== undefined;
    const admission = new Admission(() => health.isReady);
    const node = { services, rooms, admission, accounts, health, cluster, training };
    return serve(node, { store, reloader, http, listener }, options);
  } catch (error) {
    listener.stopAccepting();
    await cluster?.leave({ hasFailedToStart: true });
    if (error instanceof OperatorError || !shared) throw error;
    throw new OperatorError(stopped(`Redis failed as this node was starting: ${messageOf(error)}`));
  }
}

function serve(
  node: Node,
  { store, reloader, http, listener }: Parts,
  options: ServerOptions,
): RunningServer {
  const { network, networkFile, data, trustProxy = 0 } = options;
  const { services, rooms, admission, accounts, health, cluster } = node;
  const { log, metrics } = services;
  metrics.backlog = () => admission.backlog;
  metrics.kept = () =>
    (cluster?.kept() ?? [...rooms.values()]).map(({ channel, register }) => ({
      alerts: channel.alerts.current,
      isInDoubt: register.state.danger?.trainsInDoubt ?? false,
    }));
  for (const sections of services.directory.parallelSections()) {
    log.warn(
      { sections },
      'these sections join the same stations: each must be a track of its own',
    );
  }
  const trainingRoutes = options.training?.routes;
  const app = createApp(node, { trainingRoutes, proxies: trustProxy });
  http.on('request', app).off('connection', hangUp);
  const beats = new Beats(health, services);
  const io = openGateway(http, node, beats);
  if (cluster) cluster.onSuperseded = () => cutEveryLink(io);
  const mailbox = store.shared
    ? redisMailbox(store.shared.redis)
    : typeof data === 'string' && directoryMailbox(data);
  const readRequests = mailbox && networkFile ? serveRequests(mailbox, reloader) : undefined;
  const ticker = setInterval(() => {
    if (health.isReady) void readRequests?.();
    void health.probe();
    cluster?.tend();
  }, TICK_MS);
  // A node of a cluster looks at a room's alerts when it has checked the room against Redis.
  const stopAlertClock = cluster ? undefined : startAlertClock(rooms, services);
  log.info(
    { url: listener.url, network: network.name, sections: rooms.size, ...cluster?.identity },
    'listening',
  );

  async function close(): Promise<void> {
    health.isClosing = true;
    listener.stopAccepting();
    clearInterval(ticker);
    stopAlertClock?.();
    beats.stop();
    const settled = [admission.close(), ...[...rooms.values()].map((room) => room.idle())];
    await within(COMMIT_GRACE_MS, Promise.all([...settled, reloader.idle()]), []);
    await new Promise(setImmediate);
    cutEveryLink(io);
    await listener.close(SOCKET_GRACE_MS);
    await io.close();
    await cluster?.leave();
    await store.close();
    log.info('stopped');
  }

  let closed: Promise<void> | undefined;
  return {
    url: listener.url,
    tokenFor: (staff, post) => accounts.tokens.mint(staff, post),
    reload: (next) => reloader.reload({ network: next }),
    close: () => (closed ??= close()),
  };
}

/** Starts a node. What the operator can put right is thrown as an `OperatorError`. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { data } = options;
  checkTokenOptions(options);
  const store = typeof data === 'string' ? await openSqliteStore(data, { exclusive: true }) : data;
  try {
    return await open(store, options);
  } catch (error) {
    await store.close();
    throw error;
  }
}
