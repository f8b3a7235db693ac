import express, { Router } from 'express';
import {
  isRefusal,
  LIMITS,
  passwordChangeSchema,
  readRequest,
  refuse,
  signInSchema,
} from '../../protocol/index.js';
import type { Node } from '../node.js';
import { reply, tokenOf } from './reply.js';

export function sessionRoutes({ accounts }: Node): Router {
  const { signIns, tokens } = accounts;
  const body = express.json({ limit: LIMITS.messageBytes });
  return Router()
    .post('/sessions', body, async (request, response) => {
      const signIn = readRequest(signInSchema, request.body);
      reply(response, signIn.ok ? await signIns.attempt(signIn.value, request.ip ?? '') : signIn);
    })
    .post('/sessions/renew', (request, response) => {
      const session = tokens.check(tokenOf(request));
      if (isRefusal(session)) return reply(response, session);
      const token = tokens.renew(session);
      reply(response, token ? { token } : refuse('bad-token', {}));
    })
    .post('/password', body, async (request, response) => {
      // A change spares the token that asks, so that must not be one which was revoked just now.
      if (tokens.verify(tokenOf(request))) await accounts.catchUp();
      const session = tokens.check(tokenOf(request));
      if (isRefusal(session)) return reply(response, session);
      const change = readRequest(passwordChangeSchema, request.body);
      if (!change.ok) return reply(response, change);
      const { current, password } = change.value;
      if (password === current) return reply(response, refuse('same-password', {}));
      reply(response, await signIns.changePassword(session, change.value, request.ip ?? ''));
    });
}
