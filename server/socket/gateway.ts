import type { Server as HttpServer } from 'node:http';
import { Server } from 'socket.io';
import { isRefusal, LIMITS } from '../../protocol/index.js';
import type { Session } from '../auth/tokens.js';
import type { Beats } from '../delivery/beats.js';
import { Connection } from '../delivery/connection.js';
import type { Node } from '../node.js';
import { Caller } from './caller.js';
import { parser, type Asked } from './parser.js';

/** Closing the transport sends what is buffered first, and clients take it for a cut link. */
export function cutEveryLink(io: Server): void {
  for (const socket of io.sockets.sockets.values()) socket.conn.close();
}

/** The Socket.IO front door: who may connect, and what serves them when they have. */
export function openGateway(http: HttpServer, node: Node, beats: Beats): Server {
  const io = new Server(http, {
    transports: ['websocket'],
    serveClient: false,
    parser,
    maxHttpBufferSize: LIMITS.messageBytes,
    connectTimeout: 10_000,
    // A link that has died in silence leaves presence within 25 s.
    pingInterval: 15_000,
    pingTimeout: 10_000,
    // With no answer at all, a proxy tries the next node.
    allowRequest: (request, answer) =>
      node.cluster?.isSuperseded ? request.socket.destroy() : answer(null, true),
  });

  io.use((socket, next) => {
    const session = node.accounts.tokens.check(socket.handshake.auth.token);
    socket.data = session;
    if (!isRefusal(session)) return next();
    next(Object.assign(new Error(session.message), { data: session }));
  });

  io.on('connection', (socket) => {
    const { sockets } = node.services.metrics;
    const session = socket.data as Session;
    const connection = new Connection(socket, session, node.services, node.accounts.tokens);
    const caller = new Caller(node, connection);
    beats.add(connection);
    sockets.inc();
    socket.on('disconnect', () => {
      connection.end();
      beats.remove(connection);
      sockets.dec();
    });
    socket.onAny((...asked: Asked) => caller.take(...asked));
    // Socket.IO would keep the request and its headers for as long as the socket lives.
    Object.assign(socket.conn, {
      request: { socket: socket.request.socket, connection: {}, headers: {} },
    });
    Object.assign(socket, { handshake: null });
  });
  return io;
}
