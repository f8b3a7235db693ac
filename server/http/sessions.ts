import express, { Router } from 'express';
import { LIMITS, readRequest, refuse, signInSchema } from '../../protocol/index.js';
import type { Node } from '../node.js';
import { reply, sessionOf } from './reply.js';

export function sessionRoutes(node: Node): Router {
  const { signIns, tokens } = node.accounts;
  const router = Router();
  router.post(
    '/sessions',
    express.json({ limit: LIMITS.messageBytes }),
    async (request, response) => {
      const signIn = readRequest(signInSchema, request.body);
      reply(response, signIn.ok ? await signIns.attempt(signIn.value, request.ip ?? '') : signIn);
    },
  );
  router.post('/sessions/renew', (request, response) => {
    const session = sessionOf(node, request);
    const token = session && tokens.renew(session);
    reply(response, token ? { token } : refuse('bad-token', {}));
  });
  return router;
}
