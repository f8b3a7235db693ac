import express, { type ErrorRequestHandler, type Express, type RequestHandler } from 'express';
import { LIMITS, refuse } from '../../protocol/index.js';
import { messageOf } from '../errors.js';
import type { Node } from '../node.js';
import { consoles } from './consoles.js';
import { exportRoutes } from './export.js';
import { securityHeaders } from './headers.js';
import { registerRoutes } from './registers.js';
import { reply, sessionOf } from './reply.js';
import { sessionRoutes } from './sessions.js';
import { upload } from './upload.js';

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

export function createApp(node: Node, { trainingRoutes, proxies }: AppOptions): Express {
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
  app.use('/api/v1', sessionRoutes(node), registerRoutes(node), exportRoutes(node));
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
