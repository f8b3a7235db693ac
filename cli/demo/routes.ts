/** The routes under `/api/v1/training`. They ask for no password, so only the demo mounts them. */
import { Router, type RequestHandler } from 'express';
import type * as z from 'zod';
import {
  episodeRequestSchema,
  linkRequestSchema,
  readRequest,
  trainingPostSchema,
  trainingSignInSchema,
  troubleRequestSchema,
} from '../../protocol/index.js';
import { reply } from '../../server/http/reply.js';
import type { FrontDesk } from './front-desk.js';

const answering =
  <Body>(
    schema: z.ZodType<Body>,
    answer: (body: Body) => Promise<object> | object,
  ): RequestHandler =>
  async (request, response) => {
    const body = readRequest(schema, request.body);
    reply(response, body.ok ? await answer(body.value) : body);
  };

export function trainingRoutes(desk: FrontDesk): Router {
  const routes: Record<string, RequestHandler> = {
    '/sessions': answering(trainingSignInSchema, (body) => desk.signIn(body)),
    '/leave': answering(trainingPostSchema, ({ post }) => desk.leave(post)),
    '/stay': answering(trainingPostSchema, ({ post }) => desk.stay(post)),
    '/link': answering(linkRequestSchema, (body) => desk.link(body)),
    '/episode': answering(episodeRequestSchema, ({ afresh }) => desk.episode(afresh)),
    '/troubles': answering(troubleRequestSchema, (body) => desk.trouble(body)),
  };
  const router = Router().get('/division', (_, response) => reply(response, desk.overview()));
  for (const [path, handler] of Object.entries(routes)) router.post(path, handler);
  return router;
}
