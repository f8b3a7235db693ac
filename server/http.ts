import express, {
  type ErrorRequestHandler,
  type Express,
  type Request,
  type RequestHandler,
  type Response,
} from 'express';
import {
  isRefusal,
  LIMITS,
  readRequest,
  refuse,
  signInSchema,
  type Refusal,
} from '../protocol/index.js';
import type { SignIns } from './auth/sign-in.js';
import type { Session } from './auth/tokens.js';
import { consoles } from './consoles.js';
import { messageOf } from './errors.js';
import { securityHeaders } from './headers.js';
import type { Node } from './node.js';
import { pageSchema, readPage } from './rooms/pages.js';
import { roomFor } from './rooms/rooms.js';
import { upload } from './upload.js';

function statusOf({ code, reason }: Refusal): number {
  if (code === 'FORBIDDEN') return reason === 'not-a-member' ? 403 : 401;
  if (code === 'RATE_LIMITED') return 429;
  return code === 'UNAVAILABLE' ? 503 : 400;
}

export function reply(response: Response, body: object): void {
  if (isRefusal(body)) {
    response.status(statusOf(body));
    if (body.reason === 'bad-token') response.set('WWW-Authenticate', 'Bearer');
    if (body.code === 'RATE_LIMITED') response.set('Retry-After', String(body.params.seconds));
  }
  response.set('Cache-Control', 'no-store').json(body);
}

const sessionOf = ({ tokens }: Node, request: Request): Session | undefined =>
  tokens.verify(/^Bearer (.+)$/i.exec(request.get('Authorization') ?? '')?.[1]);

async function entries(node: Node, request: Request<{ id: string }>): Promise<object> {
  const session = sessionOf(node, request);
  if (!session) return refuse('bad-token', {});
  const { post } = session;
  const section = request.params.id;
  const room = roomFor(node.services, node.rooms, post, section);
  if (!room) return refuse('not-a-member', { post, section });
  const page = readRequest(pageSchema, request.query);
  if (!page.ok) return page;
  if (!room.channel.isWatched) await node.cluster?.look(room, node.health.isReady);
  return readPage(room.register, page.value, post);
}

/** The parser's own error quotes the body, which may hold a password: it is neither sent nor logged. */
const failures =
  ({ services }: Node): ErrorRequestHandler =>
  (error: { status?: number; limit?: number }, _request, response, next) => {
    if (response.headersSent) {
      next(error);
    } else if (error.status !== undefined && error.status < 500) {
      const fault = `the address must be well formed, and a body JSON of at most ${error.limit ?? LIMITS.messageBytes} bytes`;
      response.status(error.status).json(refuse('malformed', { faults: [fault] }));
    } else {
      services.log.error({ cause: messageOf(error) }, 'request failed');
      reply(response, refuse('not-serving', {}));
    }
  };

export interface AppOptions {
  trainingRoutes: RequestHandler | undefined;
  proxies: number;
}

export function createApp(
  node: Node,
  signIns: SignIns,
  { trainingRoutes, proxies }: AppOptions,
): Express {
  const { registry } = node.services.metrics;
  const app = express().disable('etag').set('trust proxy', proxies);
  app.use(securityHeaders);

  app.get('/healthz', (_, response) => reply(response, { ok: true }));
  // The second is for the consoles, since a proxy may pass nothing but the API.
  app.get(['/readyz', '/api/v1/ready'], (_, response) => {
    const ready = node.health.isReady;
    response.status(ready ? 200 : 503).json({ ready });
  });
  app.get('/metrics', async (_, response) => {
    response.type(registry.contentType).send(await registry.metrics());
  });

  // Its list of staff is no longer the division's.
  app.use('/api', (_, response, next) =>
    node.cluster?.isSuperseded ? reply(response, refuse('not-serving', {})) : next(),
  );
  const { isCutOff } = node.services;
  if (isCutOff) {
    app.use('/api', (request, _, next) => {
      const session = sessionOf(node, request);
      if (session && isCutOff(session.staff)) request.socket.destroy();
      else next();
    });
  }
  app.post(
    '/api/v1/sessions',
    express.json({ limit: LIMITS.messageBytes }),
    async (request, response) => {
      const signIn = readRequest(signInSchema, request.body);
      reply(response, signIn.ok ? await signIns.attempt(signIn.value, request.ip ?? '') : signIn);
    },
  );
  app.post('/api/v1/sessions/renew', (request, response) => {
    const session = sessionOf(node, request);
    const token = session && node.tokens.renew(session);
    reply(response, token ? { token } : refuse('bad-token', {}));
  });
  app.get('/api/v1/sections/:id/entries', async (request, response) => {
    reply(response, await entries(node, request));
  });
  app.post(
    '/api/v1/sections/:id/log',
    // Only someone who is signed in may have so large a body read.
    (request, response, next) =>
      sessionOf(node, request) ? next() : reply(response, refuse('bad-token', {})),
    express.json({ limit: LIMITS.logEntryBytes }),
    async (request, response) => {
      const session = sessionOf(node, request);
      const receipt = session && (await upload(node, session, request.params.id, request.body));
      reply(response, receipt ?? refuse('bad-token', {}));
    },
  );

  if (trainingRoutes) {
    app.use('/api/v1/training', express.json({ limit: LIMITS.messageBytes }), trainingRoutes);
  }
  app.use(consoles(node.training));

  app.use((_, response) => {
    response.status(404).json(refuse('no-such-route', {}));
  });
  return app.use(failures(node));
}
