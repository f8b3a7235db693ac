import type { Server as HttpServer } from 'node:http';
import { Server, type Socket } from 'socket.io';
import { isRefusal, LIMITS, refuse, type ClientEvents } from '../../protocol/index.js';
import type { Session } from '../auth/tokens.js';
import type { Beats } from '../delivery/beats.js';
import { Connection } from '../delivery/connection.js';
import { CommitError, messageOf } from '../errors.js';
import type { Node } from '../node.js';
import { COMMAND_PATIENCE_MS } from '../rooms/room.js';
import { REQUESTS } from './requests.js';
import { TokenBucket } from './token-bucket.js';

/** For all but commands. The burst lets a controller join a large board at once. */
const REQUESTS_PER_SECOND = 200;
const REQUEST_BURST = 2000;

const isRequest = (event: unknown): event is keyof ClientEvents =>
  typeof event === 'string' && Object.hasOwn(REQUESTS, event);

function serve(node: Node, socket: Socket, connection: Connection): void {
  const { health, services } = node;
  const commands = new TokenBucket(LIMITS.commandsPerSecond, LIMITS.commandBurst);
  const others = new TokenBucket(REQUESTS_PER_SECOND, REQUEST_BURST);

  async function handle(event: unknown, ...args: unknown[]): Promise<void> {
    if (!connection.isSignedIn()) return;
    let acknowledge = (typeof args.at(-1) === 'function' ? args.pop() : () => undefined) as
      ((reply: object) => void) | undefined;
    const answer = (reply: object): void => {
      if (!acknowledge) return;
      if (isRefusal(reply)) services.metrics.refusals.inc({ code: reply.code });
      if (connection.isSignedIn()) acknowledge(reply);
      acknowledge = undefined;
    };

    const isCommand = event === 'command';
    if (!(isCommand ? commands : others).take()) return answer(refuse('rate-limited', {}));
    if (!isRequest(event))
      return answer(refuse('malformed', { faults: ['there is no such event'] }));
    if (health.isClosing) return answer(refuse('unavailable', {}));

    const giveUp = (): void => answer(refuse('unavailable', {}));
    const patience = isCommand ? setTimeout(giveUp, COMMAND_PATIENCE_MS) : undefined;
    try {
      await REQUESTS[event]({ node, connection, payload: args[0], answer });
    } catch (error) {
      if (error instanceof CommitError) health.fail(error);
      else if (health.isReady)
        services.log.error({ event, cause: messageOf(error) }, 'request failed');
      giveUp();
    } finally {
      clearTimeout(patience);
    }
  }

  socket.onAny((event: unknown, ...args: unknown[]) => void handle(event, ...args));
}

/** Closing the transport sends what is buffered first, and clients take it for a cut link. */
export function cutEveryLink(io: Server): void {
  for (const socket of io.sockets.sockets.values()) socket.conn.close();
}

/** The Socket.IO front door: who may connect, how fast they may ask, and that each is answered. */
export function openGateway(http: HttpServer, node: Node, beats: Beats): Server {
  const io = new Server(http, {
    transports: ['websocket'],
    serveClient: false,
    maxHttpBufferSize: LIMITS.messageBytes,
    connectTimeout: 10_000,
    // A link that has died in silence leaves presence within 25 s.
    pingInterval: 10_000,
    pingTimeout: 15_000,
    // With no answer at all, a proxy tries the next node.
    allowRequest: (request, answer) =>
      node.cluster?.isSuperseded ? request.socket.destroy() : answer(null, true),
  });

  io.use((socket, next) => {
    const session = node.tokens.verify(socket.handshake.auth.token);
    socket.data = session;
    if (session) return next();
    const refusal = refuse('bad-token', {});
    next(Object.assign(new Error(refusal.message), { data: refusal }));
  });

  io.on('connection', (socket) => {
    const { sockets } = node.services.metrics;
    const connection = new Connection(socket, socket.data as Session, node.services);
    const stopBeats = beats.add(connection);
    sockets.inc();
    socket.on('disconnect', () => {
      stopBeats();
      sockets.dec();
    });
    serve(node, socket, connection);
  });
  return io;
}
