import type { Request, Response } from 'express';
import { isRefusal, type Refusal } from '../../protocol/index.js';
import type { Session } from '../auth/tokens.js';
import type { Node } from '../node.js';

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

export const sessionOf = ({ accounts }: Node, request: Request): Session | undefined =>
  accounts.tokens.verify(/^Bearer (.+)$/i.exec(request.get('Authorization') ?? '')?.[1]);
