import type { Request, Response } from 'express';
import { isRefusal, type Refusal } from '../../protocol/index.js';
import type { Session } from '../auth/tokens.js';
import type { Node } from '../node.js';

/** Refusals of someone whose token is good. */
const SIGNED_IN_YET = ['not-a-member', 'wrong-password'];

const BAD_TOKEN = ['bad-token', 'token-revoked', 'post-withdrawn'];

function statusOf({ code, reason }: Refusal): number {
  if (code === 'FORBIDDEN') return SIGNED_IN_YET.includes(reason) ? 403 : 401;
  if (code === 'RATE_LIMITED') return 429;
  return code === 'UNAVAILABLE' ? 503 : 400;
}

export function reply(response: Response, body: object): void {
  if (isRefusal(body)) {
    response.status(statusOf(body));
    if (BAD_TOKEN.includes(body.reason)) response.set('WWW-Authenticate', 'Bearer');
    if (body.code === 'RATE_LIMITED') response.set('Retry-After', String(body.params.seconds));
  }
  response.set('Cache-Control', 'no-store').json(body);
}

export const tokenOf = (request: Request): string | undefined =>
  /^Bearer (.+)$/i.exec(request.get('Authorization') ?? '')?.[1];

export const sessionOf = ({ accounts }: Node, request: Request): Session | undefined =>
  accounts.tokens.verify(tokenOf(request));
